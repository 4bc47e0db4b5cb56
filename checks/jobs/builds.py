"""The library builds on targets that no check runs, under Miri, and on its oldest dependencies."""

import re
from pathlib import Path

from .releases import copy_project
from .shell import CHECKS, exclusive, listed, require, run
from .targets import WASM32, X86_64, Target, cargo, release

MANIFEST = f"--manifest-path={CHECKS}/firmware/Cargo.toml"

TRIPLES = [
    "x86_64-unknown-none",
    *("aarch64-apple-darwin", "aarch64-unknown-none-softfloat"),
    *("x86_64-unknown-uefi", "i586-unknown-linux-gnu", "aarch64-unknown-none"),
    *("aarch64-apple-ios", "aarch64-linux-android", "aarch64-pc-windows-msvc"),
    *("thumbv7m-none-eabi", "thumbv8m.main-none-eabi", "armv7a-none-eabi"),
]

FLAGS = {
    # `sha2`, under primefold-curves, needs this where there is no SSE. primefold needs nothing.
    "x86_64": ['--cfg=sha2_backend="soft"'],
    "thumbv8m.main": ["-Ctarget-cpu=cortex-m33"],
}


def check(triple: str) -> str:
    flags = FLAGS.get(triple.partition("-")[0], [])
    with exclusive(f"builds-{triple}") as folder:
        for profile in ("dev", "release"):
            arguments = ("build", "--lib", MANIFEST, f"--profile={profile}")
            cargo(Target(triple, triple), folder, *arguments, flags=flags)
    return "builds with and without optimisation"


def lints(target: Target) -> str:
    """Clippy on the kernels that x86-64 does not compile."""
    with exclusive(f"lints-{target.name}") as folder:
        wrapper = "--config=build.rustc-workspace-wrapper='/usr/bin/clippy-driver'"
        for features in ("", "force-portable"):
            arguments = (
                "check",
                "--package=primefold",
                f"--features={features}",
                wrapper,
            )
            cargo(target, folder, *arguments, flags=["-Dwarnings"])
    return "no warning"


def emitted(target: Target, kind: str, *flags: str) -> str:
    """The text of checks/firmware's library, with that of primefold's own compiled functions."""
    with exclusive(f"emitted-{target.name}{''.join(flags)}") as folder:
        emit = {"ll": "--emit=llvm-ir,link", "s": "--emit=asm,link"}[kind]
        cargo(
            target,
            folder,
            "build",
            "--lib",
            MANIFEST,
            *release("3"),
            flags=[emit, *flags],
        )
        deps: Path = folder / target.triple / "release" / "deps"
        files = [
            it
            for name in ("firmware", "primefold")
            for it in deps.glob(f"{name}-*.{kind}")
        ]
        require(files, "the compiler emitted nothing")
        return "".join(it.read_text() for it in files)


def miri() -> str:
    require(" asm " in emitted(X86_64, "ll"), "missed the assembly of a default build")
    require(
        " asm " not in emitted(X86_64, "ll", "--cfg=miri"), "assembly under `cfg(miri)`"
    )
    return "no assembly under `cfg(miri)`; that of a default build caught"


def long_products(*flags: str) -> list[str]:
    """The functions that call the compiler's 128-bit product. Parsing text may."""
    functions = emitted(WASM32, "s", *flags).split("end_function")
    calling = [it for it in functions if re.search(r"call\s+__multi3", it)]
    names = [re.findall(r"^([^.\s]\S*):$", it, re.MULTILINE)[-1] for it in calling]
    return [it for it in names if "parse" not in it]


def wasm() -> str:
    require(
        long_products('--cfg=feature="force-portable"'),
        "missed those of the portable kernels",
    )
    found = long_products()
    require(not found, f"a 128-bit product is a library call in:{listed(found)}")
    return "no 128-bit library product; those of the portable kernels caught"


def oldest() -> str:
    with exclusive("oldest") as folder:
        copy = copy_project(folder / "project")
        options = (f"--manifest-path={copy}/Cargo.toml", f"--target-dir={folder}")
        unstable = {"RUSTC_BOOTSTRAP": "1"}
        run(
            "cargo",
            "generate-lockfile",
            "-Zdirect-minimal-versions",
            options[0],
            env=unstable,
        )
        run("cargo", "check", "--locked", "--workspace", *options)
        tests = ("--test=api", "--test=interop", "--example=brainpool")
        run("cargo", "test", "--locked", *tests, *options)
    return "builds, and passes the API tests, on the lowest versions of its direct dependencies"
