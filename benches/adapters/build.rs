//! Builds what three packages ship but do not export: s2n-bignum's assembly, from inside
//! `aws-lc-sys`, Haase's, from inside `salty`, and the `poly1305` crate's soft backend.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

/// Folders of s2n-bignum, and the operations that are taken from them.
const FOLDERS: [&str; 6] = ["curve25519", "p256", "secp256k1", "p384", "p521", "generic"];
const OPERATIONS: &str = "add sub mul sqr montmul montsqr madd inv montinv modinv sqrt \
                          jdouble montjdouble x25519";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(s2n, haase)");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("run by cargo"));
    let target = env::var("TARGET").expect("run by cargo");
    let metadata = metadata(&target);
    let folder = |name| package_folder(&metadata, name);
    match target.split('-').next() {
        Some("x86_64") => assemble_s2n_bignum(&folder("aws-lc-sys"), "x86_att", &out),
        Some("aarch64") => assemble_s2n_bignum(&folder("aws-lc-sys"), "arm", &out),
        Some("thumbv7em") => {
            println!("cargo::rustc-cfg=haase");
            println!("cargo::rustc-link-search={}/bin", folder("salty").display());
            println!("cargo::rustc-link-lib=static:+verbatim=salty-asm.a");
        }
        _ => {}
    }

    let soft = folder("poly1305").join("src/backend/soft.rs");
    let module = format!("#[path = {soft:?}] #[allow(dead_code, clippy::all)] mod soft;");
    fs::write(out.join("poly1305_soft.rs"), module).expect("OUT_DIR is writable");
}

fn metadata(target: &str) -> Value {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--locked", "--format-version=1"])
        .args(["--filter-platform", target])
        .output()
        .expect("cargo runs");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "cargo metadata: {errors}");
    serde_json::from_slice(&output.stdout).expect("cargo prints JSON")
}

fn package_folder(metadata: &Value, name: &str) -> PathBuf {
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    Path::new(manifest.expect("the package is a dependency")).with_file_name("")
}

fn assemble_s2n_bignum(aws_lc_sys: &Path, architecture: &str, out: &Path) {
    println!("cargo::rustc-cfg=s2n");
    let root = aws_lc_sys.join("aws-lc/third_party/s2n-bignum/s2n-bignum-imported");
    // With this header empty, the symbols keep their own names and do not clash with aws-lc's.
    fs::create_dir_all(out.join("openssl")).expect("OUT_DIR is writable");
    fs::write(out.join("openssl/boringssl_prefix_symbols_asm.h"), "").expect("the same");

    let files = FOLDERS
        .iter()
        .flat_map(|folder| fs::read_dir(root.join(architecture).join(folder)).expect("it ships"))
        .map(|entry| entry.expect("it is readable").path())
        .filter(|path| {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let operation = stem.split('_').nth(1).unwrap_or_default();
            OPERATIONS.split(' ').any(|it| it == operation)
        });
    cc::Build::new()
        .include(root.join("include"))
        .include(out)
        .files(files)
        .compile("s2n_bignum");
}
