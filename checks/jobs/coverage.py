"""Every public function is watched, or is listed here as having no secret. A user's struct has all
that an element has.

Functions are matched by name alone. The methods of traits are not counted.
"""

import re
from collections.abc import Iterator

from .api_listing import Entry
from .shell import CHECKS

# The program that the constant-time checks watch.
WATCHED = CHECKS / "subjects" / "src"

# These take only public values, or only copy a value out. So do all that start with `const_`.
PUBLIC = {
    *("from_hex", "modulus", "get", "radix_bits", "seed"),
    *("active", "is_available", "name", "sum_of_multiples_vartime"),
    *("verify_in_context", "verify_prehashed", "verify_with"),
}

# The function on the left runs the same code as the watched one on the right.
BEHIND = {
    "batch_invert_with_scratch": "batch_invert",
    "from_seed_with": "from_seed",
    "generate": "from_seed",
    "invert_vartime": "invert",
    "multiply": "shared_secret",
    "multiply_with": "shared_secret",
    "sign_with": "sign",
}


def functions(api: set[Entry]) -> dict[str, str]:
    """The libraries' free functions and inherent methods: each one's path, and its name."""
    traits = {it.path for it in api if it.kind == "trait"}
    paths = [
        f"{it.path}::{it.detail}".rstrip(":")
        for it in api
        if it.kind == "function" and it.path not in traits
    ]
    return {it: it.split("::")[-1] for it in paths if not it.startswith("user::")}


def gaps(api: set[Entry]) -> Iterator[str]:
    program = "".join(file.read_text() for file in WATCHED.rglob("*.rs"))
    called = set(re.findall(r"(\w+)(?:::<[^(]*>)?\(", re.sub(r"//.*", "", program)))
    public = functions(api)
    for path, name in public.items():
        exempt = name in PUBLIC or name.startswith("const_")
        if not exempt and BEHIND.get(name, name) not in called:
            yield f"not watched: {path}"
    for name in (PUBLIC | set(BEHIND)) - set(public.values()):
        yield f"listed in coverage.py, but not public: {name}"
    for it in api:
        is_member = it.kind in ("function", "assoc_const")
        forwarded = it._replace(path="user::Own") in api
        if it.path == "primefold::Element" and is_member and not forwarded:
            yield f"a struct lacks: {it.detail}"
