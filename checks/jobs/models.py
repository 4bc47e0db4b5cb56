"""The prover's model of each instruction agrees with the CPU, or with qemu.

Each function loads the registers, flags and some memory from its operand, runs a few lines of
checks/proofs, and stores them all. A test in crates/prove lifts it, and compares the answers.
Several lines in a row reach the simplifications, which act on constants, bits and pieces of words.
"""

import re
from dataclasses import replace
from random import Random

from .provable import Call, caller, compiler, results
from .shell import CHECKS, attempt, exclusive, require, run
from .targets import AARCH64, ARMV7, THUMBV7EM, X86_64, Target

ALONE, MIXED, INPUTS = 30, 1500, 24

WORDS = [0, 1, 2, 0x7F, 0x80, 0xFF, 2**31 - 1, 2**31, 2**32 - 1, 2**32, 2**63 - 1, 2**63]
WORDS += [2**64 - 1 - it for it in (0, 0, 1, 0xFF, 2**32 - 1)]


def each(text: str, registers: list[str], start: int = 0) -> str:
    return "".join(f"{text.format(it, 8 * (start + i))}\n" for i, it in enumerate(registers))


X86 = ["rax", "rcx", "rdx", "r8", "r9"]
X86_FUNCTION = (
    ".intel_syntax noprefix; sub rsp, 40\n"
    "movups xmm0, [rsi + 96]; movups xmm1, [rsi + 112]; movaps [rsp], xmm0; movaps [rsp + 16], xmm1\n"
    "movups xmm0, [rsi + 64]; movups xmm1, [rsi + 80]; mov r11, [rsi + 40]; add r11, [rsi + 48]\n"
    + each("mov {}, [rsi + {}]", X86)
    + "BODY\n"
    + each("mov [rdi + {1}], {0}", X86)
    + "setc [rdi + 40]; setz [rdi + 41]; sets [rdi + 42]; seto [rdi + 43]\n"
    "mov dword ptr [rdi + 44], 0; movups [rdi + 64], xmm0; movups [rdi + 80], xmm1\n"
    "movaps xmm0, [rsp]; movaps xmm1, [rsp + 16]; movups [rdi + 96], xmm0; movups [rdi + 112], xmm1\n"
    "pxor xmm0, xmm0; movups [rdi + 48], xmm0; add rsp, 40; ret\n"
)
X86_CHOICES = {
    "q": X86,
    "d": ["eax", "ecx", "edx", "r8d", "r9d"],
    "w": ["ax", "cx", "r8w"],
    "b": ["al", "cl", "dl", "r8b", "r9b"],
    "x": ["xmm0", "xmm1"],
    "m": [f"[rsp + {it}]" for it in (0, 8, 8, 16, 3, 12)],
    "v": ["[rsp]", "[rsp + 16]"],
    "cc": ["o", "no", "b", "ae", "e", "ne", "be", "a", "s", "ns", "l", "ge", "le", "g"],
}

ARM = ["x3", "x4", "x5", "x6", "x7"]
ARM_FUNCTION = (
    "sub sp, sp, #32; ldp q0, q1, [x1, #96]; stp q0, q1, [sp]; ldp q0, q1, [x1, #64]\n"
    "ldp x9, x10, [x1, #40]; cmn x9, x10\n"
    + each("ldr {}, [x1, #{}]", ARM)
    + "BODY\n"
    + each("str {}, [x0, #{}]", ARM)
    + "cset w9, cs; cset w10, eq; stp w9, w10, [x0, #40]\n"
    "cset w9, mi; cset w10, vs; stp w9, w10, [x0, #48]; str xzr, [x0, #56]\n"
    "stp q0, q1, [x0, #64]; ldp q0, q1, [sp]; stp q0, q1, [x0, #96]; add sp, sp, #32; ret\n"
)
ARM_CHOICES = {
    "q": ARM,
    "d": [it.replace("x", "w") for it in ARM],
    "x": ["0", "1"],
    "m": [f"[sp, #{it}]" for it in (0, 8, 8, 16, 3, 12)],
    "v": ["[sp]", "[sp, #16]"],
    "cc": ["eq", "ne", "cs", "cc", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le"],
}

THUMB = ["r4", "r5", "r6", "r8", "r9"]
# These go between the others in memory.
MORE = ["r7", "r11", "r12"]
THUMB_FUNCTION = (
    ".syntax unified; .arch armv7e-m; .eabi_attribute Tag_ABI_VFP_args, 1; .thumb\n"
    "push {r3-r11, lr}; sub sp, #32\n"
    "add r3, r1, #96; ldm r3, {r2-r9}; stm sp, {r2-r9}; ldrd r2, r3, [r1, #44]; cmn r2, r3\n"
    + each("ldr {}, [r1, #{}]", THUMB)
    + each("ldr {}, [r1, #{} + 4]", MORE)
    + "BODY\n"
    + each("str {}, [r0, #{}]", THUMB)
    + each("str {}, [r0, #{} + 4]", MORE)
    # Only a condition reads the flags, and none may depend on an input. So this adds the carry.
    + "mov r2, #0; adc r2, r2, #0; str r2, [r0, #40]\n"
    "ldm sp, {r2-r9}; add r1, r0, #96; stm r1, {r2-r9}; mov r2, #0\n"
    + "".join(f"str r2, [r0, #{it}]\n" for it in (28, 36, *range(44, 96, 4)))
    + "add sp, #32; pop {r3-r11, pc}\n"
)
THUMB_CHOICES = {**ARM_CHOICES, "q": THUMB + MORE, "d": THUMB, "l": ["r4", "r5", "r6", "r7"]}

FRAMES = {
    X86_64: (X86_FUNCTION, X86_CHOICES),
    AARCH64: (ARM_FUNCTION, ARM_CHOICES),
    THUMBV7EM: (THUMB_FUNCTION, THUMB_CHOICES),
}


def word(random: Random) -> int:
    return random.choice(WORDS) if random.randrange(4) else random.getrandbits(64)


def fill(line: str, choices: dict[str, list[str]], random: Random) -> str:
    """One of the instances of a line."""
    sized = choices[random.choice("qqd")]
    numbers = {
        "i8": word(random) % 256 - 128,
        "i32": word(random) % 2**32 - 2**31,
        "i64": word(random),
        "u8": word(random) % 2**8,
        "u12": word(random) % 2**12,
        "u16": word(random) % 2**16,
        "n5": random.randint(1, 31),
        "n6": random.randint(1, 63),
    }
    known = {**choices, "r": sized, "s": sized, **{key: [str(it)] for key, it in numbers.items()}}
    while "(" in line:
        line = re.sub(r"\(([^()]*)\)", lambda it: random.choice(it[1].split("|")), line)
    line = re.sub(r"{(\w+)}", lambda it: random.choice(known[it[1]]), line)
    return line.replace("<", "{").replace(">", "}")


def check(target: Target) -> str:
    frame, choices = FRAMES[target]
    # Thumb code runs in a Linux process, where it is called by an odd address.
    host, odd = (ARMV7, 1) if target == THUMBV7EM else (target, 0)
    text = (CHECKS / "proofs" / f"{target.name}.txt").read_text()
    lines = [it for it in text.splitlines() if it and not it.startswith("#")]
    random = Random(0)
    chosen = [[it] for it in lines for _ in range(ALONE + 5 * it.count("|"))]
    chosen += [random.choices(lines, k=random.randint(2, 6)) for _ in range(MIXED)]
    bodies = ["; ".join(fill(it, choices, random) for it in some) for some in chosen]

    with exclusive(f"models-{target.name}") as folder:
        source, library, cases = (folder / it for it in ("models.s", "models.so", "cases"))
        source.write_text(
            "".join(f"f{i}:\n{frame.replace('BODY', it)}" for i, it in enumerate(bodies))
        )
        run(compiler(host), "-shared", "-nostdlib", "-Wl,-z,noexecstack", source, "-o", library)
        symbols = re.findall(r"(\w+) t f(\d+)\n", run("llvm-nm-22", library))
        names = {int(address, 16): bodies[int(i)] for address, i in symbols}
        calls = [
            Call(entry, sum(word(random) << 64 * i for i in range(16)), 0)
            for entry in names
            for _ in range(INPUTS)
        ]
        answers = results(
            caller(host, folder), library, (replace(it, entry=it.entry + odd) for it in calls)
        )
        require(len(answers) == len(bodies) * INPUTS, "the functions did not run")

        def compare(count: int, error: int) -> str:
            """What the test says of the first answers, if the first is wrong by `error`."""
            rows = zip(calls[:count], [answers[0] ^ error, *answers[1:]], strict=False)
            cases.write_text(
                "".join(
                    f"{it.entry:x} {it.a:x} {answer:x} {names[it.entry]}\n" for it, answer in rows
                )
            )
            done = attempt(
                *(
                    "cargo",
                    "test",
                    "--locked",
                    "--package=primefold-prove",
                    "--lib",
                    "--",
                    "--ignored",
                ),
                env={"PRIMEFOLD_MODELS": str(folder)},
            )
            return "" if " 1 passed" in done.stdout else f"{done.stdout}{done.stderr}"

        planted = compare(1, 1 << 320)
        require("differs from the CPU" in planted, f"missed a planted carry: {planted}")
        differences = compare(len(calls), 0)
        require(not differences, differences)
    return f"{len(bodies)} functions agree on {INPUTS} inputs each; planted carry caught"
