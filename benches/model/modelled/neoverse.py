"""Cycles on Arm's Neoverse cores, by LLVM's models of them.

llvm-mca follows no branch, so it is given the instructions that ran, without the branches. It
assumes that a load never waits for a store.
"""

import re
from hashlib import sha256

from jobs.code import Instruction
from jobs.shell import OUT, run

from .trace import text

BRANCH = re.compile(r"b|b\..*|bl|blr|br|ret|[ct]bn?z")

# As a caller does. Otherwise a routine that reuses these registers would wait for its last repeat.
ARGUMENTS = ["add x0, sp, #0", "add x1, sp, #0"]

# Repeats add up to about this many instructions, so that filling the pipeline counts for little.
BUDGET = 20_000


def simulate(core: str, listing: str, repeats: int) -> float:
    """Reports are kept, because the peers' take minutes and seldom change."""
    source = OUT / "model-reports" / sha256(f"{core} {repeats} {listing}".encode()).hexdigest()
    report = source.with_suffix(".txt")
    if not report.exists():
        source.parent.mkdir(exist_ok=True)
        source.write_text(listing)
        report.write_text(
            run(
                *("llvm-mca-22", "-mtriple=aarch64", f"-mcpu=neoverse-{core}", source),
                *(f"-iterations={repeats}", "-instruction-info=0", "-resource-pressure=0"),
            )
        )
    return int(re.findall(r"Total Cycles: +(\d+)", report.read_text())[0]) / repeats


def cycles(core: str, instructions: list[Instruction], *, alone: bool) -> float:
    """For one of many independent calls, or for one `alone`, which shows its dependent path."""
    kept = [text(it) for it in instructions if not BRANCH.fullmatch(it.mnemonic)]
    # An absolute address is out of the reach of `adr` there.
    kept = [re.sub(r"^(adr \w+), .*", r"\1, 0", it) for it in kept]
    # The wrapper of a routine with three pointers moves two, where a caller would set one more.
    if kept[:2] == ["mov x2, x1", "mov x1, x0"]:
        del kept[1]
    kept[:0] = ARGUMENTS
    return simulate(core, "\n".join(kept), 1 if alone else max(1, BUDGET // len(kept)))
