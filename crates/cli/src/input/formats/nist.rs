//! NIST CAVP's files for ECDSA and for the ECC CDH primitive.

use crate::input::fault::Refusal;
use crate::input::hash::{self, Hash};
use crate::input::layout::{Layout, PLAIN, assigns};
use crate::input::names::{self, NamedField};
use crate::input::record::{Answer, CurveOp, Hint, Task};
use crate::input::stanza::{Checks, Stanza, Unchecked};
use crate::input::value::{bytes, integer, quote};

const ON_CURVES: Layout = Layout {
    section: |title| names::curve(title).map(drop),
    ..PLAIN
};

const WITH_HASHES: Layout = Layout {
    section: |title| curve_and_hash(title).map(drop),
    ..PLAIN
};

pub static CDH: Layout = Layout {
    name: "NIST ECC CDH",
    kinds: &[("COUNT? QCAVSx QCAVSy dIUT QIUTx QIUTy ZIUT", |stanza| {
        let keys = ["dIUT", "QIUTx", "QIUTy", "QCAVSx", "QCAVSy", "ZIUT"];
        stanza.ecdh(curve(stanza)?, keys)
    })],
    ..ON_CURVES
};

pub static KEY_PAIR: Layout = Layout {
    name: "NIST ECDSA KeyPair",
    kinds: &[("d Qx Qy", |stanza| {
        Ok(vec![stanza.key_pair(curve(stanza)?, ["d", "Qx", "Qy"])?])
    })],
    // The number of records, and the appendix of FIPS 186 whose method made the keys.
    remark: |line| {
        assigns(line, "N")
            || ["[B.4.", "[b.4."]
                .iter()
                .any(|start| line.text.starts_with(start))
    },
    ..ON_CURVES
};

pub static PKV: Layout = Layout {
    name: "NIST ECDSA PKV",
    kinds: &[("Qx Qy Result", |stanza| {
        let task = Task::Curve(curve(stanza)?, CurveOp::Validate(stanza.point("Qx", "Qy")?));
        Ok(vec![task.expecting(stanza.get("Result", verdict)?)])
    })],
    ..ON_CURVES
};

pub static SIG_VER: Layout = Layout {
    name: "NIST ECDSA SigVer",
    kinds: &[("Msg Qx Qy R S Result", |stanza| {
        let (field, hash) = suite(stanza)?;
        let op = stanza.ecdsa_verify(hash(&stanza.get("Msg", bytes)?), ["Qx", "Qy", "R", "S"])?;
        Ok(vec![
            Task::Curve(field, op).expecting(stanza.get("Result", verdict)?),
        ])
    })],
    ..WITH_HASHES
};

const SIG_GEN_KEYS: &str = "Msg d Qx Qy k R S";

pub static SIG_GEN: Layout = Layout {
    name: "NIST ECDSA SigGen",
    kinds: &[(SIG_GEN_KEYS, |stanza| signature(stanza, suite(stanza)?.1))],
    hint: |stanza| {
        Some(Hint {
            checks: signature(stanza, <[u8]>::to_vec).ok()?,
            text: "it would pass if `Msg` were the digest, as under a comment `# SigGenComponent`",
        })
    },
    ..WITH_HASHES
};

/// `Msg` is the digest, and only a comment says so.
pub static SIG_GEN_COMPONENT: Layout = Layout {
    name: "NIST SigGen digests",
    kinds: &[(SIG_GEN_KEYS, |stanza| signature(stanza, <[u8]>::to_vec))],
    mark: "siggencomponent",
    ..WITH_HASHES
};

/// The files of FIPS 186-2 name no hash, since it had only one.
fn curve_and_hash(title: &str) -> Result<(&'static NamedField, Hash), Refusal> {
    let (curve, hash) = title.split_once(',').unwrap_or((title, "SHA-1"));
    Ok((names::curve(curve.trim())?, hash::named(hash.trim())?))
}

fn curve(stanza: &Stanza) -> Result<&'static NamedField, Unchecked> {
    stanza.header("P-256", names::curve)
}

fn suite(stanza: &Stanza) -> Result<(&'static NamedField, Hash), Unchecked> {
    stanza.header("P-256,SHA-256", curve_and_hash)
}

fn verdict(text: &str) -> Result<Answer, String> {
    match text.split('(').next().map(str::trim) {
        Some("P" | "p") => Ok(Answer::Valid(true)),
        Some("F" | "f") => Ok(Answer::Valid(false)),
        _ => Err(format!("expected `P` or `F`, not {}", quote(text))),
    }
}

fn signature(stanza: &Stanza, hash: Hash) -> Checks {
    let (field, _) = suite(stanza)?;
    let op = CurveOp::EcdsaSign {
        d: stanza.get("d", integer)?,
        k: stanza.get("k", integer)?,
        digest: hash(&stanza.get("Msg", bytes)?),
    };
    Ok(vec![
        stanza.key_pair(field, ["d", "Qx", "Qy"])?,
        Task::Curve(field, op).expecting(Answer::Pair(stanza.point("R", "S")?)),
    ])
}
