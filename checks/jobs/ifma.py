"""The compiled AVX-512 IFMA code agrees with the portable code. Bochs runs it, on any machine."""

import re
from collections.abc import Iterable
from pathlib import Path

from .program import Request, Scope, Sighting, ask, build_with, claim_adx, features, summary
from .shell import CHECKS, listed, require
from .targets import X86_64
from .traces import cases

# The subjects that reach it, and how many sets of secrets each gets.
RUNS = {"lanes": 16, "mac": 16, "curve:eight": 3}

# The start of `vpmadd52luq` on whole vectors. Adding one to the opcode makes it `vpmadd52huq`.
LOW_PRODUCT = re.compile(
    rb"(\x62[%s][%s][\x40\x48\x50\x58])\xb4"
    % (bytes(range(0x02, 0x100, 0x10)), bytes(range(0x85, 0x100, 8)))
)


def emulate(program: Path, requests: Iterable[Request]) -> list[Sighting]:
    """Bochs 2.7 computes `adox` wrongly, so the program is told that the CPU has no ADX."""
    command = [CHECKS / "bochs/run", program]
    return ask(command, requests, claim_adx(program, False)).sightings


def disagreements(program: Path, changed: Path, runs: dict[str, int]) -> list[Sighting]:
    """Where `changed` on IFMA differs from `program` on this CPU's portable code."""
    ifma, portable = cases("ifma", runs), cases("portable", runs)
    pairs = zip(emulate(changed, ifma), ask([program], portable).sightings, strict=True)
    return [ours for ours, theirs in pairs if not ours.result or ours.result != theirs.result]


def check(setting: str, scope: Scope) -> str:
    program = build_with(X86_64, setting, features(X86_64, setting, scope))
    wrong = disagreements(program, program, RUNS)
    labels = (f"{it.label} in case {it.request.case}" for it in wrong)
    require(not wrong, f"IFMA and the portable code disagree on:{listed(labels)}")

    # This also shows that each subject ran IFMA's instructions.
    planted = program.with_name("planted")
    planted.write_bytes(LOW_PRODUCT.sub(b"\\1\xb5", program.read_bytes()))
    caught = disagreements(program, planted, dict.fromkeys(RUNS, 1))
    missed = set(RUNS) - {it.request.subject for it in caught}
    require(not missed, f"missed a planted instruction in {sorted(missed)}")
    return f"all agree; a planted instruction caught in {summary(caught)}"
