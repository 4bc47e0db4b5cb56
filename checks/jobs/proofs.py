"""`primefold prove` proves the named fields, and primes that it has not been tuned on."""

import os
from collections import Counter
from pathlib import Path

from .primes import seeded
from .provable import build, declare, prove, prover
from .shell import ROOT, exclusive, listed, require
from .targets import X86_64, Target
from .tests import build_runner

SEED = 2026
PRIMES = 200

P256 = 2**256 - 2**224 + 2**192 + 2**96 - 1
ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
P192, P384 = 2**192 - 2**64 - 1, 2**384 - 2**128 - 2**96 + 2**32 - 1
SHORT = [2**61 - 1, 2**127 - 1]
ANY = [*SHORT, 2**130 - 5, 2**255 - 19, P256, ORDER, P384]

# Strategies that a declaration must name, and shapes of the others that no default takes.
OTHERS = {
    "Barrett": ANY,
    "BarrettOneCorrection": ANY,
    "BarrettNoPrecompute": [
        *ANY[:4],
        P192,
        2**256 - 2**32 - 977,
        2**252 + 0x14DEF9DEA2F79CD65812631A5CF5D3ED,
    ],
    "MontgomeryNoPrecompute": [*SHORT, 2**64 - 2**32 + 1, 2**251 + 17 * 2**192 + 1],
    "Solinas": [2**127 - 1, 2**255 - 19, P192, P256],
    "PseudoMersenne": [*SHORT, 2**64 - 2**32 + 1],
    "Mersenne": [2**61 - 1],
}


def all_proved(runner: str, fields: int, *binary: Path) -> str:
    start = sum(os.times()[:4])
    report = prove(runner, *binary)
    seconds = sum(os.times()[:4]) - start
    refusals = [
        f"{field['name']} {it['routine']} {it['backend']} at {it['address']}: {it['reason']}"
        for field in report["fields"]
        for it in field["proofs"]
        if it["status"] != "proved"
    ]
    require(not report["error"], report["error"])
    require(not refusals, f"refused in {report['path']}:{listed(refusals)}")
    # Four routines on each backend.
    each = 4 if report["cpu"] == "thumb" else 8
    require(report["proved"] == each * fields, f"{report['proved']} proofs for {fields} fields")
    strategies = Counter(field["strategy"] for field in report["fields"])
    shares = ", ".join(f"{count} {name}" for name, count in strategies.most_common())
    return f"{report['proved']} proofs of {fields} fields ({shares}) in {seconds:.1f} s"


def named_count() -> int:
    return (ROOT / "fields/mod.rs").read_text().count("strategy = ")


def runner(target: Target) -> str:
    """The named fields in the runner that `tests` builds, which has no LTO."""
    if target == X86_64:
        return all_proved(prover(), named_count())
    with exclusive(f"tests-{target.name}") as folder:
        binary = Path(build_runner(target, folder, "release")[-1])
    return all_proved(prover(), named_count(), binary)


def named(target: Target, setting: str) -> str:
    library = build(target, setting, "named", "primefold::__private::provable_fields!();")
    return all_proved(prover(), named_count(), library)


def strategies(target: Target) -> str:
    fields = [
        declare(f"{key}{i}", it, key)
        for key, primes in OTHERS.items()
        for i, it in enumerate(primes)
    ]
    return all_proved(prover(), len(fields), build(target, "3", "strategies", "".join(fields)))


def apple() -> str:
    """Mach-O libraries, with each form of relocations."""
    triple = "aarch64-apple-darwin"
    source = (
        "primefold::provable!(primefold::fields::p256::FieldElement);\n"
        "primefold::provable!(primefold::fields::p521::FieldElement);\n"
        + declare("Long", 2**1024 - 105)
    )
    for form in ("-fixup_chains", "-no_fixup_chains"):
        link = (form, "-undefined", "dynamic_lookup")
        found = all_proved(prover(), 3, build(Target(triple, triple), "3", "apple", source, *link))
    return found


def seeded_source() -> str:
    return "".join(declare(f"F{i}", it) for i, it in enumerate(seeded(SEED, PRIMES)))


def seeded_primes(target: Target) -> str:
    return all_proved(prover(), PRIMES, build(target, "3", "seeded", seeded_source()))
