//! What a declaration computes at compile time: its modulus from text, whether that is prime, and
//! a generator. The runner calls the same functions at run time.

pub mod exact;
pub mod generator;
pub mod parse;
pub mod primality;
