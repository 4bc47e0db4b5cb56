"""All the records, by the section of a .kat file that holds them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random

from arithmetic import field_records, ring_records
from constants import CURVES, FIELDS, MODULI, byte_order
from oracle import LADDERS
from protocols import curve_records, ladder_records, poly1305_records

SEED = 9041


@dataclass(frozen=True)
class Section:
    # The stem of its file.
    file: str
    # What its header names, if it has one.
    name: str
    comment: str
    modulus: int
    records: list[str]


def seeded(label: str) -> Random:
    """A stream for each section, so that a new section changes no other."""
    return Random(f"{SEED} {label}")


def ordered(*groups: Iterable[str]) -> list[str]:
    """The distinct records, with those of one kind together."""
    records = dict.fromkeys(record for group in groups for record in group)
    return sorted(records, key=lambda record: record.split()[0])


def sections() -> Iterator[Section]:
    for name, p in FIELDS.items():
        rng = seeded(name)
        records = ring_records(rng, p, 18), field_records(rng, p, byte_order(name))
        yield Section(name.removesuffix("-scalar"), name, "", p, ordered(*records))
    for text, reason in MODULI.items():
        m = int(eval(text.replace("^", "**"), {"__builtins__": {}}))
        ring = ring_records(seeded(text), m, 6 if m.bit_length() <= 512 else 2)
        yield Section("moduli", text, reason, m, ordered(ring))
    for name, curve in CURVES.items():
        points = curve_records(seeded(f"{name} curve"), curve, FIELDS[f"{name}-scalar"])
        yield Section("curves", name, "", curve.p, ordered(points))
    for name in LADDERS:
        yield Section(name, "", "RFC 7748", 0, ordered(ladder_records(seeded(name), name)))
    tags = poly1305_records(seeded("mac"))
    yield Section("poly1305-mac", "", "RFC 8439", 0, ordered(tags))
