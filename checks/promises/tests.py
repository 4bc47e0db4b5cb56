"""The library's tests and the known answers in vectors/ pass on another target."""

import re

from .program import Scope
from .shell import exclusive, require
from .targets import I686, X86_64, Target, cargo


def passed(target: Target, *selection: str) -> str:
    with exclusive(f"tests-{target.name}") as folder:
        output = cargo(target, folder, "test", "--package=primefold", *selection)
    count = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", output)))
    require(count, "no test ran")
    return f"{count} tests passed"


def check(target: Target, scope: Scope) -> str:
    tests = passed(target, *(["--tests"] if scope.full else ["--lib", "--test=api"]))
    # The runner takes minutes to build, and on x86-64 it already runs the 64-bit portable code.
    if not scope.full and target != I686:
        return tests
    with exclusive(f"tests-{target.name}") as folder:
        runner = ("--package=primefold-cli", "--", "check", "vectors")
        vectors = cargo(target, folder, "run", *runner)
    return f"{tests}; vectors: {vectors.splitlines()[-1]}"


def unrolled() -> str:
    """The rare carries again, in the kernels as a release build unrolls them."""
    return passed(X86_64, "--release", "--lib")
