//! Square roots modulo a prime that is known only at run time.

use crate::constant::primality::split_order;
use crate::kernel::limbs::{Limbs, W, resize, shl, shr};
use crate::kernel::safegcd::{Schedule, jacobi};
use crate::kernel::setup::{bit_len, plus};
use crate::kernel::sums::{add_wrapping, is_less, sub_assign};
use crate::ring::Ring;
use crate::ring::pow::{as_exponent, pow_public_exponent};
use crate::ring::sqrt::{Roots, finish_root};

/// A square root of `a`, if it has one and the modulus is prime. Otherwise it is any residue. Both
/// are in the ring's form, into which `enter` takes an integer.
#[inline(never)]
pub fn candidate<const N: usize>(
    ring: &dyn Ring<N>,
    enter: &dyn Fn(&Limbs<N>) -> Limbs<N>,
    a: &Limbs<N>,
) -> Limbs<N> {
    let m = &ring.range().modulus;
    let power = |x: &Limbs<N>, e: &Limbs<N>| pow_public_exponent(ring, x, &as_exponent(e));
    if m[0] & 3 == 3 {
        return power(a, &plus(&shr(m, 2), &[1]));
    }
    // The one even prime is 2, where each residue is its own root.
    let Some(non_square) = (m[0] & 1 == 1).then(|| least_non_square(m)).flatten() else {
        return *a;
    };
    let (two_adicity, odd_order) = split_order(m);
    let roots = Roots::Unlisted(power(&enter(&non_square), &odd_order), two_adicity);
    let w = power(a, &shr(&odd_order, 1));
    let x = ring.mul(a, &w);
    finish_root(ring, roots, &ring.mul(&x, &w), &x).1
}

/// The least number whose Jacobi symbol is −1, for an odd `m`. `None` shows that `m` is composite.
///
/// A search that does not end soon is on a square, which has no such number. Any other `m` has one
/// below `2·ln²(m)`, if the generalised Riemann hypothesis holds (Bach, 1990).
fn least_non_square<const N: usize>(m: &Limbs<N>) -> Option<Limbs<N>> {
    let mut candidate = resize(&[2]);
    loop {
        match jacobi(&candidate, m, const { Schedule::new(N * W) }) {
            -1 => return Some(candidate),
            1 if candidate[0] != 64 || !is_square(m) => candidate = plus(&candidate, &[1]),
            _ => return None,
        }
    }
}

/// Finds the integer's root a bit at a time.
fn is_square<const N: usize>(m: &Limbs<N>) -> bool {
    // Before the turn for bit i, m = r² + rest for the root r so far, and scaled = r·2^(i + 1).
    let (mut rest, mut scaled) = (*m, [0; N]);
    for i in (0..bit_len(m).div_ceil(2)).rev() {
        let bit: Limbs<N> = shl(&[1], 2 * i);
        let growth = plus(&scaled, &bit);
        scaled = shr(&scaled, 1);
        if !is_less(&rest, &growth) {
            sub_assign(&mut rest, &growth);
            add_wrapping(&mut scaled, &bit);
        }
    }
    bit_len(&rest) == 0
}
