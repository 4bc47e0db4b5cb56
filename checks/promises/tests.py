"""The library's tests and the known answers in vectors/ pass on another target."""

import os
import re

from .program import Scope
from .shell import ROOT, exclusive, require, run
from .targets import AARCH64, X86_64, Target, cargo, launcher

# Of the other crates, only the oracle needs speed.
QUICK = [
    '--config=profile.dev.package."*".opt-level=0',
    "--config=profile.dev.package.num-bigint.opt-level=1",
]


def summary(tests: str, vectors: str = "not run") -> str:
    count = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", tests)))
    require(count, "no test ran")
    return f"{count} tests passed; vectors: {vectors.splitlines()[-1]}"


def check(target: Target, scope: Scope) -> str:
    selection = ["--tests"] if scope.full else ["--lib", "--test=api"]
    flags = [] if scope.full else ["--", "--cfg=own_strategies"]
    with exclusive(f"tests-{target.name}") as folder:
        test = ("test", "--package=primefold", *QUICK)
        # But for its carries, aarch64 runs the code that `force-portable` tests on x86-64.
        if target == AARCH64 and not scope.full:
            return summary(cargo(target, folder, *test, "--lib"))
        tests = cargo(target, folder, *test, *selection)
        cargo(target, folder, "rustc", "--package=primefold-cli", *QUICK, *flags)
        runner = folder / target.triple / "debug" / "primefold"
        return summary(tests, run(*launcher(target), runner, "check", "vectors"))


def release() -> str:
    """The rare carries and every strategy again, in the kernels as a release build unrolls them."""
    outside = ROOT / os.environ.get("OUTSIDE_VECTORS", "../shared/vectors")
    folders = ["vectors", *([str(outside)] if outside.is_dir() else [])]
    runner = ("--package=primefold-cli", "--", "check", *folders)
    with exclusive("tests-release") as folder:
        tests = cargo(X86_64, folder, "test", "--release", "--lib")
        return summary(tests, cargo(X86_64, folder, "run", "--release", *runner))
