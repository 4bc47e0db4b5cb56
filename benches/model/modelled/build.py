"""Builds each side's program, and the peers' assembly."""

import json
from pathlib import Path

from jobs.shell import ROOT, exclusive, require, run
from jobs.targets import AARCH64, THUMBV7EM, WASM32, Target, cargo, release, unpack

MANIFEST = f"--manifest-path={ROOT}/benches/model/program/Cargo.toml"


def package(name: str) -> Path:
    """The source of a package that the program's lock file pins."""
    metadata = json.loads(
        run("cargo", "metadata", "--locked", "--format-version=1", MANIFEST)
    )
    [manifest] = [
        it["manifest_path"] for it in metadata["packages"] if it["name"] == name
    ]
    return Path(manifest).parent


def aarch64_libraries(folder: Path) -> list[Path]:
    """s2n-bignum from inside `aws-lc-sys`, and Debian's OpenSSL."""
    s2n = folder / "libs2n.a"
    if not s2n.exists():
        root = (
            package("aws-lc-sys") / "aws-lc/third_party/s2n-bignum/s2n-bignum-imported"
        )
        # With this header empty, the symbols keep their own names.
        (folder / "openssl").mkdir(exist_ok=True)
        (folder / "openssl/boringssl_prefix_symbols_asm.h").touch()
        curves = ("curve25519", "secp256k1", "p256", "p384", "p521")
        sources = [it for curve in curves for it in (root / "arm" / curve).glob("*.S")]
        compiler = ("env", f"--chdir={folder}", f"{AARCH64.gnu}-gcc")
        run(*compiler, "-c", f"-I{root}/include", "-I.", *sources)
        run("ar", "rcs", s2n, *(folder / f"{it.stem}.o" for it in sources))
    openssl = folder / "usr/lib" / AARCH64.gnu / "libcrypto.a"
    found = openssl.exists() or unpack(AARCH64, "libssl-dev", folder)
    require(found, "cannot download Debian's libssl-dev for arm64")
    return [s2n, openssl]


def build(target: Target, side: str, level: str) -> Path:
    """The program for `ours` or `peers`, with fat LTO."""
    with exclusive(f"model-{target.name}-{side}-{level}") as folder:
        linked: list[Path | str] = []
        if side == "peers" and target == AARCH64:
            linked = [*aarch64_libraries(folder), "-l:libc.a", "-lgcc"]
        elif side == "peers" and target == THUMBV7EM:
            linked = [package("salty") / "bin/salty-asm.a"]
        # A static program has all its instructions, at fixed addresses.
        flags = (
            ["-Ctarget-feature=+crt-static", "-Crelocation-model=static"]
            if target.gnu
            else []
        )
        lto = [
            f"--config=profile.release.{it}" for it in ("lto=true", "codegen-units=1")
        ]
        options = [MANIFEST, f"--features={side}", *release(level), *lto]
        flags += [f"-Clink-arg={it}" for it in linked]
        cargo(target, folder, "rustc", *options, "--", *flags)
    name = "program.wasm" if target == WASM32 else "program"
    return folder / target.triple / "release" / name
