//! NIST CAVP's files for the ECC CDH primitive and for ECDSA verification.

use sha1::Sha1;
use sha2::{Digest, Sha224, Sha256, Sha384, Sha512, Sha512_224, Sha512_256};

use super::format::Format;
use super::names::{self, NamedField};
use super::record::{Answer, Check, CurveOp, Task};
use super::stanza::{Layout, Stanza, Unchecked, stanza_format};
use super::value::{self, bytes, integer, quote};

pub static CDH: Format = stanza_format! {
    "NIST ECC CDH",
    Layout {
        keys: &["COUNT", "QCAVSx", "QCAVSy", "dIUT", "QIUTx", "QIUTy", "ZIUT"],
        section: curve,
        checks: |stanza, field| {
            let field = field.ok_or_else(|| stanza.fault("no header such as `[P-256]` is above"))?;
            stanza.ecdh(field, ["dIUT", "QIUTx", "QIUTy", "QCAVSx", "QCAVSy", "ZIUT"])
        },
    }
};

pub static SIG_VER: Format = stanza_format! {
    "NIST ECDSA SigVer",
    Layout {
        keys: &["Msg", "Qx", "Qy", "R", "S", "Result"],
        section: curve_and_hash,
        checks: verification,
    }
};

type Hash = fn(&[u8]) -> Vec<u8>;

const HASHES: [(&str, Hash); 7] = [
    ("SHA-1", digest::<Sha1>),
    ("SHA-224", digest::<Sha224>),
    ("SHA-256", digest::<Sha256>),
    ("SHA-384", digest::<Sha384>),
    ("SHA-512", digest::<Sha512>),
    ("SHA-512224", digest::<Sha512_224>),
    ("SHA-512256", digest::<Sha512_256>),
];

fn digest<D: Digest>(message: &[u8]) -> Vec<u8> {
    D::digest(message).to_vec()
}

fn curve(name: &str) -> Result<Result<&'static NamedField, &'static str>, String> {
    match names::fold(name).strip_prefix(['b', 'k']) {
        Some("163" | "233" | "283" | "409" | "571") => Ok(Err("the curve is over a binary field")),
        _ => names::field(name).map(Ok),
    }
}

fn curve_and_hash(
    title: &str,
) -> Result<Result<(&'static NamedField, Hash), &'static str>, String> {
    let (curve_name, name) = title
        .split_once(',')
        .ok_or("expected a curve and a hash, such as `[P-256,SHA-256]`")?;
    let (name, folded) = (name.trim(), names::fold(name));
    let Some(&(_, hash)) = HASHES.iter().find(|hash| names::fold(hash.0) == folded) else {
        let nearest = value::suggestion(name, HASHES.iter().map(|hash| hash.0));
        return Err(format!("unknown hash {}{nearest}", quote(name)));
    };
    Ok(curve(curve_name.trim())?.map(|field| (field, hash)))
}

fn verification(
    stanza: &Stanza,
    section: Option<&(&'static NamedField, Hash)>,
) -> Result<Vec<Check>, Unchecked> {
    let (field, hash) =
        section.ok_or_else(|| stanza.fault("no header such as `[P-256,SHA-256]` is above"))?;
    let op = CurveOp::EcdsaVerify {
        key: stanza.point("Qx", "Qy")?,
        digest: hash(&stanza.get("Msg", bytes)?),
        r: stanza.get("R", integer)?,
        s: stanza.get("S", integer)?,
    };
    let valid = stanza.get("Result", |text| {
        match text.split('(').next().map(str::trim) {
            Some("P" | "p") => Ok(true),
            Some("F" | "f") => Ok(false),
            _ => Err(format!("expected `P` or `F`, not {}", quote(text))),
        }
    })?;
    Ok(vec![Task::Curve(field, op).expecting(Answer::Valid(valid))])
}
