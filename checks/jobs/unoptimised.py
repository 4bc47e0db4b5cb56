"""Every operation fits 64 KiB of stack in cargo's default dev profile.

A program measures it on each backend that the CPU has. This CPU may lack some of x86-64's, so
there the frames in the compiled code are also added up, along the deepest chain of direct calls.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from .consumers import MANIFEST
from .shell import exclusive, require, run
from .targets import X86_64, Target, cargo, launcher

# The start of a thread keeps the rest of the 64 KiB.
LIMIT = 62 << 10


@dataclass
class Function:
    name: str
    # It starts with the return address.
    frame: int = 8
    callees: set[int] = field(default_factory=set)


def functions(program: Path) -> dict[int, Function]:
    """The frame and the direct calls of each function of an unoptimised x86-64 program."""
    relocations = run("llvm-objdump-22", "-R", program)
    table = {
        int(slot, 16): int(address, 16)
        for slot, address in re.findall(
            r"(\w+) \w+RELATIVE +\*ABS\*\+(\w+)", relocations
        )
    }
    found: dict[int, Function] = {}
    function = Function("")
    listing = run("llvm-objdump-22", "-dC", "--no-show-raw-insn", program)
    for line in listing.splitlines():
        if start := re.fullmatch(r"(\w+) <(.*)>:", line):
            function = found[int(start[1], 16)] = Function(start[2])
        elif "\tpushq" in line:
            function.frame += 8
        # A long frame is probed in a loop, whose end is in r11. `and` aligns one.
        elif size := re.search(r"\t(?:subq\t\$|andq\t\$-)(\w+), %(?:rsp|r11)", line):
            function.frame += int(size[1], 16)
        elif call := re.search(r"\tcallq\t(0x\w+)", line):
            function.callees.add(int(call[1], 16))
        elif slot := re.search(r"\t(?:callq|movq)\t\S+\(%rip\).*# (0x\w+)", line):
            function.callees.add(table.get(int(slot[1], 16), 0))
    return found


def chains(program: Path) -> dict[str, int]:
    """The stack that each of the program's closures can need."""
    code = functions(program)
    active: set[int] = set()

    @cache
    def depth(address: int) -> int:
        # Only panics and formatting recurse.
        if address not in code or address in active or "panic" in code[address].name:
            return 0
        active.add(address)
        below = max(map(depth, code[address].callees), default=0)
        active.remove(address)
        return code[address].frame + below

    depths: dict[str, int] = {}
    for address, function in code.items():
        name = re.sub(r"::h\w{16}.*", "", function.name)
        if re.match(r"(_\$LT\$)?stack\W.*(closure|planted)", name):
            depths[name] = max(depths.get(name, 0), depth(address))
    return depths


def check(target: Target) -> str:
    with exclusive("consumers") as folder:
        cargo(target, folder, "build", MANIFEST)
    program = folder / target.triple / "debug/stack"
    lines = run(*launcher(target), program).splitlines()
    planted, *measured = [(int(line.split()[0]), line) for line in lines]
    require(planted[0] > LIMIT, "missed a planted frame")
    most, line = max(it for it in measured if "planted" not in it[1])
    require(most <= LIMIT, f"too deep: {line}")
    if target != X86_64:
        return f"at most {most} bytes; planted one caught"

    depths = chains(program)
    require(depths.pop("stack::planted") > LIMIT, "missed a planted frame in the code")
    bound = max(depths.values())
    require(bound <= LIMIT, f"a chain of frames takes {bound} bytes")
    return f"at most {most} bytes, and {bound} in the code; planted ones caught"
