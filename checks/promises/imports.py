"""No two Rust files import each other, directly or through others.

An import is a private `use` within the crate, outside inline test modules. It leads through any
`pub use` to the file that defines the item, and `native` leads to every architecture.
"""

import re
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import PurePosixPath

from .shell import ROOT, require, run

File = PurePosixPath
ROOTS = ("lib.rs", "main.rs")
USE = re.compile(r"(?<!#\[cfg\(doc\)\]\n)^(?! +use super) *use ([^$;]+);", re.MULTILINE)
EXPORT = re.compile(r"^pub\S* use ([^;]+::[^;]+);", re.MULTILINE)


def paths(tree: str) -> Iterator[list[str]]:
    """The paths of a `use` tree, such as `a::{b, c::{d, e}}`."""
    stack: list[list[str]] = [[]]
    path: list[str] = []
    for token in re.findall(r"\w+|[{},*]", re.sub(r" as \w+", "", tree) + ","):
        if token == "{":
            stack.append(stack[-1] + path)
        elif token not in ",}":
            path.append(token)
            continue
        elif path:
            yield stack[-1] + path
        if token == "}":
            stack.pop()
        path = []


def targets(file: File, path: list[str], files: Mapping[File, str]) -> Iterator[File]:
    """The files that `path` names, when `file` imports it."""

    def source(module: File) -> File | None:
        choices = [
            module.with_suffix(".rs"),
            *(module / it for it in ("mod.rs", *ROOTS)),
        ]
        return next((it for it in choices if it in files), None)

    own = file.parent if file.name in ("mod.rs", *ROOTS) else file.with_suffix("")
    if path[0] == "crate":
        modules = [
            it for it in file.parents if any(it / name in files for name in ROOTS)
        ][:1]
        path = path[1:]
    elif path[0] in ("super", "self") or source(own / path[0]):
        modules = [own]
    else:
        return
    for name in path:
        deeper = []
        for module in modules:
            if name == "native":
                deeper += [
                    it.parent for it in files if it.match(f"{module}/*/carry.rs")
                ]
            elif name == "super":
                deeper.append(module.parent)
            elif name == "self":
                deeper.append(module)
            elif source(module / name):
                deeper.append(module / name)
            elif found := source(module):
                exports = (
                    it for tree in EXPORT.findall(files[found]) for it in paths(tree)
                )
                export = next((it for it in exports if it[-1] == name), None)
                yield from targets(found, export, files) if export else [found]
        modules = deeper
    yield from filter(None, map(source, modules))


def cycle(files: Mapping[File, str]) -> list[File]:
    graph = {
        file: {
            target
            for tree in USE.findall(text.partition("#[cfg(test)]\nmod tests {")[0])
            for path in paths(tree)
            for target in targets(file, path, files)
            if target != file
        }
        for file, text in files.items()
    }
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def check() -> str:
    planted = {
        File("src/lib.rs"): "",
        File("src/a.rs"): "use crate::{b::{self, B}, C};",
        File("src/b/mod.rs"): "use super::a::A;",
    }
    require(cycle(planted), "missed a planted cycle")
    names = run("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.rs")
    files = {File(it): (ROOT / it).read_text() for it in names.split()}
    found = cycle(files)
    require(not found, f"a cycle of imports: {' -> '.join(map(str, found))}")
    return f"no cycle among {len(files)} files; planted one caught"
