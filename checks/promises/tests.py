"""The library's tests and the known answers in vectors/ pass on another target."""

import re

from .shell import exclusive, require
from .targets import Target, cargo


def check(target: Target) -> str:
    with exclusive(f"tests-{target.name}") as folder:
        tests = cargo(target, folder, "test", "--package=primefold", "--tests")
        vectors = cargo(
            target,
            folder,
            "run",
            "--package=primefold-cli",
            *("--", "check", "vectors"),
        )
    passed = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", tests)))
    require(passed, "no test ran")
    return f"{passed} tests passed; vectors: {vectors.splitlines()[-1]}"
