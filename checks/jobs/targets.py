"""The targets, and cargo for each.

rustup's Rust builds for x86-64, and Debian's for the rest. A bare-metal target gets `core` alone,
so nothing there can allocate.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from .shell import CHECKS, attempt, exclusive, run

DEBIAN = {"RUSTC": "/usr/bin/rustc", "RUSTDOC": "/usr/bin/rustdoc"}
DEBIAN_CARGO = "/usr/bin/cargo"


@dataclass(frozen=True)
class Target:
    name: str
    triple: str
    qemu: str = ""
    # The prefix of Debian's cross compiler and C library.
    gnu: str = ""
    # Debian's name for the architecture.
    debian: str = ""

    @property
    def emulator(self) -> list[str]:
        return [self.qemu, "-L", f"/usr/{self.gnu}"] if self.gnu else [self.qemu]


X86_64 = Target("x86-64", "x86_64-unknown-linux-gnu", "qemu-x86_64")
I686 = Target("i686", "i686-unknown-linux-gnu", "qemu-i386", "i686-linux-gnu", "i386")
AARCH64 = Target(
    "aarch64", "aarch64-unknown-linux-gnu", "qemu-aarch64", "aarch64-linux-gnu", "arm64"
)
ARMV7 = Target("armv7", "armv7-unknown-linux-gnueabihf", "qemu-arm", "arm-linux-gnueabihf", "armhf")
S390X = Target("s390x", "s390x-unknown-linux-gnu", "qemu-s390x", "s390x-linux-gnu", "s390x")
THUMBV6M = Target("thumbv6m", "thumbv6m-none-eabi", "qemu-arm")
THUMBV7EM = Target("thumbv7em", "thumbv7em-none-eabi", "qemu-arm")
RISCV32 = Target("riscv32", "riscv32imac-unknown-none-elf", "qemu-riscv32")
WASM32 = Target("wasm32", "wasm32-unknown-unknown")

MICROCONTROLLERS = (THUMBV6M, RISCV32, THUMBV7EM)

# Changes to cargo's release profile. The setting "dev" is its default profile instead.
SETTINGS = {
    "3": [],
    "lto": ["lto=true", "codegen-units=1"],
    "s": ["opt-level='s'", "codegen-units=1"],
    "z": ["opt-level='z'", "codegen-units=1"],
    "s-lto": ["opt-level='s'", "lto=true", "codegen-units=1"],
    "overflow": ["overflow-checks=true"],
    "overflow-ours": [
        "overflow-checks=true",
        "package.primeorder.overflow-checks=false",
        "package.subtle.overflow-checks=false",
    ],
}


def unpack(target: Target, package: str, folder: Path) -> bool:
    """Unpacks one of Debian's packages for `target` into `folder`, if there is one."""
    # With lists of its own, apt needs no root and changes nothing on the machine.
    (folder / "lists" / "partial").mkdir(parents=True, exist_ok=True)
    apt = [
        *("env", f"--chdir={folder}", "apt-get", "--quiet"),
        *("-o", f"APT::Architectures={target.debian}", "-o", f"Dir::Cache={folder}"),
        *("-o", f"Dir::State::Lists={folder}/lists", "-o", "Acquire::Languages=none"),
    ]
    name, equals, version = package.partition("=")
    wanted = f"{name}:{target.debian}{equals}{version}"
    if attempt(*apt, "update").returncode or attempt(*apt, "download", wanted).returncode:
        return False
    run("dpkg-deb", "--extract", *folder.glob(f"{name}_*.deb"), folder)
    return True


def unpack_library(target: Target, scratch: Path) -> Path | None:
    """Debian's standard library for `target`, if it has one that matches the compiler."""
    version = run("dpkg-query", "--show", "--showformat=${Version}", "rustc-web")
    if target.debian and unpack(target, f"libstd-rust-web-dev={version}", scratch):
        return scratch / "usr" / "lib" / "rustlib" / target.triple / "lib"
    return None


def build_library(target: Target, scratch: Path) -> Path:
    (scratch / "empty.rs").write_text("#![no_std]\n")
    (scratch / "Cargo.toml").write_text(
        'package = { name = "empty", edition = "2024" }\nlib.path = "empty.rs"\n[workspace]\n'
    )
    run(
        *(DEBIAN_CARGO, "build", "--release", "--target", target.triple),
        f"-Zbuild-std={'std,test' if target.gnu else 'core'}",
        f"--manifest-path={scratch}/Cargo.toml",
        f"--target-dir={scratch}",
        env={**DEBIAN, "RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": "-Cembed-bitcode=yes"},
    )
    return scratch / target.triple / "release" / "deps"


def sysroot(target: Target) -> Path:
    """Gets the standard library for `target`, once for each version of the compiler."""
    version = run(DEBIAN["RUSTC"], "--version").split()[1]
    with exclusive(f"sysroot-{version}-{target.name}") as root:
        libraries = root / "lib" / "rustlib" / target.triple / "lib"
        if not libraries.exists():
            libraries.parent.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(dir=root) as name:
                scratch = Path(name)
                found = unpack_library(target, scratch) or build_library(target, scratch)
                found.rename(libraries)
        return root


def launcher(target: Target) -> list[str]:
    """The fastest way to run a program of `target`."""
    if target == X86_64:
        return []
    if target == WASM32:
        return ["node", "--no-liftoff", f"{CHECKS}/probe/host.mjs"]
    if target != I686:
        return target.emulator
    # An x86-64 CPU runs it directly.
    libraries = f"/usr/{target.gnu}/lib"
    return [f"{libraries}/ld-linux.so.2", "--library-path", libraries]


def cargo(
    target: Target, folder: Path, verb: str, *arguments: str, flags: Sequence[str] = ()
) -> str:
    """Runs cargo for `target`, with `flags` for the compiler and none from the environment."""
    command = [verb, "--locked", f"--target={target.triple}", f"--target-dir={folder}"]
    if target == X86_64:
        return run("cargo", *command, *arguments, env={"RUSTFLAGS": " ".join(flags)})

    if target.gnu:
        linker = f"{target.gnu}-gcc"
    else:
        linker = f"{run('rustc', '--print=target-libdir').strip()}/../bin/rust-lld"
    prefix = f"CARGO_TARGET_{target.triple.upper().replace('-', '_')}"
    env = {
        **DEBIAN,
        "CARGO_INCREMENTAL": "0",
        "RUSTFLAGS": " ".join([f"--sysroot={sysroot(target)}", *flags]),
        f"{prefix}_LINKER": linker,
    }
    if target.qemu:
        env[f"{prefix}_RUNNER"] = " ".join(launcher(target))
    return run(DEBIAN_CARGO, *command, *arguments, env=env)


def profile(setting: str) -> list[str]:
    """Cargo's arguments for a setting."""
    if setting == "dev":
        return []
    changes = (f"--config=profile.release.{it}" for it in SETTINGS[setting])
    return ["--release", *changes]


def products(target: Target, folder: Path, setting: str) -> Path:
    return folder / target.triple / ("debug" if setting == "dev" else "release")
