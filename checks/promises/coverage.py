"""Every public function is watched, or is listed here as having no secret.

Functions are matched by name alone. The methods of traits are not counted.
"""

import re

from .program import listed
from .shell import CHECKS, ROOT, require

# Each module of checks/secrets, and the folder whose functions it must call.
SOURCES = {
    "field": "src/element",
    "lanes": "src/lanes",
    "modulus": "src/modulus",
    "mac": "src/poly1305",
    "curve": "crates/curves/src",
}

# Files that export nothing.
PRIVATE = {"form.rs", "shared.rs", "edwards.rs", "ladder.rs"}

# These take only public values, or only copy a value out.
PUBLIC = {
    "field": {"fits", "from_hex", "modulus"},
    "modulus": {"get", "radix_bits"},
    "curve": {"seed", "verify", "verify_with"},
}

# The function on the left runs the same code as the watched one on the right.
BEHIND = {
    "batch_invert_with_scratch": "batch_invert",
    "from_seed_with": "from_seed",
    "generate": "from_seed",
    "multiply": "shared_secret",
    "multiply_with": "shared_secret",
    "sign_with": "sign",
}


def declared(module: str) -> set[str]:
    files = (ROOT / SOURCES[module]).rglob("*.rs")
    text = "".join(file.read_text() for file in files if file.name not in PRIVATE)
    # The `const_` functions are for public values.
    return set(re.findall(r"\bpub (?:const )?fn (?!const_)(\w+)", text))


def unwatched(module: str, names: set[str]) -> list[str]:
    program = (CHECKS / "secrets/src" / f"{module}.rs").read_text()
    called = set(re.findall(r"(\w+)(?:::<[^(]*>)?\(", program))
    return [
        f"{it} in {module}.rs"
        for it in names - PUBLIC.get(module, set())
        if BEHIND.get(it, it) not in called
    ]


def check() -> str:
    require(unwatched("field", {"planted"}), "missed a planted function")
    names = {module: declared(module) for module in SOURCES}
    missing = [it for module in SOURCES for it in unwatched(module, names[module])]
    require(not missing, f"not in checks/secrets:{listed(sorted(missing))}")
    stale = set(BEHIND).union(*PUBLIC.values()).difference(*names.values())
    require(not stale, f"listed here but not found:{listed(sorted(stale))}")
    count = sum(map(len, names.values()))
    return f"all {count} public functions are accounted for; planted one caught"
