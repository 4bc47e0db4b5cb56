"""Different secrets run the same instructions and touch the same addresses, and none divides."""

from functools import partial
from pathlib import Path

from . import backends, division, tracers
from .program import (
    Scope,
    Sighting,
    build,
    disassemble,
    instruction_counts,
    sightings,
    summary,
)
from .shell import Failure, listed, require, run
from .targets import AARCH64, X86_64, Target

CASES = 16

# The labels that reach AVX-512 code, and how many cases each runs. A step takes microseconds.
IFMA_RUNS = {"lanes": 3, "mac": 4, "curve:eight": 2}


def varying(found: list[Sighting]) -> list[str]:
    """The labels whose trace is not the same in every case."""
    traces: dict[str, list[str]] = {}
    for it in found:
        traces.setdefault(it.label, []).append(it.seen[0])
    require(all(len(it) > 1 for it in traces.values()), "a trace has no counterpart")
    return [label for label, it in traces.items() if len(set(it)) > 1]


def suspects(target: Target, program: Path, command: list[str], label: str) -> str:
    """Where the runs of an operation part: it counts instructions in one case, and in all."""
    once = instruction_counts(run(*command, "1", label))
    output = run(*command, str(CASES), label)
    every = instruction_counts(output)
    cases = len({it.case for it in sightings(output, command[-1:])})
    uneven = {it for it in once | every if every.get(it) != cases * once.get(it, 0)}
    code = list(disassemble(target, program, uneven).items())
    places = "".join(f"\n        {address:x}: {it}" for address, it in code[:4])
    return label + (places or ", in its memory addresses")


def compare(
    target: Target,
    program: Path,
    tracer: list[str],
    backend: str,
    runs: dict[str, int],
    *,
    confirm: bool = False,
) -> str:
    """`runs` gives the cases of each label. With `confirm`, the backend must show in them."""
    command = [*tracer, backend]
    planted = varying(sightings(run(*command, str(CASES), "planted"), [backend]))
    caught = {label.partition("/")[2] for label in planted}
    require(
        {"branch", "index"} <= caught and "nothing" not in caught,
        f"of the planted leaks, the tracer caught {sorted(caught)}",
    )

    outputs = [run(*command, str(cases), only) for only, cases in runs.items()]
    found = [it for output in outputs for it in sightings(output, [backend])]
    if leaks := varying(found):
        # One subject for each operation.
        samples = list({it.partition("/")[2]: it for it in reversed(leaks)}.values())
        where = (suspects(target, program, command, it) for it in samples[-12:])
        raise Failure(f"{len(leaks)} traces vary, such as:{listed(where)}")

    output = "".join(outputs)
    [ran] = division.refuse(target, program, tracer, [output])
    shown = f"{backends.confirm(backend, ran)}; " if confirm else ""
    steps = sum(instruction_counts(output).values())
    return (
        f"equal traces and no division in {summary(found)} ({steps:,} instructions); "
        f"{shown}planted branch, index and divisions caught"
    )


def check(target: Target, setting: str, scope: Scope) -> str:
    program = build(target, setting, scope)
    tracer = tracers.emulated(target, program)
    if target != AARCH64:
        return compare(target, program, tracer, "portable", {scope.only: CASES})
    # NEON has all of aarch64's kernels. The portable backend differs in its rows and in Poly1305.
    labels = [scope.only] if scope.only or scope.full else ["field:small", "mac"]
    on = partial(compare, target, program, tracer, confirm=not scope.only)
    portable = on("portable", dict.fromkeys(labels, CASES))
    neon = on("neon", {scope.only: CASES})
    return f"{neon}; portable: {portable}"


def check_ifma(setting: str, scope: Scope) -> str:
    if "avx512ifma" not in Path("/proc/cpuinfo").read_text():
        return "SKIPPED: this CPU has no AVX-512 IFMA"
    program = build(X86_64, setting, scope)
    runs = {scope.only: CASES} if scope.only else IFMA_RUNS
    tracer = tracers.stepped(program)
    # Some labels never reach a backend's own instructions.
    return compare(X86_64, program, tracer, "ifma", runs, confirm=not scope.only)
