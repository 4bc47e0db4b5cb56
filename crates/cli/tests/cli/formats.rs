//! Each format's sample passes, and fails once an answer in it is wrong.

use serde_json::json;

use crate::input::formats;
use crate::{SAMPLES, assert_has, check, primefold, sample};

#[test]
fn each_format_is_recognised_by_content() {
    let has_sample = |format| SAMPLES.iter().any(|sample| sample.1 == format);
    assert!(formats::names().all(has_sample));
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

/// Changes the last digit of the last line that starts with `start`, or of its last argument in
/// quotes.
fn corrupted(name: &str, start: &str) -> String {
    let mut lines: Vec<String> = sample(name).lines().map(String::from).collect();
    let line = lines
        .iter_mut()
        .rfind(|line| line.trim().starts_with(start));
    let line = line.expect(start);
    let end = if line.ends_with(":0") {
        line.len() - 2
    } else {
        line.len()
    };
    let at = line[..end].rfind(|c: char| c.is_ascii_hexdigit()).unwrap();
    let digit = if &line[at..=at] == "0" { "1" } else { "0" };
    line.replace_range(at..=at, digit);
    lines.join("\n")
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
        ("keypair.rsp", "d =,Qx,Qy"),
        ("pkv.rsp", "Qx,Qy"),
        ("siggen.txt", "Msg,Qx,k =,R,S"),
        ("siggen_component.txt", "d =,S ="),
        (
            "modular.txt",
            "ModMul,ModSqr =,ModSquare,ModInv,ModExp,ModSqrt,NotModSquare,B,E",
        ),
        ("evpmac.txt", "Key,Input,Output"),
        ("modular.vec", "Input,Base,Exponent,Output"),
        ("base_mul.vec", "k,P"),
        ("poly1305.vec", "Key,In,Out"),
        ("xdh.vec", "Secret,K ="),
        ("ecdh.vec", "Secret,CounterKey,K ="),
        ("ed25519.vec", "Privkey,Pubkey,Msg,Signature"),
        ("ed448.vec", "PublicKey,Valid,Signature"),
        ("acvp_ecdsa.json", r#""d","qx","r","s","message""#),
        ("acvp_siggen.json", r#""q","context","signature""#),
        ("acvp_sigver.json", r#""message""#),
        ("rfc9380_ro.json", r#""dst","msg","x","0x"#),
        ("rfc9380_nu.json", r#""y","0x"#),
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
fn each_function_of_mbed_tls_checks_its_result() {
    let text = sample("bignum.data");
    let calls = text.lines().filter(|line| line.starts_with("mpi_mod"));
    // The first two are the ones that are skipped.
    for call in calls.skip(2) {
        let output = check(&corrupted("bignum.data", call));
        assert_eq!(
            output.end(),
            (1, "15 passed, 1 failed, 2 skipped"),
            "{call}"
        );
    }
}

#[test]
fn a_change_of_meaning_fails_its_records() {
    for (name, from, to, failed) in [
        ("pkv.rsp", "= F", "= P", 2),
        (
            "modular.txt",
            "ModSqrt = -1\nA = 3",
            "ModSqrt = -1\nA = 2",
            1,
        ),
        ("modular.vec", "Output = 0", "Output = 1", 2),
        ("modular.vec", "Output = 91", "Output = 0", 1),
        ("modular.vec", "Output = -1", "Output = 0", 1),
        ("bignum.data", "INT32", "INT64", 4),
        ("siggen.txt", "SHA2-512/224", "SHA2-224", 1),
        ("ed25519.vec", "[Ed25519ph]", "[SHA-512]", 1),
        ("ed448.vec", "Valid = 0", "Valid = 1", 1),
        ("acvp_ecdsa.json", "false", "true", 2),
        ("acvp_siggen.json", "true", "false", 2),
        (
            "rfc9380_ro.json",
            "\"P\": {\n    \"x\": \"0x",
            "\"P\": {\"x\": \"0x1",
            1,
        ),
        (
            "rfc9380_ro.json",
            "\"Q0\": {\n    \"x\": \"0x",
            "\"Q0\": {\"x\": \"0x1",
            1,
        ),
    ] {
        let output = check(&sample(name).replace(from, to));
        assert_has(output.end().1, &format!(", {failed} failed,"));
    }
}

#[test]
fn a_header_names_its_hash_as_any_edition_does() {
    let text = sample("sigver.rsp")
        .replace("P-521,SHA-1", "P-521")
        .replace("SHA-512", "SHA2-512");
    assert_eq!(check(&text).end(), (0, "6 passed, 0 failed, 1 skipped"));
}

#[test]
fn digests_without_their_comment_get_a_hint() {
    let output = check(&sample("siggen_component.txt").replace("SigGenComponent", ""));
    assert_eq!(output.end(), (1, "0 passed, 1 failed, 0 skipped"));
    assert_has(
        &output.stdout,
        "hint: it would pass if `Msg` were the digest",
    );
}

#[test]
fn a_radix_that_the_file_leaves_open_is_not_guessed() {
    let output = check(&sample("bignum.data").replace("depends_on:", "# "));
    assert_eq!(output.end(), (0, "12 passed, 0 failed, 6 skipped"));
    assert_has(&output.stdout, "no `depends_on` gives the size of a limb");
}

#[test]
fn keys_may_come_in_any_order() {
    let text = "A = 9\nM = 7\nModSqr = 4\n\nM = 7\nB = 3\nModMul = 6\nA = 2\n";
    for text in [text.into(), text.replace('\n', "\n\n")] {
        assert_eq!(check(&text).end(), (0, "2 passed, 0 failed, 0 skipped"));
    }
}

#[test]
fn a_whole_record_takes_no_key_from_the_next() {
    let key = "00".repeat(32);
    let record = |tag: &str| {
        format!(
            "MAC = Poly1305\nKey = {key}\nInput =\nOutput = {}\n\n",
            tag.repeat(16)
        )
    };
    let error = "Result = MAC_INIT_ERROR\nMAC = Poly1305\nKey = 00\nInput =\n\n";
    let output = check(&(record("01") + error + &record("00")));
    assert_eq!(output.end(), (1, "1 passed, 1 failed, 1 skipped"));
}

#[test]
fn generated_values_that_are_marked_as_wrong_do_not_pass() {
    let marked = r#""testPassed": false, "message""#;
    let output = check(&sample("acvp_siggen.json").replacen(r#""message""#, marked, 1));
    assert_eq!(output.end(), (0, "4 passed, 0 failed, 1 skipped"));
}

#[test]
fn a_file_of_another_layout_gets_one_message() {
    for text in [
        "Dear reader,\n\nadd the following to your list.\n",
        "[package]\nname = \"x\"\n\n[dependencies]\n",
        "[L = 32]\n\nLen = 8\nMsg = d3\nMD = 28\n\nLen = 16\nMsg = 11af\nMD = 5c\n",
        "[P-256,SHA-256]\n\nMsg = 00\nQx = 1\nQy = 1\n\nMsg = 01\nQx = 1\nQy = 1\n",
        "[AES-128]\nKey = 00\nIn = 00\nOut = 00\n",
        "HMAC = MD5\nInput = 00\nKey = 00\nOutput = 00\n",
        "Sum = 2\nA = 1\nB = 1\n\nSum = 3\nA = 1\nB = 2\n",
        r#"{"vsId": 1, "algorithm": "SHA2-256", "testGroups": []}"#,
    ] {
        let output = check(text);
        assert_eq!(
            (output.status, output.stderr.lines().count()),
            (2, 1),
            "{output:#?}"
        );
        assert_has(&output.stderr, "fits none of the known formats");
        formats::names().for_each(|name| assert_has(&output.stderr, name));
    }
}
