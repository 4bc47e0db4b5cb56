//! Four of BoringSSL's test files.

use super::format::Format;
use super::names;
use super::record::{Answer, Check, CurveOp, FieldOp, RingOp, Task};
use super::stanza::{Layout, Stanza, Unchecked, no_sections, stanza_format};
use super::value::{self, array, bytes, integer, quote, residue};

pub static NISTZ: Format = stanza_format! {
    "BoringSSL P-256",
    Layout {
        keys: &[
            "Test", "A", "B", "Result", "A.X", "A.Y", "A.Z", "B.X", "B.Y", "B.Z", "Result.X",
            "Result.Y",
        ],
        section: no_sections,
        checks: |stanza, _| nistz(stanza),
    }
};

pub static POLY1305: Format = stanza_format! {
    "BoringSSL Poly1305",
    Layout {
        keys: &["Key", "Input", "MAC"],
        section: no_sections,
        checks: |stanza, _| poly1305(stanza),
    }
};

pub static BASE_MULT: Format = stanza_format! {
    "BoringSSL base mult",
    Layout {
        keys: &["Curve", "N", "X", "Y"],
        section: no_sections,
        checks: |stanza, _| base_mult(stanza),
    }
};

pub static ECDH: Format = stanza_format! {
    "BoringSSL ECDH",
    Layout {
        keys: &["Curve", "Private", "X", "Y", "PeerX", "PeerY", "Z"],
        section: no_sections,
        checks: |stanza, _| {
            let field = stanza.get("Curve", names::field)?;
            stanza.ecdh(field, ["Private", "X", "Y", "PeerX", "PeerY", "Z"])
        },
    }
};

fn nistz(stanza: &Stanza) -> Result<Vec<Check>, Unchecked> {
    const TESTS: [&str; 4] = ["Negate", "MulMont", "OrdMulMont", "PointAdd"];
    let test = stanza.get("Test", |word| {
        let known = TESTS
            .into_iter()
            .find(|test| test.eq_ignore_ascii_case(word));
        let nearest = || value::suggestion(word, TESTS.into_iter());
        known.ok_or_else(|| format!("unknown test {}{}", quote(word), nearest()))
    })?;
    let name = match test {
        "PointAdd" => {
            return Err(Unchecked::Skip(
                "PointAdd tests BoringSSL's Jacobian formulas",
            ));
        }
        "OrdMulMont" => "p256-scalar",
        _ => "p256",
    };
    let field = names::field(name).map_err(|cause| stanza.fault(cause))?;
    let operand = |key| stanza.get(key, |text| residue(text, &field.modulus));
    let (op, result) = match test {
        "Negate" => (FieldOp::Ring(RingOp::Neg(operand("A")?)), "B"),
        _ => (FieldOp::MulMont(operand("A")?, operand("B")?), "Result"),
    };
    let expected = Answer::Integer(stanza.get(result, integer)?);
    Ok(vec![Task::Field(field, op).expecting(expected)])
}

fn poly1305(stanza: &Stanza) -> Result<Vec<Check>, Unchecked> {
    let message = stanza.get("Input", |text| match text.strip_prefix('"') {
        None => bytes(text),
        Some(rest) => match rest.strip_suffix('"') {
            Some(inside) if inside.is_ascii() => Ok(inside.into()),
            _ => Err("a quoted string must be ASCII, and end in a quote".into()),
        },
    })?;
    let (key, tag) = (stanza.get("Key", array)?, stanza.get("MAC", array)?);
    Ok(vec![Check::poly1305(key, message, tag)])
}

fn base_mult(stanza: &Stanza) -> Result<Vec<Check>, Unchecked> {
    let field = stanza.get("Curve", names::field)?;
    let task = Task::Curve(field, CurveOp::MulBase(stanza.get("N", integer)?));
    let expected = match stanza.point("X", "Y")? {
        [x, y] if x.bits() == 0 && y.bits() == 0 => Answer::None,
        point => Answer::Point(point),
    };
    Ok(vec![task.expecting(expected)])
}
