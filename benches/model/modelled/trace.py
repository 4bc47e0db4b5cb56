"""Lists the instructions that each operation runs, or in WebAssembly times it."""

import json
import re
from array import array
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from jobs.program import Instruction, disassemble
from jobs.shell import ROOT, run
from jobs.targets import AARCH64, Target
from jobs.tracers import compiled

from .answers import Entry, read

# On qemu's default CPU the C library copies with SVE, which the N1 lacks.
CPU = {AARCH64: ["-cpu", "neoverse-n1"]}


@dataclass(frozen=True)
class Trace:
    entry: Entry
    instructions: list[Instruction]
    # In WebAssembly an operation has a real time instead.
    nanos: float = 0


def time(programs: list[Path]) -> list[list[Trace]]:
    """Runs WebAssembly programs in Node, with its optimising compiler alone."""
    script = ROOT / "benches/model/time.mjs"
    return [
        [
            Trace(entry, [], nanos)
            for entry, nanos in zip(read(it["output"]), it["nanos"], strict=True)
        ]
        for it in json.loads(run("node", "--no-liftoff", script, *programs))
    ]


def trace(target: Target, program: Path) -> list[Trace]:
    listing = program.with_name("addresses")
    plugin = f"{compiled('qemu')},list={listing}"
    output = run(*target.emulator, *CPU.get(target, []), "-plugin", plugin, program)
    code = disassemble(target, program)
    ran = (code[address] for address in array("Q", listing.read_bytes()))
    # Between two marks come the way to `traced`, its start, the operation and its end.
    parts = [list(part) for _, part in groupby(ran, lambda it: it.function == "traced")]
    return [Trace(*it) for it in zip(read(output), parts[2::4], strict=True)]


def text(instruction: Instruction) -> str:
    """The instruction as an assembler reads it."""
    return f"{instruction.mnemonic} {re.sub(r'(<|//|@).*', '', instruction.operands)}".strip()
