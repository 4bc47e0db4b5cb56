"""The base-point tables of `primefold-curves`. Its `multiply/table.rs` gives the format."""

from collections.abc import Iterator

from constants import BRAINPOOL, CURVES, EDDSA, FIELDS
from oracle import Dstu, Point, Weierstrass, multiply

WIDTH = 5
ROW = 2 ** (WIDTH - 1)
MOST_BYTES = 64 * 1024


def entry(curve: Weierstrass | Dstu, point: Point) -> bytes:
    p = curve.p
    elements = list(point)
    if isinstance(curve, Dstu):
        # The library has the neutral element at (0, 1).
        y, x = point
        half = pow(2, -1, p)
        pair = [(y - x) * half, (y + x) * half] if curve.a == -1 else [x, y]
        elements = [*pair, curve.d * x * y]
    length = -(-p.bit_length() // 8)
    return b"".join((it % p).to_bytes(length, "little") for it in elements)


def row(curve: Weierstrass | Dstu, start: Point | None, length: int) -> bytes:
    """`start`, 3·`start`, 5·`start` and so on."""
    entries, point, step = [], start, curve.add(start, start)
    for _ in range(length):
        assert point
        entries.append(entry(curve, point))
        point = curve.add(point, step)
    return b"".join(entries)


def table(curve: Weierstrass | Dstu, order: int) -> bytes:
    top = (order.bit_length() - 1) // WIDTH
    words = (3 if isinstance(curve, Dstu) else 2) * -(-curve.p.bit_length() // 64)
    room = MOST_BYTES // (8 * words * ROW) - 5
    passes = max(2, -(-top // room))

    rows = [row(curve, curve.base, 4 * ROW)]
    point: Point | None = curve.base
    for digit in range(top + 1):
        assert point
        if digit % passes == 0 or digit == top:
            rows.append(row(curve, point, ROW))
        point = multiply(curve, 2**WIDTH, point)
    return b"".join(rows)


def tables() -> Iterator[tuple[str, bytes]]:
    for name, curve in (CURVES | EDDSA).items():
        yield name, table(curve, FIELDS[f"{name}-scalar"])
    for name, (curve, order) in BRAINPOOL.items():
        yield name, table(curve, order)
