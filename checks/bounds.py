"""Proves with z3 the bounds that the comments in src/strategy and src/kernel claim.

Every parameter is a free variable, so a proof holds for all moduli and word sizes. `b` is
the radix, `R` is b^N, and `K` is 2^bits. Each claim also has a twin with one hypothesis
loosened or its conclusion tightened, which z3 must refute. So no proof rests on
hypotheses that contradict each other.

Needs the `z3-solver` package. Exits 1 unless every claim is proved and every twin refuted.
"""

import sys
from collections.abc import Callable
from typing import Any

import z3  # type: ignore[import-untyped]

Term = Any

# In z3's own units, so that a verdict does not depend on the speed of the machine.
EFFORT = 20_000_000


class Proof:
    """The hypotheses of one claim, or of its twin."""

    def __init__(self, weakened: bool, sort: Callable[[str], Term]) -> None:
        self.facts: list[Term] = []
        self.weakened = weakened
        self.sort = sort
        self.count = 0

    def naturals(self, count: int) -> list[Term]:
        values = [self.sort(f"v{self.count + i}") for i in range(count)]
        self.count += count
        self.assume(*(value >= 0 for value in values))
        return values

    def assume(self, *facts: Term) -> None:
        self.facts += facts

    def below(self, limit: Term) -> Term:
        (value,) = self.naturals(1)
        self.assume(value <= limit - 1)
        return value

    def divide(self, x: Term, divisor: Term) -> tuple[Term, Term]:
        (quotient,), remainder = self.naturals(1), self.below(divisor)
        self.assume(x == quotient * divisor + remainder)
        return quotient, remainder

    def twin(self, claimed: Term, wrong: Term) -> Term:
        """What the source says, or in the twin something slightly wrong."""
        return wrong if self.weakened else claimed


Claim = Callable[[Proof], list[Term]]
CLAIMS: list[tuple[Claim, Callable[[str], Term]]] = []


def over_integers(claim: Claim) -> Claim:
    CLAIMS.append((claim, z3.Int))
    return claim


def over_reals(claim: Claim) -> Claim:
    """For products that stall the integer solver. What holds of reals holds of integers."""
    CLAIMS.append((claim, z3.Real))
    return claim


@over_integers
def a_row_carries_one_word(p: Proof) -> list[Term]:
    (b,) = p.naturals(1)
    a, x, word, carry = p.below(b), p.below(b), p.below(b), p.below(p.twin(b, b + 1))
    return [a * x + word + carry < b * b]


@over_integers
def a_square_has_room_for_the_carry(p: Proof) -> list[Term]:
    (eighth,), residue = p.naturals(1), p.below(8)
    low = 8 * p.below(eighth) + residue * residue % 8
    return [low + p.twin(2, 4) < 8 * eighth]


@over_integers
def short_top_words_give_one_word(p: Proof) -> list[Term]:
    """`mul_short_top`. The carry of a row is at most its multiplier."""
    (half_root,) = p.naturals(1)
    x, y = p.below(p.twin(half_root, 2 * half_root + 1)), p.below(2 * half_root)
    return [x * y + x + y < 4 * half_root * half_root]


@over_integers
def mersenne_needs_one_fold(p: Proof) -> list[Term]:
    (m,) = p.naturals(1)
    high, low = p.divide(p.below(m * (m + 1) + p.twin(0, m + 1)), m + 1)
    return [low + high < 2 * m]


@over_integers
def a_fold_leaves_a_top_of_at_most_d(p: Proof) -> list[Term]:
    R, d = p.naturals(2)
    top, _ = p.divide(p.below(R) + d * p.below(R), R)
    return [top <= p.twin(d, d - 1)]


@over_integers
def the_second_fold_needs_one_correction(p: Proof) -> list[Term]:
    """`reduce_any_alignment`, `reduce_short`, and `at_word` with R for K."""
    K, c = p.naturals(2)
    p.assume((c + 1) * (c + 1) <= p.twin(K, K + 2))
    return [p.below(K) + c * p.below(c + 1) < 2 * (K - c)]


@over_integers
def add_last_corrects_by_its_carry(p: Proof) -> list[Term]:
    R, d, extra = p.naturals(3)
    x = p.below(R)
    value = x + extra - d
    p.assume(d <= extra, extra < R, value < 2 * (R - d) + p.twin(0, 1))
    result = z3.If(x + extra >= R, x + extra - R, x + extra - d)
    return [result >= 0, result < R - d, z3.Or(result == value, result == value - (R - d))]


@over_integers
def any_top_word_meets_add_last(p: Proof) -> list[Term]:
    b, R, d = p.naturals(3)
    p.assume(b * b <= R, d < p.twin(b, b + 2))
    top = p.below(b - 1)
    return [(top + 1) * d < b * b, p.below(R) + top * d < 2 * (R - d)]


@over_integers
def a_small_top_word_folds_in_one_word(p: Proof) -> list[Term]:
    """`top_word` below a word. `spare` is 2^(N·W − bits)."""
    b, K, spare, c, largest = p.naturals(5)
    d = c * spare
    p.assume(c >= 1, spare >= 2, p.twin(2 * b, b) <= K, (largest + 1) * d < b)
    high = p.below((largest + 1) * spare)
    return [high * c < b, p.below(K) + high * c < K * spare - d]


@over_integers
def a_fold_above_a_word_fits(p: Proof) -> list[Term]:
    """`top` is 2^top_bits, and it and `c` are at most √b/4."""
    root, top, c, rest = p.naturals(4)
    b, K = 16 * root * root, top * rest
    p.assume(c >= 1, c < root, top >= 4, top <= p.twin(root, 4 * root), rest >= b)
    total = p.below(K) + c * p.below(8 * K)
    again = c * p.below(8 * c + 1)
    return [total < (8 * c + 1) * K, (8 * c + 1) * top <= b, again < b, b <= K]


@over_integers
def a_spare_sum_stays_in_range(p: Proof) -> list[Term]:
    """`rest` is b^(N−1). The first operand may be as large as Mersenne's high part."""
    top, rest, c = p.naturals(3)
    p.assume(top >= p.twin(4, 1), 4 * c <= rest)
    high, kept = p.divide(p.below(8 * top) + p.below(2 * top), top)
    total = kept * rest + p.below(rest) + p.below(rest) + high * c
    return [high <= 9, total < 2 * top * rest]


@over_integers
def a_spare_difference_stays_in_range(p: Proof) -> list[Term]:
    top, rest, c = p.naturals(3)
    p.assume(top >= p.twin(4, 1), 4 * c <= rest)
    x, y = p.below(2 * top), p.below(2 * top)
    j, gap = p.divide(y + 2 * top - 1 - x, top)
    raised = 2 * top - 1 - gap
    result = raised * rest + p.below(rest) - p.below(rest) - j * c
    return [j <= 3, raised == x - y + j * top, result >= 0, result < 2 * top * rest]


@over_integers
def tighten_needs_one_correction(p: Proof) -> list[Term]:
    K, c, q = p.naturals(3)
    p.assume((q + p.twin(2, 1)) * c <= K)
    rest = q * K + p.below(K) - q * (K - c)
    return [rest >= 0, rest < 2 * (K - c)]


@over_integers
def a_half_stays_in_range(p: Proof) -> list[Term]:
    m, limit = p.naturals(2)
    p.assume(m <= limit + p.twin(0, 1))
    return [(p.below(limit) + m) / 2 < limit]


@over_integers
def the_wide_limit_exceeds_every_product(p: Proof) -> list[Term]:
    """`add_wide`, for `Below` with `scale` = 2^shift, and for `Spare`."""
    K, m, scale = p.naturals(3)
    p.assume(m <= K, K <= 2 * m)
    below = p.below(m * scale) * p.below(m * scale)
    spare = p.below(2 * K) * p.below(2 * K)
    return [below < m * K * scale * scale, spare < p.twin(8, 4) * m * K]


@over_integers
def a_trinomial_meets_add_last(p: Proof) -> list[Term]:
    R, power = p.naturals(2)
    p.assume(power >= p.twin(8, 4), power * power <= R)
    top, low = p.divide(z3.Sum([p.below(R) for _ in range(4)]), R)
    d = power + 1
    return [top + 1 < power, (top + 1) * d < R, low + top * d < 2 * (R - d)]


@over_integers
def each_long_fold_shortens_by_the_gap(p: Proof) -> list[Term]:
    """`gap` is 2^(bits − length of d). The last fold starts with high ≤ gap/2."""
    length, gap, limit = p.naturals(3)
    K, d = length * gap, p.below(length)
    p.assume(gap >= p.twin(4, 2))
    high, _ = p.divide(p.below(K) + d * p.below(limit * gap + 1), K)
    (last,) = p.naturals(1)
    p.assume(2 * last <= gap)
    return [high <= limit, p.below(K) + d * last < 2 * (K - d)]


@over_integers
def a_montgomery_step_fits_its_words(p: Proof) -> list[Term]:
    b, R = p.naturals(2)
    return [p.below(R) + p.below(p.twin(b, b + 1)) * p.below(R) < b * R]


@over_integers
def montgomery_leaves_less_than_twice_m(p: Proof) -> list[Term]:
    """Also for a product of two values below 2m, if 4m ≤ R."""
    m, R = p.naturals(2)
    multiple, product = p.below(R) * m, p.below(2 * m) * p.below(2 * m)
    loose = z3.Implies(p.twin(4, 3) * m <= R, product < m * R)
    return [p.below(m * R) + multiple < 2 * m * R, loose]


@over_integers
def an_interleaved_sum_stays_below_operand_plus_m(p: Proof) -> list[Term]:
    b, m, operand = p.naturals(3)
    total = p.below(operand + m + p.twin(0, 1)) + p.below(b) * operand + p.below(b) * m
    return [total < b * (operand + m)]


@over_reals
def each_factor_of_an_estimate_loses_its_own_share(p: Proof) -> list[Term]:
    """⌊x/u⌋·μ/v, where μ is within 1 below u·v/m, loses at most u/m + x/(u·v)."""
    head, mu, cut, short = p.naturals(4)
    p.assume(cut < 1, short <= p.twin(1, 2))
    # Times v. The exact factors are head + cut = x/u and mu + short = u·v/m.
    return [(head + cut) * (mu + short) - head * mu <= (mu + short) + (head + cut)]


def barrett(p: Proof) -> tuple[Term, Term, Term]:
    """The radix, m/R, and the (N + 2)/b that skipped products lose. They hold up to N = b/4."""
    b, share, n = p.naturals(3)
    p.assume(b >= 256, 4 * n <= b, share * b >= 1, share < 1)
    return b, share, (n + 2) / b


@over_reals
def barrett_needs_two_corrections(p: Proof) -> list[Term]:
    b, share, skipped = barrett(p)
    lost = share + 1 / (b * share)
    return [lost <= 1 + 1 / b, lost + skipped < p.twin(2, 1)]


@over_reals
def a_longer_reciprocal_needs_one_correction(p: Proof) -> list[Term]:
    b, share, skipped = barrett(p)
    p.assume(p.twin(2, b) * share >= 1)
    return [share / b + 1 / (b * share) + skipped < 1]


@over_reals
def more_of_x_needs_one_correction(p: Proof) -> list[Term]:
    b, share, skipped = barrett(p)
    p.assume(p.twin(2, 1) * share < 1)
    return [share + 1 / (b * b * share) + skipped < 1]


@over_reals
def set_s2_needs_two_corrections(p: Proof) -> list[Term]:
    """m times the shortfall is low + high·Δ²/K."""
    K, delta = p.naturals(2)
    p.assume((delta + 1) * (delta + 1) <= K)
    m = K - delta
    low, high = p.below(K), p.below(m)
    lost = (high * K + low) * K - high * (K + delta) * m
    return [lost >= 0, lost < p.twin(2, 1) * m * K]


@over_reals
def set_s1_needs_three_corrections(p: Proof) -> list[Term]:
    K, delta = p.naturals(2)
    p.assume((delta + 1) * (delta + 1) <= K)
    m = K + delta
    low, high = p.below(K), p.below(2 * m)
    lost = (high * K + low) * K - high * (K - delta) * m
    return [lost >= 0, lost < p.twin(3, 2) * m * K]


@over_reals
def mul_small_needs_one_correction(p: Proof) -> list[Term]:
    """By the shares above, with x < m·2^32, u = K/2^32 and v = 2^95."""
    K, m, x = p.naturals(3)
    p.assume(K < 2 * m, m < K, x < m * 2**32)
    u = K / 2**32
    return [u / m * 2**31 < 1, x / (u * 2**95) * p.twin(2**31, 2**32) < 1]


@over_integers
def safegcd_has_room_for_its_digits(p: Proof) -> list[Term]:
    """One digit to spare, and `to_words` writes within 2N words."""
    bits, n = p.naturals(2)
    fits = []
    for word, batch, room in [(64, 60, p.twin(3, 2)), (32, 30, 3), (64, 30, 4)]:
        digits = (bits + batch - 1) / batch
        last = (digits - 1) * batch / word
        enough = z3.And(digits + 1 <= room * n, last + 2 <= 2 * n)
        fits.append(z3.Implies(z3.And(n >= 1, bits <= n * word), enough))
    return fits


@over_integers
def a_packed_row_unpacks(p: Proof) -> list[Term]:
    """`Round` in safegcd/matrix.rs, for each use. No entry of the matrix is −2^k."""
    conclusions = []
    for steps, low in [(20, 20), (15, 15), (15, 17)]:
        one, first, second = 2**steps, 2 ** (low + 1), 2 ** (low + steps + 2)
        f = p.below(first) - 2**low
        u, v = (one - p.below(2 * one + p.twin(0, 1)) for _ in range(2))
        row = f + u * first + v * second + 2**low + (one - 1) * first
        conclusions += [row / first % (2 * one) - (one - 1) == u, row / second == v]
        conclusions += [row < 2**63]
    return conclusions


@over_reals
def cofactors_stay_in_range(p: Proof) -> list[Term]:
    """In units of m: raised operands lie within ±1, and a row's magnitudes sum to 1."""
    u, v, d, e, taken = p.naturals(5)
    p.assume(u + v <= 1, d > 0, d < 2, e > 0, e < 2, taken < 1)
    result = u * (d - 1) + v * (e - 1) - taken
    return [result > p.twin(-2, -1), result < 1]


@over_reals
def half_words_end_as_a_fold_does(p: Proof) -> list[Term]:
    """`reduce_halves`: a sum within ±growth·R, plus 2·growth·m, leaves a small top."""
    R, d, growth, offset, top = p.naturals(5)
    p.assume(growth >= 2, p.twin(4, 2) * growth * d <= R, offset < 2 * growth * R)
    total = offset - growth * R + 2 * growth * (R - d)
    p.assume(top * R <= total)
    return [total >= 0, top < 3 * growth, (top + 2) * d <= R]


def verdict(claim: Claim, sort: Callable[[str], Term], weakened: bool) -> str:
    proof = Proof(weakened, sort)
    conclusions = claim(proof)
    results = set()
    for conclusion in conclusions:
        solver = z3.Solver()
        solver.set(rlimit=EFFORT)
        solver.add(*proof.facts, z3.Not(conclusion))
        results.add(str(solver.check()))
        if "sat" in results:
            return "refuted"
    return "proved" if results == {"unsat"} else "undecided"


def main() -> int:
    failures = 0
    for claim, sort in CLAIMS:
        verdicts = [verdict(claim, sort, weakened) for weakened in (False, True)]
        failures += verdicts != ["proved", "refuted"]
        name = claim.__name__.replace("_", " ")
        print(f"{name}: {verdicts[0]}, twin {verdicts[1]}", flush=True)
    print(f"{len(CLAIMS) - failures} of {len(CLAIMS)} claims hold")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
