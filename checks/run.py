#!/usr/bin/env python3
"""Checks the promises of docs/security.md. checks/install fetches the tools."""

import argparse
import os
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from functools import partial

from jobs import (
    answers,
    bare_metal,
    builds,
    consumers,
    coverage,
    division,
    keys,
    models,
    mutants,
    proofs,
    releases,
    tests,
    traces,
    unoptimised,
    valgrind,
)
from jobs.program import Scope
from jobs.shell import Failure
from jobs.targets import (
    AARCH64,
    ARMV7,
    I686,
    RISCV32,
    S390X,
    SETTINGS,
    THUMBV6M,
    THUMBV7EM,
    WASM32,
    X86_64,
)

Job = Callable[[], str]


# The usual settings in which each emulated target is traced.
TRACED = {
    THUMBV6M: ["s"],
    RISCV32: ["s"],
    I686: ["3"],
    AARCH64: ["3"],
    THUMBV7EM: ["3", "s"],
}


def every_job(scope: Scope) -> dict[str, Job]:
    """Every job, the longest first. Those that reuse a build come well after it."""
    found: dict[str, Job] = {}
    for target in (AARCH64, I686, ARMV7, *([S390X] if scope.full else [])):
        found[f"tests:{target.name}"] = partial(tests.check, target, scope)
    found["tests:release"] = partial(tests.release, scope)
    for target in (WASM32, THUMBV7EM):
        found[f"answers:{target.name}"] = partial(answers.check, target)
    for setting in SETTINGS:
        found[f"valgrind:{setting}"] = partial(valgrind.check, setting, scope)
    for target, usual in TRACED.items():
        for setting in SETTINGS if scope.full else usual:
            fields = replace(scope, full=scope.full and setting == usual[0])
            job = partial(traces.check, target, setting, fields)
            found[f"traces:{target.name}:{setting}"] = job
    for setting in SETTINGS if scope.full else ["3"]:
        found[f"traces:ifma:{setting}"] = partial(traces.check_ifma, setting, scope)
    for target in (X86_64, AARCH64):
        found[f"proofs:{target.name}:runner"] = partial(proofs.runner, target)
        found[f"models:{target.name}"] = partial(models.check, target)
        if scope.full:
            found[f"proofs:{target.name}:seeded"] = partial(
                proofs.seeded_primes, target
            )
            for setting in ("3", "lto"):
                found[f"proofs:{target.name}:{setting}"] = partial(
                    proofs.named, target, setting
                )
            found[f"proofs:{target.name}:strategies"] = partial(
                proofs.strategies, target
            )
            found[f"mutants:{target.name}"] = partial(mutants.check, target)
    found["models:thumbv7em"] = partial(models.check, THUMBV7EM)
    for setting in ("3", "lto") if scope.full else ():
        found[f"proofs:thumbv7em:{setting}"] = partial(proofs.named, THUMBV7EM, setting)
    if scope.full:
        found["proofs:apple"] = proofs.apple
    for setting in SETTINGS:
        found[f"division:{setting}"] = partial(division.check, setting, scope)
    for target in (AARCH64, THUMBV7EM, THUMBV6M, WASM32):
        found[f"lints:{target.name}"] = partial(builds.lints, target)
    for target in (THUMBV7EM, WASM32, THUMBV6M, RISCV32):
        job = partial(
            bare_metal.check, target, "s" if target in TRACED else None, scope
        )
        found[f"bare-metal:{target.name}"] = job
    found["keys"] = keys.check
    found["consumers"] = consumers.check
    for target in (X86_64, *([AARCH64, ARMV7, I686] if scope.full else [])):
        found[f"unoptimised:{target.name}"] = partial(unoptimised.check, target)
    found["releases"] = releases.check
    for triple in builds.TRIPLES if scope.full else []:
        found[f"builds:{triple}"] = partial(builds.check, triple)
    found["flash"] = bare_metal.flash
    if scope.full:
        found["builds:miri"] = builds.miri
        found["builds:wasm32"] = builds.wasm
        found["oldest"] = builds.oldest
        found["stack"] = bare_metal.stack
        found["tests:no-tables"] = tests.without_tables
    return {**found, "coverage": coverage.check}


def timed(job: Job) -> tuple[bool, str, float]:
    """Whether the job passed, what it said, and its CPU time in seconds."""
    start = sum(os.times()[:4])
    try:
        passed, text = True, job()
    except Failure as failure:
        passed, text = False, str(failure)
    return passed, text, sum(os.times()[:4]) - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="a job, or the start of its name up to a colon (default: all)",
    )
    parser.add_argument(
        "--full",
        action="store_true",
        help="add what takes too long for CI: see docs/security.md",
    )
    parser.add_argument(
        "--only", default="", metavar="LABEL", help="watch labels that start so"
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
    failed, total = 0, 0.0
    with ProcessPoolExecutor(options.jobs) as pool:
        names = {pool.submit(timed, every[name]): name for name in wanted}
        for future in as_completed(names):
            passed, text, seconds = future.result()
            failed, total = failed + (not passed), total + seconds
            verdict = "ok" if passed else "FAILED"
            print(f"{verdict} {names[future]} ({seconds:.0f} s): {text}", flush=True)
    if len(names) > 1:
        print(f"{len(names)} jobs, {failed} failed, {total / 60:.1f} CPU-minutes")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
