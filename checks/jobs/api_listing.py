"""Lists the public API, from rustdoc's JSON.

An entry says that something is there. The frozen programs hold the signatures.
"""

import json
import re
import shutil
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from .shell import run

Json = Any

CRATES = {"primefold": ".", "primefold-curves": "crates/curves"}
RUSTDOC = {
    "RUSTC_BOOTSTRAP": "1",
    "RUSTFLAGS": "",
    "RUSTDOCFLAGS": "-Zunstable-options --output-format=json --cap-lints=allow "
    "--document-hidden-items --document-private-items",
}

# No program on stable Rust has a use for these in a bound.
UNLISTED = {"Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


class Entry(NamedTuple):
    """Such as `primefold::Element function half`. A path's own entry has no detail."""

    path: str
    kind: str
    detail: str = ""

    def __str__(self) -> str:
        return " ".join(self).strip()


def parts(tagged: Json) -> tuple[str, Json]:
    """The variant and the contents of one of rustdoc's enums."""
    return (tagged, None) if isinstance(tagged, str) else next(iter(tagged.items()))


def is_hidden(item: Json) -> bool:
    return {"other": "#[doc(hidden)]"} in item["attrs"]


class Crate:
    """One crate's JSON. `names` takes the path of a definition to the one that users write."""

    def __init__(self, file: Path, names: dict[str, str]) -> None:
        document = json.loads(file.read_text())
        self.items = {int(id): it for id, it in document["index"].items()}
        self.paths = {int(id): "::".join(it["path"]) for id, it in document["paths"].items()}
        self.names, self.is_user = names, file.stem == "user"
        self.exports = list(self.exported(document["root"], file.stem))

    def exported(self, module: int, prefix: str) -> Iterator[tuple[str, int]]:
        for id in self.items[module]["inner"]["module"]["items"]:
            item = self.items[id]
            if item["visibility"] != "public" or is_hidden(item):
                continue
            use = item["inner"].get("use", {**item, "is_glob": False})
            path = prefix if use["is_glob"] else f"{prefix}::{use['name']}"
            if not use["is_glob"]:
                yield path, use["id"]
            if "module" in self.items.get(use["id"], {}).get("inner", {}):
                yield from self.exported(use["id"], path)

    def name(self, id: int) -> str:
        """The public path, or else the crate and the last word, which no move changes."""
        words = self.paths[id].split("::")
        return self.names.get(self.paths[id], f"{words[0]}::{words[-1]}")

    def text(self, type: Json) -> str:
        """A type, with `_` for each parameter and no lifetimes."""
        match parts(type):
            case "resolved_path", path:
                given = parts(path["args"] or "none")[1] or {}
                texts = [self.text(it) for it in given.get("args", []) if "lifetime" not in it]
                shown = f"<{', '.join(texts)}>" if set(texts) - {"_"} else ""
                return self.name(path["id"]) + shown
            case "type", inner:
                return self.text(inner)
            case "borrowed_ref", it:
                return ("&mut " if it["is_mutable"] else "&") + self.text(it["type"])
            case "array", it:
                length = it["len"] if it["len"].isdigit() else "_"
                return f"[{self.text(it['type'])}; {length}]"
            case "slice", inner:
                return f"[{self.text(inner)}]"
            case "tuple", members:
                return f"({', '.join(map(self.text, members))})"
            case "qualified_path", it:
                return f"{self.text(it['self_type'])}::{it['name']}"
            case ("primitive", name) | ("generic", "Self" as name):
                return str(name)
        return "_"

    def member(self, path: str, id: int, hidden: bool) -> Entry:
        item = self.items[id]
        kind = "hidden" if hidden or is_hidden(item) else parts(item["inner"])[0]
        return Entry(path, kind, item["name"])

    def bounded(self, path: str, it: Json, hidden: bool = False) -> Iterator[Entry]:
        """What a bound brings into a user's code, with all that is in its sealed supertraits."""
        bounds = list(it["bounds"])
        for clause in it["generics"]["where_predicates"]:
            if parts(clause)[1].get("type") == {"generic": "Self"}:
                bounds += clause["bound_predicate"]["bounds"]
        for trait in (b["trait_bound"]["trait"] for b in bounds if "trait_bound" in b):
            local = self.items.get(trait["id"], {}).get("crate_id") == 0
            sealed = local and self.paths[trait["id"]] not in self.names
            kind = "sealed-bound" if sealed else "bound"
            yield Entry(path, kind, self.text({"resolved_path": trait}))
            if sealed:
                inner = self.items[trait["id"]]["inner"]["trait"]
                yield from self.bounded(path, inner, hidden=True)
        for id in it.get("items", []):
            yield (entry := self.member(path, id, hidden))
            if entry.kind == "assoc_type":
                inner = self.items[id]["inner"]["assoc_type"]
                yield Entry(f"{path}::{entry.detail}", "assoc_type")
                yield from self.bounded(f"{path}::{entry.detail}", inner)

    def implemented(self, impl: Json, hidden: bool) -> Iterator[Entry]:
        """An impl belongs to the first of our types in it, starting from its `Self`."""
        target, trait = self.text(impl["for"]), impl["trait"]
        head = self.text({"resolved_path": trait}) if trait else ""
        words = re.findall(r"[\w:]+", f"{target} {head.partition('<')[2]}")
        path = next((it for it in words if it in self.names.values()), None)
        if path and not trait:
            for id in impl["items"]:
                # What a macro keeps private is still visible in the crate that called it.
                private = self.items[id]["visibility"] != "public"
                if self.is_user or not private:
                    yield self.member(path, id, hidden or private)
        elif path and not impl["is_negative"]:
            origin = self.paths[trait["id"]]
            sealed = origin.startswith("primefold") and origin not in self.names
            if sealed or origin.split("::")[-1] in UNLISTED:
                return
            kind, head = "impl", re.sub(r"\bSelf\b", target, head)
            if origin.startswith(("core::ops::", "core::cmp::Partial")):
                kind, head = "operator", head.replace(f"<{target}>", "")
            kind = "blanket" if impl["blanket_impl"] else kind
            yield Entry(path, kind, re.sub(rf"{path}\b", "Self", f"{head} for {target}"))

    def contents(self, path: str, item: Json) -> Iterator[Entry]:
        match parts(item["inner"]):
            case "trait", it:
                yield from self.bounded(path, it)
            case "enum", it:
                is_open = "non_exhaustive" in item["attrs"]
                kind = "open-variant" if is_open else "variant"
                for id in it["variants"]:
                    yield Entry(path, kind, self.items[id]["name"])
            case "struct", {"kind": {"tuple": fields} | {"plain": {"fields": fields}}}:
                for id in fields:
                    if self.items[id]["visibility"] == "public":
                        yield self.member(path, id, hidden=False)

    def entries(self) -> Iterator[Entry]:
        for path, id in self.exports:
            item = self.items.get(id)
            kind = parts(item["inner"])[0] if item else "re-export"
            yield Entry(path, "type" if kind in ("struct", "enum") else kind)
            if item and path == self.names.get(self.paths[id]):
                yield from self.contents(path, item)
        for item in self.items.values():
            if "impl" in item["inner"]:
                yield from self.implemented(item["inner"]["impl"], is_hidden(item))


def document(root: Path, user: Path, folder: Path) -> set[Entry]:
    """Runs rustdoc on the project at `root` and on `user`. Returns the public features."""
    manifest = f'[workspace]\n[package]\nname = "user"\nedition = "2024"\n[lib]\npath = "{user}"\n'
    found = set()
    for crate, place in CRATES.items():
        table = tomllib.loads((root / place / "Cargo.toml").read_text())
        features = [it for it in table.get("features", {}) if not it.startswith("__")]
        found |= {Entry(crate, "feature", it) for it in features}
        # This one only takes code away.
        wanted = [it for it in features if it != "force-portable"]
        manifest += f'[dependencies.{crate}]\npath = "{root / place}"\nfeatures = {wanted}\n'
    package = folder / "user"
    package.mkdir(exist_ok=True)
    (package / "Cargo.toml").write_text(manifest)
    shutil.copy(root / "Cargo.lock", package)
    # Every copy of the project writes the same files, so cargo must find none to be fresh.
    shutil.rmtree(folder / "doc", ignore_errors=True)
    options = (f"--manifest-path={package}/Cargo.toml", f"--target-dir={folder}")
    packages = (f"--package={it}" for it in (*CRATES, "user"))
    run("cargo", "doc", "--no-deps", *options, *packages, env=RUSTDOC)
    return found


def listing(root: Path, user: Path, folder: Path, known: Sequence[str]) -> set[Entry]:
    """The API at `root`. A type with several paths is listed under the first that is `known`."""
    found = document(root, user, folder)
    names: dict[str, str] = {}
    for name in (*CRATES, "user"):
        crate = Crate(folder / "doc" / f"{name.replace('-', '_')}.json", names)
        order = [*known, *sorted(path for path, _ in crate.exports)]
        for path, id in sorted(crate.exports, key=lambda it: order.index(it[0])):
            if crate.items.get(id, {}).get("crate_id") == 0:
                names.setdefault(crate.paths[id], path)
        found.update(crate.entries())
    return found
