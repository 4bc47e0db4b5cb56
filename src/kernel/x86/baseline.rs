//! Kernels that every x86-64 CPU runs. Their portable twins are in `kernel::generic`.

use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

use crate::kernel::limbs::{Limbs, Mask, correct_by_mask};
use crate::kernel::product::unroll;
use crate::kernel::setup::minus;

#[inline(always)]
pub fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
    let mut sum = 0;
    let carry = _addcarry_u64(carry.into(), x, y, &mut sum);
    (sum, carry != 0)
}

#[inline(always)]
pub fn sub_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
    let mut difference = 0;
    let borrow = _subborrow_u64(borrow.into(), x, y, &mut difference);
    (difference, borrow != 0)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
    let mut chosen = *if_clear;
    macro_rules! move_if_set {
        ($at:ident; $($i:literal $other:ident)*) => {
            // SAFETY: only the named registers and the flags change.
            unsafe {
                asm!(
                    "test {mask}, {mask}",
                    $(concat!("cmovnz {", $i, "}, {", stringify!($other), "}"),)*
                    $(inout(reg) chosen[$at + $i],)*
                    $($other = in(reg) if_set[$at + $i],)*
                    mask = in(reg) mask.word(),
                    options(pure, nomem, nostack),
                )
            }
        };
    }
    for at in 0..N / 4 {
        let at = 4 * at;
        move_if_set!(at; 0 a 1 b 2 c 3 d);
    }
    let at = N - N % 4;
    match N % 4 {
        1 => move_if_set!(at; 0 a),
        2 => move_if_set!(at; 0 a 1 b),
        3 => move_if_set!(at; 0 a 1 b 2 c),
        _ => {}
    }
    chosen
}

/// `x + top·b^N − m`, or `x` if that is negative. It is below `b^N`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn correct<const N: usize>(x: &Limbs<N>, top: u64, m: &Limbs<N>) -> Limbs<N> {
    // Adding b^N − m carries just when x ≥ m. The flag picks the result, with no mask between.
    let (mut chosen, negated) = (*x, minus(&[0; N], m));
    let (words, negated) = (&mut chosen[..], &negated[..]);
    macro_rules! add_and_choose {
        ($($i:literal $sum:ident)*) => {
            // SAFETY: only the named registers and the flags change.
            unsafe {
                asm!(
                    "add {s0}, {0}",
                    $(concat!("adc {", stringify!($sum), "}, {", $i, "}"),)*
                    "adc {top}, 0",
                    "cmovnz {0}, {s0}",
                    $(concat!("cmovnz {", $i, "}, {", stringify!($sum), "}"),)*
                    inout(reg) words[0],
                    $(inout(reg) words[$i],)*
                    s0 = inout(reg) negated[0] => _,
                    $($sum = inout(reg) negated[$i] => _,)*
                    top = inout(reg) top => _,
                    options(pure, nomem, nostack),
                )
            }
        };
    }
    match N {
        1 => add_and_choose!(),
        2 => add_and_choose!(1 s1),
        3 => add_and_choose!(1 s1 2 s2),
        4 => add_and_choose!(1 s1 2 s2 3 s3),
        5 => add_and_choose!(1 s1 2 s2 3 s3 4 s4),
        6 => add_and_choose!(1 s1 2 s2 3 s3 4 s4 5 s5),
        // Two copies no longer fit the registers.
        _ => return correct_by_mask(x, top, m).0,
    }
    chosen
}

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes. `z` is `δ − 1/2`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn divsteps<const STEPS: usize>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    unroll!(for _ in ..STEPS => {
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                "lea {next}, [{g} + {f}]",
                "mov {difference}, {g}; sub {difference}, {f}",
                "mov {negated}, {z}; neg {negated}",
                "mov {odd}, {g}; shl {odd}, 63",
                "cmovz {next}, {g}",
                // `odd` is 0 or 2^63, so this borrows just when g is odd and z ≥ 0.
                "cmp {z}, {odd}",
                "lea {z}, [{z} + 1]",
                "cmovc {next}, {difference}",
                "cmovc {f}, {g}",
                "cmovc {z}, {negated}",
                "sar {next}, 1",
                z = inout(reg) z,
                f = inout(reg) f,
                g = in(reg) g,
                next = out(reg) g,
                difference = out(reg) _,
                negated = out(reg) _,
                odd = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
    });
    (z, f, g)
}
