//! safegcd and Poly1305's loop against big integers. `tests/small_words` cannot hold these two,
//! because their digits and their clamping need full words. `checks/mutants` builds `src/kernel`
//! alone, so the helpers of `src/tests` are out of reach.

extern crate std;

use std::vec::Vec;

use num_bigint::BigUint;
use zeroize::Zeroize;

use super::limbs::{Limbs, W};
use super::poly1305::{Block, Horner, Residue};
use super::safegcd::{Schedule, scaled_inverse, steps};
use super::{native, portable};

fn two_to(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

fn check_inverses<const N: usize>(m: BigUint) {
    let limbs = |x: &BigUint| -> Limbs<N> {
        core::array::from_fn(|i| ((x >> (i * W)) % two_to(W)).try_into().unwrap())
    };
    let bits = m.bits() as usize;
    let edges = (0..bits).flat_map(|i| [two_to(i), two_to(i) - 1u8, &m - two_to(i)]);
    let scattered = (0..200).map(|i| BigUint::from(7u8).pow(bits as u32 + i) % &m);
    for x in edges.chain(scattered) {
        let words = scaled_inverse(&limbs(&x), &limbs(&m), Schedule::new(bits));
        let bytes = words.as_flattened().iter().flat_map(|w| w.to_le_bytes());
        let scaled = BigUint::from_bytes_le(&bytes.collect::<Vec<_>>());
        let expected = (x.modinv(&m).unwrap_or_default() + 1u8) << steps(bits);
        assert!(scaled < two_to(steps(bits) + 2), "1/{x} modulo {m}");
        assert_eq!(scaled % &m, expected % &m, "1/{x} modulo {m}");
    }
}

#[test]
fn scaled_inverses_are_congruent_and_in_range() {
    check_inverses::<1>(3u8.into());
    check_inverses::<{ 64 / W }>(two_to(64) - 59u8);
    check_inverses::<{ 130usize.div_ceil(W) }>(two_to(130) - 5u8);
    check_inverses::<{ 256 / W }>(two_to(256) - 435u16);
    check_inverses::<{ 521usize.div_ceil(W) }>(two_to(521) - 1u8);
}

#[test]
fn the_steps_meet_the_theorem_with_no_batch_to_spare() {
    for bits in 2..=1024 {
        let suffices = |n: usize| 9437 * bits < 4096 * n;
        assert!(suffices(steps(bits)), "{bits}");
        assert!(!suffices(steps(bits).saturating_sub(60)), "{bits}");
    }
}

/// WebAssembly's kernels are safe Rust, so a 64-bit host runs them too.
const ABSORBS: &[fn(&mut Horner, &[Block])] = &[
    portable::poly1305::absorb,
    native::poly1305::absorb,
    #[cfg(all(target_pointer_width = "64", not(cpubits = "32")))]
    super::wasm32::poly1305::absorb,
];

const EDGES: [u128; 6] = [0, 1, 1 << 127, u64::MAX as u128, !0 << 64, !0];

#[test]
fn blocks_are_absorbed_from_every_loose_residue() {
    let integer = |h: Residue| (BigUint::from(h.top) << 128) + h.low;
    let p = two_to(130) - 5u8;
    let scattered = (81..91).map(|i| 3u128.wrapping_pow(i));
    let values: Vec<_> = EDGES.into_iter().chain(scattered).collect();
    for &key in &values {
        let mut state = Horner::new(&key.to_le_bytes());
        let r = key & 0x0ffffffc_0ffffffc_0ffffffc_0fffffff;
        assert_eq!(state.r(), r);
        for (&low, top) in values
            .iter()
            .flat_map(|low| (0..=4).map(move |top| (low, top)))
        {
            for block in &values {
                let h = Residue { low, top };
                let step = |h: BigUint, _| (h + block + two_to(128)) * r % &p;
                for (absorb, count) in ABSORBS.iter().flat_map(|it| [(it, 1), (it, 13)]) {
                    let expected = (0..count).fold(integer(h), step);
                    state.h = h;
                    absorb(&mut state, &[block.to_le_bytes(); 13][..count]);
                    assert!(state.h.top <= 4);
                    assert_eq!(integer(state.h) % &p, expected, "{key:x}, {block:x}");
                }
            }
        }
        state.zeroize();
        assert_eq!((state.r(), state.h.low, state.h.top), (0, 0, 0));
    }
}

/// The other tests count on `invariant!`, which a feature turns on.
#[cfg(debug_assertions)]
#[test]
#[should_panic = "too few corrections"]
fn invariants_are_asserted() {
    super::sums::finish(&[9], 0, &[4], 1);
}
