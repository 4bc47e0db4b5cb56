"""No division runs during an operation on secrets, not even one of public values but `ZIP`'s."""

import re
from pathlib import Path

from . import backends, tracers
from .program import (
    Instruction,
    Scope,
    build,
    disassemble,
    instruction_counts,
    sightings,
    summary,
)
from .shell import listed, require, run
from .targets import X86_64, Target
from .valgrind import RUNS

MNEMONIC = re.compile(r"v?[isuf]?div|remu?$")
# The compiler's routines, such as __udivti3 and __aeabi_uidiv.
ROUTINE = re.compile(r"__u?(div|mod)|__aeabi_\w*div|compiler_builtins.*div")
# This sees only lengths, which are public. In a build for size, SHAKE256 divides one by 8 there.
ZIP = re.compile(r"^[_$LT<]*core\W+iter\W+adapters\W+zip\W+Zip.*::new\b")


def calls_routine(it: Instruction) -> bool:
    """The disassembler names any address after the symbol below it, even the page of an `adrp`."""
    names_start = "+0x" not in it.operands and it.mnemonic != "adrp"
    return names_start and bool(ROUTINE.search(it.operands))


def divisions(ran: list[Instruction]) -> list[Instruction]:
    """Division instructions and calls of division routines, however those were reached."""
    sites = [it for it in ran if MNEMONIC.match(it.mnemonic) or calls_routine(it)]
    inside = [it for it in ran if ROUTINE.search(it.function)]
    return [it for it in sites if it not in inside] + inside[:1]


def refuse(
    target: Target,
    program: Path,
    tracer: list[str],
    outputs: list[str],
    *,
    but_zip: bool = False,
) -> list[list[Instruction]]:
    """Fails if one of the tracer's `outputs` has a division. Returns the instructions of each."""
    planted = [
        run(*tracer, "portable", "1", f"planted/{name}")
        for name in ("division", "wide_division")
    ]
    counts = [instruction_counts(output) for output in planted + outputs]
    code = disassemble(target, program, {address for it in counts for address in it})
    # The addresses that are not in the program are the C library's: write, memcpy and memset.
    ran = [[code[address] for address in it if address in code] for it in counts]
    require(all(map(divisions, ran[: len(planted)])), "missed a planted division")
    for instructions in ran[len(planted) :]:
        unknown = [it for it in instructions if "unknown" in it.mnemonic]
        require(not unknown, f"cannot decode:{listed(unknown)}")
        found = divisions(instructions)
        found = [it for it in found if not (but_zip and ZIP.match(it.function))]
        require(not found, f"divisions:{listed(found)}")
    return ran[len(planted) :]


def check(setting: str, scope: Scope) -> str:
    """One set of secrets is enough: valgrind shows that all take the same path."""
    program = build(X86_64, setting, scope)
    tracer = tracers.emulated(X86_64, program, memory=False)
    outputs: dict[str, str] = {}
    for names, only in RUNS:
        for name in names.split(","):
            output = run(*tracer, name, "1", scope.only or only)
            outputs[name] = outputs.get(name, "") + output
    found = [it for name, text in outputs.items() for it in sightings(text, [name])]
    # Only the full program has Ed448 in this setting.
    but_zip = setting == "s" and scope.full
    ran = refuse(X86_64, program, tracer, list(outputs.values()), but_zip=but_zip)
    # Some labels never reach a backend's own instructions.
    shown = [] if scope.only else list(map(backends.confirm, outputs, ran))
    return "; ".join(
        [f"no division in {summary(found)}", *shown, "planted ones caught"]
    )
