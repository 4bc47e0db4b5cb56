//! crypto-bigint's routines for 2^(64N) − c, compiled with everything inlined.
//!
//! LLVM inlines `mul_mod_special` only into a program that calls it once, and it is then up to
//! twice as fast. `rustc.sh` gives it that showing here.

#[cfg(not(inlined))]
compile_error!("run cargo from benches/peers, so that it reads .cargo/config.toml");

use crypto_bigint::{Limb, Uint};
use num_bigint::BigUint;
use race::Operation::{Add, Mul, Square, Sub};
use race::{Entrant, Entry, Inputs, Kind};

pub const NAME: &str = "crypto-bigint";

/// Enters `mul_mod_special` and its kin, if the modulus has their form.
pub fn enter(entries: &mut Vec<Entry>, inputs: &Inputs) {
    let limbs = inputs.modulus.iter_u64_digits().len();
    let c = (BigUint::from(1u8) << (64 * limbs)) - &inputs.modulus;
    match (limbs, u64::try_from(c).map(Limb)) {
        (4, Ok(c)) => special::<4>(entries, inputs, c),
        (6, Ok(c)) => special::<6>(entries, inputs, c),
        (8, Ok(c)) => special::<8>(entries, inputs, c),
        (12, Ok(c)) => special::<12>(entries, inputs, c),
        _ => {}
    }
}

fn special<const N: usize>(entries: &mut Vec<Entry>, inputs: &Inputs, c: Limb) {
    let load = |x: &BigUint| Uint::<N>::from_words(race::split(x, 64));
    let store = |x: &Uint<N>| race::join(x.as_words(), 64);
    Entrant::new(entries, NAME, Kind::ConstantTime, inputs, &load, store)
        .both(Mul, move |x, y| *x = x.mul_mod_special(y, c))
        .swapped(move |x, y| *x = y.mul_mod_special(x, c))
        .both(Square, move |x, _| *x = x.mul_mod_special(x, c))
        .both(Add, move |x, y| *x = x.add_mod_special(y, c))
        .both(Sub, move |x, y| *x = x.sub_mod_special(y, c));
}
