//! The CFRG's vectors for the hash-to-curve suites of RFC 9380, a file for each.

use crate::input::fault::Refusal;
use crate::input::json::{self, Schema};
use crate::input::names::{self, NamedField};
use crate::input::record::{Answer, CurveOp, Hashed, Task};
use crate::input::stanza::{Checks, Stanza};
use crate::input::value::residue;

pub static SCHEMA: Schema = Schema {
    name: "RFC 9380",
    claims: |text| text.contains("\"ciphersuite\"") && text.contains("\"dst\""),
    read: |document, sink| {
        let suite = document.object()?;
        let keys = "msg u.0 u.1 P.x P.y Q.x Q.y Q0.x Q0.y Q1.x Q1.y";
        let shared = suite.shared("ciphersuite dst")?;
        json::records(suite.get("vectors")?, keys, &shared, &checks, sink)
    },
};

/// A suite's name fixes all its parameters, so the file's copies of them are not read.
const SUITES: [(&str, &str); 4] = [
    ("P256_XMD:SHA-256_SSWU_", "p256"),
    ("P384_XMD:SHA-384_SSWU_", "p384"),
    ("P521_XMD:SHA-512_SSWU_", "p521"),
    ("secp256k1_XMD:SHA-256_SSWU_", "secp256k1"),
];

/// The curve's field, and whether the suite is a random oracle.
fn suite(name: &str) -> Result<(&'static NamedField, bool), Refusal> {
    for (start, field) in SUITES {
        if let Some(encoding @ ("RO_" | "NU_")) = name.strip_prefix(start) {
            return Ok((names::field(field)?, encoding == "RO_"));
        }
    }
    Err(Refusal::Skip("the library does not have the suite"))
}

/// Each step is checked: the message gives `u`, each `u` its `Q`, and the message `P`.
fn checks(vector: &Stanza) -> Checks {
    let (field, random_oracle) = vector.get("ciphersuite", suite)?;
    let text = |key| vector.get(key, |text| Ok::<_, String>(text.into()));
    let hashed = Hashed {
        message: text("msg")?,
        domain: text("dst")?,
        random_oracle,
    };
    let u = |key| vector.get(key, |text| residue(text, &field.modulus));
    let gives = |op, x, y| Ok(Task::Curve(field, op).expecting(Answer::Pair(vector.point(x, y)?)));
    let elements = Task::Curve(field, CurveOp::HashToField(hashed.clone()));
    let mut checks = match random_oracle {
        true => vec![
            elements.expecting(Answer::Pair([u("u.0")?, u("u.1")?])),
            gives(CurveOp::MapToCurve(u("u.0")?), "Q0.x", "Q0.y")?,
            gives(CurveOp::MapToCurve(u("u.1")?), "Q1.x", "Q1.y")?,
        ],
        false => vec![
            elements.expecting(Answer::Integer(u("u.0")?)),
            gives(CurveOp::MapToCurve(u("u.0")?), "Q.x", "Q.y")?,
        ],
    };
    checks.push(gives(CurveOp::HashToCurve(hashed), "P.x", "P.y")?);
    Ok(checks)
}
