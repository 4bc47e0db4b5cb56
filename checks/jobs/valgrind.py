"""No branch or address depends on a secret, by valgrind's memcheck.

valgrind runs ADX instructions, but its `cpuid` denies them. So the program is told that the CPU has
them, and the code under test stays that of a default build.
"""

import re
from pathlib import Path

from . import code
from .program import Request, Scope, ask, build, claim_adx, summary
from .shell import listed, require
from .targets import X86_64

# The subjects that each backend runs. AVX2 has kernels of its own only for Poly1305, lanes and the
# scans of tables.
RUNS = {"portable": [""], "adx": [""], "avx2": ["mac", "lanes", "curve", "field:small"]}
# For each backend, a subject that shows it.
SAMPLES = {"portable": "field:small", "adx": "field:small", "avx2": "mac"}

MEMCHECK = (
    *("valgrind", "--quiet", "--default-suppressions=no", "--error-limit=no"),
    *("--leak-check=no", "--read-inline-info=no"),
)


def confirm_backend(program: Path, backend: str, adx: str) -> str:
    """Has valgrind list the instructions that it runs when `backend` is selected."""
    profile = program.with_name("callgrind.out")
    callgrind = (
        *("valgrind", "--tool=callgrind", "--dump-instr=yes", "--dump-line=no"),
        *("--compress-pos=no", "--compress-strings=no"),
        f"--callgrind-out-file={profile}",
    )
    ask([*callgrind, program], [Request(SAMPLES[backend], backend=backend)], adx)
    addresses = {
        int(address, 16)
        for part in profile.read_text().split("\nob=")
        if part.startswith(f"{program.resolve()}\n")
        for address in re.findall(r"^0x(\w+) \d+$", part, re.MULTILINE)
    }
    return code.confirm(backend, code.at(X86_64, program, addresses))


def check(setting: str, scope: Scope) -> str:
    program = build(X86_64, setting, scope)
    memcheck, adx = [*MEMCHECK, str(program)], claim_adx(program, True)

    planted = ask(memcheck, [Request("planted")])
    caught = {it.operation for it in planted.sightings if it.measure}
    wanted = {"branch", "index", *["overflow"] * setting.startswith("overflow")}
    require(
        planted.errors and wanted <= caught and "nothing" not in caught,
        f"of the planted leaks, valgrind caught {sorted(caught)}",
    )

    requests = (
        Request(scope.only or it, backend=backend)
        for backend, subjects in RUNS.items()
        for it in subjects
    )
    output = ask(memcheck, dict.fromkeys(requests), adx)
    reported = [it for it in output.sightings if it.measure]
    # With overflow checks, `subtle` and `primeorder` themselves branch in making a point.
    left = [it for it in reported if setting == "overflow" and it.label.endswith(":primeorder")]
    leaks = [f"{it.label} on {it.request.backend}" for it in reported if it not in left]
    reports = f"valgrind reports:{listed(leaks)}\n{output.errors[:6000]}"
    require(not leaks and (left or not output.errors), reports)
    # A result that valgrind thinks public would mean that the secrets never got there.
    blind = [it.label for it in output.sightings if it.result != ["01"]]
    require(not blind, f"no secret reached the result of:{listed(blind)}")

    shown = ", ".join(confirm_backend(program, it, adx) for it in SAMPLES)
    but = f", but upstream's in {summary(left)}" if left else ""
    return f"no report in {summary(output.sightings)}{but}; {shown}; planted leaks caught"
