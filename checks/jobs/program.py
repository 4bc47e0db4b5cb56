"""Builds the program in checks/subjects, asks it for operations, and reads its answers."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .shell import CHECKS, attempt, exclusive, require, run
from .targets import MICROCONTROLLERS, WASM32, X86_64, Target, cargo, products, profile

MANIFEST = f"--manifest-path={CHECKS}/Cargo.toml"

# These give a program all its instructions, the C library's too, at fixed addresses.
STATIC = ["-Ctarget-feature=+crt-static", "-Crelocation-model=static"]


@dataclass(frozen=True)
class Scope:
    """How much to check."""

    # Whether to add what takes too long for CI.
    full: bool
    # The subject to watch, or the start of its label up to a colon.
    only: str


@dataclass(frozen=True)
class Request:
    """See checks/probe/src/request.rs. An empty name stands for all, or for the default backend."""

    subject: str = ""
    operation: str = ""
    operands: Sequence[bytes] = ()
    backend: str = ""
    case: int = 0
    watcher: str = "marks"

    def __str__(self) -> str:
        head = f"{self.watcher} {self.backend} {self.case} {self.subject} {self.operation}"
        return " ".join([head, *(it.hex() for it in self.operands)])


@dataclass(frozen=True)
class Sighting:
    """One run of an operation."""

    request: Request
    label: str
    # What the request's watcher counted.
    measure: int
    result: list[str]
    # The tracer's hash, if there was a tracer.
    trace: str

    @property
    def operation(self) -> str:
        return self.label.partition("/")[2]


@dataclass(frozen=True)
class Output:
    sightings: list[Sighting]
    # How often a tracer saw the instruction at each address.
    counts: Counter[int]
    errors: str


def features(target: Target, setting: str, scope: Scope) -> str:
    """What each build holds: see checks/subjects/src/lib.rs."""
    if setting == "dev":
        return "every-lane"
    if target == WASM32:
        return "answers"
    if target == X86_64 and setting == "3":
        return "every-strategy,answers" if scope.full else "every-size"
    if target == X86_64:
        return "every-strategy,answers" if scope.full else "sample"
    usual = "s" if target in MICROCONTROLLERS else "3"
    subjects = "every-field" if scope.full and setting == usual else "sample"
    return f"{subjects},answers" if target in MICROCONTROLLERS else subjects


def build_with(target: Target, setting: str, held: str, *, static: bool = True) -> Path:
    """With `static` or without, the code under test is the same, and is at a fixed address."""
    link = STATIC if static else ["-Clink-arg=-no-pie"]
    with exclusive(f"subjects-{target.name}-{setting}") as folder:
        cargo(
            target,
            folder,
            *("rustc", MANIFEST, "--package=subjects", "--bin=subjects"),
            *(*profile(setting), "--no-default-features", f"--features={held}"),
            *(["--", *link] if "linux" in target.triple else []),
        )
        # Each build has a name of its own, since another job may be running the last.
        name = "subjects.wasm" if target == WASM32 else "subjects"
        program, new = folder / f"{held}-{link[-1]}", folder / "new"
        new.unlink(missing_ok=True)
        os.link(products(target, folder, setting) / name, new)
        return new.replace(program)


def build(target: Target, setting: str, scope: Scope) -> Path:
    """valgrind needs the C library as a file of its own, so on x86-64 this one is not static."""
    held = features(target, setting, scope)
    return build_with(target, setting, held, static=target != X86_64)


def claim_adx(program: Path, is_present: bool) -> str:
    """The line that sets the byte in which the library remembers whether the CPU has ADX."""
    symbols = run("llvm-nm-22", "--demangle", "--radix=d", program)
    found = re.findall(r"^(\d+) . primefold.*has_adx::STORAGE", symbols, re.MULTILINE)
    require(len(found) == 1, "cannot find the library's ADX flag")
    return f"poke {int(found[0])} {int(is_present)}"


def ask(command: Sequence[str | Path], requests: Iterable[Request], *pokes: str) -> Output:
    """Each request must run something."""
    asked = list(requests)
    lines = (f"{len(it):04}{it}" for it in (*pokes, *map(str, asked)))
    done = attempt(*command, stdin="".join(lines))
    tail = f"{done.stdout[-500:]}{done.stderr[-3000:]}"
    require(done.returncode == 0, f"{command[-1]} exited with {done.returncode}\n{tail}")

    output = Output([], Counter(), done.stderr)
    for request, text in zip(asked, done.stdout.split("asked\n")[1:], strict=True):
        runs = re.findall(r"^(?:trace (\w+)\n)?saw (\S+) (\d+)(.*)$", text, re.MULTILINE)
        require(runs, f"nothing in this build answers `{request}`: some need --full")
        for trace, label, measure, result in runs:
            seen = Sighting(request, label, int(measure), result.split(), trace)
            output.sightings.append(seen)
    for address, count in re.findall(r"^ran (\w+) (\d+)$", done.stdout, re.MULTILINE):
        output.counts[int(address, 16)] += int(count)
    return output


def summary(found: Iterable[Sighting]) -> str:
    labels = {sighting.label for sighting in found}
    subjects = {label.partition("/")[0] for label in labels}
    return f"{len(labels)} operations on {len(subjects)} subjects"
