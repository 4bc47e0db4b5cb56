#!/usr/bin/env python3
"""Checks the promises of docs/security.md. checks/install fetches the tools."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import partial
from itertools import product

from jobs import (
    answers,
    api,
    builds,
    division,
    footprint,
    ifma,
    keys,
    models,
    mutants,
    proofs,
    releases,
    tests,
    traces,
    valgrind,
)
from jobs.program import Scope
from jobs.shell import Failure, Skipped
from jobs.targets import (
    AARCH64,
    ARMV7,
    I686,
    MICROCONTROLLERS,
    S390X,
    THUMBV6M,
    THUMBV7EM,
    WASM32,
    X86_64,
)

Job = Callable[[], str]


def every_job(scope: Scope) -> dict[str, Job]:
    """The longest come first. Those that reuse a build come well after it."""
    found: dict[str, Job] = {}

    def add(name: str, job: Callable[..., str], *choices: Iterable[object]) -> None:
        """A job for each choice of arguments. Its targets and settings go into its name."""
        for arguments in product(*choices):
            parts = (getattr(it, "name", it) for it in arguments if it is not scope)
            found[":".join([name, *map(str, parts)])] = partial(job, *arguments)

    def full(*choices: object) -> list[object]:
        return list(choices) if scope.full else []

    firmware, hosted = ["s", *full("z", "3")], ["3", "s", *full("lto")]
    provers = [X86_64, AARCH64]
    add("tests", tests.check, [AARCH64, ARMV7, *full(I686, S390X)], [scope])
    add("tests:release", tests.release, [scope])
    add("answers", answers.check, MICROCONTROLLERS, firmware, [scope])
    add("answers", answers.check, [WASM32], ["3"], [scope])
    add("valgrind", valgrind.check, [*hosted, "overflow", *full("overflow-ours")], [scope])
    add("traces", traces.check, [AARCH64, *full(I686)], ["3", *full("lto", "s")], [scope])
    add("traces", traces.check, MICROCONTROLLERS, [*firmware, *full("lto")], [scope])
    add("traces:ifma", traces.check_ifma, ["3", *full("lto", "s")], [scope])
    add("stack", footprint.stack, [X86_64, *full(AARCH64, ARMV7, I686)], ["dev"], [scope])
    add("answers", answers.check, [X86_64], hosted, [scope])
    add("answers", answers.check, [AARCH64, *full(I686)], ["3"], [scope])
    add("ifma", ifma.check, ["3", *full("lto", "s")], [scope])
    add("division", division.check, hosted, [scope])
    add("proofs:runner", proofs.runner, [X86_64, *full(AARCH64)])
    add("proofs", proofs.named, [AARCH64, *full(X86_64, THUMBV7EM)], ["3", *full("lto")])
    add("proofs:seeded", proofs.seeded_primes, full(*provers))
    add("proofs:strategies", proofs.strategies, full(*provers))
    add("mutants", mutants.check, full(*provers))
    add("models", models.check, [*provers, THUMBV7EM])
    add("builds", builds.check, full(*builds.TRIPLES))
    add("consumers", tests.consumers)
    add("releases", releases.check)
    add("keys", keys.check)
    add("lints", builds.lints, [AARCH64, THUMBV7EM, THUMBV6M, WASM32])
    add("flash", footprint.flash)
    add("no-allocator", builds.no_allocator)
    add("stack", footprint.stack, MICROCONTROLLERS, firmware, [scope])
    add("stack", footprint.stack, [X86_64], ["3"], [scope])
    add("vectors:outside", tests.outside)
    add("vectors:counted", tests.counted)
    add("api", api.check)
    if scope.full:
        add("proofs:apple", proofs.apple)
        add("builds:miri", builds.miri)
        add("builds:wasm32", builds.wasm)
        add("tests:narrow-words", tests.narrow_words)
        add("tests:every-field", tests.every_field)
        add("tests:no-tables", tests.without_tables)
        add("oldest", builds.oldest)
    return found


def timed(job: Job) -> tuple[str, str, float]:
    """The job's verdict, what it said, and its CPU time in seconds."""
    start = sum(os.times()[:4])
    try:
        verdict, text = "ok", job()
    except Skipped as reason:
        verdict, text = "SKIPPED", str(reason)
    except Failure as failure:
        verdict, text = "FAILED", str(failure)
    return verdict, text, sum(os.times()[:4]) - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="a job, or the start of its name up to a colon (default: all)",
    )
    parser.add_argument(
        "--full", action="store_true", help="add what takes too long for CI: see docs/security.md"
    )
    parser.add_argument(
        "--only", default="", metavar="SUBJECT", help="such as field:p256, or curve"
    )
    parser.add_argument("--jobs", type=int, default=2, help="how many run at a time")
    parser.add_argument("--list", action="store_true", help="name the jobs, and stop")
    options = parser.parse_args()

    every = every_job(Scope(options.full, options.only))
    chosen = set() if options.names else set(every)
    for start in options.names:
        matches = {name for name in every if f"{name}:".startswith(f"{start}:")}
        if not matches:
            parser.error(f"no job is called {start}; some need --full")
        chosen |= matches
    wanted = [name for name in every if name in chosen]
    if options.list:
        print(*wanted, sep="\n")
        return 0
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")

    # Compilers that share a core are slower in all, so each job gets its own.
    cores = len(os.sched_getaffinity(0)) // min(options.jobs, len(wanted))
    os.environ.setdefault("CARGO_BUILD_JOBS", str(max(cores, 1)))
    verdicts, total = Counter[str](), 0.0
    with ProcessPoolExecutor(options.jobs) as pool:
        names = {pool.submit(timed, every[name]): name for name in wanted}
        for future in as_completed(names):
            verdict, text, seconds = future.result()
            verdicts[verdict] += 1
            total += seconds
            print(f"{verdict} {names[future]} ({seconds:.0f} s): {text}", flush=True)
    if len(names) > 1:
        passed, failed, skipped = (verdicts[it] for it in ("ok", "FAILED", "SKIPPED"))
        print(f"{total / 60:.1f} CPU-minutes")
        print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 1 if verdicts["FAILED"] else 0


if __name__ == "__main__":
    sys.exit(main())
