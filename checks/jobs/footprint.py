"""The stack and the flash that operations take."""

from . import ifma
from .program import MANIFEST, Request, Scope, Sighting, ask, build, build_with
from .shell import exclusive, listed, require, run
from .targets import AARCH64, MICROCONTROLLERS, THUMBV7EM, X86_64, Target, cargo, products, profile

# The limits are bytes, by the start of a label. Each operation meets all that it starts with.

# A debug build must fit a thread of 64 KiB, whose start takes the rest.
DEBUG = dict.fromkeys(["field", "lanes", "mac"], 62 << 10)

LONGEST = "field:dstu768_22467:PseudoMersenne"
HOSTED = {
    "": 64 << 10,
    f"{LONGEST}/mul": 1 << 10,
    f"{LONGEST}/invert": 3 << 10,
    f"{LONGEST}/sqrt": 6 << 10,
    f"{LONGEST}/batch_invert": 10 << 10,
}

FIRMWARE = {
    "": 16 << 10,
    "curve:x25519/shared_secret": 2900,
    "curve:p256/mul-point:x": 5000,
    **{f"curve:{it}/sum": 8 << 10 for it in ("p521", "ristretto255", "edwards25519")},
}


def too_deep(found: list[Sighting], limits: dict[str, int]) -> list[str]:
    return [
        f"{it.label} on {it.request.backend}: {it.measure} bytes, over {limit}"
        for start, limit in limits.items()
        for it in found
        if it.label.startswith(start) and it.measure > limit
    ]


def stack(target: Target, setting: str, scope: Scope) -> str:
    limits = DEBUG if setting == "dev" else FIRMWARE if target in MICROCONTROLLERS else HOSTED
    subjects = list(DEBUG) if setting == "dev" else [""]
    backends = {X86_64: ["adx", "avx2"], AARCH64: ["aarch64", "neon"]}.get(target, [])

    def requests(names: list[str], backend: str) -> list[Request]:
        return [Request(it, backend=backend, watcher="stack") for it in names]

    # qemu has ADX and AVX2, whatever this CPU has.
    command = [*target.emulator, str(build(target, setting, scope))]
    planted = ask(command, requests(["planted"], "portable")).sightings
    caught = too_deep(planted, {"": max(limits.values())})
    require([it.split()[0] for it in caught] == ["planted/frame"], "missed a planted frame")

    asked = [it for backend in ["portable", *backends] for it in requests(subjects, backend)]
    found = ask(command, asked).sightings
    if target == X86_64 and setting == "dev":
        # Bochs is slow, so CI takes the longest field of each kind of reduction.
        longest = ["lanes:dstu768_22467", "lanes:p521-scalar"]
        vectors = ["mac", *(["lanes"] if scope.full else longest)]
        static = build_with(target, setting, "every-lane")
        found += ifma.emulate(static, requests(vectors, "ifma"))
    deep = too_deep(found, limits)
    require(not deep, f"too deep:{listed(deep)}")
    deepest = (
        max((it.measure, it.label) for it in found if it.label.startswith(start))
        for start in limits
    )
    return ", ".join(f"{label} {size} bytes" for size, label in deepest)


def flash_bytes(feature: str) -> int:
    with exclusive("flash") as folder:
        options = (*profile("s-lto"), f"--features={feature}")
        cargo(THUMBV7EM, folder, "build", MANIFEST, "--package=flash", *options)
        sizes = run("llvm-size-22", products(THUMBV7EM, folder, "s-lto") / "flash")
    text, data = sizes.splitlines()[1].split()[:2]
    return int(text) + int(data)


def flash() -> str:
    ours, theirs = flash_bytes("primefold"), flash_bytes("p256")
    sizes = f"primefold {ours:,} bytes, p256 {theirs:,} bytes"
    require(ours < theirs, f"primefold is no longer the smaller: {sizes}")
    return sizes
