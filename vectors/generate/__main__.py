"""Writes the .kat files of the folder above, and the curves' tables."""

import argparse
import sys
from pathlib import Path

from sections import Section, sections
from tables import tables

FOLDER = Path(__file__).resolve().parent.parent
TABLES = FOLDER.parent / "crates/curves/tables"
HEADER = "# Written by `python3 vectors/generate`. Edit the script, not this file.\n"


def text(section: Section) -> str:
    header = section.name and f"[{section.name}]"
    comment = section.comment and f"# {section.comment}"
    return "\n".join(["", f"{header}  {comment}".strip(), *section.records, ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="write nothing; fail if a file is out of date"
    )
    check = parser.parse_args().check

    files = {TABLES / f"{name}.bin": data for name, data in tables()}
    for section in sections():
        path = FOLDER / f"{section.file}.kat"
        files[path] = files.get(path, HEADER.encode()) + text(section).encode("ascii")
    for path, data in files.items():
        if not check:
            path.write_bytes(data)
        elif not path.exists() or path.read_bytes() != data:
            sys.exit(f"{path} is out of date: run `python3 vectors/generate`")


if __name__ == "__main__":
    main()
