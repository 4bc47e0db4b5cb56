//! safegcd and Poly1305's loop against big integers. `tests/small_words` cannot hold these two,
//! because their digits and their clamping need full words. `checks/mutants` builds `src/kernel`
//! alone, so the helpers of `src/tests` are out of reach.

extern crate std;

use std::vec::Vec;

use num_bigint::BigUint;
use zeroize::Zeroize;

use super::limbs::{Limbs, W};
use super::poly1305::{Block, Horner, Residue};
use super::safegcd::{Schedule, inverse, jacobi};
use super::sums::is_less;
use super::{native, portable};

fn two_to(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

/// The textbook's algorithm.
fn symbol(mut a: BigUint, mut n: BigUint) -> i8 {
    let mut sign = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.bits() == 1 { sign } else { 0 }
}

fn check_pair<const N: usize>(x: &BigUint, m: &BigUint) {
    let limbs = |x: &BigUint| -> Limbs<N> {
        core::array::from_fn(|i| ((x >> (i * W)) % two_to(W)).try_into().unwrap())
    };
    let (schedule, c) = (Schedule::new(m.bits() as usize), m - 1u8);
    let actual = jacobi(&limbs(x), &limbs(m), schedule);
    assert_eq!(actual, symbol(x.clone(), m.clone()), "({x} / {m})");

    let words = inverse(&limbs(&c), &limbs(x), &limbs(m), schedule);
    match x.modinv(m) {
        Some(expected) => assert_eq!(words, limbs(&(c * expected % m)), "1/{x} modulo {m}"),
        None => assert!(is_less(&words, &limbs(m)), "1/{x} modulo {m}"),
    }
}

#[test]
fn safegcd_on_every_small_pair() {
    for m in (3..1u32 << 9).step_by(2) {
        (0..m).for_each(|x| check_pair::<1>(&x.into(), &m.into()));
    }
}

/// Among the operands are those that differ from the modulus only in their middle bits.
#[test]
fn safegcd_at_the_edges_of_digits() {
    fn check<const N: usize>(m: BigUint) {
        let bits = m.bits() as usize;
        let edges = (0..bits).flat_map(|i| [two_to(i), two_to(i) - 1u8, &m - two_to(i)]);
        let scattered = |i: usize| BigUint::from(7u8).pow((bits + i) as u32);
        let middles = (0..bits / 2).map(|i| &m - ((scattered(i) % two_to(bits - 2 * i - 1)) << i));
        for x in edges.chain(middles).chain((0..100).map(scattered)) {
            check_pair::<N>(&(x % &m), &m);
        }
    }
    check::<{ 64 / W }>(two_to(60) - 93u8);
    check::<{ 64 / W }>(two_to(64) - 1u8);
    check::<{ 128 / W }>(two_to(120) - 119u8);
    check::<{ 130usize.div_ceil(W) }>(two_to(130) - 5u8);
    check::<{ 256 / W }>(two_to(256) - 435u16);
    check::<{ 256 / W }>(BigUint::from(3u8).pow(161));
    check::<{ 521usize.div_ceil(W) }>(two_to(521) - 1u8);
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
