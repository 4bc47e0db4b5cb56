"""Records for fields and moduli. Most operands are built from edge-case limbs."""

from collections.abc import Iterator
from math import gcd
from random import Random
from typing import Literal

import oracle


def record(name: str, *operands: int, result: int | None) -> str:
    answer = "none" if result is None else f"{result:x}"
    return f"{name} {' '.join(f'{x:x}' for x in operands)} = {answer}"


def edge_limbs(rng: Random, bits: int) -> int:
    """Limbs at the edges of their range, in one of the radixes that the kernels use."""
    width = rng.choice([32, 52, 64, 64])
    ones = 2**width - 1
    value = 0
    for _ in range(0, bits, width):
        edges = [0, 0, 1, ones // 2, ones // 2 + 1, ones - 1, ones, ones, ones]
        value = value << width | rng.choice([*edges, rng.getrandbits(width)])
    return value & ((1 << bits) - 1)


def operand(rng: Random, m: int) -> int:
    """A value below m: edge limbs in either form, close to m, or uniform."""
    bits = m.bit_length()
    kind = rng.randrange(8)
    if kind == 0:
        return rng.randrange(m)
    if kind == 1:
        return (-1 - edge_limbs(rng, rng.choice([8, 64, bits // 2]))) % m
    if kind == 2 and m % 2:
        # Its Montgomery form has the edge limbs.
        return edge_limbs(rng, bits) * pow(2, -64 * ((bits + 63) // 64), m) % m
    return edge_limbs(rng, bits) % m


def ring_records(rng: Random, m: int, rounds: int) -> Iterator[str]:
    """What any modulus can run. Results sit where a final correction is decided."""
    bits = m.bit_length()
    words = (bits + 63) // 64
    last = m - 1
    targets = [0, 1, last, 2**bits % m, (2**bits - 1) % m, 2 ** (64 * words) % m]

    for a, b in [(0, 0), (last, 1), (last, last)]:
        yield record("add", a, b, result=(a + b) % m)
        yield record("mul", a, b, result=a * b % m)
    for a, b in [(0, 1), (0, last), (last, last)]:
        yield record("sub", a, b, result=(a - b) % m)
    for a in [0, 1, last]:
        yield record("neg", a, result=-a % m)
        yield record("square", a, result=a * a % m)
    for a, e in [(0, 0), (0, 1), (last, 0), (last, 3), (2 % m, bits), (3 % m, last)]:
        yield record("pow", a, e, result=pow(a, e, m))
    wide = 2 ** (128 * words)
    for x in [0, last, m, m + 1, 2 * m, last * last, m * m, wide - 1, wide]:
        yield record("reduce", x, result=x % m)

    for turn in range(rounds):
        target = targets[turn % len(targets)]
        a, b, c = (operand(rng, m) for _ in range(3))
        if turn % 2:
            yield record("add", a, b, result=(a + b) % m)
            yield record("sub", b, c, result=(b - c) % m)
        else:
            near = rng.choice(targets)
            yield record("add", a, (near - a) % m, result=near)
            yield record("sub", b, (b - near) % m, result=near)
        yield record("mul", a, c, result=a * c % m)
        if gcd(b, m) == 1:
            yield record("mul", b, target * pow(b, -1, m) % m, result=target)
        yield record("square", c, result=c * c % m)
        x = edge_limbs(rng, rng.choice([bits + 8, 2 * bits, 128 * words, 3 * bits]))
        x = x - x % m + target if turn % 2 else x
        yield record("reduce", x, result=x % m)
        if turn % 5 == 0:
            e = edge_limbs(rng, rng.choice([64, 65, bits, bits + 130]))
            yield record("pow", a, e, result=pow(a, e, m))
            yield record("neg", b, result=-b % m)


def field_records(rng: Random, p: int, order: Literal["little", "big"]) -> Iterator[str]:
    """What only a named field can run."""
    bits = p.bit_length()
    for a in [0, 1, p - 2, p - 1, operand(rng, p), operand(rng, p)]:
        yield record("half", a, result=a * pow(2, -1, p) % p)
    for a in [0, 1, 2, p - 1, 2 ** (bits - 1), *(operand(rng, p) for _ in range(5))]:
        yield record("invert", a, result=pow(a, -1, p) if a else None)

    # Values that agree with p in their top and bottom words, and differ in the middle.
    middle = [p - (rng.getrandbits(16) + 1 << bits // 2 - 8) for _ in range(3)]
    for a in [0, 1, 2, p - 1, *middle, *(operand(rng, p) for _ in range(4))]:
        yield f"legendre {a:x} = {oracle.legendre(a, p)}"

    # Roots of unity of high order take a square root's correction loop the longest way.
    adicity = ((p - 1) & (1 - p)).bit_length() - 1
    unity = pow(oracle.non_square(p), (p - 1) >> adicity, p)
    powers = [pow(unity, e, p) for e in [1, 2, 2 ** (adicity // 2), 2**adicity - 2]]
    squares = [operand(rng, p) ** 2 % p for _ in range(3)]
    for a in [0, 1, 4, p - 1, *powers, *squares, operand(rng, p), operand(rng, p)]:
        yield record("sqrt", a, result=oracle.sqrt(a, p))

    size = (bits + 7) // 8
    for x in [0, 1, p - 1, p, p + 1, 2**bits, 256**size - 1, operand(rng, p)]:
        if x < 256**size:
            answer = f"{x:x}" if x < p else "none"
            yield f"decode {x.to_bytes(size, order).hex()} = {answer}"
    yield f"decode {bytes(size - 1).hex()} = none"
