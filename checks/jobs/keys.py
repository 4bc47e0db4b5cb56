"""A crate outside the workspace, with `primefold-curves` as its only dependency, trades keys and
signatures with the `openssl` command. It holds the tables of the curves that it uses, and no other.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from .shell import CHECKS, ROOT, attempt, exclusive, require, run

MANIFEST = """
[package]
name = "keys"
edition = "2024"

[dependencies.primefold-curves]
path = "{curves}"
default-features = false
features = {features}
"""

# The fields that keep an element as its little-endian encoding, so that a table can be searched for.
PLAIN = ["secp256k1", "curve25519", "curve448", "p384", "dstu256_435"]


def build(crate: Path, folder: Path, features: list[str]) -> Path:
    manifest = crate / "Cargo.toml"
    text = MANIFEST.format(curves=ROOT / "crates/curves", features=features)
    manifest.write_text(text)
    options = (f"--manifest-path={manifest}", f"--target-dir={folder}")
    run("cargo", "build", *options, "--config=profile.dev.debug=false")
    return folder / "debug/keys"


def tables_in(program: Path) -> list[str]:
    code = program.read_bytes()
    files = {it: ROOT / f"crates/curves/tables/{it}.bin" for it in PLAIN}
    return [name for name, file in files.items() if file.read_bytes()[-32:] in code]


def trade(crate: Path, program: Path, curve: str) -> None:
    here = ("env", f"--chdir={crate}")
    openssl, option = (*here, "openssl"), f"ec_paramgen_curve:{curve}"
    (crate / "message").write_text("sample")
    run(*openssl, "genpkey", "-algorithm=EC", "-pkeyopt", option, "-out=theirs.pem")
    run(*openssl, "sha256", "-sign=theirs.pem", "-out=theirs.sig", "message")
    run(*here, program, curve)

    keys = {
        run(*openssl, "pkey", f"-in={file}", "-text", "-noout")
        for file in ("theirs.pem", "ours.pem", "ours.der")
    }
    require(len(keys) == 1, f"a key on {curve} came back as another")
    verify = (*openssl, "sha256", "-verify=public.pem", "-signature=ours.sig", "message")
    run(*verify)
    (crate / "message").write_text("simple")
    require(attempt(*verify).returncode, "missed a planted message")


def check() -> str:
    with exclusive("keys") as folder, TemporaryDirectory() as name:
        crate = Path(name)
        (crate / "src").mkdir()
        shutil.copy(CHECKS / "compat/keys/main.rs", crate / "src")
        shutil.copy(ROOT / "Cargo.lock", crate)
        for features, tables in ((["pem", "tables"], ["secp256k1"]), (["pem"], [])):
            program = build(crate, folder, features)
            found = tables_in(program)
            require(found == tables, f"with {features} it has the tables {found}")
            for curve in ("P-256", "secp256k1"):
                trade(crate, program, curve)
    return "keys and signatures cross, with and without tables; no unused table; planted message caught"
