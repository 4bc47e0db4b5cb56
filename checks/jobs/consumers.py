"""Other crates' code runs on our types: see checks/compat/consumers."""

import re

from .shell import CHECKS, exclusive, require
from .targets import X86_64, cargo

MANIFEST = f"--manifest-path={CHECKS}/compat/consumers/Cargo.toml"


def check() -> str:
    with exclusive("consumers") as folder:
        output = cargo(X86_64, folder, "test", "--lib", MANIFEST)
    count = sum(map(int, re.findall(r"test result: ok\. (\d+) passed", output)))
    require(count, "no test ran")
    return f"{count} tests passed"
