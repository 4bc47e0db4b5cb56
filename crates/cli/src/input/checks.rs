//! The checks for kinds of record that several projects' files have.

use std::rc::Rc;

use num_bigint::BigUint;

use super::fault::Refusal;
use super::hash;
use super::names;
use super::record::{Answer, Check, EdDsaOp, Edwards, FieldOp, Message, RingOp, Task};
use super::value::{bytes, quote, wide};

pub const NEEDS_ODD: &str = "the record needs an odd modulus";
pub const NEEDS_PRIME: &str = "the record needs a prime modulus";
pub const ERROR_CODE: &str = "the record tests an error code";

/// An integer that may have a minus sign. The library's have none.
pub fn unsigned(
    text: &str,
    parse: fn(&str) -> Result<BigUint, String>,
) -> Result<BigUint, Refusal> {
    let magnitude = text.strip_prefix('-');
    match parse(magnitude.unwrap_or(text))? {
        value if magnitude.is_none() || value.bits() == 0 => Ok(value),
        _ => Err(Refusal::Skip("an operand is negative")),
    }
}

/// A record with a modulus of its own, whose operands need not be below it.
pub struct Modular {
    pub modulus: Rc<BigUint>,
    checks: Vec<Check>,
}

impl Modular {
    pub fn new(modulus: BigUint) -> Result<Self, Refusal> {
        let modulus = names::in_range(modulus);
        let modulus =
            modulus.map_err(|_| Refusal::Skip("the modulus is not in 2 to 2^4096 - 1"))?;
        Ok(Self {
            modulus: Rc::new(modulus),
            checks: Vec::new(),
        })
    }

    pub fn prime(modulus: BigUint) -> Result<Self, Refusal> {
        let record = Self::new(modulus)?;
        match names::is_prime(&record.modulus) {
            true => Ok(record),
            false => Err(Refusal::Skip(NEEDS_PRIME)),
        }
    }

    /// The residue of an operand. If that is another number, the library must find it too.
    pub fn operand(&mut self, value: BigUint) -> BigUint {
        if value < *self.modulus {
            return value;
        }
        let residue = &value % &*self.modulus;
        let task = self.task(RingOp::Reduce(value));
        let check = task.expecting(Answer::Integer(residue.clone()));
        self.checks.push(check);
        residue
    }

    /// On the named field with the modulus, or else at run time.
    fn task(&self, op: RingOp) -> Task {
        match names::with_modulus(&self.modulus) {
            Some(field) => Task::Field(field, FieldOp::Ring(op)),
            None => Task::Modular(self.modulus.clone(), op),
        }
    }

    pub fn expect(mut self, op: RingOp, result: Option<BigUint>) -> Vec<Check> {
        let expected = result.map_or(Answer::None, Answer::Integer);
        self.checks.push(self.task(op).expecting(expected));
        self.checks
    }

    /// `result` is that of `op`, times `factor`.
    pub fn expect_scaled(mut self, op: RingOp, factor: BigUint, result: BigUint) -> Vec<Check> {
        let task = Task::Scaled(self.modulus, op, factor);
        self.checks.push(task.expecting(Answer::Integer(result)));
        self.checks
    }
}

/// A hex operand of any length.
pub fn signed_hex(text: &str) -> Result<BigUint, Refusal> {
    unsigned(text, wide)
}

pub fn seed(curve: Edwards, text: &str) -> Result<Vec<u8>, String> {
    let length = match curve {
        Edwards::Ed25519 => 32,
        Edwards::Ed448 => 57,
    };
    match bytes(text)? {
        seed if seed.len() == length => Ok(seed),
        seed => Err(format!(
            "{} must be {length} bytes long, not {}",
            quote(text),
            seed.len()
        )),
    }
}

impl Message {
    /// Without a prehash, an empty context is plain Ed25519 or Ed448.
    pub fn new(curve: Edwards, prehash: bool, context: Vec<u8>, bytes: Vec<u8>) -> Self {
        match (prehash, context.is_empty()) {
            (true, _) => {
                let digest = hash::prehash(curve, &bytes);
                Self::Prehashed { context, digest }
            }
            (false, true) => Self::Plain(bytes),
            (false, false) => Self::InContext { context, bytes },
        }
    }
}

/// An EdDSA signature, with what it is said to be of.
pub struct Signed {
    pub curve: Edwards,
    pub key: Vec<u8>,
    pub message: Message,
    pub signature: Vec<u8>,
}

impl Signed {
    pub fn verdict(self, valid: bool) -> Check {
        let op = EdDsaOp::Verify {
            key: self.key,
            message: self.message,
            signature: self.signature,
        };
        Task::EdDsa(self.curve, op).expecting(Answer::Valid(valid))
    }

    /// The seed gives the key and the signature, and the signature verifies.
    pub fn made_by(self, seed: Vec<u8>) -> Vec<Check> {
        let gives =
            |op, bytes: &[u8]| Task::EdDsa(self.curve, op).expecting(Answer::Bytes(bytes.into()));
        let message = self.message.clone();
        vec![
            gives(EdDsaOp::PublicKey { seed: seed.clone() }, &self.key),
            gives(EdDsaOp::Sign { seed, message }, &self.signature),
            self.verdict(true),
        ]
    }
}
