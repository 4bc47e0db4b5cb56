"""The project's vectors pass where the runner cannot go: on bare metal and in WebAssembly.

checks/firmware computes, with each field on its own strategy, and this compares.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .shell import CHECKS, ROOT, exclusive, listed, require, run
from .targets import WASM32, Target, cargo, release

BYTE_STRINGS = {"poly1305", "x25519", "x448", "decode"}


@dataclass(frozen=True)
class Record:
    section: str
    operation: str
    operands: list[str]
    results: list[str]


def whole_bytes(number: int) -> str:
    return number.to_bytes((number.bit_length() + 7) // 8).hex()


def modulus(text: str) -> int:
    terms = re.findall(r"([+-]?)(?:(\w+)\*)?(2\^)?(\w+)", text.replace(" ", ""))
    return sum(
        int(f"{sign}{factor or 1}", 0)
        * (1 << int(value) if is_power else int(value, 0))
        for sign, factor, is_power, value in terms
    )


def records() -> Iterator[Record]:
    for file in sorted((ROOT / "vectors").glob("*.kat")):
        section = "none"
        for text in file.read_text().splitlines():
            line = text.partition("#")[0].strip()
            if line.startswith("["):
                name = line[1:-1]
                section = name if name[0].isalpha() else whole_bytes(modulus(name))
            elif line:
                (operation, *operands), results = (it.split() for it in line.split("="))
                yield Record(section, operation, operands, results)


def question(record: Record) -> bytes:
    if record.operation in BYTE_STRINGS:
        operands = [it.strip("-") for it in record.operands]
    else:
        operands = [whole_bytes(int(it, 16)) for it in record.operands]
    line = " ".join([record.section, record.operation, *operands]).encode()
    return len(line).to_bytes(4, "little") + line


def is_right(record: Record, answer: str, moduli: dict[str, int]) -> bool:
    if "none" in (answer, *record.results):
        return [answer] == record.results
    actual, expected = (
        [int(it, 16) for it in side] for side in (answer.split(), record.results)
    )
    if record.operation == "legendre":
        return actual == [expected[0] % 256]
    if record.operation == "sqrt" and actual != expected:
        return actual == [moduli[record.section] - expected[0]]
    return actual == expected


def build(target: Target, name: str, setting: str) -> Path:
    """One of the programs in checks/firmware."""
    with exclusive(f"firmware-{target.name}-{setting}") as folder:
        manifest = f"--manifest-path={CHECKS}/firmware/Cargo.toml"
        cargo(target, folder, "build", manifest, f"--bin={name}", *release(setting))
    return (
        folder
        / target.triple
        / "release"
        / (f"{name}.wasm" if target == WASM32 else name)
    )


def check(target: Target) -> str:
    program, asked = build(target, "answers", "3"), list(records())
    questions = program.with_name("questions")
    questions.write_bytes(b"".join(map(question, asked)))
    launcher = (
        ["node", f"{CHECKS}/firmware/host.mjs"] if target == WASM32 else target.emulator
    )
    answers = run(*launcher, program, stdin=questions).splitlines()
    require(
        len(answers) == len(asked), f"{len(answers)} answers to {len(asked)} records"
    )

    negations = (it for it in asked if it.operation == "neg" and it.operands == ["1"])
    moduli = {it.section: int(it.results[0], 16) + 1 for it in negations}
    pairs = list(zip(asked, answers, strict=True))
    wrong = [
        f"{it}: {answer}" for it, answer in pairs if not is_right(it, answer, moduli)
    ]
    require(not wrong, f"wrong answers:{listed(wrong)}")
    missed = [
        it
        for it, answer in pairs
        if is_right(it, f"1{answer}".replace("none", "0"), moduli)
    ]
    require(not missed, f"planted wrong answers passed:{listed(missed)}")
    return f"{len(asked)} records passed; a planted wrong answer to each caught"
