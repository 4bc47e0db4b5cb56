"""Different secrets run the same instructions and touch the same addresses, and none divides."""

from pathlib import Path

from . import code, division, tracers
from .program import Output, Request, Scope, ask, build, summary
from .shell import Failure, Skipped, listed, require
from .targets import AARCH64, X86_64, Target

CASES = 16

# The subjects that reach AVX-512 code, and how many cases each runs. A step takes microseconds.
IFMA_RUNS = {"lanes": 3, "mac": 4, "curve:eight": 2}


def cases(backend: str, runs: dict[str, int], operation: str = "") -> list[Request]:
    return [
        Request(subject, operation, backend=backend, case=case)
        for subject, count in runs.items()
        for case in range(count)
    ]


def varying(output: Output) -> list[str]:
    """The labels whose trace is not the same in every case."""
    traces: dict[str, list[str]] = {}
    for it in output.sightings:
        require(it.trace, "nothing watched the program")
        traces.setdefault(it.label, []).append(it.trace)
    require(all(len(it) > 1 for it in traces.values()), "a trace has no counterpart")
    return [label for label, it in traces.items() if len(set(it)) > 1]


def suspects(target: Target, tracer: list[str], backend: str, label: str) -> str:
    """Where the runs of an operation part: it counts instructions in one case, and in three."""
    subject, _, operation = label.partition("/")
    once, thrice = (ask(tracer, cases(backend, {subject: it}, operation)).counts for it in (1, 3))
    uneven = sorted(it for it in once | thrice if thrice[it] != 3 * once[it])
    found = code.at(target, Path(tracer[-1]), uneven[:4])
    places = "".join(f"\n        {it}" for it in found)
    return label + (places or ", in its memory addresses or in a later case")


def compare(
    target: Target, tracer: list[str], backend: str, runs: dict[str, int], may_divide: bool = False
) -> str:
    """`runs` gives the number of cases for each subject."""
    caught = set(varying(ask(tracer, cases(backend, {"planted": CASES}))))
    require(
        {"planted/branch", "planted/index"} <= caught and "planted/nothing" not in caught,
        f"of the planted leaks, the tracer caught {sorted(caught)}",
    )

    output = ask(tracer, cases(backend, runs))
    if leaks := varying(output):
        # One subject for each operation.
        samples = list({it.partition("/")[2]: it for it in reversed(leaks)}.values())
        where = (suspects(target, tracer, backend, it) for it in samples[-12:])
        raise Failure(f"{len(leaks)} traces vary, such as:{listed(where)}")

    if may_divide:
        return f"equal traces in {summary(output.sightings)}; divisions not checked"
    ran = division.refuse(target, tracer, output)
    # One subject alone may never reach a backend's own instructions.
    has_choice = target in (X86_64, AARCH64) and (len(runs) > 1 or "" in runs)
    shown = f", {code.confirm(backend, ran)}" if has_choice else ""
    return (
        f"equal traces and no division in {summary(output.sightings)} "
        f"({output.counts.total():,} instructions{shown}); planted leaks caught"
    )


def check(target: Target, setting: str, scope: Scope) -> str:
    tracer = tracers.emulated(target, build(target, setting, scope))
    everything = {scope.only: CASES}
    if target != AARCH64:
        # At `z` the compiler divides public lengths, and a trace cannot tell those from secrets.
        return compare(target, tracer, "portable", everything, may_divide=setting == "z")
    # NEON has all of aarch64's kernels. The portable backend differs in its rows and in Poly1305.
    some = everything if scope.only or scope.full else {"field:small": CASES, "mac": CASES}
    portable = compare(target, tracer, "portable", some)
    return f"{compare(target, tracer, 'neon', everything)}; portable: {portable}"


def check_ifma(setting: str, scope: Scope) -> str:
    if "avx512ifma" not in Path("/proc/cpuinfo").read_text():
        raise Skipped("this CPU has no AVX-512 IFMA")
    tracer = tracers.stepped(build(X86_64, setting, scope))
    runs = {scope.only: CASES} if scope.only else IFMA_RUNS
    return compare(X86_64, tracer, "ifma", runs)
