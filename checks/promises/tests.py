"""The library's tests and the known answers pass on other targets, and in a release build."""

import os
import re
from pathlib import Path

from .program import Scope
from .shell import ROOT, exclusive, require, run
from .targets import AARCH64, X86_64, Target, cargo, launcher

# Other projects' vectors are kept outside the repository.
OUTSIDE = ROOT / os.environ.get("OUTSIDE_VECTORS", "../shared/vectors")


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


def check(target: Target, scope: Scope) -> str:
    selection = ["--tests"] if scope.full else ["--lib", "--test=api"]
    with exclusive(f"tests-{target.name}") as folder:
        # But for its carries, aarch64 runs the code that `force-portable` tests on x86-64.
        if target == AARCH64 and not scope.full:
            return library_tests(target, folder, "--lib")
        tests = library_tests(target, folder, *selection)
        runner = build_runner(target, folder, "dev")
        return f"{tests}; vectors: {totals(runner, 'vectors')}"


def release(scope: Scope) -> str:
    """Runs the kernels as a release build unrolls them."""
    with exclusive("tests-release") as folder:
        runner = build_runner(X86_64, folder, "release")
        outside = "SKIPPED: set OUTSIDE_VECTORS to their folder"
        if OUTSIDE.is_dir() or "OUTSIDE_VECTORS" in os.environ:
            outside = totals(runner, OUTSIDE)
        vectors = f"vectors: {totals(runner, 'vectors')}; outside vectors: {outside}"
        if not scope.full:
            return vectors
        return f"{library_tests(X86_64, folder, '--release', '--lib')}; {vectors}"
