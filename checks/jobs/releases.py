"""What was written against a release, or stored with one, still works.

checks/compat/releases has a frozen program for each release. Its `stored` folder has files for the runner,
and what that release's runner answered.
"""

import json
import shutil
import tomllib
from collections.abc import Iterator
from pathlib import Path

from .shell import CHECKS, ROOT, Failure, attempt, exclusive, listed, require
from .targets import X86_64, cargo
from .tests import build_runner

STORED = CHECKS / "compat" / "releases" / "stored"

# What a copy of the project needs to build the frozen programs.
SOURCES = (
    "Cargo.toml",
    "Cargo.lock",
    "build.rs",
    "src",
    "fields",
    "examples",
    "tests",
    "crates",
    "checks",
)

# Breaks that no listing of the API shows: a file, a text in it, and what takes its place.
LOST_FORM = ("src/declare/mod.rs", "$value:tt)* $(,)?)", "$value:tt)*)")
OTHER_OUTPUT = ("src/interop/serde.rs", "hex_lower_or_bin", "hex_upper_or_bin")

# The part of the frozen programs that declares no field, and so builds with a form lost.
STORED_ONLY = '#[path = "v1/stored.rs"] mod stored; fn main() { stored::run() }'

# These follow the CPU, the choice of strategy or a message's wording, so only their type is kept.
LOOSE = {
    *("backends", "backend", "cpu", "runs", "wrong_runs"),
    *("strategy", "limit", "radix_bits"),
    *("cause", "error", "reason"),
}

# Ends a stored list of which only the start is kept.
MORE = "..."


def run_programs(root: Path, folder: Path) -> None:
    manifest = f"--manifest-path={root}/checks/compat/releases/Cargo.toml"
    cargo(X86_64, folder, "run", manifest)


def copy_project(copy: Path) -> Path:
    """Its files are all new, so that cargo rebuilds what an earlier copy had changed."""
    shutil.rmtree(copy, ignore_errors=True)
    copy.mkdir()
    for source in SOURCES:
        if (ROOT / source).is_dir():
            ignore = shutil.ignore_patterns("target")
            shutil.copytree(ROOT / source, copy / source, ignore=ignore, copy_function=shutil.copy)
        else:
            shutil.copy(ROOT / source, copy)
    return copy


def rewrite(file: Path, old: str, new: str) -> None:
    text = file.read_text()
    require(old in text, f"cannot plant a change: {file} has no `{old}`")
    file.write_text(text.replace(old, new))


def require_failure(copy: Path, folder: Path, symptom: str) -> None:
    try:
        run_programs(copy, folder)
    except Failure as failure:
        require(symptom in str(failure), f"expected `{symptom}`, but {failure}")
    else:
        raise Failure(f"missed the planted break that shows `{symptom}`")


def check_plants(folder: Path) -> None:
    """One build of the libraries has both breaks, and each must show by itself."""
    copy = copy_project(folder / "planted")
    for name, old, new in (LOST_FORM, OTHER_OUTPUT):
        rewrite(copy / name, old, new)
    require_failure(copy, folder, "expected a declaration")
    (copy / "checks/compat/releases/src/main.rs").write_text(STORED_ONLY)
    require_failure(copy, folder, "FFFD")


def losses(old: object, new: object, place: str) -> Iterator[str]:
    """Where `new` no longer has what `old` had. It may have more keys."""
    if type(old) is not type(new):
        yield f"{place} was {old!r} and is {new!r}"
    elif isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{place}.{key} is gone"
            elif key not in LOOSE or type(value) is not type(new[key]):
                yield from losses(value, new[key], f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and old[-1:] == [MORE]:
        yield from losses(old[:-1], new[: len(old) - 1], place)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (before, after) in enumerate(zip(old, new, strict=True)):
            yield from losses(before, after, f"{place}[{index}]")
    elif old != new:
        yield f"{place} was {old!r} and is {new!r}"


def replay(runner: list[str], answers: Path) -> list[str]:
    """Repeats a release's commands in the folder of its files."""
    found: list[str] = []
    for old in json.loads(answers.read_text()):
        folder = f"--chdir={answers.with_suffix('')}"
        done = attempt("env", folder, *runner, *old["arguments"])
        new = {**old, "status": done.returncode}
        if "output" in old:
            new["output"] = json.loads(done.stdout or "null")
        found += losses(old, new, f"`primefold {' '.join(old['arguments'])}`")
    return found


def check_runner(folder: Path) -> None:
    runner = build_runner(X86_64, folder, "release")
    # Scripts that stand for a runner with a flag renamed, and with a key renamed.
    for script in ('"$0" "${@/--json/--as-json}"', '"$0" "$@" | sed s/first_line/line/'):
        broken = ["bash", "-o", "pipefail", "-c", script, *runner]
        require(replay(broken, STORED / "v1.json"), f"missed a planted break: {script}")
    for answers in sorted(STORED.glob("*.json")):
        found = replay(runner, answers)
        require(not found, f"the runner breaks {answers.stem}:{listed(found)}")
    manifest = tomllib.loads((ROOT / "crates/cli/Cargo.toml").read_text())
    require("force-portable" in manifest["features"], "the runner has lost a feature")


def check() -> str:
    with exclusive("releases") as folder:
        run_programs(ROOT, folder)
        check_plants(folder)
    with exclusive("tests-release") as folder:
        check_runner(folder)
    return (
        "the frozen programs and stored files work; "
        "planted breaks of a macro form, serde, a flag and a key caught"
    )
