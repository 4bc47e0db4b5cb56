//! NIST's ACVP vector sets for ECDSA and EdDSA, as `internalProjection.json` has them.

use crate::input::checks::{Signed, seed};
use crate::input::fault::{Fault, Refusal};
use crate::input::format::Sink;
use crate::input::json::{self, Node, Schema, boolean, flag};
use crate::input::record::{Answer, CurveOp, Edwards, Entry, Message, Task};
use crate::input::stanza::{Checks, Stanza, Unchecked};
use crate::input::value::{bytes, encoding, fold, quote};
use crate::input::{hash, names};

pub static SCHEMA: Schema = Schema {
    name: "NIST ACVP",
    claims: |text| {
        let is_signature = |text: String| text.contains("ecdsa\"") || text.contains("eddsa\"");
        text.contains("\"vsId\"")
            && text.contains("\"testGroups\"")
            && is_signature(text.to_ascii_lowercase())
    },
    read,
};

/// An algorithm and a mode, the key of their answer, and their checks.
type Mode = (&'static str, &'static str, fn(&Stanza) -> Checks);

const MODES: [Mode; 5] = [
    ("ECDSA keyGen", "qx", |test| {
        meant_to_pass(test)?;
        let field = test.get("curve", names::curve)?;
        Ok(vec![test.key_pair(field, ["d", "qx", "qy"])?])
    }),
    ("ECDSA keyVer", "testPassed", |test| {
        on_curve(test, |test| Ok(CurveOp::Validate(test.point("qx", "qy")?)))
    }),
    ("ECDSA sigVer", "testPassed", |test| {
        on_curve(test, ecdsa_verify)
    }),
    ("EDDSA sigGen", "signature", |test| {
        meant_to_pass(test)?;
        let signed = signed(test)?;
        let seed = test.get("d", |text| seed(signed.curve, text))?;
        Ok(signed.made_by(seed))
    }),
    ("EDDSA sigVer", "testPassed", |test| {
        Ok(vec![
            signed(test)?.verdict(test.get("testPassed", boolean)?),
        ])
    }),
];

const OTHER_MODES: [&str; 4] = [
    "ECDSA sigGen",
    "DetECDSA sigGen",
    "EDDSA keyGen",
    "EDDSA keyVer",
];

/// A group's `context` is not here: each test has its own.
const GROUP_KEYS: &str = "curve hashAlg conformance componentTest preHash d q";
const TEST_KEYS: &str = "testPassed message context d q qx qy r s signature";

/// The protocol sends a vector set in an array, after its version.
fn read(document: Node, sink: Sink) -> Result<(), Fault> {
    if !document.is_array() {
        return vector_set(document, sink);
    }
    document.each(&mut |item| {
        let is_version = item.contains("\"acvVersion\"") && !item.contains("\"tests\"");
        if !is_version && let Err(fault) = vector_set(item, sink) {
            sink(Entry::Fault(fault));
        }
    })
}

fn vector_set(node: Node, sink: Sink) -> Result<(), Fault> {
    let set = node.object()?;
    let name = format!("{} {}", set.text("algorithm")?, set.text("mode")?);
    let is_it = |mode: &str| fold(mode) == fold(&name);
    let checks = match MODES.iter().find(|mode| is_it(mode.0)) {
        None if OTHER_MODES.into_iter().any(is_it) => Err("the runner does not have the mode"),
        None => {
            let cause = format!("unknown algorithm and mode {}", quote(&name));
            return Err(Fault::at(node.line, cause));
        }
        Some((_, answer, checks)) => {
            // prompt.json has only the questions, and expectedResults.json only the answers.
            let is_whole = node.contains("\"curve\"") && node.contains(&format!("\"{answer}\""));
            let reason =
                "the questions and the answers are together only in internalProjection.json";
            is_whole.then_some(checks).ok_or(reason)
        }
    };
    let checks =
        |test: &Stanza| checks.map_or_else(|reason| test.skip(reason), |checks| checks(test));
    set.get("testGroups")?.each(&mut |group| {
        let read = group.object().and_then(|group| {
            let shared = group.shared(GROUP_KEYS)?;
            json::records(group.get("tests")?, TEST_KEYS, &shared, &checks, sink)
        });
        if let Err(fault) = read {
            sink(Entry::Fault(fault));
        }
    })
}

/// For the modes that generate, where `testPassed` is no part of the answer.
fn meant_to_pass(test: &Stanza) -> Result<(), Unchecked> {
    match test.has("testPassed") && !test.get("testPassed", boolean)? {
        true => test.skip("the test's own values are marked as wrong"),
        false => Ok(()),
    }
}

/// A question on the group's curve, to which `testPassed` is the answer.
fn on_curve(test: &Stanza, op: fn(&Stanza) -> Result<CurveOp, Unchecked>) -> Checks {
    let task = Task::Curve(test.get("curve", names::curve)?, op(test)?);
    let valid = test.get("testPassed", boolean)?;
    Ok(vec![task.expecting(Answer::Valid(valid))])
}

fn ecdsa_verify(test: &Stanza) -> Result<CurveOp, Unchecked> {
    if test.has("conformance") {
        test.get("conformance", |text| match text {
            "" => Ok(()),
            _ => Err(Refusal::Skip("SP 800-106 randomises the message first")),
        })?;
    }
    if flag(test, "componentTest")? {
        return test.skip("the group is a component test");
    }
    let digest = test.get("hashAlg", hash::named)?(&test.get("message", bytes)?);
    test.ecdsa_verify(digest, ["qx", "qy", "r", "s"])
}

fn signed(test: &Stanza) -> Result<Signed, Unchecked> {
    let curve = test.get("curve", |name| match &*fold(name) {
        "ed25519" => Ok(Edwards::Ed25519),
        "ed448" => Ok(Edwards::Ed448),
        _ => Err(format!(
            "expected `ED-25519` or `ED-448`, not {}",
            quote(name)
        )),
    })?;
    let context = match test.has("context") {
        true => test.get("context", |text| match bytes(text)? {
            context if context.len() > 255 => Err("it has more than 255 bytes".to_owned()),
            context => Ok(context),
        })?,
        false => Vec::new(),
    };
    let (prehash, message) = (flag(test, "preHash")?, test.get("message", bytes)?);
    Ok(Signed {
        curve,
        key: test.get("q", encoding)?,
        message: Message::new(curve, prehash, context, message),
        signature: test.get("signature", encoding)?,
    })
}
