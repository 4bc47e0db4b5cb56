//! Unusable input names its file, line and cause, exits 2, and hides no other result.

use std::io::{self, Read};
use std::process::Command;

use crate::properties::entries;
use crate::{BINARY, Output, assert_has, check, primefold, sample};

#[track_caller]
fn assert_refused(text: &str, line: u64, cause: &str) -> Output {
    let output = check(text);
    assert_eq!(output.status, 2, "{output:#?}");
    assert_has(&output.stderr, &format!("error: <stdin>:{line}: "));
    assert_has(&output.stderr, cause);
    assert_eq!(output.stderr.lines().count(), 1, "{output:#?}");
    output
}

#[test]
fn a_malformed_record_leaves_its_neighbours_alone() {
    let long = |digits| format!("1{}", "0".repeat(digits));
    for (record, cause) in [
        ("mul 2 3", "expected `mul a b = r`"),
        ("mul 2 = 6", "expected `mul a b = r`"),
        ("mul 2 3 4 = 6", "expected `mul a b = r`"),
        ("mul 2 3 = 6 = 6", "expected `mul a b = r`"),
        ("mul 2 3 = none", "expected `mul a b = r`"),
        ("legendre 2 = 2", "expected `legendre a = 1|0|-1`"),
        ("mul-base 1 = 5", "expected `mul-base k = x y|none`"),
        ("= 6", "no name"),
        (
            "sqare 2 = 4",
            "unknown record `sqare`; did you mean `square`?",
        ),
        ("neg 1o = 4", "`1o` is not hex: it has 'o'"),
        ("neg -1 = 1", "not hex"),
        ("neg 1_0 = 1", "not hex"),
        ("neg 0x = 0", "empty"),
        ("neg \x1b[2J = 0", "`\\u{1b}[2J`"),
        ("neg 3fffffffffffffffffffffffffffffffb = 0", "out of range"),
        ("decode 123 = none", "odd number of digits"),
        ("poly1305 00 - = 00", "must be 32 bytes long, not 1"),
        (
            &format!("pow 1 {} = 1", long(16384)),
            "has 65537 bits, and the limit is 65536",
        ),
        (
            &format!("mul-base {} = none", long(2048)),
            "has 8193 bits, and the limit is 8192",
        ),
    ] {
        let text = format!("[poly1305]\nadd 1 1 = 2\n{record}\nadd 1 2 = 3\n");
        let output = assert_refused(&text, 3, cause);
        assert_eq!(output.end().1, "2 passed, 0 failed, 0 skipped");
    }
}

#[test]
fn values_at_the_limits_are_taken() {
    // Modulo 7, 2 has order 3, which divides 2^65536 - 1, and 8^k is 1.
    let (exponent, wide) = ("f".repeat(16384), "000".repeat(50_000));
    let text = format!("[7]\npow 2 {exponent} = 1\nreduce 1{wide} = 1\nneg {wide}1 = 6");
    assert_eq!(check(&text).end(), (0, "3 passed, 0 failed, 0 skipped"));
}

#[test]
fn records_under_an_unusable_header_never_run_on_the_previous_field() {
    for (header, cause) in [
        ("[p385]", "unknown field `p385`; did you mean `p384`?"),
        ("[Curve-25591]", "did you mean `curve25519`?"),
        ("[p256", "must end in `]`"),
        ("[]", "malformed"),
        ("[0]", "below 2"),
        ("[1]", "below 2"),
        ("[2^4096]", "more than 4096 bits"),
        ("[2^99999999999999999999999]", "more than 4096 bits"),
        ("[3 - 5]", "negative"),
        ("[2^127 -]", "malformed"),
        ("[fffb]", "hex needs `0x`"),
        (
            &format!("[{}1]", "1+".repeat(5000)),
            "limit of 8192 characters",
        ),
    ] {
        let text = format!("[7]\n{header}\nadd 1 1 = 2\n[5]\nadd 3 3 = 1");
        let output = assert_refused(&text, 2, cause);
        assert_eq!(output.end().1, "1 passed, 0 failed, 1 skipped");
    }
    assert_refused("add 1 1 = 2", 1, "needs a section");
}

#[test]
fn damage_to_an_outside_format_is_named() {
    for (name, from, to, line, cause) in [
        ("nistz.txt", "Test = Negate\n", "", 3, "has no `Test`"),
        ("nistz.txt", "Negate", "Negat", 3, "did you mean `Negate`?"),
        ("nistz.txt", "A = ", "A = ff", 4, "A: the operand"),
        (
            "poly1305.txt",
            "MAC",
            "MAK",
            5,
            "unknown key `MAK`; did you mean `MAC`?",
        ),
        ("poly1305.txt", "2\"", "2", 4, "end in a quote"),
        (
            "base_mult.txt",
            "N = 00",
            "N 00",
            4,
            "expected `Key = value`",
        ),
        ("base_mult.txt", "Curve = P-224\n", "", 8, "has no `Curve`"),
        ("ecdh.txt", "P-256", "P-265", 3, "did you mean `p256`?"),
        ("cdh.txt", "[K-163]", "", 5, "no header"),
        (
            "sigver.rsp",
            "SHA-512",
            "SHA-513",
            21,
            "did you mean `SHA-512`?",
        ),
        ("sigver.rsp", "F (zero)", "maybe", 49, "expected `P` or `F`"),
        (
            "mbedtls.data",
            "raw:",
            "raw ",
            5,
            "expected a test function",
        ),
        (
            "mbedtls.data",
            "\":\"",
            "",
            5,
            "expected `ecp_mod_p_generic_raw:ID",
        ),
        (
            "mbedtls.data",
            "poly1305_selftest:",
            "",
            17,
            "no test function follows",
        ),
        (
            "sign.input",
            "::",
            ":00:",
            3,
            "signature and then the message",
        ),
        ("sign.input", "::", ":::", 3, "expected `secret:public:"),
        (
            "modular.txt",
            "ModSquare",
            "ModSqare",
            19,
            "mean `ModSquare`?",
        ),
        (
            "modular.vec",
            "Input = 15",
            "Input = 1f",
            7,
            "neither `0x` hex",
        ),
        ("modular.vec", "[ModExp]", "[ModExq]", 29, "mean `ModExp`?"),
        ("base_mul.vec", "P = 00", "P = 02", 9, "expected `04`"),
        (
            "ed448.vec",
            "Valid = 0",
            "Valid = no",
            7,
            "expected `0` or `1`",
        ),
        (
            "ed25519.vec",
            "Privkey = ",
            "Privkey = 00",
            4,
            "32 bytes long",
        ),
        ("bignum.data", "OPT_RED", "X", 52, "unknown representation"),
        (
            "nistz.txt",
            "Negate",
            "Negate\nResult = 1",
            3,
            "no `Result`",
        ),
        ("xdh.vec", "\nK = ", "\nK = 00", 5, "56 bytes long, not 57"),
    ] {
        assert_refused(&sample(name).replacen(from, to, 1), line, cause);
    }
}

#[test]
fn an_expected_key_or_signature_has_a_limit() {
    for (name, start, line) in [
        ("ed25519.vec", "Pubkey = ", 5),
        ("ed25519.vec", "Signature = ", 7),
        ("acvp_siggen.json", r#""q": ""#, 10),
        ("acvp_siggen.json", r#""signature": ""#, 16),
    ] {
        let text = sample(name).replacen(start, &(start.to_owned() + &"00".repeat(1000)), 1);
        assert_refused(&text, line, "and the limit is 1024");
    }
}

#[test]
fn records_are_never_taken_for_a_title() {
    let (kat, lines) = ("[p384]\nmul 2 3 = 7\n", sample("sign.input"));
    for (first, second, line) in [
        (kat, "bignum.data", 1),
        (kat, "sign.input", 1),
        (&lines, "fields.kat", 3),
        (&lines, "modular.txt", 3),
    ] {
        assert_refused(
            &(first.to_owned() + &sample(second)),
            line,
            "of another format",
        );
    }
    assert_refused(&lines.replacen(':', " ", 4), 3, "expected `secret:public:");
}

#[test]
fn a_call_that_is_cut_in_its_name_is_not_skipped() {
    let text = sample("mbedtls.data") + "\nmul #5\nmpi_mod_mu";
    assert_refused(&text, text.lines().count() as u64, "cut short");
}

#[test]
fn a_name_is_suggested_only_when_it_is_close() {
    for (text, suggested) in [
        ("[brainpoolP384r1]", None),
        ("[secp224k1]", None),
        ("[bls12-381]", None),
        ("[7]\ndiv 1 1 = 1", None),
        ("[secp384r2]", Some("secp384r1`?\n")),
        ("[ed25591]", Some("ed25519`?\n")),
        ("[7]\ninv 1 = 1", Some("invert`?\n")),
        ("[7]\nmultiply 1 1 = 1", Some("mul`?\n")),
    ] {
        let output = assert_refused(text, text.lines().count() as u64, "unknown");
        let found = output.stderr.split_once("did you mean `");
        assert_eq!(found.map(|(_, name)| name), suggested, "{text}");
    }
}

#[test]
fn a_damaged_first_record_is_no_title() {
    assert_refused("mul 2 3\n[7]\nneg 0 = 0", 1, "malformed record");
    let text = sample("mbedtls.data").replacen("depends_on", "#", 1);
    assert_refused(
        &text.replacen("raw:", "raw ", 1),
        5,
        "expected a test function",
    );
    let text = sample("sign.input").replacen("\n\n", "\n\nx", 1);
    assert_refused(&text, 3, "is not hex");
}

#[test]
fn one_bad_file_hides_no_other() {
    let paths = ["check", "no-such-file", "-", "tests/samples/nistz.txt"];
    let output = primefold(&paths, "[7]\nadd 1 1 = 3");
    assert_eq!(output.end(), (2, "3 passed, 1 failed, 1 skipped"));
    assert_has(&output.stderr, "error: no-such-file: cannot read it");
}

#[test]
fn checking_nothing_is_no_success() {
    for text in ["", "# a comment\n", "[p256]\n", "[7]\ndecode 02 = 2"] {
        let output = check(text);
        assert_eq!(
            (output.status, &*output.stderr),
            (2, "error: nothing was checked\n")
        );
    }
}

#[test]
fn a_byte_order_mark_alone_is_an_empty_file() {
    for mut mark in [&b"\xff\xfe"[..], b"\xfe\xff", b"\xef\xbb\xbf"] {
        assert!(entries(&mut mark).is_empty());
    }
}

#[test]
fn an_endless_line_is_refused() {
    let endless = b"[7]\nadd 1 1 = 2\nreduce ".chain(io::repeat(b'f'));
    let output = Output::of(Command::new(BINARY).args(["check", "-"]), endless);
    assert_eq!(output.end(), (2, "1 passed, 0 failed, 0 skipped"));
    assert_has(
        &output.stderr,
        "<stdin>:3: the line is longer than the limit of 16 MiB",
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_may_be_larger_than_memory() {
    let padding = " ".repeat(200);
    let text = format!("[7]\nadd 1 1 = 3 {padding}\ndecode 02 = 2\nbroken\n").repeat(100_000);
    let script = "ulimit -d 8192 && exec \"$0\" check -";
    let output = Output::of(
        Command::new("sh").args(["-c", script, BINARY]),
        text.as_bytes(),
    );
    assert_eq!(output.end(), (2, "0 passed, 100000 failed, 100000 skipped"));
}
