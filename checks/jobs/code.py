"""Reads a program's instructions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .shell import require, run
from .targets import RISCV32, Target

# What the disassembler decodes only when asked.
EXTENSIONS = {RISCV32: ["--mattr=+m,+a,+c"]}

# An instruction that each backend is the first to use.
MARKS = {"adx": "adox", "avx2": "vpmuludq", "ifma": "vpmadd52", "neon": "umlal"}


@dataclass(frozen=True)
class Instruction:
    function: str
    mnemonic: str
    operands: str

    def __str__(self) -> str:
        return f"`{self.mnemonic} {self.operands}` in {self.function}"


@cache
def disassemble(target: Target, program: Path) -> dict[int, Instruction]:
    options = ["-dC", "--no-show-raw-insn", *EXTENSIONS.get(target, [])]
    code: dict[int, Instruction] = {}
    function = ""
    for line in run("llvm-objdump-22", *options, program).splitlines():
        start, tab, text = line.partition("\t")
        if not tab:
            name = re.fullmatch(r"\w+ <([^$.].*)>:", line)
            function = name[1] if name else function
        elif ":" in start and "file format" not in text:
            mnemonic, _, operands = text.partition("\t")
            address = int(start.partition(":")[0], 16)
            code[address] = Instruction(function, mnemonic, operands)
    return code


def at(target: Target, program: Path, addresses: Iterable[int]) -> list[Instruction]:
    """An address that is not in the program is the C library's: write, memcpy or memset."""
    code = disassemble(target, program)
    return [code[it] for it in addresses if it in code]


def confirm(backend: str, ran: Iterable[Instruction]) -> str:
    """Fails unless the best of the instructions that ran is the mark of `backend`."""
    mnemonics = {instruction.mnemonic for instruction in ran}
    require(mnemonics, f"no instruction was seen on {backend}")
    best = "portable"
    for name, mark in MARKS.items():
        if any(mnemonic.startswith(mark) for mnemonic in mnemonics):
            best = name
    require(best == backend, f"{backend} was selected, but {best} code ran")
    return f"{backend} ran {MARKS.get(backend, 'no tuned instruction')}"
