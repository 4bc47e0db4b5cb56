"""Cycles on a Cortex-M4 with no wait states, by the timings in Arm's manual."""

import re

from jobs.code import Instruction

CONDITION = "(eq|ne|cs|hs|cc|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)?"
BRANCH = re.compile(f"(b|bl|bx|blx|cbz|cbnz|tbb|tbh){CONDITION}")

# The branch to the operation, which is not among its instructions.
CALL = 2


def cycles(instructions: list[Instruction]) -> float:
    total, after_load = CALL, False
    for it in instructions:
        name = it.mnemonic.partition(".")[0]
        is_load = name.startswith("ldr") and not name.startswith("ldrd")
        if name.startswith(("ldm", "stm", "push", "pop")):
            registers = it.operands.partition("{")[2]
            total += 2 + registers.count(",") + ("pc" in registers)
        elif name.startswith(("ldrd", "strd")):
            total += 3
        elif BRANCH.fullmatch(name) or (is_load and not after_load):
            total += 2
        else:
            total += 1
        after_load = is_load
    return total
