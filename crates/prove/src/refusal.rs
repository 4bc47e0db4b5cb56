//! Why a routine is not proved.

use num_bigint::BigInt;

/// "Not proved", which need not mean "wrong".
#[derive(Clone, Debug)]
pub struct Refusal {
    /// A sentence without its full stop.
    pub reason: String,
    /// The instruction that it is about, or else the routine's first, as a disassembler shows it.
    pub address: u64,
    /// Inputs on which the routine is wrong, if trying some found them.
    pub counterexample: Option<Box<Counterexample>>,
}

/// Stored values, and so in Montgomery form if the field is.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// One or two.
    pub operands: Vec<BigInt>,
    /// What the model of the routine returns.
    pub result: BigInt,
}

impl Refusal {
    pub(crate) fn new(reason: impl Into<String>, address: u64) -> Self {
        Self {
            reason: reason.into(),
            address,
            counterexample: None,
        }
    }
}
