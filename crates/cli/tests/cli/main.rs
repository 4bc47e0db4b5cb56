//! Runs the `primefold` binary as a user would, and its readers on their own.

mod bad_input;
mod check;
mod files;
mod formats;
#[path = "../../src/input/mod.rs"]
#[expect(dead_code, reason = "only the binary reports on records")]
mod input;
mod inspect;
mod json;
mod properties;
mod saved;
mod seeded;

use std::io::{self, Read};
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_primefold");

/// Each file of `tests/samples`, its format, and how many of its records pass and are skipped.
const SAMPLES: [(&str, &str, u64, u64); 28] = [
    ("acvp_ecdsa.json", "NIST ACVP", 5, 3),
    ("acvp_siggen.json", "NIST ACVP", 5, 0),
    ("acvp_sigver.json", "NIST ACVP", 4, 0),
    ("base_mul.vec", "Botan base mult", 3, 1),
    ("base_mult.txt", "BoringSSL base mult", 2, 0),
    ("bignum.data", "Mbed TLS", 16, 2),
    ("cdh.txt", "NIST ECC CDH", 1, 1),
    ("ecdh.txt", "BoringSSL ECDH", 1, 0),
    ("ecdh.vec", "Botan key agreement", 2, 1),
    ("ed25519.vec", "Botan Ed25519", 3, 0),
    ("ed448.vec", "Botan Ed448", 3, 0),
    ("evpmac.txt", "OpenSSL Poly1305", 2, 2),
    ("fields.kat", "kat", 16, 0),
    ("keypair.rsp", "NIST ECDSA KeyPair", 1, 1),
    ("mbedtls.data", "Mbed TLS", 4, 0),
    ("modular.txt", "OpenSSL modular", 8, 3),
    ("modular.vec", "Botan modular", 6, 2),
    ("nistz.txt", "BoringSSL P-256", 3, 1),
    ("pkv.rsp", "NIST ECDSA PKV", 3, 0),
    ("poly1305.txt", "BoringSSL Poly1305", 2, 0),
    ("poly1305.vec", "Botan Poly1305", 2, 0),
    ("rfc9380_nu.json", "RFC 9380", 1, 0),
    ("rfc9380_ro.json", "RFC 9380", 1, 0),
    ("siggen.txt", "NIST ECDSA SigGen", 4, 1),
    ("siggen_component.txt", "NIST SigGen digests", 1, 0),
    ("sign.input", "Ed25519 sign.input", 2, 0),
    ("sigver.rsp", "NIST ECDSA SigVer", 6, 1),
    ("xdh.vec", "Botan key agreement", 2, 0),
];

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("tests/samples/{name}")).unwrap()
}

#[derive(Debug)]
struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Output {
    fn of(command: &mut Command, mut stdin: impl Read + Send) -> Self {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.env_remove("CLICOLOR_FORCE").spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The runner may rightly stop reading.
            scope.spawn(move || io::copy(&mut stdin, &mut pipe).ok());
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code().expect("no signal ends the runner"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The exit status and the last line.
    fn end(&self) -> (i32, &str) {
        (self.status, self.stdout.lines().last().unwrap_or(""))
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

fn primefold(arguments: &[&str], stdin: &str) -> Output {
    Output::of(Command::new(BINARY).args(arguments), stdin.as_bytes())
}

fn check(text: &(impl AsRef<[u8]> + ?Sized)) -> Output {
    Output::of(Command::new(BINARY).args(["check", "-"]), text.as_ref())
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}
