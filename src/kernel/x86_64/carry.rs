//! Carries on `adc` and `sbb`, and selection on `cmov`.

use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

use crate::kernel::limbs::Limbs;
use crate::kernel::mask::Mask;
use crate::kernel::portable::carry::Carries;
use crate::kernel::setup::minus;

pub enum Native {}

impl Carries for Native {
    #[inline(always)]
    fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
        let mut sum = 0;
        let carry = _addcarry_u64(carry as u8, x, y, &mut sum);
        (sum, carry != 0)
    }

    #[inline(always)]
    fn sub_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
        let mut difference = 0;
        let borrow = _subborrow_u64(borrow as u8, x, y, &mut difference);
        (difference, borrow != 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correct<const N: usize>(x: &Limbs<N>, top: u64, m: &Limbs<N>) -> Limbs<N> {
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
            _ => return Self::correct_by_mask(x, top, m).0,
        }
        chosen
    }
}
