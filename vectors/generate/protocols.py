"""Records for curves and Poly1305."""

from collections.abc import Iterator
from itertools import count
from random import Random

import oracle
from arithmetic import edge_limbs
from oracle import Dstu, Point, Weierstrass


def point_text(point: Point | None) -> str:
    return "none" if point is None else f"{point[0]:x} {point[1]:x}"


def lift(curve: Weierstrass | Dstu, xs: Iterator[int]) -> Iterator[Point]:
    """The points of the curve, in or out of the subgroup, with those x."""
    for x in xs:
        if (y := oracle.sqrt(curve.y_squared(x), curve.p)) is not None:
            yield x, y


def curve_records(rng: Random, curve: Weierstrass | Dstu, order: int) -> Iterator[str]:
    p, bits, base = curve.p, order.bit_length(), curve.base
    assert oracle.is_valid(curve, order, base)
    assert oracle.multiply(curve, order + 1, base) == base

    # 7 and 0x25 are the scalars of DSTU 9041's worked examples.
    scalars = [0, 1, 2, 7, 0x25, order - 1, order, order + 1, 2 ** (bits + 9) - 1]
    for k in [*scalars, edge_limbs(rng, bits), rng.randrange(order)]:
        yield f"mul-base {k:x} = {point_text(oracle.multiply(curve, k, base))}"

    def product(k: int, point: Point) -> str:
        valid = oracle.is_valid(curve, order, point)
        result = oracle.multiply(curve, k, point) if valid else None
        return f"mul-point {k:x} {point_text(point)} = {point_text(result)}"

    public = oracle.multiply(curve, 0x25, base)
    assert public is not None
    for k in [0, 7, order - 1, rng.randrange(order)]:
        yield product(k, public)
    for points in [lift(curve, count(2)), lift(curve, count(p - 2, -1))]:
        for _ in range(2):
            yield product(edge_limbs(rng, bits), next(points))

    # Off the curve, not canonical, or (on a DSTU curve) of even order.
    x, y = next(q for q in lift(curve, count(2)) if oracle.is_valid(curve, order, q))
    for point in [(0, 0), (x, y ^ 1), (x + p, y), (x, y + p), (p - 1, 0), (p - x, y)]:
        yield product(3, point)


def poly1305_records(rng: Random) -> Iterator[str]:
    def tag(key: bytes, message: bytes) -> str:
        result = oracle.poly1305(key, message)
        return f"poly1305 {key.hex()} {message.hex() or '-'} = {result.hex()}"

    def edge_bytes(size: int) -> bytes:
        return edge_limbs(rng, 8 * size).to_bytes(size, "little")

    # Lengths on both sides of each block count at which a vector path may take over.
    sizes = [16 * blocks + d for blocks in [1, 2, 4, 8, 16, 32, 64] for d in [-1, 0, 1]]
    for size in [0, 1, 48, 96, 200, 384, 777, *sizes, 2048, 3500]:
        yield tag(b"\xff" * 32, b"\xff" * size)
        yield tag(edge_bytes(32), edge_bytes(size))
        yield tag(rng.randbytes(32), rng.randbytes(size))

    # With r = 1 the sum of three blocks is 3 * 2^128 + x, which passes p and then 2^130.
    for pad in [bytes(16), b"\xff" * 16]:
        for x in range(2**128 - 7, 2**128 + 2):
            blocks = [x // 2, x - x // 2, 0]
            message = b"".join(block.to_bytes(16, "little") for block in blocks)
            yield tag(b"\x01" + bytes(15) + pad, message)
        yield tag(bytes(16) + pad, rng.randbytes(40))


def ladder_records(rng: Random, name: str) -> Iterator[str]:
    ladder = oracle.LADDERS[name]
    p, bits = ladder.p, 8 * ladder.size
    ones = 2**bits - 1

    def shared(k: int, u: int) -> str:
        scalar, coordinate = (x.to_bytes(ladder.size, "little") for x in (k, u))
        result = ladder(scalar, coordinate)
        return f"{name} {scalar.hex()} {coordinate.hex()} = {result.hex()}"

    for k in [0, ladder.base, ones]:
        yield shared(k, ladder.base)
    # Low order, on the twist, not canonical, and with the unused top bit set.
    for u in [0, 1, 2, p - 1, p, p + 1, p + ladder.base, ones // 2, ones // 2 + 10, ones]:
        yield shared(rng.getrandbits(bits), u)
    for _ in range(6):
        yield shared(edge_limbs(rng, bits), edge_limbs(rng, bits))
        yield shared(rng.getrandbits(bits), rng.getrandbits(bits))
