//! What the readers produce: questions for the library, with their known answers.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;

use super::fault::{Fault, Refusal};
use super::names::{self, NamedField};

/// One thing found in a file.
#[derive(PartialEq)]
pub enum Entry {
    /// It counts once, and passes if all of its checks do.
    Record {
        line: u64,
        checks: Vec<Check>,
        hint: Option<Hint>,
    },
    Skip {
        line: u64,
        reason: &'static str,
    },
    Fault(Fault),
}

/// Another way to read a record. If the record fails and this passes, the report says `text`.
#[derive(PartialEq)]
pub struct Hint {
    pub checks: Vec<Check>,
    pub text: &'static str,
}

impl Entry {
    /// A record on one line, or why the line is none.
    pub fn on_line(line: u64, checks: Result<Vec<Check>, Refusal>) -> Self {
        match checks {
            Ok(checks) => Self::Record {
                line,
                checks,
                hint: None,
            },
            Err(Refusal::Skip(reason)) => Self::Skip { line, reason },
            Err(Refusal::Fault(cause)) => Self::Fault(Fault::at(line, cause)),
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct Check {
    pub task: Task,
    pub expected: Answer,
}

#[derive(Debug, PartialEq)]
pub enum Task {
    Field(&'static NamedField, FieldOp),
    Modular(Rc<BigUint>, RingOp),
    /// The result times a last residue, as one in Montgomery's form has a power of the radix.
    Scaled(Rc<BigUint>, RingOp, BigUint),
    Curve(&'static NamedField, CurveOp),
    Poly1305 {
        key: [u8; 32],
        message: Vec<u8>,
    },
    X25519 {
        scalar: [u8; 32],
        u: [u8; 32],
    },
    X448 {
        scalar: [u8; 56],
        u: [u8; 56],
    },
    EdDsa(Edwards, EdDsaOp),
}

/// Operands are below the modulus, but for an exponent and the input of `Reduce`.
#[derive(Debug, PartialEq)]
pub enum RingOp {
    Add(BigUint, BigUint),
    Sub(BigUint, BigUint),
    Mul(BigUint, BigUint),
    Neg(BigUint),
    Square(BigUint),
    Pow(BigUint, BigUint),
    Reduce(BigUint),
    Half(BigUint),
    Invert(BigUint),
    Sqrt(BigUint),
    Legendre(BigUint),
}

#[derive(Debug, PartialEq)]
pub enum FieldOp {
    Ring(RingOp),
    Decode(Vec<u8>),
    /// a·b·2^-256, which is Montgomery's product on four 64-bit words.
    MulMont(BigUint, BigUint),
}

/// Affine coordinates as the file gives them: not known to be canonical or on the curve.
pub type Point = [BigUint; 2];

#[derive(Debug, PartialEq)]
pub enum CurveOp {
    MulBase(BigUint),
    MulPoint(BigUint, Point),
    /// The x coordinate of the product.
    Ecdh(BigUint, Point),
    EcdsaVerify {
        key: Point,
        digest: Vec<u8>,
        r: BigUint,
        s: BigUint,
    },
    /// `r` and `s`, from the private key `d` and the nonce `k`.
    EcdsaSign {
        d: BigUint,
        k: BigUint,
        digest: Vec<u8>,
    },
    /// Whether the coordinates are canonical and on the curve.
    Validate(Point),
    /// RFC 9380's `u`: one element, or a pair for a random oracle.
    HashToField(Hashed),
    MapToCurve(BigUint),
    HashToCurve(Hashed),
}

/// The input of one of the curve's two suites in RFC 9380.
#[derive(Clone, Debug, PartialEq)]
pub struct Hashed {
    pub message: Vec<u8>,
    pub domain: Vec<u8>,
    pub random_oracle: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edwards {
    Ed25519,
    Ed448,
}

/// A seed has its curve's length. A key or a signature of another length is invalid.
#[derive(Debug, PartialEq)]
pub enum EdDsaOp {
    PublicKey {
        seed: Vec<u8>,
    },
    Sign {
        seed: Vec<u8>,
        message: Message,
    },
    Verify {
        key: Vec<u8>,
        message: Message,
        signature: Vec<u8>,
    },
}

/// What EdDSA signs, in each variant of RFC 8032. A context has at most 255 bytes.
#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Plain(Vec<u8>),
    InContext { context: Vec<u8>, bytes: Vec<u8> },
    Prehashed { context: Vec<u8>, digest: [u8; 64] },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    None,
    Integer(BigUint),
    /// A point, a signature, or two elements.
    Pair([BigUint; 2]),
    Symbol(i8),
    Bytes(Vec<u8>),
    Valid(bool),
}

impl Task {
    pub fn expecting(self, expected: Answer) -> Check {
        Check {
            task: self,
            expected,
        }
    }

    /// The operation, as a report names it.
    pub fn operation(&self) -> &'static str {
        match self {
            Self::Modular(_, op) | Self::Scaled(_, op, _) | Self::Field(_, FieldOp::Ring(op)) => {
                match op {
                    RingOp::Add(..) => "add",
                    RingOp::Sub(..) => "sub",
                    RingOp::Mul(..) => "mul",
                    RingOp::Neg(_) => "neg",
                    RingOp::Square(_) => "square",
                    RingOp::Pow(..) => "pow",
                    RingOp::Reduce(_) => "reduce",
                    RingOp::Half(_) => "half",
                    RingOp::Invert(_) => "invert",
                    RingOp::Sqrt(_) => "sqrt",
                    RingOp::Legendre(_) => "legendre",
                }
            }
            Self::Field(_, FieldOp::Decode(_)) => "decode",
            Self::Field(_, FieldOp::MulMont(..)) => "mul-mont",
            Self::Curve(_, CurveOp::MulBase(_)) => "mul-base",
            Self::Curve(_, CurveOp::MulPoint(..)) => "mul-point",
            Self::Curve(_, CurveOp::Ecdh(..)) => "ecdh",
            Self::Curve(_, CurveOp::EcdsaVerify { .. }) => "ecdsa-verify",
            Self::Curve(_, CurveOp::EcdsaSign { .. }) => "ecdsa-sign",
            Self::Curve(_, CurveOp::Validate(_)) => "validate-point",
            Self::Curve(_, CurveOp::HashToField(_)) => "hash-to-field",
            Self::Curve(_, CurveOp::MapToCurve(_)) => "map-to-curve",
            Self::Curve(_, CurveOp::HashToCurve(_)) => "hash-to-curve",
            Self::Poly1305 { .. } => "poly1305",
            Self::X25519 { .. } => "x25519",
            Self::X448 { .. } => "x448",
            Self::EdDsa(curve, op) => match (curve, op) {
                (Edwards::Ed25519, EdDsaOp::PublicKey { .. }) => "ed25519-public-key",
                (Edwards::Ed25519, EdDsaOp::Sign { .. }) => "ed25519-sign",
                (Edwards::Ed25519, EdDsaOp::Verify { .. }) => "ed25519-verify",
                (Edwards::Ed448, EdDsaOp::PublicKey { .. }) => "ed448-public-key",
                (Edwards::Ed448, EdDsaOp::Sign { .. }) => "ed448-sign",
                (Edwards::Ed448, EdDsaOp::Verify { .. }) => "ed448-verify",
            },
        }
    }

    /// The field's name, or the modulus in hex.
    pub fn field(&self) -> String {
        match self {
            Self::Field(field, _) | Self::Curve(field, _) => field.name.into(),
            Self::Modular(modulus, _) | Self::Scaled(modulus, ..) => format!("{:#x}", **modulus),
            Self::Poly1305 { .. } => "poly1305".into(),
            Self::X25519 { .. } | Self::EdDsa(Edwards::Ed25519, _) => "curve25519".into(),
            Self::X448 { .. } | Self::EdDsa(Edwards::Ed448, _) => "curve448".into(),
        }
    }
}

impl Check {
    pub fn poly1305(key: [u8; 32], message: Vec<u8>, tag: [u8; 16]) -> Self {
        Task::Poly1305 { key, message }.expecting(Answer::Bytes(tag.into()))
    }

    /// Whether `actual` is right. Either square root is, and either `s` on secp256k1, where the
    /// library gives the lower one.
    pub fn accepts(&self, actual: &Answer) -> bool {
        let opposite = |a: &BigUint, b: &BigUint, m: &BigUint| a + b == *m && a.max(b) < m;
        match (&self.task, &self.expected, actual) {
            (_, expected, actual) if expected == actual => true,
            (task, Answer::Integer(a), Answer::Integer(b)) => match task {
                Task::Field(field, FieldOp::Ring(RingOp::Sqrt(_))) => {
                    opposite(a, b, &field.modulus)
                }
                Task::Modular(modulus, RingOp::Sqrt(_)) => opposite(a, b, modulus),
                _ => false,
            },
            (Task::Curve(field, CurveOp::EcdsaSign { .. }), Answer::Pair(a), Answer::Pair(b)) => {
                let order = names::field("secp256k1-scalar");
                field.name == "secp256k1"
                    && a[0] == b[0]
                    && order.is_ok_and(|order| opposite(&a[1], &b[1], &order.modulus))
            }
            _ => false,
        }
    }
}

/// The answer as a `.kat` file would give it.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("none"),
            Self::Integer(value) => write!(f, "{value:x}"),
            Self::Pair([x, y]) => write!(f, "{x:x} {y:x}"),
            Self::Symbol(symbol) => write!(f, "{symbol}"),
            Self::Bytes(bytes) => f.write_str(&hex::encode(bytes)),
            Self::Valid(true) => f.write_str("valid"),
            Self::Valid(false) => f.write_str("invalid"),
        }
    }
}
