//! Seeded inputs, conversions for the oracle, and a way to run on each backend.

use std::io::{Write, stderr};
use std::sync::{Mutex, Once, PoisonError};

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;
use primefold::crypto_bigint::Uint;
use primefold::{Backend, PrimeElement};

/// Runs `test` on each scalar backend.
pub fn on_each_backend(test: impl FnMut(Backend)) {
    on_backends(&[Backend::Portable, Backend::Adx, Backend::Aarch64], test);
}

/// Runs `test` on each of the `backends` that this CPU has. The switch is global, so callers take
/// turns.
pub fn on_backends(backends: &[Backend], mut test: impl FnMut(Backend)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for &backend in backends {
        match backend.select() {
            Ok(()) => test(backend),
            Err(_) => skip(backend),
        }
    }
}

/// Says once that this CPU lacks a backend of this build. The harness would hide an `eprintln!`.
fn skip(backend: Backend) {
    static SAID: [Once; Backend::ALL.len()] = [const { Once::new() }; _];
    let is_x86 = matches!(backend, Backend::Adx | Backend::Avx2 | Backend::Ifma);
    if is_x86 && cfg!(all(target_arch = "x86_64", not(feature = "force-portable"))) {
        let say = || _ = writeln!(stderr(), "SKIPPED: the tests on the {backend} backend");
        SAID[backend as usize].call_once(say);
    }
}

pub struct Inputs(pub ChaCha8Rng);

impl Inputs {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn index(&mut self, len: usize) -> usize {
        self.0.next_u32() as usize % len
    }

    /// A number of at most `bits` bits. Half are random, and half are made of edge-case limbs.
    pub fn bits(&mut self, bits: u64) -> BigUint {
        const EDGES: [u64; 10] = [
            0,
            0,
            !0,
            !0,
            1,
            !1,
            1 << 63,
            !0 >> 1,
            0xffff_ffff,
            0xffff_ffff_0000_0000,
        ];
        let edgy = self.index(2) == 0;
        let mut bytes = Vec::new();
        for _ in 0..bits.div_ceil(64) {
            let limb = if edgy {
                EDGES[self.index(EDGES.len())]
            } else {
                self.0.next_u64()
            };
            bytes.extend(limb.to_le_bytes());
        }
        BigUint::from_bytes_le(&bytes) % power(bits)
    }

    /// A number below `m`, often within a few of zero or of `m`.
    pub fn below(&mut self, m: &BigUint) -> BigUint {
        let bits = if self.index(5) == 0 { 2 } else { m.bits() };
        let value = self.bits(bits) % m;
        if self.index(3) == 0 {
            m - 1u8 - value
        } else {
            value
        }
    }
}

/// An element, read through its big-endian encoding.
pub trait Valued {
    fn value(&self) -> BigUint;
}

impl<F: PrimeElement> Valued for F {
    fn value(&self) -> BigUint {
        BigUint::from_bytes_be(self.to_be_bytes().as_ref())
    }
}

pub fn power(exponent: u64) -> BigUint {
    BigUint::from(1u8) << exponent
}

pub fn big<const N: usize>(uint: &Uint<N>) -> BigUint {
    let bytes: Vec<u8> = uint
        .as_words()
        .iter()
        .flat_map(|word| word.to_le_bytes())
        .collect();
    BigUint::from_bytes_le(&bytes)
}

pub fn uint<const N: usize>(value: &BigUint) -> Uint<N> {
    let mut bytes = value.to_bytes_le();
    assert!(bytes.len() <= Uint::<N>::BYTES);
    bytes.resize(Uint::<N>::BYTES, 0);
    Uint::from_le_slice(&bytes)
}

/// Evaluates the text of a modulus, without the library's parser.
pub fn evaluate(text: &str) -> BigUint {
    let term = |term: &str| match (term.split_once("2^"), term.strip_prefix("0x")) {
        (Some(("", e)), _) => power(e.parse().unwrap()),
        (Some((n, e)), _) => {
            n.trim_end_matches('*').parse::<BigUint>().unwrap() << e.parse::<u64>().unwrap()
        }
        (_, Some(hex)) => BigUint::parse_bytes(hex.as_bytes(), 16).unwrap(),
        _ => term.parse().unwrap(),
    };
    let words: Vec<&str> = text.split(' ').collect();
    words[1..]
        .chunks(2)
        .fold(term(words[0]), |sum, pair| match pair[0] {
            "+" => sum + term(pair[1]),
            _ => sum - term(pair[1]),
        })
}
