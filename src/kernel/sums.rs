//! Constant-time sums, differences and selection, on this architecture's carries.

use super::Word;
use super::limbs::Limbs;
use super::mask::Mask;
use super::native::carry::Native;
use super::portable::carry::Carries;

impl Mask {
    /// `if_set` if set, otherwise `if_clear`.
    #[inline(always)]
    pub fn select<const N: usize>(self, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
        Native::select(self, if_set, if_clear)
    }
}

/// `x += y`, with `y` cut or zero-extended to the length of `x`. Returns the carry.
#[inline(always)]
pub fn add_assign(x: &mut [Word], y: &[Word]) -> bool {
    Native::add(x, y)
}

/// `x -= y`, with `y` cut or zero-extended to the length of `x`. Returns the borrow.
#[inline(always)]
pub fn sub_assign(x: &mut [Word], y: &[Word]) -> bool {
    Native::sub(x, y)
}

/// [`add_assign`], with a mask that is set if there is no carry.
#[inline(always)]
pub fn add_fits(x: &mut [Word], y: &[Word]) -> Mask {
    Native::add_fits(x, y)
}

/// [`sub_assign`], with the borrow as a mask.
#[inline(always)]
pub fn sub_borrows(x: &mut [Word], y: &[Word]) -> Mask {
    Native::sub_borrows(x, y)
}

/// [`add_assign`], dropping the carry.
#[inline(always)]
pub fn add_wrapping(x: &mut [Word], y: &[Word]) {
    Native::add_wrapping(x, y);
}

/// [`sub_assign`], dropping the borrow.
#[inline(always)]
pub fn sub_wrapping(x: &mut [Word], y: &[Word]) {
    Native::sub_wrapping(x, y);
}

/// `x += y`, where the caller's bounds rule out a carry.
#[inline(always)]
pub fn add_exact(x: &mut [Word], y: &[Word]) {
    if asserting!() {
        assert!(!add_assign(x, y), "lost a carry");
    } else {
        add_wrapping(x, y);
    }
}

/// `x -= y`, where the caller's bounds rule out a borrow.
#[inline(always)]
pub fn sub_exact(x: &mut [Word], y: &[Word]) {
    if asserting!() {
        assert!(!sub_assign(x, y), "lost a borrow");
    } else {
        sub_wrapping(x, y);
    }
}

#[inline(always)]
pub fn is_less<const N: usize>(x: &Limbs<N>, y: &Limbs<N>) -> bool {
    sub_assign(&mut { *x }, y)
}

/// Brings `x + top·b^N`, which is below `(corrections + 1)·m`, below `m`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>, corrections: u32) -> Limbs<N> {
    let (mut x, mut top, mut left) = (*x, top, corrections);
    while left > 1 {
        (x, top) = Native::correct_by_mask(&x, top, m);
        left -= 1;
    }
    invariant!(top <= Word::from(is_less(&x, m)), "too few corrections");
    let x = Native::correct(&x, top, m);
    invariant!(is_less(&x, m), "too few corrections");
    x
}
