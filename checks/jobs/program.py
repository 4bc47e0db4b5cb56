"""Builds the program in checks/secrets, and reads its output and its code."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

from .shell import CHECKS, exclusive, require, run
from .targets import RISCV32, X86_64, Target, cargo, release

# What the disassembler decodes only when asked.
EXTENSIONS = {RISCV32: "+m,+a,+c"}


@dataclass(frozen=True)
class Scope:
    """How much to check."""

    # Whether to add what takes too long for CI.
    full: bool
    # The start of the labels to run.
    only: str


@dataclass(frozen=True)
class Sighting:
    """One operation on one set of secrets, and what its watcher saw."""

    backend: str
    case: int
    label: str
    seen: list[str]


@dataclass(frozen=True)
class Instruction:
    function: str
    mnemonic: str
    operands: str

    def __str__(self) -> str:
        return f"`{self.mnemonic} {self.operands}` in {self.function}"


def build(target: Target, setting: str, scope: Scope) -> Path:
    if target != X86_64:
        features = "named-fields" if scope.full else ""
    elif scope.full:
        features = "every-strategy"
    else:
        features = "every-size" if setting == "3" else ""
    if "none" in target.triple:
        features += ",serde"
    with exclusive(f"secrets-{target.name}-{setting}") as folder:
        cargo(
            target,
            folder,
            "rustc",
            *release(setting),
            f"--manifest-path={CHECKS}/secrets/Cargo.toml",
            f"--features={features}",
            # The same code at a fixed address, so that a trace can be read against the file.
            *(["--", "-Clink-arg=-no-pie"] if "linux" in target.triple else []),
        )
    return folder / target.triple / "release" / "secrets"


def sightings(output: str, backends: Iterable[str]) -> list[Sighting]:
    """The operations in the program's output, which must be from just these backends."""
    lines = [line.split() for line in output.splitlines() if line[:4] != "ran "]
    found = [
        Sighting(name, int(case), label, seen) for name, case, label, *seen in lines
    ]
    require(all(sighting.seen for sighting in found), "nothing watched the program")
    ran = {sighting.backend for sighting in found}
    require(ran, "no operation has such a label in this build: some need --full")
    require(ran == set(backends), f"operations ran on {sorted(ran)}")
    return found


def instruction_counts(output: str) -> dict[int, int]:
    """How often the instruction at each address ran on secrets, from a tracer's output."""
    counts: dict[int, int] = {}
    for address, runs in re.findall(r"^ran (\w+) (\d+)$", output, re.MULTILINE):
        counts[int(address, 16)] = counts.get(int(address, 16), 0) + int(runs)
    return counts


def disassemble(
    target: Target, program: Path, addresses: Collection[int] | None = None
) -> dict[int, Instruction]:
    """The program's instructions, or those of them at `addresses`."""
    extensions = [f"--mattr={EXTENSIONS[target]}"] if target in EXTENSIONS else []
    listing = run("llvm-objdump-22", "-dC", "--no-show-raw-insn", *extensions, program)
    code: dict[int, Instruction] = {}
    function = ""
    for line in listing.splitlines():
        start, tab, text = line.partition("\t")
        if not tab:
            name = re.fullmatch(r"\w+ <([^$.].*)>:", line)
            function = name[1] if name else function
        elif ":" in start and "file format" not in text:
            address = int(start.partition(":")[0], 16)
            if addresses is None or address in addresses:
                mnemonic, _, operands = text.partition("\t")
                code[address] = Instruction(function, mnemonic, operands)
    return code


def summary(found: Collection[Sighting]) -> str:
    labels = {sighting.label for sighting in found}
    subjects = {label.partition("/")[0] for label in labels}
    return f"{len(labels)} operations on {len(subjects)} subjects"
