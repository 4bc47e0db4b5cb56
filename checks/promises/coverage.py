"""Every public function is watched, or is listed here as having no secret."""

import re

from .program import listed
from .shell import CHECKS, ROOT, require

SOURCES = [
    "src/element",
    "src/lanes",
    "src/modulus",
    "src/poly1305",
    "crates/curves/src/dstu9041.rs",
    "crates/curves/src/ed25519.rs",
    "crates/curves/src/x25519.rs",
    "crates/curves/src/x448.rs",
]

# These take only public values, or only copy a value out.
PUBLIC = {"fits", "from_hex", "get", "modulus", "radix_bits", "seed", "verify_with"}

# The function on the left runs the same code as the watched one on the right.
BEHIND = {
    "batch_invert_with_scratch": "batch_invert",
    "from_seed_with": "from_seed",
    "generate": "from_seed",
    "multiply_with": "shared_secret",
    "sign_with": "sign",
}


def check() -> str:
    files = [
        file
        for source in SOURCES
        for file in ROOT.glob(source if source.endswith(".rs") else f"{source}/*.rs")
        # Nothing in this private module is exported.
        if file != ROOT / "src/lanes/form.rs"
    ]
    declared = {
        name
        for file in files
        for name in re.findall(r"\bpub (?:const )?fn (\w+)", file.read_text())
    }
    program = "".join(it.read_text() for it in (CHECKS / "secrets/src").iterdir())
    called = set(re.findall(r"(\w+)(?:::<[^(]*>)?\(", program))
    missing = {it for it in declared - PUBLIC if BEHIND.get(it, it) not in called}
    require(not missing, f"not in checks/secrets:{listed(sorted(missing))}")
    stale = (PUBLIC | set(BEHIND)) - declared
    require(not stale, f"listed here but not found:{listed(sorted(stale))}")
    return f"all {len(declared)} names of public functions are accounted for"
