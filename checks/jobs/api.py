"""No release's public API has lost an item, or gained one that can break a user's program.

checks/compat/api has a listing of each release. Run as a module, this file prints the listing of
the working tree, or of the project in the folder that it is given.
"""

import re
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

from . import coverage
from .api_listing import Entry, listing
from .releases import copy_project, rewrite
from .shell import CHECKS, ROOT, exclusive, listed, require

FOLDER = CHECKS / "compat" / "api"

# The start of each entry that upsets inference by the rules below, and that we have accepted.
REVIEWED = (
    # A point is no error type, so this breaks only a `Point::from(x)` that converts nothing.
    "primefold_curves::dstu9041::Point impl core::From<primefold_curves::edwards::Point",
)

Api = set[Entry]


def releases() -> list[Api]:
    """The oldest comes first."""
    files = sorted(FOLDER.glob("*.txt"))
    return [
        {Entry(*line.split(" ", 2)) for line in file.read_text().splitlines()} for file in files
    ]


def api_of(root: Path, folder: Path) -> Api:
    known = [it.path for release in releases() for it in sorted(release)]
    return listing(root, FOLDER / "user.rs", folder, known)


def upsets_inference(impl: Entry, old: Api, new_types: set[str]) -> bool:
    """Where only one impl fits, Rust takes an unknown type from it. A second ends that."""
    head, _, target = impl.detail.rpartition(" for ")
    trait, _, argument = head.partition("<")
    is_own = target.removeprefix("&").removeprefix("mut ").startswith("Self")
    is_second = any(re.fullmatch(rf"{trait}(<.*>)? for &?Self", it.detail) for it in old)
    if Entry(impl.path, "type_alias") in old:
        # Its other impls are listed under the type that it stands for.
        return impl.kind == "operator" or trait == "core::From"
    if impl.kind == "operator":
        # Another crate's type may have the operator already, and `Deref` brings methods.
        return is_second or not is_own or trait == "core::Deref"
    if trait == "core::From":
        # Every type has `From<Self>`, so the first that is written is the second. After that one
        # the source must be known in part, and no older program's can be a new type.
        source = re.split("[<>]", argument.removeprefix("&"))[0]
        return not (is_own and is_second and source in new_types)
    return False


def breaks(api: Api, released: list[Api]) -> Iterator[str]:
    """Losses count against every release, and gains against the latest that has the type."""
    kept = api | {it._replace(kind="impl") for it in api if it.kind == "blanket"}
    for it in set().union(*released) - kept:
        if it.kind not in ("hidden", "sealed-bound"):
            yield f"lost {it}"

    latest: dict[str, Api] = {}
    for release in released:
        latest |= {it.path: set() for it in release}
        for it in release:
            latest[it.path].add(it)
    new_types = {it.path for it in api if it.kind == "type"} - set(latest)
    for it in api:
        old = latest.get(it.path)
        if not old or it in old or it.kind in ("blanket", "feature", "open-variant"):
            continue
        if it.kind in ("impl", "operator"):
            if upsets_inference(it, old, new_types) and not str(it).startswith(REVIEWED):
                yield f"gained {it}"
        elif it.detail and it.detail not in {other.detail for other in old}:
            yield f"gained {it}"


def check_plants(folder: Path, released: list[Api]) -> int:
    """Makes every change of planted.toml in one copy. Returns how many faults it found there."""
    copy = copy_project(folder / "planted")
    expected: set[str] = set()
    uncovered: set[str] = set()
    for plant in tomllib.loads((FOLDER / "planted.toml").read_text())["plant"]:
        file = copy / plant["file"]
        if "old" in plant:
            rewrite(file, plant["old"], plant["new"])
        else:
            file.write_text(file.read_text() + plant["new"])
        expected.update(plant.get("breaks", []))
        uncovered.update(plant.get("uncovered", []))
    api = api_of(copy, folder)
    found = set(breaks(api, released))
    missed = (expected | uncovered) - found - set(coverage.gaps(api))
    require(not missed, f"missed planted faults:{listed(sorted(missed))}")
    extra = sorted(found - expected)
    require(not extra, f"refused planted changes that break nothing:{listed(extra)}")
    return len(expected | uncovered)


def check() -> str:
    released = releases()
    with exclusive("api") as folder:
        api = api_of(ROOT, folder)
        faults = [*sorted(breaks(api, released)), *sorted(coverage.gaps(api))]
        require(not faults, f"faults in the public API:{listed(faults)}")
        planted = check_plants(folder, released)
    return (
        f"the API of {len(released)} releases is kept, and all {len(coverage.functions(api))} "
        f"public functions are accounted for; {planted} planted faults caught"
    )


if __name__ == "__main__":
    with exclusive("api") as scratch:
        entries = api_of(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT, scratch)
    # A blanket impl follows from the others, and differs with the dependencies' versions.
    print(*sorted(it for it in entries if it.kind != "blanket"), sep="\n")
