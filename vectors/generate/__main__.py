"""Writes the .kat files of the folder above, and the curves' tables."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from arithmetic import field_records, ring_records
from constants import CURVES, FIELDS, MODULI, byte_order
from oracle import LADDERS
from protocols import curve_records, ladder_records, poly1305_records
from tables import tables

SEED = 9041
FOLDER = Path(__file__).resolve().parent.parent
TABLES = FOLDER.parent / "crates/curves/tables"
HEADER = "# Written by `python3 vectors/generate`. Edit the script, not this file.\n"


def seeded(label: str) -> Random:
    """A stream for each section, so that a new section changes no other."""
    return Random(f"{SEED} {label}")


def section(title: str, *groups: Iterable[str]) -> str:
    """A title line, then the distinct records, with those of one kind together."""
    records = dict.fromkeys(record for group in groups for record in group)
    ordered = sorted(records, key=lambda record: record.split()[0])
    return "\n".join(["", title, *ordered, ""])


def evaluate(modulus: str) -> int:
    """The value of a section header from `MODULI`."""
    return int(eval(modulus.replace("^", "**"), {"__builtins__": {}}))


def sections() -> Iterator[tuple[str, str]]:
    """Each section, with the stem of the file that holds it."""
    for name, p in FIELDS.items():
        rng = seeded(name)
        records = ring_records(rng, p, 18), field_records(rng, p, byte_order(name))
        yield name.removesuffix("-scalar"), section(f"[{name}]", *records)
    for text, reason in MODULI.items():
        m = evaluate(text)
        ring = ring_records(seeded(text), m, 6 if m.bit_length() <= 512 else 2)
        yield "moduli", section(f"[{text}]  # {reason}", ring)
    for name, curve in CURVES.items():
        points = curve_records(seeded(f"{name} curve"), curve, FIELDS[f"{name}-scalar"])
        yield "curves", section(f"[{name}]", points)
    for name in LADDERS:
        yield name, section("# RFC 7748", ladder_records(seeded(name), name))
    yield "poly1305-mac", section("# RFC 8439", poly1305_records(seeded("mac")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check",
        action="store_true",
        help="write nothing; fail if a file is out of date",
    )
    check = parser.parse_args().check

    files = {TABLES / f"{name}.bin": data for name, data in tables()}
    for stem, text in sections():
        path = FOLDER / f"{stem}.kat"
        files[path] = files.get(path, HEADER.encode()) + text.encode("ascii")
    for path, data in files.items():
        if not check:
            path.write_bytes(data)
        elif not path.exists() or path.read_bytes() != data:
            sys.exit(f"{path} is out of date: run `python3 vectors/generate`")


if __name__ == "__main__":
    main()
