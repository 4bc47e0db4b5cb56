//! JSON files that are damaged, beyond a limit, or only half of a test.

use crate::{assert_has, check, sample};

#[test]
fn damage_is_named_with_its_line() {
    let text = sample("acvp_sigver.json");
    let nested = |depth| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
    let many: String = (0..256).map(|i| format!("\"{i}\": 0, ")).collect();
    let id = "\"vsId\": 0";
    for (from, to, place, cause) in [
        (id, "\"vsId\" 0", ":3", "malformed JSON: expected `:`"),
        (
            id,
            &format!("\"vsId\": {}", nested(32)),
            "",
            "deeper than the limit of 32",
        ),
        (
            id,
            &format!("\"vsId\": {}", nested(100_000)),
            "",
            "deeper than the limit of 32",
        ),
        (id, &format!("{many}{id}"), ":1", "limit of 256 values"),
        (
            "\"preHash\"",
            "\"tests\": [], \"preHash\"",
            ":10",
            "`tests` is given twice",
        ),
        ("\"tests\"", "\"test\"", ":7", "has no `tests`"),
        (
            "\"tests\": [",
            "\"tests\": [7, ",
            ":10",
            "expected a JSON object",
        ),
        ("\"testPassed\": false,", "", ":11", "has no `testPassed`"),
        (
            "false",
            "0",
            ":12",
            "testPassed: expected `true` or `false`",
        ),
        (
            "\"message\": \"",
            "\"message\": \"\\u001b",
            ":13",
            "message: `\\u{1b}",
        ),
        (
            "\"q\"",
            &format!("\"context\": \"{}\", \"q\"", "00".repeat(256)),
            ":14",
            "more than 255 bytes",
        ),
        (
            "ED-448",
            &"4".repeat(5000),
            ":8",
            "limit of 4096 characters",
        ),
        ("sigVer", "sigVre", ":1", "unknown algorithm and mode"),
        ("{", "# One\n// Two\n{,", ":3", "malformed JSON"),
    ] {
        let output = check(&text.replacen(from, to, 1));
        assert_eq!(
            (output.status, output.stderr.lines().count()),
            (2, 1),
            "{output:#?}"
        );
        assert_has(&output.stderr, cause);
        assert_has(&output.stderr, &format!("error: <stdin>{place}: "));
    }
    let deepest = text.replace(id, &format!("\"vsId\": {}", nested(31)));
    assert_eq!(check(&deepest).status, 0);
    assert_has(
        &check(&text[..text.len() / 2]).stderr,
        "malformed JSON: EOF",
    );
}

#[test]
fn what_cannot_be_answered_is_skipped_with_a_reason() {
    for (name, from, to, reason) in [
        (
            "acvp_sigver.json",
            "testPassed",
            "x",
            "4 skipped, from line 11: the questions and the",
        ),
        (
            "acvp_sigver.json",
            "curve",
            "x",
            "only in internalProjection.json",
        ),
        (
            "acvp_sigver.json",
            "sigVer",
            "keyVer",
            "does not have the mode",
        ),
        (
            "rfc9380_nu.json",
            "P384",
            "BLS12381G1",
            "does not have the suite",
        ),
    ] {
        let output = check(&sample(name).replace(from, to));
        assert_has(&output.stdout, reason);
        assert_eq!(output.stderr, "error: nothing was checked\n");
    }
}
