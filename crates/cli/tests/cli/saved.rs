//! Files as people save them give the records that clean ones do.

use crate::input::record::Entry;
use crate::properties::{entries, utf16};
use crate::{SAMPLES, check, sample};

/// The entries without their line numbers, which some changes move.
fn meaning(bytes: &[u8]) -> Vec<String> {
    let meaning = |entry| match entry {
        Entry::Record { checks, .. } => format!("{checks:?}"),
        Entry::Skip { reason, .. } => reason.into(),
        Entry::Fault(fault) => panic!("{fault:?}"),
    };
    entries(&mut &*bytes).into_iter().map(meaning).collect()
}

const TITLE: &str = "Square roots and more\n======\n[Draft] of 2020, source: NIST\n";

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c.try_into().unwrap()).collect()
}

#[test]
fn encodings_line_ends_spaces_and_case_change_nothing() {
    for (name, ..) in SAMPLES {
        if name.ends_with(".json") {
            continue;
        }
        // Spaces and case are part of a quoted message.
        let text = sample(name).replace("no. #1 = 2", "#1");
        let marked = format!("\u{feff}{text}");
        let variants: [(&str, Vec<u8>); _] = [
            ("UTF-8 with a BOM", marked.clone().into()),
            ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16LE", utf16(&text, u16::to_le_bytes)),
            ("unmarked UTF-16BE", utf16(&text, u16::to_be_bytes)),
            (
                "Windows-1251",
                [b"# \xcf\xee\xeb\xe5 \xa8\x85\n", text.as_bytes()].concat(),
            ),
            ("Latin-1 spaces", latin1(&text.replace(' ', "\u{a0}"))),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("CRCRLF", text.replace('\n', "\r\r\n").into()),
            ("line separators", text.replace('\n', "\u{2028}").into()),
            ("a title", format!("{TITLE}{text}").into()),
            ("no last line end", text.trim_end().into()),
            ("no blank lines", text.replace("\n\n", "\n").into()),
            ("DOS end of file", format!("{text}\x1a").into()),
            ("tabs", text.replace(' ', "\t").into()),
            ("wide spaces", text.replace(' ', " \u{a0}\u{202f} ").into()),
            ("indented", text.replace('\n', " \n\t ").into()),
            ("tight", text.replace(" = ", "=").into()),
            ("comments", text.replace('\n', " # note\n").into()),
            ("upper case", text.to_uppercase().into()),
            ("lower case", text.to_lowercase().into()),
            (
                "typeset",
                text.replace('-', "\u{2212}")
                    .replace('"', "\u{201d}")
                    .into(),
            ),
        ];
        let clean = meaning(text.as_bytes());
        assert!(!clean.is_empty());
        for (variant, bytes) in variants {
            assert_eq!(meaning(&bytes), clean, "{name}: {variant}");
        }
    }
}

#[test]
fn json_may_be_laid_out_and_encoded_in_any_way() {
    for (name, ..) in SAMPLES.iter().filter(|it| it.0.ends_with(".json")) {
        let text = sample(name);
        // This also sorts the keys, and writes escaped characters as themselves.
        let tight = text.parse::<serde_json::Value>().unwrap().to_string();
        for bytes in [
            format!("\u{feff}\r\n{}", text.replace('\n', "\r\n\t")).into(),
            format!("// A note\n\n{text}").into(),
            utf16(&tight, u16::to_be_bytes),
            tight.into(),
        ] {
            assert_eq!(meaning(&bytes), meaning(text.as_bytes()), "{name}");
        }
    }
}

#[test]
fn every_line_end_counts_one_line() {
    let output = check("[7]\r\n\r\n# two\rhalf\n\u{2029}[8\r\n");
    let lines: Vec<_> = output
        .stderr
        .lines()
        .map(|line| line.split(':').nth(2))
        .collect();
    assert_eq!(lines, [Some("4"), Some("6")]);
}

#[test]
fn a_field_may_be_spelled_as_its_standard_does() {
    let records = |name: &str| meaning(format!("[{name}]\nneg 0 = 0").as_bytes());
    for (spelled, name) in [
        ("P-384", "p384"),
        (" p 384 ", "p384"),
        ("P\u{2011}384 Scalar", "p384-scalar"),
        ("p384::Scalar", "p384-scalar"),
        ("secp384r1", "p384"),
        ("prime256v1-scalar", "p256-scalar"),
        ("DSTU-256-435", "dstu256_435"),
        ("E256", "dstu256_435"),
        ("NIST P-256", "p256"),
        ("nistp521", "p521"),
        ("ansix9p224r1", "p224"),
        ("K-256", "secp256k1"),
        ("ed25519", "curve25519"),
        ("X25519", "curve25519"),
        ("edwards25519 scalar", "curve25519-scalar"),
        ("Ed448", "curve448"),
        ("Ed448-Goldilocks", "curve448"),
    ] {
        assert_eq!(records(spelled), records(name), "{spelled}");
    }
}
