"""Builds the two programs: checks/subjects for our side, and benches/model/peers."""

from pathlib import Path

from jobs.program import STATIC, build_with
from jobs.shell import ROOT, exclusive, require
from jobs.targets import AARCH64, WASM32, Target, cargo, products, profile, unpack

# The setting for each opt-level. All have fat LTO.
LEVELS = {"3": "lto", "s": "s-lto"}


def ours(target: Target, level: str) -> Path:
    return build_with(target, LEVELS[level], "model")


def peers(target: Target, level: str) -> Path:
    setting, flags = LEVELS[level], []
    with exclusive(f"peers-{target.name}-{setting}") as folder:
        if target == AARCH64:
            openssl = folder / "usr/lib" / target.gnu / "libcrypto.a"
            found = openssl.exists() or unpack(target, "libssl-dev", folder)
            require(found, "cannot download Debian's libssl-dev for arm64")
            linked = (openssl, "-l:libc.a", "-lgcc")
            flags = [*STATIC, *(f"-Clink-arg={it}" for it in linked)]
        manifest = f"--manifest-path={ROOT}/benches/model/peers/Cargo.toml"
        cargo(target, folder, "rustc", manifest, *profile(setting), "--", *flags)
    name = "modelled-peers.wasm" if target == WASM32 else "modelled-peers"
    return products(target, folder, setting) / name
