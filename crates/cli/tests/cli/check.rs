//! Well-formed files, right and wrong.

use std::fs;

use serde_json::json;

use crate::input::names::FIELDS;
use crate::{assert_has, check, primefold};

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
fn a_record_that_is_right_in_decimal_gets_a_hint() {
    for (record, status, is_hinted) in [
        ("mul 12 12 = 144", 0, false),
        ("mul 3 4 = 12", 1, true),
        ("pow 0x10 2=256", 1, true),
        // 0x19 is a square, and 19 is none.
        ("legendre 19 = -1", 1, true),
        ("mul 3 4 = 13", 1, false),
        ("mul a 2 = 20", 1, false),
    ] {
        let output = check(&format!("[1009]\n{record}"));
        let hinted = output.stdout.contains("hint: values are hex");
        assert_eq!((output.status, hinted), (status, is_hinted), "{record}");
    }
    assert_has(&check("[13]\nmul 10 2 = 7").stderr, "values are hex");
    assert!(
        !check("[13]\nmul 13 2 = 0")
            .stderr
            .contains("values are hex")
    );
}

#[test]
fn the_help_s_example_passes() {
    let help = primefold(&["check", "--help"], "").stdout;
    let example = help.lines().skip_while(|line| line.trim() != "[p384]");
    let example: Vec<_> = example.take_while(|line| !line.is_empty()).collect();
    assert_eq!(example.len(), 3);
    assert_eq!(
        check(&example.join("\n")).end(),
        (0, "2 passed, 0 failed, 0 skipped")
    );
}
