//! OpenSSL's tests of modular arithmetic, whose layout BoringSSL shares, and of Poly1305.

use num_bigint::BigUint;

use crate::input::checks::{ERROR_CODE, Modular, signed_hex, unsigned};
use crate::input::fault::Refusal;
use crate::input::layout::{Layout, PLAIN, assigns};
use crate::input::record::{Check, RingOp};
use crate::input::stanza::{Checks, Stanza, Unchecked};
use crate::input::value::{array, exponent, fold, integer, quoted_or_hex};

/// The result's key names the operation.
pub static MODULAR: Layout = Layout {
    name: "OpenSSL modular",
    kinds: &[
        ("ModMul A B M", |stanza| {
            let (mut record, a) = modular(stanza, "A", "M", Modular::new)?;
            let b = record.operand(stanza.get("B", signed_hex)?);
            expect(stanza, record, RingOp::Mul(a, b), "ModMul")
        }),
        ("ModSqr A M", |stanza| {
            unary(stanza, RingOp::Square, "ModSqr")
        }),
        ("ModSquare A M", |stanza| {
            unary(stanza, RingOp::Square, "ModSquare")
        }),
        ("ModInv A M", |stanza| {
            unary(stanza, RingOp::Invert, "ModInv")
        }),
        ("ModExp A E M", |stanza| {
            let (record, a) = modular(stanza, "A", "M", Modular::new)?;
            let e = stanza.get("E", |text| unsigned(text, exponent))?;
            expect(stanza, record, RingOp::Pow(a, e), "ModExp")
        }),
        ("ModSqrt A P", |stanza| {
            let (record, a) = modular(stanza, "A", "P", Modular::prime)?;
            let root = |text: &str| (text != "-1").then(|| integer(text)).transpose();
            Ok(record.expect(RingOp::Sqrt(a), stanza.get("ModSqrt", root)?))
        }),
        ("NotModSquare P", |stanza| {
            let (record, a) = modular(stanza, "NotModSquare", "P", Modular::prime)?;
            Ok(record.expect(RingOp::Sqrt(a), None))
        }),
    ],
    remark: |line| assigns(line, "Title"),
    ..PLAIN
};

pub static POLY1305: Layout = Layout {
    name: "OpenSSL Poly1305",
    kinds: &[(
        "MAC Key Input Output Result? Reason? Algorithm? IV?",
        poly1305,
    )],
    // These steer OpenSSL's own test program.
    remark: |line| {
        assigns(
            line,
            "Title NoReinit Availablein FIPSversion OutputSize BlockSize",
        )
    },
    mark: "poly1305",
    ..PLAIN
};

/// A record on the modulus at a key, and the residue of its first operand.
fn modular(
    stanza: &Stanza,
    operand: &str,
    modulus: &str,
    new: fn(BigUint) -> Result<Modular, Refusal>,
) -> Result<(Modular, BigUint), Unchecked> {
    let mut record = stanza.get(modulus, |text| new(signed_hex(text)?))?;
    let a = record.operand(stanza.get(operand, signed_hex)?);
    Ok((record, a))
}

fn unary(stanza: &Stanza, op: fn(BigUint) -> RingOp, result: &str) -> Checks {
    let (record, a) = modular(stanza, "A", "M", Modular::new)?;
    expect(stanza, record, op(a), result)
}

fn expect(stanza: &Stanza, record: Modular, op: RingOp, result: &str) -> Checks {
    Ok(record.expect(op, Some(stanza.get(result, integer)?)))
}

fn poly1305(stanza: &Stanza) -> Checks {
    stanza.get("MAC", |name| match &*fold(name) {
        "poly1305" | "poly1305byevppkey" => Ok(()),
        _ => Err(Refusal::Skip("the MAC is not Poly1305")),
    })?;
    if stanza.has("Result") {
        return stanza.skip(ERROR_CODE);
    }
    let (key, tag) = (stanza.get("Key", array)?, stanza.get("Output", array)?);
    let message = stanza.get("Input", quoted_or_hex)?;
    Ok(vec![Check::poly1305(key, message, tag)])
}
