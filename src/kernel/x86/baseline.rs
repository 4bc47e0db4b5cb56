//! Kernels that every x86-64 CPU runs. Their portable twins are in `kernel::generic`.

use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

use crate::kernel::limbs::{Limbs, Mask};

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

#[inline(always)]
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

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes, at three cycles of latency
/// each.
#[inline(always)]
pub fn divsteps<const STEPS: u32>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    crate::kernel::product::unroll!(for i in ..STEPS as usize => {
        // Bits 0 to i of this are set if z < 0. Bits 0 to i − 1 of g are clear.
        let gate = z as u64 >> (63 - i);
        let (old_g, difference, swapped_z) = (g, g.wrapping_sub(f), (-2i64).wrapping_sub(z));
        g = g.wrapping_add(f);
        z = z.wrapping_sub(1);
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                "test {old_g}, {bit}",
                "cmovz {g}, {old_g}",
                "test {old_g}, {gate}",
                "cmovnz {z}, {swapped_z}",
                "cmovnz {f}, {old_g}",
                "cmovnz {g}, {difference}",
                z = inout(reg) z,
                f = inout(reg) f,
                g = inout(reg) g,
                old_g = in(reg) old_g,
                bit = in(reg) 1u64 << i,
                gate = in(reg) gate,
                swapped_z = in(reg) swapped_z,
                difference = in(reg) difference,
                options(pure, nomem, nostack),
            );
        }
        f <<= 1;
    });
    (z, f, g)
}
