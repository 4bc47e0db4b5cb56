"""No operation on secrets runs an instruction whose time may follow its operands.

Those are divisions, even of public values but for `ZIP`'s, and two instructions that compilers like
and Intel does not list as data-independent.
"""

import re
from pathlib import Path

from . import code, tracers
from .code import Instruction
from .program import Output, Request, Scope, ask, build, summary
from .shell import listed, require
from .targets import X86_64, Target
from .valgrind import RUNS

MNEMONIC = re.compile(r"v?[isuf]?div|remu?$|v?(blendv|movmsk)p[sd]")
# The compiler's routines, such as __udivti3 and __aeabi_uidiv.
ROUTINE = re.compile(r"__u?(div|mod)|__aeabi_\w*div|compiler_builtins.*div")
# This sees only lengths, which are public. In a build for size, SHAKE256 divides one by 8 there.
ZIP = re.compile(r"^[_$LT<]*core\W+iter\W+adapters\W+zip\W+Zip.*::new\b")


def calls_routine(it: Instruction) -> bool:
    """The disassembler names any address after the symbol below it, even the page of an `adrp`."""
    names_start = "+0x" not in it.operands and it.mnemonic != "adrp"
    return names_start and bool(ROUTINE.search(it.operands))


def divisions(ran: list[Instruction]) -> list[Instruction]:
    """Such instructions and calls of division routines, however those were reached."""
    sites = [it for it in ran if MNEMONIC.match(it.mnemonic) or calls_routine(it)]
    inside = [it for it in ran if ROUTINE.search(it.function)]
    return [it for it in sites if it not in inside] + inside[:1]


def refuse(
    target: Target, tracer: list[str], output: Output, *, but_zip: bool = False
) -> list[Instruction]:
    """Fails if the tracer saw one. Returns the instructions that it saw."""
    program = Path(tracer[-1])
    for name in ["division", "wide_division", *["unlisted"] * (target == X86_64)]:
        planted = ask(tracer, [Request("planted", name)]).counts
        require(divisions(code.at(target, program, planted)), f"missed a planted {name}")
    ran = code.at(target, program, output.counts)
    unknown = [it for it in ran if "unknown" in it.mnemonic]
    require(not unknown, f"cannot decode:{listed(unknown)}")
    found = [it for it in divisions(ran) if not (but_zip and ZIP.match(it.function))]
    require(not found, f"these may take variable time:{listed(found)}")
    return ran


def check(setting: str, scope: Scope) -> str:
    """One set of secrets is enough: valgrind shows that all take the same path."""
    tracer = tracers.emulated(X86_64, build(X86_64, setting, scope), memory=False)
    # Only the full program has Ed448 in this setting.
    but_zip = setting == "s" and scope.full
    found, shown = [], []
    for backend, subjects in RUNS.items():
        requests = {Request(scope.only or it, backend=backend) for it in subjects}
        output = ask(tracer, requests)
        found += output.sightings
        ran = refuse(X86_64, tracer, output, but_zip=but_zip)
        # One subject alone may never reach a backend's own instructions.
        shown += [] if scope.only else [code.confirm(backend, ran)]
    return "; ".join([f"none in {summary(found)}", *shown, "planted ones caught"])
