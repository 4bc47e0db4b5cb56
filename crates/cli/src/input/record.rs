//! What the readers produce: questions for the library, with their known answers.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;

use super::fault::Fault;
use super::names::NamedField;

/// One thing found in a file.
#[derive(PartialEq)]
pub enum Entry {
    /// It counts once, and passes if all of its checks do.
    Record {
        line: u64,
        checks: Vec<Check>,
    },
    Skip {
        line: u64,
        reason: &'static str,
    },
    Fault(Fault),
}

impl Entry {
    /// A record on one line, or why the line is none.
    pub fn on_line(line: u64, checks: Result<Vec<Check>, String>) -> Self {
        match checks {
            Ok(checks) => Self::Record { line, checks },
            Err(cause) => Self::Fault(Fault::at(line, cause)),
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
    Curve(&'static NamedField, CurveOp),
    Poly1305 { key: [u8; 32], message: Vec<u8> },
    X25519 { scalar: [u8; 32], u: [u8; 32] },
    X448 { scalar: [u8; 56], u: [u8; 56] },
    Ed25519(Ed25519Op),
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
}

#[derive(Debug, PartialEq)]
pub enum Ed25519Op {
    PublicKey {
        seed: [u8; 32],
    },
    Sign {
        seed: [u8; 32],
        message: Vec<u8>,
    },
    Verify {
        key: [u8; 32],
        message: Vec<u8>,
        signature: [u8; 64],
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    None,
    Integer(BigUint),
    Point(Point),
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
            Self::Modular(_, op) | Self::Field(_, FieldOp::Ring(op)) => match op {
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
            },
            Self::Field(_, FieldOp::Decode(_)) => "decode",
            Self::Field(_, FieldOp::MulMont(..)) => "mul-mont",
            Self::Curve(_, CurveOp::MulBase(_)) => "mul-base",
            Self::Curve(_, CurveOp::MulPoint(..)) => "mul-point",
            Self::Curve(_, CurveOp::Ecdh(..)) => "ecdh",
            Self::Curve(_, CurveOp::EcdsaVerify { .. }) => "ecdsa-verify",
            Self::Poly1305 { .. } => "poly1305",
            Self::X25519 { .. } => "x25519",
            Self::X448 { .. } => "x448",
            Self::Ed25519(Ed25519Op::PublicKey { .. }) => "ed25519-public-key",
            Self::Ed25519(Ed25519Op::Sign { .. }) => "ed25519-sign",
            Self::Ed25519(Ed25519Op::Verify { .. }) => "ed25519-verify",
        }
    }

    /// The field's name, or the modulus in hex.
    pub fn field(&self) -> String {
        match self {
            Self::Field(field, _) | Self::Curve(field, _) => field.name.into(),
            Self::Modular(modulus, _) => format!("{:#x}", **modulus),
            Self::Poly1305 { .. } => "poly1305".into(),
            Self::X25519 { .. } | Self::Ed25519(_) => "curve25519".into(),
            Self::X448 { .. } => "curve448".into(),
        }
    }
}

impl Check {
    pub fn poly1305(key: [u8; 32], message: Vec<u8>, tag: [u8; 16]) -> Self {
        Task::Poly1305 { key, message }.expecting(Answer::Bytes(tag.into()))
    }

    /// Whether `actual` is right. Either square root is.
    pub fn accepts(&self, actual: &Answer) -> bool {
        let p = match &self.task {
            Task::Field(field, FieldOp::Ring(RingOp::Sqrt(_))) => &field.modulus,
            Task::Modular(modulus, RingOp::Sqrt(_)) => modulus,
            _ => return self.expected == *actual,
        };
        match (&self.expected, actual) {
            (Answer::Integer(a), Answer::Integer(b)) if a != b => a + b == *p && a.max(b) < p,
            (expected, actual) => expected == actual,
        }
    }
}

/// The answer as a `.kat` file would give it.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("none"),
            Self::Integer(value) => write!(f, "{value:x}"),
            Self::Point([x, y]) => write!(f, "{x:x} {y:x}"),
            Self::Symbol(symbol) => write!(f, "{symbol}"),
            Self::Bytes(bytes) => f.write_str(&hex::encode(bytes)),
            Self::Valid(true) => f.write_str("valid"),
            Self::Valid(false) => f.write_str("invalid"),
        }
    }
}
