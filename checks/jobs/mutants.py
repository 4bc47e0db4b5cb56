"""The prover accepts no wrong code and no false statement.

One instruction of a proved library is changed at a time. A mutant that is still proved must pass
every test on the CPU, against Python's integers. Many are proved rightly: they change a dead
register, or ignore a carry that is always zero.
"""

import re
import struct
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from .provable import Call, build, caller, prove, prover, results
from .shell import exclusive, require, run
from .targets import X86_64, Target

# One of each shape of reduction, and one declared as a struct.
FIELDS = ["poly1305", "curve25519", "p192", "p224", "p256", "secp256k1"]
SOURCE = "".join(
    [
        *(f"primefold::provable!(primefold::fields::{it}::FieldElement);\n" for it in FIELDS),
        'primefold::prime_field! { pub struct Own: "0x2f4a9b1c77d3e5a1f0b6c8d9e2417caf" }\n',
        "primefold::provable!(Own);\n",
    ]
)
MUTANTS_PER_FIELD = 300
INPUTS = 300

# Places in a record: see src/provable.rs.
MARK = b"\xf0primefoldproof"
MODULUS, LIMIT, RADIX, ROUTINES, SWITCH, STATES = 112, 240, 368, 376, 408, 416


@dataclass(frozen=True)
class Library:
    data: bytes
    # The address, file offset and length of each segment.
    segments: list[tuple[int, int, int]]
    # The address that the loader writes at each address.
    pointers: dict[int, int]
    # The address, length and text of each instruction, by function.
    functions: dict[int, list[tuple[int, int, str]]]

    def offset(self, address: int) -> int:
        return next(at + address - it for it, at, size in self.segments if 0 <= address - it < size)

    def pointer(self, offset: int) -> int:
        return next(
            self.pointers[it + offset - at]
            for it, at, size in self.segments
            if 0 <= offset - at < size
        )

    def reached(self, entries: list[int]) -> list[tuple[int, int, str]]:
        """The instructions of these functions, and of those that they name."""
        seen = [it for it in entries]
        for function in seen:
            named = re.findall(
                r"0x(\w+) <.*run_portable", "\n".join(it[2] for it in self.functions[function])
            )
            seen += sorted({int(it, 16) for it in named} & self.functions.keys() - set(seen))
        return [it for function in seen for it in self.functions[function] if "int3" not in it[2]]


def read(path: Path) -> Library:
    headers = run("readelf", "--wide", "--segments", "--relocs", path)
    loads = re.findall(r"LOAD +(\w+) (\w+) \w+ (\w+)", headers)
    pointers = re.findall(r"^(\w+) +\w+ \w+_RELATIVE +(\w+)", headers, re.MULTILINE)
    functions: dict[int, list[tuple[int, int, str]]] = {}
    for line in run("llvm-objdump-22", "--disassemble", path).splitlines():
        if start := re.match(r"(\w+) <.*>:$", line):
            function = functions.setdefault(int(start[1], 16), [])
        elif found := re.match(r" +(\w+): ([0-9a-f ]+)\t(.*)", line):
            function.append((int(found[1], 16), len(found[2].replace(" ", "")) // 2, found[3]))
    return Library(
        path.read_bytes(),
        [(int(address, 16), int(at, 16), int(size, 16)) for at, address, size in loads],
        {int(place, 16): int(target, 16) for place, target in pointers},
        functions,
    )


def patched(data: bytes, offset: int, new: bytes) -> bytes:
    return data[:offset] + new + data[offset + len(new) :]


def without_carry(code: bytes, text: str) -> bytes | None:
    """The same sum or difference, with no carry into it."""
    mnemonic = text.split()[0]
    if mnemonic in ("adcs", "sbcs", "adc", "sbc"):
        return code[:3] + bytes([code[3] ^ 0x11])
    if mnemonic in ("adcq", "sbbq") and code[1] in (0x81, 0x83):
        return patched(code, 2, bytes([code[2] ^ (0x10 if mnemonic == "adcq" else 0x30)]))
    if mnemonic in ("adcq", "sbbq"):
        return patched(code, 1, bytes([code[1] ^ (0x10 if mnemonic == "adcq" else 0x30)]))
    return None


def mutations(
    target: Target, library: Library, entries: list[int], random: Random
) -> Iterator[tuple[int, bytes]]:
    """Each lost carry, then flipped bits, lost instructions and swapped neighbours without end."""
    instructions = [(library.offset(at), size, text) for at, size, text in library.reached(entries)]
    random.shuffle(instructions)
    lost = [
        (at, without_carry(library.data[at : at + size], text)) for at, size, text in instructions
    ]
    yield from [(at, new) for at, new in lost if new][: MUTANTS_PER_FIELD // 3]
    sizes = {at: size for at, size, _ in instructions}
    while True:
        at, size, _ = random.choice(instructions)
        code, kind = library.data[at : at + size], random.randrange(4)
        if kind == 0:
            yield at, b"\x90" * size if target == X86_64 else bytes.fromhex("1f2003d5")
        elif kind == 1:
            yield at, library.data[at + size :][: sizes.get(at + size, 0)] + code
        else:
            flipped = int.from_bytes(code, "little") ^ 1 << random.randrange(8 * size)
            yield at, flipped.to_bytes(size, "little")


def edge(random: Random, limit: int) -> int:
    words = [0, 1, 2**32 - 1, 2**63, 2**64 - 2, 2**64 - 1, 2**64 - 1, random.getrandbits(64)]
    number = sum(random.choice(words) << at for at in range(0, limit.bit_length(), 64))
    number %= 1 << limit.bit_length()
    return random.choice([number, -1 - number, -1 - number % 3, random.randrange(limit)]) % limit


class Tester:
    """Runs the routines of one field on the CPU."""

    def __init__(self, command: list[str], library: Library, record: int, field: Any) -> None:
        self.command, self.field = command, field
        self.entries = [library.pointer(record + ROUTINES + 8 * i) for i in range(4)]
        states = struct.unpack_from("<2H", library.data, record + STATES)
        self.switches = [(library.pointer(record + SWITCH), it.bit_length() - 1) for it in states]

    def passes(self, path: Path, inputs: list[tuple[int, int]]) -> bool:
        p, limit = (int(self.field[it], 16) for it in ("modulus", "limit"))
        inverse = pow(2, -self.field["radix_bits"], p)
        calls, expected = [], []
        for a, b in inputs:
            for entry, answer in zip(
                self.entries, (a + b, a - b, a * b * inverse, a * a * inverse), strict=True
            ):
                calls += [Call(entry, a, b, it) for it in self.switches]
                expected += [answer % p] * len(self.switches)
        found = results(self.command, path, calls)
        return [it % p for it in found if it < limit] == expected


def false_records(data: bytes, record: int, field: Any) -> Iterator[tuple[bytes, set[str]]]:
    """The library with a false statement, and the routines of which it is false."""
    p, limit = (int(field[it], 16) for it in ("modulus", "limit"))
    yield (
        patched(data, record + MODULUS, (p - 2).to_bytes(128, "little")),
        {"add", "sub", "mul", "square"},
    )
    radix = abs(field["radix_bits"] - 1)
    yield patched(data, record + RADIX, struct.pack("<H", radix)), {"mul", "square"}
    # 0 − b borrows twice for a b above the true limit, and a looser range has results above p.
    other = p + 2 if limit == p else p
    yield patched(data, record + LIMIT, other.to_bytes(128, "little")), {"sub"}


def check(target: Target) -> str:
    runner, library = prover(), read(build(target, "3", "mutants", SOURCE))
    records = [it.start() for it in re.finditer(re.escape(MARK), library.data)]
    require(len(records) == len(FIELDS) + 1, f"found {len(records)} records")
    random, counts = Random(0), Counter[str]()
    with exclusive(f"mutants-{target.name}") as folder:
        command, path = caller(target, folder), folder / "mutant.so"

        def proofs(data: bytes) -> tuple[Any, list[Any]]:
            path.write_bytes(data)
            (field,) = prove(runner, path)["fields"]
            return field, [it for it in field["proofs"] if it["status"] != "proved"]

        for record in records:
            data = library.data
            for other in set(records) - {record}:
                data = patched(data, other, b"\0")
            field, refusals = proofs(data)
            tester = Tester(command, library, record, field)
            limit = int(field["limit"], 16)
            inputs = [(edge(random, limit), edge(random, limit)) for _ in range(INPUTS)]
            require(not refusals and tester.passes(path, inputs), f"{field['name']} fails as it is")

            for false, routines in false_records(data, record, field):
                refused = Counter(it["routine"] for it in proofs(false)[1])
                require(
                    all(refused[it] == 2 for it in routines),
                    f"{field['name']}: a false statement is proved",
                )
                counts["false"] += 1

            stream = mutations(target, library, tester.entries, random)
            for _, (at, new) in zip(range(MUTANTS_PER_FIELD), stream, strict=False):
                refusals = proofs(patched(data, at, new))[1]
                example = next(filter(None, (it["counterexample"] for it in refusals)), None)
                if not refusals:
                    require(tester.passes(path, inputs), f"{path} is proved, but fails a test")
                    counts["proved"] += 1
                elif example:
                    operands = [int(it, 16) for it in example["operands"]]
                    counts["examples"] += 1
                    counts["confirmed"] += not tester.passes(path, [(operands[0], operands[-1])])
                counts["refused"] += bool(refusals)

    # One that depends on what a register held before the call may not show on the CPU.
    require(counts["confirmed"] > 0.9 * counts["examples"], f"the tests miss faults: {counts}")
    return (
        f"{counts['proved']} mutants proved, and all pass the tests; {counts['refused']} refused, "
        f"{counts['examples']} with a counterexample, of which the CPU confirms {counts['confirmed']}; "
        f"{counts['false']} false statements refused"
    )
