"""The library builds on targets that no check runs, with no allocator, under Miri, and on its oldest
dependencies.
"""

import re

from .program import MANIFEST
from .releases import copy_project
from .shell import attempt, exclusive, listed, require, run
from .targets import DEBIAN, WASM32, X86_64, Target, cargo, products, profile, sysroot

# Generic code is compiled only where it is used. This uses each kernel at short and long lengths.
KERNELS = (
    *("build", MANIFEST, "--package=subjects", "--lib"),
    *("--no-default-features", "--features=model"),
)

# Each target, and its flags.
TRIPLES = {
    # `sha2`, under primefold-curves, needs this where there is no SSE. primefold needs nothing.
    "x86_64-unknown-none": '--cfg=sha2_backend="soft"',
    "x86_64-unknown-uefi": '--cfg=sha2_backend="soft"',
    "i586-unknown-linux-gnu": "",
    "aarch64-unknown-none": "",
    "aarch64-unknown-none-softfloat": "",
    "aarch64-apple-darwin": "",
    "aarch64-apple-ios": "",
    "aarch64-linux-android": "",
    "aarch64-pc-windows-msvc": "",
    "arm64_32-apple-watchos": "",
    "arm64ec-pc-windows-msvc": "",
    "armv6-none-eabi": "-Ctarget-feature=+thumb-mode",
    "armv7a-none-eabi": "",
    "thumbv7m-none-eabi": "",
    "thumbv7r-none-eabi": "",
    "thumbv8m.main-none-eabi": "-Ctarget-cpu=cortex-m52",
}


def emitted(target: Target, setting: str, kind: str, *flags: str) -> str:
    """The text of the kernels as they are used, with that of primefold's own compiled functions."""
    with exclusive(f"emitted-{target.name}{''.join(flags)}") as folder:
        emit = {"ll": "--emit=llvm-ir,link", "s": "--emit=asm,link"}[kind]
        cargo(target, folder, *KERNELS, *profile(setting), flags=[emit, *flags])
        deps = products(target, folder, setting) / "deps"
        names = ("subjects", "primefold")
        files = [it for name in names for it in deps.glob(f"{name}-*.{kind}")]
        require(files, "the compiler emitted nothing")
        return "".join(it.read_text() for it in files)


def check(triple: str) -> str:
    for setting in ("dev", "3"):
        text = emitted(Target(triple, triple), setting, "ll", *TRIPLES[triple].split())
        has_carries = re.search(r' asm [^"]*"[^"]*(adcs|umaal)', text)
        is_arm = triple.startswith(("aarch64", "arm", "thumb"))
        require(has_carries or not is_arm, "the carries are not in assembly")
    return "builds with and without optimisation"


def no_allocator() -> str:
    """The programs for microcontrollers show the same, with fewer features."""
    features = "bits,elliptic-curve,force-portable,hash2curve,serde,universal-hash"
    with exclusive("no-allocator") as folder:
        refusal = attempt(
            *(DEBIAN["RUSTC"], "-", "--crate-type=lib", f"--out-dir={folder}"),
            *(f"--target={WASM32.triple}", f"--sysroot={sysroot(WASM32)}"),
            stdin="#![no_std] extern crate alloc;",
        ).stderr
        require("find crate for `alloc`" in refusal, "a planted `alloc` was not caught")
        packages = ("--package=primefold", "--package=primefold-curves")
        cargo(WASM32, folder, "check", *packages, f"--features={features}")
    return "both libraries build on `core` alone; planted `alloc` caught"


def lints(target: Target) -> str:
    """Clippy on the kernels that x86-64 does not compile."""
    with exclusive(f"lints-{target.name}") as folder:
        wrapper = "--config=build.rustc-workspace-wrapper='/usr/bin/clippy-driver'"
        for features in ("", "force-portable"):
            arguments = ("check", "--package=primefold", f"--features={features}", wrapper)
            cargo(target, folder, *arguments, flags=["-Dwarnings"])
    return "no warning"


def miri() -> str:
    require(" asm " in emitted(X86_64, "3", "ll"), "missed the assembly of a default build")
    require(" asm " not in emitted(X86_64, "3", "ll", "--cfg=miri"), "assembly under `cfg(miri)`")
    return "no assembly under `cfg(miri)`; that of a default build caught"


def long_products(*flags: str) -> list[str]:
    """The functions that call the compiler's 128-bit product. Parsing text may."""
    functions = emitted(WASM32, "3", "s", *flags).split("end_function")
    calling = [it for it in functions if re.search(r"call\s+__multi3", it)]
    names = [re.findall(r"^([^.\s]\S*):$", it, re.MULTILINE)[-1] for it in calling]
    return [it for it in names if "parse" not in it]


def wasm() -> str:
    require(long_products('--cfg=feature="force-portable"'), "missed those of the portable kernels")
    found = long_products()
    require(not found, f"a 128-bit product is a library call in:{listed(found)}")
    return "no 128-bit library product; those of the portable kernels caught"


def oldest() -> str:
    with exclusive("oldest") as folder:
        copy = copy_project(folder / "project")
        options = (f"--manifest-path={copy}/Cargo.toml", f"--target-dir={folder}")
        unstable = {"RUSTC_BOOTSTRAP": "1"}
        run("cargo", "generate-lockfile", "-Zdirect-minimal-versions", options[0], env=unstable)
        run("cargo", "check", "--locked", "--workspace", *options)
        tests = ("--test=api", "--test=interop", "--example=brainpool")
        run("cargo", "test", "--locked", *tests, *options)
    return "builds, and passes the API tests, on the lowest versions of its direct dependencies"
