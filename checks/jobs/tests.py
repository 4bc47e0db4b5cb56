"""The library's tests and the known answers pass on other targets, and in a release build."""

import json
import os
import re
from pathlib import Path

from .program import MANIFEST, Scope
from .shell import ROOT, Skipped, exclusive, require, run
from .targets import AARCH64, ARMV7, I686, X86_64, Target, cargo, launcher

# Other projects' vectors are kept outside the repository.
OUTSIDE = ROOT / os.environ.get("OUTSIDE_VECTORS", "../shared/vectors")
# Each line of this folder's counts.txt has a file, and how many of its records must pass.
COUNTED = ROOT / "../shared/more-vectors"


def passed(output: str) -> str:
    results = re.findall(r"test result: ok\. (\d+) passed; 0 failed; (\d+) ignored", output)
    count, ignored = (sum(int(it[column]) for it in results) for column in (0, 1))
    require(count, "no test ran")
    return f"{count} tests passed" + (f", {ignored} skipped" if ignored else "")


def library_tests(target: Target, folder: Path, *arguments: str) -> str:
    return passed(cargo(target, folder, "test", "--package=primefold", *arguments))


def build_runner(target: Target, folder: Path, profile: str) -> list[str]:
    """The command that starts the runner."""
    cargo(target, folder, "build", "--package=primefold-cli", f"--profile={profile}")
    runner = folder / target.triple / profile.replace("dev", "debug") / "primefold"
    return [*launcher(target), str(runner)]


def runner() -> list[str]:
    """The command that starts this machine's release runner."""
    with exclusive("tests-release") as folder:
        return build_runner(X86_64, folder, "release")


def totals(command: list[str], vectors: str | Path) -> str:
    return run(*command, "check", vectors).splitlines()[-1]


def outside() -> str:
    if not OUTSIDE.is_dir() and "OUTSIDE_VECTORS" not in os.environ:
        raise Skipped("set OUTSIDE_VECTORS to their folder")
    return totals(runner(), OUTSIDE)


def counted() -> str:
    if not COUNTED.is_dir():
        raise Skipped("../shared/more-vectors is not there")
    report = json.loads(run(*runner(), "check", "--json", COUNTED))
    counts = {file["path"]: file["passed"] for file in report["files"]}
    for line in (COUNTED / "counts.txt").read_text().splitlines():
        name, count = line.split()
        found = counts.get(str(COUNTED / name), 0)
        require(found >= int(count), f"{name}: {found} records passed, not {count}")
    return f"{report['passed']} passed, {report['skipped']} skipped"


# What CI tests on each target. `--full` runs all tests on all targets.
SELECTIONS = {
    AARCH64: ["--lib", "--test=vector", "--example=dit"],
    ARMV7: ["--lib", "--test=vector"],
}


def check(target: Target, scope: Scope) -> str:
    with exclusive(f"tests-{target.name}") as folder:
        tests = library_tests(target, folder, *(["--tests"] if scope.full else SELECTIONS[target]))
        # In CI, the job `answers` stands in for these targets' runners.
        if not scope.full:
            return tests
        # Under qemu, only a release build of the runner is fast enough.
        command = build_runner(target, folder, "dev" if target == I686 else "release")
        return f"{tests}; vectors: {totals(command, 'vectors')}"


def release(scope: Scope) -> str:
    """Runs the kernels as a release build unrolls them."""
    vectors = f"vectors: {totals(runner(), 'vectors')}"
    if not scope.full:
        return vectors
    with exclusive("tests-release") as folder:
        return f"{library_tests(X86_64, folder, '--release', '--lib')}; {vectors}"


def narrow_words() -> str:
    """aarch64 with 32-bit words has the carries of arm64_32 and Arm64EC, which qemu cannot run."""
    with exclusive("tests-narrow-words") as folder:
        narrow = ['--cfg=cpubits="32"']
        return passed(cargo(AARCH64, folder, "test", "--lib", flags=narrow))


def every_field() -> str:
    with exclusive("tests-x86-64") as folder:
        return library_tests(X86_64, folder, "--test=every_field")


def without_tables() -> str:
    with exclusive("tests-no-tables") as folder:
        package = ("--package=primefold-curves", "--no-default-features")
        return passed(cargo(X86_64, folder, "test", *package))


def consumers() -> str:
    """Other crates' code runs on our types."""
    with exclusive("consumers") as folder:
        return passed(cargo(X86_64, folder, "test", MANIFEST, "--package=consumers"))
