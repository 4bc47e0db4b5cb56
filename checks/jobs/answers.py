"""The project's known answers pass where the runner cannot go, in the code that is watched.

They come from vectors/generate, which also writes the .kat files.
"""

import pickle
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from .program import Request, Scope, Sighting, ask, build, features
from .shell import ROOT, exclusive, listed, require
from .targets import Target, launcher

sys.path.append(str(ROOT / "vectors" / "generate"))

from sections import Section, sections

# What a build without the feature `answers` is asked.
SAMPLE = {
    *(f"field:{it}" for it in ("poly1305", "p224", "curve25519", "p256", "p521")),
    *(f"curve:{it}" for it in ("x25519", "x448", "ed25519", "dstu256_435", "p256")),
    "mac",
}

# The seed, the message and the signature of RFC 8032's tests of one byte.
SIGNATURES = {
    "ed25519": (
        "4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb 72 "
        "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da"
        "085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00"
    ),
    "ed448": (
        "c4eab05d357007c632f3dbb48489924d552b08fe0c353a0d4a1f00acda2c463a"
        "fbea67c5e8d2877c5e3bc397a659949ef8021e954e0a12274e 03 "
        "26b8f91727bd62897af15e41eb43c377efb9c610d48f2335cb0bd0087810f435"
        "2541b143c4b981b7e18f62de8ccdf633fc1bf037ab7cd779805e0dbcc0aae1cb"
        "cee1afb2e027df36bc04dcecbf154336c19f0af7e0a6472905e799f1953d2a0f"
        "f3348ab21aa4adafd1d234441cf807c03a00"
    ),
}


@dataclass(frozen=True)
class Record:
    request: Request
    # Empty if the operation must refuse.
    results: list[int]
    modulus: int = 0


def whole_bytes(number: int) -> bytes:
    return number.to_bytes((number.bit_length() + 7) // 8)


def record(section: Section, text: str) -> Record:
    (operation, *words), results = (it.split() for it in text.split("="))
    if operation in ("poly1305", "x25519", "x448", "decode"):
        operands = [bytes.fromhex(it.strip("-")) for it in words]
    else:
        operands = [whole_bytes(int(it, 16)) for it in words]
    if section.file == "moduli":
        subject = "modulus"
        operands = [*operands, b""][:2] + [whole_bytes(section.modulus)]
    elif section.file == "poly1305-mac":
        subject = "mac"
    elif section.file == operation:
        subject, operation = f"curve:{operation}", "multiply"
    else:
        subject = f"{'curve' if section.file == 'curves' else 'field'}:{section.name}"
    # A Legendre symbol of -1 comes back as a byte.
    expected = [0xFF if it == "-1" else int(it, 16) for it in results if it != "none"]
    return Record(Request(subject, operation, tuple(operands)), expected, section.modulus)


def records() -> Iterator[Record]:
    for section in sections():
        yield from (record(section, it) for it in section.records)
    for name, text in SIGNATURES.items():
        seed, message, signature = map(bytes.fromhex, text.split())
        request = Request(f"curve:{name}", "sign", (seed, message))
        yield Record(request, [int.from_bytes(signature)])


def is_right(known: Record, seen: Sighting) -> bool:
    actual = [int(it, 16) for it in seen.result]
    if seen.operation == "sqrt" and actual != known.results:
        actual = [known.modulus - it for it in actual]
    # ECDH gives only the first coordinate.
    return actual == known.results[: 1 if seen.operation.endswith(":x") else 2]


def kept_records() -> list[Record]:
    """They take long to generate, so the jobs share them until a script changes."""
    scripts = [Path(__file__), *(ROOT / "vectors" / "generate").glob("*.py")]
    with exclusive("records") as folder:
        file = folder / str(max(it.stat().st_mtime_ns for it in scripts))
        if not file.exists():
            file.write_bytes(pickle.dumps(list(records())))
        return list(pickle.loads(file.read_bytes()))


def check(target: Target, setting: str, scope: Scope) -> str:
    has_all = "answers" in features(target, setting, scope)
    known = {
        it.request: it
        for it in kept_records()
        if it.request.subject.startswith(scope.only) and (has_all or it.request.subject in SAMPLE)
    }
    found = ask([*launcher(target), build(target, setting, scope)], known).sightings
    wrong = [it for it in found if not is_right(known[it.request], it)]
    require(not wrong, f"wrong answers:{listed(f'{it.label}: {it.request}' for it in wrong)}")

    planted = (replace(it, result=[f"1{''.join(it.result)}"]) for it in found)
    missed = [it.label for it in planted if is_right(known[it.request], it)]
    require(not missed, f"planted wrong answers passed:{listed(missed)}")
    return f"{len(known)} records passed; a planted wrong answer to each caught"
