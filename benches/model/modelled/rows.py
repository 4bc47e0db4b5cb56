"""The rows of the table: what to ask a program for, and the answer by Python's integers."""

from dataclasses import dataclass
from hashlib import shake_128

from constants import FIELDS
from jobs.program import Request
from oracle import LADDERS, poly1305

MODULI = FIELDS | {
    "2^448-203": 2**448 - 203,
    "bls12_381": 0x1A0111EA397FE69A4B1BA7B6434BACD764774B84F38512BF6730D2A0F6B0F6241EABFFFEB153FFFFB9FEFFFFFFFFAAAB,
}

# No request has room for a message of this length, so the program repeats a shorter one.
REPEATED = 16384


@dataclass(frozen=True)
class Row:
    operation: str
    subject: str

    def __str__(self) -> str:
        return f"{self.operation} {self.subject}"

    def operands(self, *lengths: int) -> tuple[bytes, ...]:
        seeds = (shake_128(f"{self} {i}".encode()) for i in range(len(lengths)))
        return tuple(it.digest(n) for it, n in zip(seeds, lengths, strict=True))

    @property
    def request(self) -> Request:
        if self.operation == "ladder":
            return Request("curve:x25519", "multiply", self.operands(32, 32))
        if self.operation == f"mac-{REPEATED}":
            return Request("mac", "repeated", self.operands(32, 1024))
        if self.operation.startswith("mac-"):
            length = int(self.operation.removeprefix("mac-"))
            return Request("mac", "poly1305", self.operands(32, length))
        # This many bytes keep an operand below the modulus.
        n = (MODULI[self.subject].bit_length() - 1) // 8
        return Request(f"field:{self.subject}", self.operation, self.operands(n, n, n))

    def is_right(self, result: list[bytes], radix_bits: int) -> bool:
        """The program reads and writes an element x as x·2^radix_bits."""
        first, second, *_ = operands = self.request.operands
        if self.operation == "ladder":
            return result == [LADDERS["x25519"](first, second)]
        if self.operation.startswith("mac-"):
            repeats = int(self.operation.removeprefix("mac-")) // len(second)
            return result == [poly1305(first, second * repeats)]
        p = MODULI[self.subject]
        (x, y, z), actual = (
            [int.from_bytes(it) * pow(2, -radix_bits, p) % p for it in numbers]
            for numbers in (operands, result)
        )
        if self.operation == "doubling":
            return is_double([x, y, z], actual, p)
        expected = {
            "mul": x * y,
            "square": x * x,
            "add": x + y,
            "sub": x - y,
            "invert": pow(x, -1, p),
        }
        return actual == [expected[self.operation] % p]


def is_double(point: list[int], result: list[int], p: int) -> bool:
    """By the tangent, in affine coordinates, for a = -3."""
    (x, y), actual = ((x * pow(z, -2, p) % p, y * pow(z, -3, p) % p) for x, y, z in (point, result))
    slope = 3 * (x * x - 1) * pow(2 * y, -1, p)
    new_x = (slope * slope - 2 * x) % p
    return actual == (new_x, (slope * (x - new_x) - y) % p)


NIST = ["p256", "p384", "p521"]
BASES = ["curve25519", "secp256k1", *NIST]
FOLDED = ["dstu256_435", "dstu384_2147", "2^448-203", "dstu512_875", "dstu768_9659"]
SUBJECTS = {
    "mul": [*BASES, *(f"{it}-scalar" for it in BASES), "bls12_381", *FOLDED],
    **dict.fromkeys(["square", "add", "sub", "invert"], BASES),
    "doubling": NIST,
    "ladder": ["curve25519"],
    **{f"mac-{length}": ["poly1305"] for length in (64, 1024, REPEATED)},
}
ROWS = [Row(name, it) for name, subjects in SUBJECTS.items() for it in subjects]
