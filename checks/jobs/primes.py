"""Seeded primes of every size and of three shapes, for the proofs."""

from collections.abc import Callable
from random import Random

SMALL = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


def is_prime(number: int) -> bool:
    """Miller and Rabin's test. `prime_field!` would refuse a composite that passed it."""
    if number < 2 or any(number % it == 0 for it in SMALL):
        return number in SMALL
    twos = ((number - 1) & (1 - number)).bit_length() - 1
    for base in SMALL:
        powers = [pow(base, (number - 1) >> twos, number)]
        while len(powers) < twos:
            powers.append(powers[-1] ** 2 % number)
        if powers[0] != 1 and number - 1 not in powers:
            return False
    return True


def dense(random: Random, bits: int) -> int:
    return random.getrandbits(bits) | 1 << (bits - 1) | 1


def near_a_power(random: Random, bits: int) -> int:
    """Three times in four below a power of two, and otherwise above one."""
    gap = random.getrandbits(random.randint(1, min(bits // 2, 64))) | 1
    return (1 << bits) - gap if random.randrange(4) else (1 << (bits - 1)) + gap


def sparse(random: Random, bits: int) -> int:
    """Three to five signed powers of two, half of the time on whole half words."""
    step = random.choice([1, 32 if bits > 128 else 1])
    places = [*(random.randrange(step, bits, step) for _ in range(random.randint(1, 3))), 0]
    return (1 << bits) + sum(random.choice([-1, 1]) << it for it in places)


SHAPES: list[Callable[[Random, int], int]] = [dense, near_a_power, sparse]


def length(random: Random) -> int:
    """From 7 to 1,024 bits. Half are within a few bits of a whole word, where shapes are tuned."""
    most = random.choice([256, 512, 1024])
    if random.randrange(2):
        return random.randint(7, most)
    return min(
        64 * random.randint(1, most // 64) + random.choice([-3, -2, -1, 0, 0, 1, 2, 9]), 1024
    )


def seeded(seed: int, count: int) -> list[int]:
    """Different primes, of each shape in turn. The first has 7 bits and the second 1,024."""
    random = Random(seed)
    found: list[int] = []
    while len(found) < count:
        shape = SHAPES[len(found) % len(SHAPES)]
        bits = (7, 1024)[len(found)] if len(found) < 2 else length(random)
        tries = (shape(random, bits) for _ in range(4 * bits))
        fresh = (it for it in tries if it.bit_length() == bits and it not in found)
        if prime := next(filter(is_prime, fresh), None):
            found.append(prime)
    return found
