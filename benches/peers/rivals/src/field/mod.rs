//! Field arithmetic: one file a library.

mod ark;
mod bigint;
mod crrl;
mod fiat;
mod moduli;
mod rustcrypto;
mod s2n;

use num_bigint::BigUint;
use race::{Entrant, Entry, Inputs, Kind, join, split};

pub use fiat::NAME as FIAT_CRYPTO;
pub use rustcrypto::NAME as RUSTCRYPTO;
pub use s2n::GENERIC as S2N_GENERIC;

/// Every peer's operations on the field of this name.
pub fn entries(field: &str, inputs: &Inputs) -> Vec<Entry> {
    let list = Vec::new();
    let mut entries = Entries { inputs, list };
    s2n::enter(field, &mut entries);
    crrl::enter(field, &mut entries);
    fiat::enter(field, &mut entries);
    rustcrypto::enter(field, &mut entries);
    inlined::enter(&mut entries.list, inputs);
    moduli::enter(field, &mut entries);
    entries.list
}

struct Entries<'a> {
    inputs: &'a Inputs,
    list: Vec<Entry>,
}

impl Entries<'_> {
    /// A constant-time library. What `store` returns need not be fully reduced.
    fn entrant<T: Copy + 'static>(
        &mut self,
        name: &'static str,
        load: &dyn Fn(&BigUint) -> T,
        store: impl Fn(&T) -> BigUint + 'static,
    ) -> Entrant<'_, T> {
        let (inputs, modulus) = (self.inputs, self.inputs.modulus.clone());
        let store = move |x: &T| store(x) % &modulus;
        let kind = Kind::ConstantTime;
        Entrant::new(&mut self.list, name, kind, inputs, load, store)
    }

    /// A library that holds x as the `N` limbs of x·`factor` mod p, each worth `limb_bits` bits.
    fn limbs<const N: usize>(
        &mut self,
        name: &'static str,
        limb_bits: u32,
        factor: BigUint,
    ) -> Entrant<'_, [u64; N]> {
        let p = &self.inputs.modulus;
        let inverse = factor.modinv(p).expect("the factor is a power of two");
        let load = |x: &BigUint| split(&(x * &factor % p), limb_bits);
        self.entrant(name, &load, move |x| join(x, limb_bits) * &inverse)
    }

    fn plain<const N: usize>(&mut self, name: &'static str) -> Entrant<'_, [u64; N]> {
        self.limbs(name, 64, 1u8.into())
    }

    fn montgomery<const N: usize>(&mut self, name: &'static str) -> Entrant<'_, [u64; N]> {
        self.limbs(name, 64, BigUint::from(1u8) << (64 * N))
    }
}

/// `x` as `N` little-endian bytes.
fn le_bytes<const N: usize>(x: &BigUint) -> [u8; N] {
    let bytes = x.to_bytes_le();
    std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0))
}
