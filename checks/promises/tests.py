"""The library's tests and the known answers pass on other targets, and in a release build."""

import os
import re
from pathlib import Path

from .program import Scope
from .shell import ROOT, exclusive, require, run
from .targets import AARCH64, X86_64, Target, cargo, launcher

# Other projects' vectors are kept outside the repository.
OUTSIDE = ROOT / os.environ.get("OUTSIDE_VECTORS", "../shared/vectors")


def quick(profile: str) -> list[str]:
    """The library is compiled inside the crate that uses it, so only the oracle needs speed."""
    return [
        f"--profile={profile}",
        f'--config=profile.{profile}.package."*".opt-level=0',
        f"--config=profile.{profile}.package.num-bigint.opt-level=1",
    ]


def library_tests(target: Target, folder: Path, *arguments: str) -> str:
    output = cargo(target, folder, "test", "--package=primefold", *arguments)
    count = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", output)))
    require(count, "no test ran")
    return f"{count} tests passed"


def build_runner(target: Target, folder: Path, profile: str, scope: Scope) -> list[str]:
    """The command that checks a folder of vectors."""
    # In CI, the workspace's own tests are the ones that run the whole runner.
    flags = [] if scope.full else ["--cfg=slim"]
    if profile == "release":
        flags.append("-Ccodegen-units=1")
    package = "--package=primefold-cli"
    cargo(target, folder, "rustc", package, *quick(profile), "--", *flags)
    runner = folder / target.triple / profile.replace("dev", "debug") / "primefold"
    return [*launcher(target), str(runner), "check"]


def totals(runner: list[str], vectors: str | Path) -> str:
    return run(*runner, vectors).splitlines()[-1]


def check(target: Target, scope: Scope) -> str:
    selection = ["--tests"] if scope.full else ["--lib", "--test=api"]
    with exclusive(f"tests-{target.name}") as folder:
        # But for its carries, aarch64 runs the code that `force-portable` tests on x86-64.
        if target == AARCH64 and not scope.full:
            return library_tests(target, folder, *quick("dev"), "--lib")
        tests = library_tests(target, folder, *quick("dev"), *selection)
        runner = build_runner(target, folder, "dev", scope)
        return f"{tests}; vectors: {totals(runner, 'vectors')}"


def release(scope: Scope) -> str:
    """Runs the kernels as a release build unrolls them."""
    with exclusive("tests-release") as folder:
        runner = build_runner(X86_64, folder, "release", scope)
        outside = "SKIPPED: set OUTSIDE_VECTORS to their folder"
        if OUTSIDE.is_dir() or "OUTSIDE_VECTORS" in os.environ:
            outside = totals(runner, OUTSIDE)
        vectors = f"vectors: {totals(runner, 'vectors')}; outside vectors: {outside}"
        if not scope.full:
            return vectors
        return f"{library_tests(X86_64, folder, *quick('release'), '--lib')}; {vectors}"
