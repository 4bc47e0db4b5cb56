"""No branch or address depends on a secret, by valgrind's memcheck."""

import re
from pathlib import Path

from . import backends
from .program import Scope, Sighting, build, disassemble, sightings, summary
from .shell import attempt, listed, require, run
from .targets import X86_64

# The labels that each backend runs. AVX2 has kernels of its own only for Poly1305, lanes and
# the scans of tables.
RUNS = [
    ("portable,adx", ""),
    *(("avx2", it) for it in ("mac", "lanes", "curve", "field:small")),
]
# For each backend, an operation that shows it.
SAMPLES = {"portable": "field:small", "adx": "field:small", "avx2": "mac"}

# valgrind has its own reasons to exit with 1.
REPORTED = 99


def adx_flag(program: Path) -> str:
    """The address at which the library remembers whether the CPU has ADX."""
    symbols = run("llvm-nm-22", "--demangle", "--radix=d", program)
    found = re.findall(r"^(\d+) . primefold.*has_adx::STORAGE", symbols, re.MULTILINE)
    require(len(found) == 1, "cannot find the library's ADX flag")
    return str(int(found[0]))


def memcheck(program: Path, names: str, only: str) -> tuple[list[Sighting], str]:
    """The operations that ran, and valgrind's reports."""
    done = attempt(
        *("valgrind", "--quiet", "--default-suppressions=no", "--error-limit=no"),
        *(f"--error-exitcode={REPORTED}", "--leak-check=no", "--read-inline-info=no"),
        *(program, names, "1", only, adx_flag(program)),
    )
    require(done.returncode in (0, REPORTED), f"valgrind failed\n{done.stderr[-3000:]}")
    reports = done.stderr[:6000] if done.returncode == REPORTED else ""
    return sightings(done.stdout, names.split(",")), reports


def confirm_backend(program: Path, backend: str) -> str:
    """Has valgrind list the instructions that it runs when `backend` is selected."""
    profile = program.with_name("callgrind.out")
    run(
        *("valgrind", "--tool=callgrind", "--dump-instr=yes", "--dump-line=no"),
        *("--compress-pos=no", "--compress-strings=no"),
        f"--callgrind-out-file={profile}",
        *(program, backend, "1", SAMPLES[backend], adx_flag(program)),
    )
    addresses = {
        int(address, 16)
        for part in profile.read_text().split("\nob=")
        if part.startswith(f"{program.resolve()}\n")
        for address in re.findall(r"^0x(\w+) \d+$", part, re.MULTILINE)
    }
    return backends.confirm(backend, disassemble(X86_64, program, addresses).values())


def check(setting: str, scope: Scope) -> str:
    program = build(X86_64, setting, scope)

    planted, reports = memcheck(program, "portable", "planted")
    caught = {it.label.partition("/")[2] for it in planted if it.seen[0] != "0"}
    require(
        reports and {"branch", "index"} <= caught and "nothing" not in caught,
        f"of the planted leaks, valgrind caught {sorted(caught)}",
    )

    found: list[Sighting] = []
    for names, only in RUNS:
        ran, reports = memcheck(program, names, scope.only or only)
        leaks = [f"{it.label} on {it.backend}" for it in ran if it.seen[0] != "0"]
        require(not reports, f"valgrind reports:{listed(leaks)}\n{reports}")
        found += ran
    # A result that valgrind thinks public would mean that the secrets never got there.
    blind = [it.label for it in found if it.seen[1] != "true"]
    require(not blind, f"no secret reached the result of:{listed(blind)}")

    shown = ", ".join(confirm_backend(program, backend) for backend in SAMPLES)
    return f"no report in {summary(found)}; {shown}; planted branch and index caught"
