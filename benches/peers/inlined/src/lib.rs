//! crypto-bigint's routines for 2^(64N) − c, compiled with everything inlined.
//!
//! LLVM inlines `mul_mod_special` only into a program that calls it once, and it is then up to
//! twice as fast. `rustc.sh` gives it that showing here.

#[cfg(not(inlined))]
compile_error!("run cargo from benches/peers, so that it reads .cargo/config.toml");

use adapters::bigint::special;
use crypto_bigint::Limb;
use num_bigint::BigUint;
use race::Entries;

/// Enters `mul_mod_special` and its kin, if the modulus has their form.
pub fn enter(entries: &mut Entries) {
    let limbs = entries.inputs.modulus.iter_u64_digits().len();
    let c = (BigUint::from(1u8) << (64 * limbs)) - &entries.inputs.modulus;
    match (limbs, u64::try_from(c).map(|c| move || Limb(c))) {
        (4, Ok(c)) => special::<4>(entries, c),
        (6, Ok(c)) => special::<6>(entries, c),
        (8, Ok(c)) => special::<8>(entries, c),
        (12, Ok(c)) => special::<12>(entries, c),
        _ => {}
    }
}
