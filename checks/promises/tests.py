"""The library's tests and the known answers in vectors/ pass on another target."""

import re

from .program import Scope
from .shell import exclusive, require
from .targets import Target, cargo

# Chief of those left out is `arithmetic`, whose fields and strategies the known answers cover too.
USUAL = ["--lib", "--test=api", "--test=vector"]


def check(target: Target, scope: Scope) -> str:
    selection = ["--tests"] if scope.full else USUAL
    with exclusive(f"tests-{target.name}") as folder:
        tests = cargo(target, folder, "test", "--package=primefold", *selection)
        runner = ("--package=primefold-cli", "--", "check", "vectors")
        vectors = cargo(target, folder, "run", *runner)
    passed = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", tests)))
    require(passed, "no test ran")
    return f"{passed} tests passed; vectors: {vectors.splitlines()[-1]}"
