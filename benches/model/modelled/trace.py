"""Lists the instructions that each operation runs, or in WebAssembly times it."""

import re
from array import array
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

from jobs.code import Instruction, disassemble
from jobs.program import Sighting, ask
from jobs.shell import require
from jobs.targets import AARCH64, WASM32, Target, launcher
from jobs.tracers import compiled

from .rows import Row

OURS = "primefold"

# On qemu's default CPU the C library copies with SVE, which the N1 lacks.
CPU = {AARCH64: ["-cpu", "neoverse-n1"]}

# The programs take this many turns, and in each they are asked for every row this often.
TURNS, REPEATS = 5, 4


@dataclass
class Trace:
    row: Row
    library: str
    instructions: list[Instruction] = field(default_factory=list)
    # In WebAssembly an operation has a real time instead.
    nanos: float = float("inf")


@dataclass(frozen=True)
class Side:
    program: Path
    is_ours: bool

    def checked(self, rows: list[Row], seen: Sighting) -> Trace:
        [row] = [it for it in rows if it.request == seen.request]
        label = seen.label.partition("/")[0]
        radix_bits, library = ("0", OURS) if self.is_ours else label.split(":")[-2:]
        result = [bytes.fromhex(it) for it in seen.result]
        require(row.is_right(result, int(radix_bits)), f"{library} gave a wrong {row}")
        return Trace(row, library)

    def counts(self, seen: Sighting) -> bool:
        """Ours also runs an operation's variants, and the peers' ends with an empty answer."""
        is_asked = seen.operation == seen.request.operation
        return is_asked and (self.is_ours or bool(seen.result))


def trace(target: Target, side: Side, rows: list[Row]) -> list[Trace]:
    listing = side.program.with_name("addresses")
    plugin = f"{compiled('qemu')},list={listing}"
    command = [*target.emulator, *CPU.get(target, []), "-plugin", plugin]
    found = ask([*command, side.program], (it.request for it in rows)).sightings
    code = disassemble(target, side.program)
    ran = (code[address] for address in array("Q", listing.read_bytes()))
    # Between two marks come the way to `traced`, its start, the operation and its end.
    parts = [list(it) for _, it in groupby(ran, lambda it: "::traced" in it.function)]
    runs = zip((it for it in found if it.trace), parts[2::4], strict=True)
    return [
        replace(side.checked(rows, seen), instructions=instructions)
        for seen, instructions in runs
        if side.counts(seen)
    ]


def time(sides: list[Side], rows: list[Row]) -> list[list[Trace]]:
    """A timed chain ends anywhere, so a single call of each operation is checked first."""

    def answers(side: Side, watcher: str, repeats: int) -> list[Sighting]:
        requests = [replace(it.request, watcher=watcher) for it in rows] * repeats
        found = ask([*launcher(WASM32), side.program], requests).sightings
        return [it for it in found if side.counts(it)]

    traces = [[it.checked(rows, seen) for seen in answers(it, "marks", 1)] for it in sides]
    for side, own in list(zip(sides, traces, strict=True)) * TURNS:
        for it, seen in zip(own * REPEATS, answers(side, "clock", REPEATS), strict=True):
            it.nanos = min(it.nanos, seen.measure / 1000)
    return traces


def text(instruction: Instruction) -> str:
    """The instruction as an assembler reads it."""
    return f"{instruction.mnemonic} {re.sub(r'(<|//|@).*', '', instruction.operands)}".strip()
