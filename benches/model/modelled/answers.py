"""Checks each line of the program's output with Python's integers."""

from dataclasses import dataclass

from constants import FIELDS
from jobs.shell import require
from oracle import LADDERS, poly1305

# Bytes in each number that the program prints.
LONGEST = 96

MODULI = FIELDS | {
    "2^448-203": 2**448 - 203,
    "bls12_381": 0x1A0111EA397FE69A4B1BA7B6434BACD764774B84F38512BF6730D2A0F6B0F6241EABFFFEB153FFFFB9FEFFFFFFFFAAAB,
}


@dataclass(frozen=True)
class Entry:
    subject: str
    operation: str
    library: str


def integer(data: bytes) -> int:
    return int.from_bytes(data, "little")


def is_double(point: list[int], result: list[int], p: int) -> bool:
    """By the tangent, in affine coordinates, for a = -3."""
    (x, y), actual = (
        (x * pow(z, -2, p) % p, y * pow(z, -3, p) % p) for x, y, z in (point, result)
    )
    slope = 3 * (x * x - 1) * pow(2 * y, -1, p)
    new_x = (slope * slope - 2 * x) % p
    return actual == (new_x, (slope * (x - new_x) - y) % p)


def is_right(entry: Entry, radix_bits: int, values: list[bytes]) -> bool:
    if entry.operation.startswith("mac"):
        return values[2][:16] == poly1305(values[0], values[1])
    if entry.operation == "ladder":
        return values[2] == LADDERS["x25519"](values[0], values[1])
    p = MODULI[entry.subject]
    unscale = pow(2, -radix_bits, p)
    xs, ys, results = (
        [
            integer(it[at : at + LONGEST]) * unscale % p
            for at in range(0, len(it), LONGEST)
        ]
        for it in values
    )
    if entry.operation == "doubling":
        return is_double(xs, results, p)
    [x], [y] = xs, ys
    expected = {
        "mul": x * y,
        "square": x * x,
        "add": x + y,
        "sub": x - y,
        "invert": pow(x, -1, p),
    }
    return results == [expected[entry.operation] % p]


def read(output: str) -> list[Entry]:
    entries = []
    # The other lines are the tracer's.
    for line in filter(lambda it: it.count(" ") == 6, output.splitlines()):
        subject, operation, library, radix_bits, *values = line.split()
        entry = Entry(subject, operation, library)
        is_good = is_right(entry, int(radix_bits), [bytes.fromhex(it) for it in values])
        require(is_good, f"{library} gave a wrong {operation} on {subject}")
        entries.append(entry)
    return entries
