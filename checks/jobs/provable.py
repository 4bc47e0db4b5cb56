"""Builds binaries for `primefold prove`, proves them, and runs their routines."""

import json
import shutil
import struct
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import tests
from .shell import CHECKS, ROOT, attempt, exclusive, require, run
from .targets import THUMBV7EM, Target, cargo, launcher, profile

# The address space that each run of the prover gets.
MEMORY = 1 << 30

# The bytes of each operand and result of checks/proofs/call.c.
SIZE = 128

HALT = "#[panic_handler] fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }"


def prover() -> str:
    return tests.runner()[-1]


def prove(runner: str, *binary: Path) -> Any:
    """The runner's JSON report, under the cap on memory."""
    done = attempt("prlimit", f"--as={MEMORY}", runner, "prove", "--json", *binary)
    require(done.returncode in (0, 1, 2), f"the prover crashed on {binary}: {done.stderr}")
    report = json.loads(done.stdout)
    status = ["proved", "refused", "unusable"][done.returncode]
    require(report["status"] == status, f"exit status {done.returncode}: {done.stdout}")
    return report


def declare(name: str, prime: int, strategy: str = "") -> str:
    """Naming a generator spares the compiler its search."""
    generator = next(it for it in range(2, prime) if pow(it, prime // 2, prime) != 1)
    options = f"generator = {generator}" + (f", strategy = {strategy}" if strategy else "")
    return (
        f'primefold::prime_field! {{ pub {name}: "{prime:#x}", {options} }}\n'
        f"primefold::provable!({name});\n"
    )


def build(target: Target, setting: str, name: str, source: str, *link: str) -> Path:
    """Builds a user's crate as a shared library, or as firmware. `link` goes to the linker."""
    is_firmware = target == THUMBV7EM
    # Apple's targets have `core` alone here, as firmware does.
    is_bare = is_firmware or "apple" in target.triple
    product = 'lib = { path = "lib.rs", crate-type = ["cdylib"] }'
    file = f"lib{name}.{'dylib' if is_bare else 'so'}"
    if is_bare:
        source = f"#![no_std]\n{HALT}\n{source}"
    if is_firmware:
        product, file = f'bin = [{{ name = "{name}", path = "lib.rs" }}]', name
        source = f"#![no_main]\n{source}"
    files = {
        "lib.rs": f"#![forbid(unsafe_code)]\n{source}",
        "Cargo.toml": (
            f'package = {{ name = "{name}", edition = "2024" }}\n{product}\n'
            f'dependencies.primefold.path = "{ROOT}"\n'
            "[workspace]\n"
        ),
    }
    with exclusive(f"proofs-{target.name}-{setting}") as folder:
        package = folder / name
        package.mkdir(exist_ok=True)
        for path, text in ((package / key, it) for key, it in files.items()):
            if not path.exists() or path.read_text() != text:
                path.write_text(text)
        manifest = f"--manifest-path={package}/Cargo.toml"
        shutil.copy(ROOT / "Cargo.lock", package)
        run("cargo", "update", "--workspace", manifest)
        abort = ["--config=profile.release.panic='abort'"] if is_bare else []
        # Debian's compiler has no tool to strip a Mach-O file.
        flags = ["-Cstrip=none", *(f"-Clink-arg={it}" for it in link)]
        cargo(target, folder, "rustc", manifest, *profile(setting), *abort, "--", *flags)
        return folder / target.triple / "release" / file


def compiler(target: Target) -> str:
    return f"{target.gnu}-gcc" if target.gnu else "gcc"


@dataclass(frozen=True)
class Call:
    entry: int
    a: int
    b: int
    # The address of the byte that chooses the backend, and its value.
    switch: tuple[int, int] = (0, 0)

    def __bytes__(self) -> bytes:
        operands = (it.to_bytes(SIZE, "little") for it in (self.a, self.b))
        return struct.pack("<3Q", self.entry, *self.switch) + b"".join(operands)


def caller(target: Target, folder: Path) -> list[str]:
    """The command that starts checks/proofs/call.c."""
    program = folder / "call"
    run(compiler(target), "-O1", "-Wall", "-Werror", CHECKS / "proofs/call.c", "-o", program)
    has_adx = " adx " in Path("/proc/cpuinfo").read_text()
    return [*(launcher(target) if has_adx else target.emulator), str(program)]


def results(command: Sequence[str], library: Path, calls: Iterable[Call]) -> list[int]:
    """What the CPU returns for each call. There are none if one crashes or hangs."""
    requests = b"".join(map(bytes, calls))
    try:
        output = subprocess.run(
            [*command, library], input=requests, capture_output=True, check=True, timeout=60
        ).stdout
    except subprocess.SubprocessError:
        return []
    return [int.from_bytes(output[at : at + SIZE], "little") for at in range(0, len(output), SIZE)]
