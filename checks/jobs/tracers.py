"""Runs the program under one of the tracers in checks/tracers."""

import re
from array import array
from pathlib import Path

from .code import disassemble
from .shell import CHECKS, exclusive, listed, require, run
from .targets import X86_64, Target

# In the order of Linux's signal context.
REGISTERS = [f"r{it}" for it in (*range(8, 16), "di", "si", "bp", "bx", "dx", "ax", "cx", "sp")]


def compiled(name: str) -> Path:
    sources = CHECKS / "tracers"
    with exclusive("tracers") as folder:
        library = folder / f"{name}.so"
        newest = max(source.stat().st_mtime for source in sources.iterdir())
        if not library.exists() or library.stat().st_mtime < newest:
            flags = ("-O2", "-Wall", "-Werror", "-shared", "-fPIC")
            run("gcc", *flags, sources / f"{name}.c", "-o", library)
    return library


def emulated(target: Target, program: Path, *, memory: bool = True) -> list[str]:
    """The command that traces `program` under qemu."""
    plugin = f"{compiled('qemu')}{',memory=on' if memory else ''}"
    return [*target.emulator, "-plugin", plugin, str(program)]


def stepped(program: Path) -> list[str]:
    """The command that traces `program` on this CPU."""
    code = disassemble(X86_64, program)
    # These take addresses from vector registers, which the tracer does not record.
    vectored = [it for it in code.values() if re.search("gather|scatter", it.mnemonic)]
    require(not vectored, f"cannot trace:{listed(vectored)}")

    sets = array("H", bytes(2 * (max(code) + 1)))
    for address, it in code.items():
        if "(" in it.operands and not it.mnemonic.startswith(("lea", "nop")):
            inside = "".join(re.findall(r"\(.*?\)", it.operands.partition("#")[0]))
            for name in set(re.findall(r"%(\w+)", inside)) - {"rip"}:
                sets[address] |= 1 << REGISTERS.index(name)
    table = program.with_name("address-registers")
    table.write_bytes(sets.tobytes())
    preload = f"LD_PRELOAD={compiled('step')}"
    return ["env", preload, f"ADDRESS_REGISTERS={table}", str(program)]
