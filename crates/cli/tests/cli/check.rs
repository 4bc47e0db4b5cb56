//! Well-formed files, right and wrong.

use std::fs;

use serde_json::json;

use crate::input::names::FIELDS;
use crate::{SAMPLES, assert_has, check, primefold, sample};

#[test]
fn the_project_s_vectors_pass_and_cover_every_field() {
    let mut text = String::new();
    for entry in fs::read_dir("../../vectors").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "kat") {
            text += &fs::read_to_string(path).unwrap();
        }
    }
    assert!(text.len() < 2_000_000);
    for field in &*FIELDS {
        assert!(
            text.contains(&format!("\n[{}]\n", field.name)),
            "{}",
            field.name
        );
    }
    let summary = format!(
        "{} passed, 0 failed, 0 skipped",
        text.matches(" = ").count()
    );
    let output = primefold(&["check", "../../vectors"], "");
    assert_eq!(output.end(), (0, &*summary), "{output:#?}");
}

#[test]
fn each_format_is_recognised_by_content() {
    for (name, format, passed, skipped) in SAMPLES {
        let output = primefold(&["check", "--json", "-"], &sample(name));
        let file = &output.json()["files"][0];
        let found = json!([
            output.status,
            file["format"],
            file["passed"],
            file["skipped"]
        ]);
        assert_eq!(found, json!([0, format, passed, skipped]), "{output:#?}");
    }
}

/// Changes the last digit of the last line that starts with `start`.
fn corrupted(name: &str, start: &str) -> String {
    let mut text = sample(name);
    let line = text.rfind(&format!("\n{start}")).unwrap() + 1;
    let end = line + text[line..].find('\n').unwrap();
    let at = text[..end].rfind(|c: char| c.is_ascii_hexdigit()).unwrap();
    let digit = if &text[at..=at] == "0" { "1" } else { "0" };
    text.replace_range(at..=at, digit);
    text
}

#[test]
fn a_wrong_digit_in_any_value_fails_its_record() {
    let kat = "poly1305,x25519,mul 2,square,legendre,sqrt,decode,half,mul-base,reduce,pow,sub";
    for (name, starts) in [
        ("fields.kat", kat),
        ("mbedtls.data", "ecp_mod,mbedtls_poly1305"),
        ("nistz.txt", "A =,B =,Result ="),
        ("poly1305.txt", "Key,Input,MAC"),
        ("base_mult.txt", "N,X,Y"),
        ("ecdh.txt", "Private,X,Y,PeerX,PeerY,Z"),
        ("cdh.txt", "QCAVSx,QCAVSy,dIUT,QIUTx,QIUTy,ZIUT"),
    ] {
        for start in starts.split(',') {
            let output = check(&corrupted(name, start));
            assert_eq!(output.status, 1, "{name} {start} {output:#?}");
            assert_has(output.end().1, ", 1 failed,");
        }
    }
}

#[test]
fn wrong_signatures_and_verdicts_fail() {
    let flipped = sample("sigver.rsp")
        .replace("= P (", "= f (")
        .replace("= F (", "= P (");
    assert_eq!(check(&flipped).end(), (1, "0 passed, 6 failed, 1 skipped"));

    let text = sample("sign.input");
    let (head, tail) = text.split_once("::").unwrap();
    let forged = format!("{head}::{}{}", "00".repeat(32), &tail[64..]);
    assert_eq!(check(&forged).end(), (1, "1 passed, 1 failed, 0 skipped"));
}

#[test]
fn none_and_values_are_not_confused() {
    let text = "[poly1305]\ninvert 1 = none\ninvert 0 = 0\nsqrt 4 = none\nsqrt 2 = 0\n\
                sqrt 0 = 3fffffffffffffffffffffffffffffffb\n[p192]\nmul-base 1 = none\nmul-base 0 = 0 0";
    assert_eq!(check(text).end(), (1, "0 passed, 7 failed, 0 skipped"));
}

#[test]
fn a_failure_says_where_and_what() {
    let text = "[P-384]\nmul 2 3 = 6\n\nmul 2 8 = 11\n";
    let output = check(text);
    assert_eq!(output.end(), (1, "1 passed, 1 failed, 0 skipped"));
    assert_has(
        &output.stdout,
        "<stdin>:4: mul on p384, strategy Solinas, backend portable",
    );
    assert_has(&output.stdout, "expected 11\n    actual   10\n");

    let report = primefold(&["check", "-", "--json"], text).json();
    // Five strategies fit P-384, and `Lanes` makes six.
    let runs = 6 * report["backends"].as_array().unwrap().len();
    let failure = json!({
        "file": "<stdin>", "line": 4, "operation": "mul", "field": "p384", "strategy": "Solinas",
        "backend": "portable", "expected": "11", "actual": "10", "wrong_runs": runs, "runs": runs,
    });
    assert_eq!(report["files"][0]["failures"], json!([failure]));
    assert_eq!(report["status"], "failed");
}

#[test]
fn failures_past_the_first_hundred_are_counted() {
    let output = check(&format!("[7]\n{}", "add 1 1 = 3\n".repeat(130)));
    assert_eq!(output.end(), (1, "0 passed, 130 failed, 0 skipped"));
    assert_eq!(output.stdout.matches("expected").count(), 100);
    assert_has(&output.stdout, "and 30 more failures");
}

#[test]
fn a_modulus_runs_halves_inverses_roots_and_symbols() {
    // Modulo 17, 6² = 11² = 2. Modulo 15, 2 has the symbol 1, though it is no square.
    let good = "[17]\nhalf 1 = 9\ninvert 3 = 6\ninvert 0 = none\nsqrt 2 = 6\nsqrt 2 = b\n\
                sqrt 3 = none\nlegendre 3 = -1\n[15]\nlegendre 2 = 1\nlegendre 6 = 0\n\
                invert 6 = none\n[100]\ninvert 7 = 2b\n[2]\nsqrt 1 = 1";
    assert_eq!(check(good).end(), (0, "12 passed, 0 failed, 0 skipped"));

    let wrong = "[2^255 - 19]\ninvert 2 = 5\nmul 2 3 = 6\nhalf 2 = 2\nsqrt 4 = 3\nlegendre 2 = 1";
    assert_eq!(check(wrong).end(), (1, "1 passed, 4 failed, 0 skipped"));

    let output = check("[100]\nadd 1 1 = 2\nhalf 2 = 1\nlegendre 1 = 1\n[15]\nsqrt 4 = 2");
    assert_eq!(output.end(), (0, "1 passed, 0 failed, 3 skipped"));
    assert_has(
        &output.stdout,
        "from line 3: the record needs an odd modulus",
    );
    assert_has(
        &output.stdout,
        "at line 6: the record needs a prime modulus",
    );
}

#[test]
fn a_skip_gives_its_reason() {
    let output = check(
        "[7]\nadd 1 1 = 2\ndecode 04 = 4\nmul-base 2 = none\n[p256-scalar]\nmul-base 1 = none",
    );
    assert_eq!(output.end(), (0, "1 passed, 0 failed, 3 skipped"));
    assert_has(
        &output.stdout,
        "2 skipped, from line 3: the record needs a named field",
    );
    assert_has(
        &output.stdout,
        "1 skipped, at line 6: the field has no curve",
    );
}

#[test]
fn a_folder_is_walked_in_order_and_other_files_are_ignored() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, content) in [
        ("b.txt", &b"[7]\nadd 1 1 = 2"[..]),
        ("a.kat", b"[7]\nadd 1 2 = 3"),
        ("sub/c", b"[7]\nadd 1 3 = 4"),
        (".hidden.kat", b"[7]\nadd 1 1 = 5"),
        (
            "README.md",
            b"Records look\nlike this:\n\n    add 1 1 = 5\n",
        ),
        ("script.py", b"import sys\nx = 1\nprint(x)\n"),
        ("zeros.bin", &[0; 64]),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let output = primefold(&["check", "--json", folder.path().to_str().unwrap()], "");
    let report = output.json();
    let files = report["files"].as_array().unwrap().iter();
    let paths: Vec<_> = files.map(|file| file["path"].clone()).collect();
    let expected = ["a.kat", "b.txt"].map(|name| folder.path().join(name));
    assert_eq!(
        paths,
        [
            json!(expected[0]),
            json!(expected[1]),
            json!(folder.path().join("sub").join("c"))
        ]
    );
    assert_eq!(report["ignored"].as_array().unwrap().len(), 3);
    assert_eq!((output.status, &report["passed"]), (0, &json!(3)));
}
