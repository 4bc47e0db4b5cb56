"""Every public function is watched, or is listed here as having no secret. Those of an element
are forwarded to a user's struct too.

Functions are matched by name alone. The methods of traits are not counted.
"""

import re

from .shell import CHECKS, ROOT, listed, require

# Each module of checks/secrets, and the folder whose functions it must call.
SOURCES = {
    "field": "src/element",
    "lanes": "src/lanes",
    "modulus": "src/modulus",
    "mac": "src/poly1305",
    "curve": "crates/curves/src",
}

# Files and folders that export nothing.
PRIVATE = {
    "no_vector.rs",
    "vector",
    "form.rs",
    "inverse.rs",
    "root.rs",
    "scalars.rs",
    "shared.rs",
    "edwards.rs",
    "ladder.rs",
    "multiply",
    "scheme.rs",
    "endomorphism.rs",
    "jacobian.rs",
    "lazy.rs",
}

# These take only public values, or only copy a value out.
PUBLIC = {
    "field": {"fits", "from_hex", "modulus"},
    "modulus": {"get", "radix_bits"},
    "curve": {
        "both_vartime",
        "seed",
        "verify",
        "verify_in_context",
        "verify_prehashed",
        "verify_with",
    },
}

# The function on the left runs the same code as the watched one on the right.
BEHIND = {
    "__scan": "lookup",
    "__invert_in_groups": "batch_invert",
    "__invert_all": "batch_invert",
    "__dot": "sum_of_products",
    "base_point": "mul_by_generator",
    "batch_invert_with_scratch": "batch_invert",
    "from_seed_with": "from_seed",
    "generate": "from_seed",
    "invert_vartime": "invert",
    "multiply": "shared_secret",
    "multiply_with": "shared_secret",
    "sign_with": "sign",
}


def source(module: str) -> str:
    files = (ROOT / SOURCES[module]).rglob("*.rs")
    return "".join(
        file.read_text() for file in files if PRIVATE.isdisjoint(file.parts[-2:])
    )


def declared(module: str) -> set[str]:
    # The `const_` functions are for public values.
    return set(re.findall(r"\bpub (?:const )?fn (?!const_)(\w+)", source(module)))


def unwatched(module: str, names: set[str]) -> list[str]:
    program = (CHECKS / "secrets/src" / f"{module}.rs").read_text()
    called = set(re.findall(r"(\w+)(?:::<[^(]*>)?\(", program))
    return [
        f"{it} in {module}.rs"
        for it in names - PUBLIC.get(module, set())
        if BEHIND.get(it, it) not in called
    ]


def unforwarded(names: set[str]) -> set[str]:
    files = (ROOT / "src/prime_element" / it for it in ("methods.rs", "newtype.rs"))
    text = "".join(file.read_text() for file in files)
    return {
        it for it in names if not re.search(rf"\b(fn {it}[(<]|Element::{it}\()", text)
    }


def check() -> str:
    require(unwatched("field", {"planted"}), "missed a planted function")
    names = {module: declared(module) for module in SOURCES}
    missing = [it for module in SOURCES for it in unwatched(module, names[module])]
    require(not missing, f"not in checks/secrets:{listed(sorted(missing))}")
    stale = set(BEHIND).union(*PUBLIC.values()).difference(*names.values())
    require(not stale, f"listed here but not found:{listed(sorted(stale))}")
    constant = re.findall(r"pub const fn (const_\w+)", source("field"))
    absent = unforwarded({*names["field"], *constant, "planted"} - {"fits"})
    require(absent == {"planted"}, f"a struct lacks:{listed(sorted(absent))}")
    count = sum(map(len, names.values()))
    return f"all {count} public functions are accounted for; planted one caught"
