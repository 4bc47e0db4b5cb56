"""The library's tests and the known answers pass on other targets, and in a release build."""

import json
import os
import re
from pathlib import Path

from .program import Scope
from .shell import ROOT, exclusive, require, run
from .targets import AARCH64, ARMV7, I686, X86_64, Target, cargo, launcher

# Other projects' vectors are kept outside the repository.
OUTSIDE = ROOT / os.environ.get("OUTSIDE_VECTORS", "../shared/vectors")
# Each line of this folder's counts.txt has a file, and how many of its records must pass.
COUNTED = ROOT / "../shared/more-vectors"


def library_tests(target: Target, folder: Path, *arguments: str) -> str:
    output = cargo(target, folder, "test", "--package=primefold", *arguments)
    count = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", output)))
    require(count, "no test ran")
    return f"{count} tests passed"


def build_runner(target: Target, folder: Path, profile: str) -> list[str]:
    """The command that starts the runner."""
    cargo(target, folder, "build", "--package=primefold-cli", f"--profile={profile}")
    runner = folder / target.triple / profile.replace("dev", "debug") / "primefold"
    return [*launcher(target), str(runner)]


def totals(runner: list[str], vectors: str | Path) -> str:
    return run(*runner, "check", vectors).splitlines()[-1]


def counted(runner: list[str]) -> str:
    if not COUNTED.is_dir():
        return "SKIPPED: ../shared/more-vectors is not there"
    report = json.loads(run(*runner, "check", "--json", COUNTED))
    passed = {file["path"]: file["passed"] for file in report["files"]}
    for line in (COUNTED / "counts.txt").read_text().splitlines():
        name, count = line.split()
        found = passed.get(str(COUNTED / name), 0)
        require(found >= int(count), f"{name}: {found} records passed, not {count}")
    return f"{report['passed']} passed, {report['skipped']} skipped"


# What CI tests on each target. `--full` runs all tests on all targets.
SELECTIONS = {
    I686: ["--lib", "--test=api"],
    AARCH64: ["--lib", "--test=vector", "--example=dit"],
    ARMV7: ["--lib", "--test=vector"],
}


def check(target: Target, scope: Scope) -> str:
    with exclusive(f"tests-{target.name}") as folder:
        tests = library_tests(
            target, folder, *(["--tests"] if scope.full else SELECTIONS[target])
        )
        # In CI, thumbv7em and wasm32 run the vectors for the 32-bit targets.
        if target in (ARMV7, I686) and not scope.full:
            return tests
        # Under qemu, only a release build of the runner is fast enough.
        runner = build_runner(target, folder, "dev" if target == I686 else "release")
        return f"{tests}; vectors: {totals(runner, 'vectors')}"


def release(scope: Scope) -> str:
    """Runs the kernels as a release build unrolls them."""
    with exclusive("tests-release") as folder:
        runner = build_runner(X86_64, folder, "release")
        outside = "SKIPPED: set OUTSIDE_VECTORS to their folder"
        if OUTSIDE.is_dir() or "OUTSIDE_VECTORS" in os.environ:
            outside = totals(runner, OUTSIDE)
        vectors = f"vectors: {totals(runner, 'vectors')}; outside vectors: {outside}"
        vectors += f"; counted vectors: {counted(runner)}"
        if not scope.full:
            return vectors
        return f"{library_tests(X86_64, folder, '--release', '--lib')}; {vectors}"


def without_tables() -> str:
    with exclusive("tests-no-tables") as folder:
        cargo(
            X86_64,
            folder,
            "test",
            "--package=primefold-curves",
            "--no-default-features",
        )
    return "the curves' tests pass"
