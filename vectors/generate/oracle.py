"""Textbook arithmetic on Python's integers: the source of every expected value."""

from dataclasses import dataclass

Point = tuple[int, int]


def legendre(a: int, p: int) -> int:
    """Euler's criterion."""
    symbol = pow(a, (p - 1) // 2, p)
    return -1 if symbol == p - 1 else symbol


def non_square(p: int) -> int:
    """The least non-square."""
    return next(n for n in range(2, p) if legendre(n, p) == -1)


def sqrt(a: int, p: int) -> int | None:
    """Cipolla's method, which shares no step with the library's."""
    a %= p
    if legendre(a, p) != 1:
        return None if a else 0
    t = next(t for t in range(p) if legendre(t * t - a, p) == -1)
    w = t * t - a
    x, y = 1, 0
    for bit in f"{(p + 1) // 2:b}":
        x, y = (x * x + y * y * w) % p, 2 * x * y % p
        if bit == "1":
            x, y = (x * t + y * w) % p, (x + y * t) % p
    assert x * x % p == a
    return x


@dataclass(frozen=True)
class Weierstrass:
    """y^2 = x^3 + ax + b. `None` is the point at infinity."""

    p: int
    a: int
    b: int
    base: Point

    def y_squared(self, x: int) -> int:
        return (x**3 + self.a * x + self.b) % self.p

    def add(self, left: Point | None, right: Point | None) -> Point | None:
        if left is None or right is None:
            return left or right
        (x1, y1), (x2, y2), p = left, right, self.p
        if x1 != x2:
            slope = (y2 - y1) * pow(x2 - x1, -1, p)
        elif (y1 + y2) % p:
            slope = (3 * x1 * x1 + self.a) * pow(2 * y1, -1, p)
        else:
            return None
        x3 = (slope * slope - x1 - x2) % p
        return x3, (slope * (x1 - x3) - y1) % p


@dataclass(frozen=True)
class Dstu:
    """x^2 + ay^2 = 1 + dx^2y^2, with the neutral element (1, 0). `None` is at infinity."""

    p: int
    a: int
    d: int
    base: Point

    def y_squared(self, x: int) -> int:
        return (1 - x * x) * pow(self.a - self.d * x * x, -1, self.p) % self.p

    def add(self, left: Point | None, right: Point | None) -> Point | None:
        if left is None or right is None:
            return None
        (x1, y1), (x2, y2), p = left, right, self.p
        t = self.d * x1 * x2 * y1 * y2 % p
        if t in (1, p - 1):
            return None
        x3 = (x1 * x2 - self.a * y1 * y2) * pow(1 - t, -1, p)
        return x3 % p, (x1 * y2 + y1 * x2) * pow(1 + t, -1, p) % p


def multiply(curve: Weierstrass | Dstu, k: int, point: Point) -> Point | None:
    """Double and add."""
    result: Point | None = (1, 0) if isinstance(curve, Dstu) else None
    for bit in f"{k:b}":
        result = curve.add(result, result)
        if bit == "1":
            result = curve.add(result, point)
    return result


def is_valid(curve: Weierstrass | Dstu, order: int, point: Point) -> bool:
    """Whether the point is canonical, on the curve and in the subgroup of that order."""
    x, y = point
    if max(point) >= curve.p or y * y % curve.p != curve.y_squared(x):
        return False
    return isinstance(curve, Weierstrass) or multiply(curve, order, point) == (1, 0)


def poly1305(key: bytes, message: bytes) -> bytes:
    """RFC 8439, section 2.5."""
    r = int.from_bytes(key[:16], "little") & 0x0FFFFFFC0FFFFFFC0FFFFFFC0FFFFFFF
    h = 0
    for start in range(0, len(message), 16):
        block = int.from_bytes(message[start : start + 16] + b"\x01", "little")
        h = (h + block) * r % (2**130 - 5)
    return ((h + int.from_bytes(key[16:], "little")) % 2**128).to_bytes(16, "little")


@dataclass(frozen=True)
class Ladder:
    """RFC 7748's function on y^2 = x^3 + ax^2 + x."""

    p: int
    a: int
    cofactor: int
    base: int

    @property
    def size(self) -> int:
        return (self.p.bit_length() + 7) // 8

    def __call__(self, scalar: bytes, coordinate: bytes) -> bytes:
        p, top = self.p, 2 ** self.p.bit_length()
        k = int.from_bytes(scalar, "little") % top & -self.cofactor | top // 2
        u = int.from_bytes(coordinate, "little") % top
        pair = [(1, 0), (u, 1)]
        for bit in map(int, f"{k:b}"):
            (x, z), (v, w) = pair[bit], pair[1 - bit]
            pair[1 - bit] = (x * v - z * w) ** 2 % p, u * (x * w - z * v) ** 2 % p
            pair[bit] = ((x * x - z * z) ** 2 % p, 4 * x * z * (x * x + self.a * x * z + z * z) % p)
        x, z = pair[0]
        return (x * pow(z, p - 2, p) % p).to_bytes(self.size, "little")


LADDERS = {
    "x25519": Ladder(p=2**255 - 19, a=486662, cofactor=8, base=9),
    "x448": Ladder(p=2**448 - 2**224 - 1, a=156326, cofactor=4, base=5),
}
