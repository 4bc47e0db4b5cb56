//! The arithmetic on the largest limbs that it claims to take, which no key can produce.

extern crate std;

use num_bigint::BigUint;

use super::wide::{Arithmetic, store};
use crate::kernel::poly1305::{Horner, Residue};
use crate::kernel::x86_64::cpu::{Avx2, Ifma};
use crate::kernel::x86_64::vector::{U64x4, U64x8};

/// Full groups in which each limb of each operand is either zero or at its limit.
fn check<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(cpu: V::Cpu) {
    let p = (BigUint::from(1u8) << 130) - 5u8;
    let carried = 3 << (V::LIMB_BITS - 1);
    let value = |limbs: [V; L], lane: usize| {
        let limbs = limbs.iter().map(|limb| limb.to_array()[lane]);
        limbs.rfold(BigUint::ZERO, |sum, limb| (sum << V::LIMB_BITS) + limb)
    };
    // Lanes step down from the limit, so that the low halves of their products differ.
    let number = |pattern: usize, limit: u64| {
        core::array::from_fn(|i| {
            let on = (pattern >> i & 1) as u64;
            V::new(
                cpu,
                core::array::from_fn(|lane| on * (limit - 1 - (lane * i) as u64)),
            )
        })
    };
    for patterns in 0..1 << (2 * L) {
        let (x, y) = (
            number(patterns, 2 * carried),
            number(patterns >> L, carried),
        );
        let mut sums = V::zero(cpu);
        for _ in 0..2 * N {
            V::add_product(&mut sums, x, &V::factor(y));
        }
        let result = V::carry(sums);
        assert!(result.iter().all(|limb| limb.is_below(carried)));
        for lane in 0..N {
            assert_eq!(
                value(result, lane) % &p,
                value(x, lane) * value(y, lane) * (2 * N) % &p
            );
        }

        let mut state = Horner::new(&[0; 16]);
        store(&mut state, y);
        let total: BigUint = (0..N).map(|lane| value(y, lane)).sum();
        assert!(state.h.top <= 4);
        assert_eq!(
            ((BigUint::from(state.h.top) << 128) + state.h.low) % &p,
            total % &p
        );
    }
}

#[test]
fn avx2_holds_its_bounds() {
    match Avx2::get() {
        Some(cpu) => check::<U64x4, 4, 5, 9>(cpu),
        None => skipped!("Poly1305's bounds on AVX2"),
    }
}

#[test]
fn ifma_holds_its_bounds() {
    match Ifma::get() {
        Some(cpu) => check::<U64x8, 8, 3, 6>(cpu),
        None => skipped!("Poly1305's bounds on IFMA"),
    }
}

#[test]
fn squares_hold_their_bounds() {
    let p = (BigUint::from(1u8) << 130) - 5u8;
    let value = |x: Residue| (BigUint::from(x.top) << 128u8) + x.low;
    let words = [0, 1, 3, 1 << 62, 1 << 63, u64::MAX - 4, u64::MAX].map(u128::from);
    for low in words
        .iter()
        .flat_map(|high| words.map(|low| high << 64 | low))
    {
        for x in (0..=4).map(|top| Residue { low, top }) {
            assert!(x.square().top <= 4);
            assert_eq!(value(x.square()) % &p, value(x).pow(2) % &p);
        }
    }
}
