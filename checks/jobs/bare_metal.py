"""The libraries build with no allocator, and what they cost in flash and stack."""

from . import answers
from .program import Scope, build
from .shell import CHECKS, attempt, exclusive, require, run
from .targets import DEBIAN, THUMBV7EM, Target, cargo, release, sysroot

# All but `alloc` and `pem`.
FEATURES = "bits,elliptic-curve,force-portable,hash2curve,serde,universal-hash"


def check(target: Target, setting: str | None, scope: Scope) -> str:
    """If the target is traced in a `setting`, that program has both libraries, and is reused."""
    with exclusive(f"bare-metal-{target.name}") as folder:
        planted = folder / "planted.rs"
        planted.write_text("#![no_std]\nextern crate alloc;\n")
        refusal = attempt(
            *(DEBIAN["RUSTC"], planted, "--crate-type=lib", f"--out-dir={folder}"),
            *(f"--target={target.triple}", f"--sysroot={sysroot(target)}"),
        ).stderr
        require("find crate for `alloc`" in refusal, "a planted `alloc` was not caught")
        if setting:
            build(target, setting, scope)
        else:
            cargo(
                target,
                folder,
                *("build", "--lib", f"--features={FEATURES}"),
                *("--package=primefold", "--package=primefold-curves"),
                "--config=profile.dev.opt-level=0",
            )
    return "both libraries build on `core` alone, with their other features; planted `alloc` caught"


def flash_bytes(library: str) -> int:
    with exclusive("flash") as folder:
        cargo(
            THUMBV7EM,
            folder,
            "build",
            *release("s"),
            "--config=profile.release.lto=true",
            f"--manifest-path={CHECKS}/flash/Cargo.toml",
            f"--features={library}",
        )
        sizes = run("llvm-size-22", folder / THUMBV7EM.triple / "release" / "flash")
    text, data = sizes.splitlines()[1].split()[:2]
    return int(text) + int(data)


def flash() -> str:
    ours, theirs = (flash_bytes(library) for library in ("primefold", "p256"))
    sizes = f"primefold {ours:,} bytes, p256 {theirs:,} bytes"
    require(ours < theirs, f"primefold is no longer the smaller: {sizes}")
    return sizes


def stack() -> str:
    depths = {
        it: run(*THUMBV7EM.emulator, answers.build(THUMBV7EM, "stack", it))
        for it in "3s"
    }
    return "; ".join(f"opt-level {it}: {text.strip()}" for it, text in depths.items())
