//! What `cargo check` says about the declarations in `tests/declarations`, as a user's crate.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const SOURCE: &str = include_str!("../declarations/lib.rs");

/// A line that ends in a comment `refused: …` gets an error with those words. No other line gets an
/// error or a warning.
#[test]
fn each_bad_declaration_is_refused_with_its_cause() {
    let cargo = || Command::new(env!("CARGO"));
    let host = format!("host: {}-", env::consts::ARCH);
    let version = cargo().arg("-vV").output();
    if !version.is_ok_and(|version| String::from_utf8_lossy(&version.stdout).contains(&host)) {
        return eprintln!("skipped: this test is cross-compiled");
    }

    let curves = Path::new(env!("CARGO_MANIFEST_DIR"));
    let library = curves.ancestors().nth(2).unwrap();
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("curve-declarations");
    let manifest = format!(
        "package = {{ name = \"declarations\", edition = \"2021\" }}\n\
         lib.path = \"lib.rs\"\n\
         dependencies.primefold.path = {library:?}\n\
         dependencies.primefold-curves.path = {curves:?}\n\
         profile.dev = {{ debug = false, incremental = false }}\n\
         [workspace]\n"
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("lib.rs"), SOURCE).unwrap();
    fs::copy(library.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let output = cargo()
        .args(["check", "--quiet", "--offline", "--color=never"])
        .args(["--message-format=short", "--target-dir=target"])
        .current_dir(package)
        .output();
    let said = String::from_utf8(output.unwrap().stderr).unwrap();

    for (line, number) in SOURCE.lines().zip(1..) {
        let place = format!("lib.rs:{number}:");
        let mut messages = said.lines().filter(|message| message.starts_with(&place));
        let is_right = match line.split_once("// refused: ") {
            Some((_, cause)) => messages.any(|it| it.contains(" error") && it.contains(cause)),
            None => messages.next().is_none(),
        };
        assert!(is_right, "{line}\n{said}");
    }
}
