//! Botan's `.vec` files.

use num_bigint::BigUint;

use crate::input::checks::{Modular, Signed, seed, unsigned};
use crate::input::fault::Refusal;
use crate::input::hash::{self, Hash};
use crate::input::layout::{Layout, PLAIN};
use crate::input::names::{self, NamedField};
use crate::input::record::{Answer, Check, CurveOp, Edwards, Message, Point, RingOp, Task};
use crate::input::stanza::{Checks, Stanza, Unchecked};
use crate::input::value::{self, DECIMAL_LIMIT, EXPONENT_LIMIT, INTEGER_LIMIT};
use crate::input::value::{array, bytes, encoding, fold, integer, quote, suggestion, within};

pub static MODULAR: Layout = Layout {
    name: "Botan modular",
    kinds: &[
        ("Input Modulus Output", inverse_or_root),
        ("Base Exponent Modulus Output", power),
    ],
    section: |title| is_root(title).map(drop),
    ..PLAIN
};

pub static BASE_MULT: Layout = Layout {
    name: "Botan base mult",
    kinds: &[("k P", |stanza| {
        let field = stanza.header("secp256r1", names::curve)?;
        let task = Task::Curve(field, CurveOp::MulBase(stanza.get("k", integer)?));
        let expected = stanza.get("P", |text| point(text, field))?;
        Ok(vec![
            task.expecting(expected.map_or(Answer::None, Answer::Pair)),
        ])
    })],
    section: |title| names::curve(title).map(drop),
    ..PLAIN
};

pub static POLY1305: Layout = Layout {
    name: "Botan Poly1305",
    kinds: &[("Key In Out", |stanza| {
        let (key, tag) = (stanza.get("Key", array)?, stanza.get("Out", array)?);
        Ok(vec![Check::poly1305(key, stanza.get("In", bytes)?, tag)])
    })],
    section: |title| match &*fold(title) {
        "poly1305" => Ok(()),
        _ => Err(Refusal::Skip("the MAC is not Poly1305")),
    },
    mark: "poly1305",
    ..PLAIN
};

pub static AGREEMENT: Layout = Layout {
    name: "Botan key agreement",
    kinds: &[("Secret CounterKey K", |stanza| {
        let curve = weierstrass(stanza.section).map_err(|refusal| stanza.refuse(refusal))?;
        curve.map_or_else(|| xdh(stanza), |field| ecdh(stanza, field))
    })],
    section: |title| weierstrass(title).map(drop),
    ..PLAIN
};

pub static ED25519: Layout = Layout {
    name: "Botan Ed25519",
    kinds: &[("Privkey Pubkey Msg Signature", |stanza| {
        let signed = signed(stanza, Edwards::Ed25519, "Pubkey")?;
        Ok(signed.made_by(stanza.get("Privkey", |text| seed(Edwards::Ed25519, text))?))
    })],
    section: |title| variant(Edwards::Ed25519, title).map(drop),
    ..PLAIN
};

pub static ED448: Layout = Layout {
    name: "Botan Ed448",
    kinds: &[("Msg PrivateKey PublicKey Valid Signature", |stanza| {
        let signed = signed(stanza, Edwards::Ed448, "PublicKey")?;
        let valid = stanza.get("Valid", |text| match text {
            "0" | "1" => Ok(text == "1"),
            _ => Err(format!("expected `0` or `1`, not {}", quote(text))),
        })?;
        Ok(match valid {
            true => signed.made_by(stanza.get("PrivateKey", |text| seed(Edwards::Ed448, text))?),
            false => vec![signed.verdict(false)],
        })
    })],
    section: |title| variant(Edwards::Ed448, title).map(drop),
    ..PLAIN
};

/// Botan's integers are decimal, unless they start with `0x`.
fn number(text: &str) -> Result<BigUint, String> {
    if text.starts_with("0x") || text.starts_with("0X") {
        return value::wide(text);
    }
    value::decimal(text).ok_or_else(|| {
        let text = quote(text);
        format!("{text} is neither `0x` hex nor at most {DECIMAL_LIMIT} decimal digits")
    })
}

fn operand(text: &str) -> Result<BigUint, Refusal> {
    unsigned(text, number)
}

fn bounded(text: &str) -> Result<BigUint, String> {
    within(number(text)?, text, "value", INTEGER_LIMIT)
}

/// Whether a header asks for square roots. Those have the same keys as inverses, which need none.
fn is_root(title: &str) -> Result<bool, Refusal> {
    const TITLES: [&str; 5] = ["SqrtModuloPrime", "RESSOL", "InvMod", "ModExp", ""];
    match TITLES
        .iter()
        .position(|known| known.eq_ignore_ascii_case(title))
    {
        Some(index) => Ok(index < 2),
        None => {
            let nearest = suggestion(title, TITLES.into_iter());
            Err(format!("unknown operation {}{nearest}", quote(title)).into())
        }
    }
}

fn inverse_or_root(stanza: &Stanza) -> Checks {
    let is_root = is_root(stanza.section).map_err(|refusal| stanza.refuse(refusal))?;
    let (new, op, none): (fn(_) -> _, fn(_) -> _, _) = match is_root {
        true => (Modular::prime, RingOp::Sqrt, None),
        false => (Modular::new, RingOp::Invert, Some(BigUint::ZERO)),
    };
    let mut record = stanza.get("Modulus", |text| new(operand(text)?))?;
    let a = record.operand(stanza.get("Input", operand)?);
    // -1 stands for no root, and 0 for no inverse.
    let result = stanza.get("Output", |text| {
        (!is_root || text != "-1")
            .then(|| bounded(text))
            .transpose()
    })?;
    Ok(record.expect(op(a), if result == none { None } else { result }))
}

fn power(stanza: &Stanza) -> Checks {
    let mut record = stanza.get("Modulus", |text| Modular::new(operand(text)?))?;
    let base = record.operand(stanza.get("Base", operand)?);
    let exponent = stanza.get("Exponent", |text| {
        within(operand(text)?, text, "exponent", EXPONENT_LIMIT).map_err(Refusal::Fault)
    })?;
    let result = stanza.get("Output", bounded)?;
    Ok(record.expect(RingOp::Pow(base, exponent), Some(result)))
}

/// An uncompressed point of SEC 1, or none for the one at infinity.
fn point(text: &str, field: &NamedField) -> Result<Option<Point>, String> {
    let length = field.modulus.bits().div_ceil(8) as usize;
    match &bytes(text)?[..] {
        [0] => Ok(None),
        [4, both @ ..] if both.len() == 2 * length => {
            let (x, y) = both.split_at(length);
            Ok(Some([x, y].map(BigUint::from_bytes_be)))
        }
        _ => Err(format!(
            "expected `04`, and then x and y in {length} bytes each"
        )),
    }
}

/// The curve of a header above ECDH. X25519 and X448 have the same keys, under any other or none.
fn weierstrass(title: &str) -> Result<Option<&'static NamedField>, Refusal> {
    match names::curve(title) {
        Ok(field) if !field.name.starts_with("curve") => Ok(Some(field)),
        Err(skip @ Refusal::Skip(_)) => Err(skip),
        _ => Ok(None),
    }
}

fn ecdh(stanza: &Stanza, field: &'static NamedField) -> Checks {
    let peer = stanza.get("CounterKey", |text| {
        point(text, field)?.ok_or("it is the point at infinity".to_owned())
    })?;
    let task = Task::Curve(field, CurveOp::Ecdh(stanza.get("Secret", bounded)?, peer));
    Ok(vec![
        task.expecting(Answer::Integer(stanza.get("K", integer)?)),
    ])
}

/// The secret's length tells the curve.
fn xdh(stanza: &Stanza) -> Checks {
    let (task, shared) = match stanza.get("Secret", array) {
        Ok(scalar) => {
            let u = stanza.get("CounterKey", array)?;
            (
                Task::X448 { scalar, u },
                stanza.get("K", array::<56>)?.into(),
            )
        }
        Err(_) => {
            let (scalar, u) = (
                stanza.get("Secret", array)?,
                stanza.get("CounterKey", array)?,
            );
            (
                Task::X25519 { scalar, u },
                stanza.get("K", array::<32>)?.into(),
            )
        }
    };
    Ok(vec![task.expecting(Answer::Bytes(shared))])
}

/// What is signed, as a header says.
enum Variant {
    Pure,
    Prehashed,
    /// Plain Ed25519, of a digest.
    Digest(Hash),
}

fn variant(curve: Edwards, title: &str) -> Result<Variant, Refusal> {
    match (curve, &*fold(title)) {
        (_, "" | "pure" | "identity") | (Edwards::Ed448, "ed448") => Ok(Variant::Pure),
        (Edwards::Ed25519, "ed25519ph") | (Edwards::Ed448, "ed448ph" | "shake256512") => {
            Ok(Variant::Prehashed)
        }
        (Edwards::Ed25519, _) => hash::named(title).map(Variant::Digest),
        (Edwards::Ed448, _) => {
            hash::named(title)?;
            Err(Refusal::Skip("Ed448ph has no hash but SHAKE256"))
        }
    }
}

fn signed(stanza: &Stanza, curve: Edwards, key: &str) -> Result<Signed, Unchecked> {
    let message = stanza.get("Msg", bytes)?;
    let message = match variant(curve, stanza.section).map_err(|refusal| stanza.refuse(refusal))? {
        Variant::Pure => Message::Plain(message),
        Variant::Prehashed => Message::new(curve, true, Vec::new(), message),
        Variant::Digest(hash) => Message::Plain(hash(&message)),
    };
    Ok(Signed {
        curve,
        key: stanza.get(key, encoding)?,
        message,
        signature: stanza.get("Signature", encoding)?,
    })
}
