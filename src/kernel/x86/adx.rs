//! Rows on `mulx`, `adcx` and `adox`.
//!
//! Each template is one row, expanded for each length. The running sum is in registers: `adcx`
//! adds the low words of the products and `adox` the high ones, on separate carry flags. Between
//! rows the compiler allocates registers, so a product needs no listing of its own.

use core::arch::asm;

use super::cpu::Adx;
use crate::kernel::limbs::{Limbs, Wide};

use crate::kernel::product::{Kernel, unroll};

/// With `rdx`, a pointer and two scratch words, a row this long takes all 13 free registers.
const LONGEST_ROW: usize = 9;

/// The instructions of a row, as text. `{0}`, `{1}`, … are the words of the sum, `$a` is the
/// matching word of the operand, and `rdx` is the multiplier.
#[rustfmt::skip]
macro_rules! text {
    // sum = a·rdx. `mulx` leaves the carry flag alone.
    (set first $a:expr) => { concat!("xor {low:e}, {low:e}; mulx {high}, {0}, ", $a) };
    (set $i:literal $a:expr) => {
        concat!("mov {", $i, "}, {high}; mulx {high}, {low}, ", $a, "; adc {", $i, "}, {low}")
    };
    (set last) => { "adc {high}, 0" };

    // sum += a·rdx. The `xor` clears both carry flags, and the `mov` keeps them.
    (add first $a:expr) => {
        concat!("xor {low:e}, {low:e}; mulx {high}, {low}, ", $a, "; adcx {0}, {low}")
    };
    (add $i:literal $a:expr) => {
        concat!("adox {", $i, "}, {high}; mulx {high}, {low}, ", $a, "; adcx {", $i, "}, {low}")
    };
    (add last) => { "mov {low:e}, 0; adox {high}, {low}; adcx {high}, {low}" };

    // sum += a·rdx + high, which goes on with a row that was too long for the registers.
    (resume first $a:expr) => { concat!("xor {low:e}, {low:e}; ", text!(add 0 $a)) };
    (resume $($rest:tt)*) => { text!(add $($rest)*) };

    // Doubles two words of the sum on one carry flag, and adds a² to them on the other.
    (square $even:literal $odd:literal $a:expr) => {
        concat!(
            "mov rdx, ", $a, "; mulx rdx, {low}, rdx;",
            "adcx {", $even, "}, {", $even, "}; adox {", $even, "}, {low};",
            "adcx {", $odd, "}, {", $odd, "}; adox {", $odd, "}, rdx",
        )
    };
}

/// A row whose operand is short enough to be passed in registers.
macro_rules! register_row {
    ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident; $($i:literal $name:ident)*) => {{
        let high;
        // SAFETY: the caller holds an `Adx` token. Only the named registers and the flags change.
        unsafe {
            asm!(
                text!($kind first "{a0}"),
                $(text!($kind $i concat!("{", stringify!($name), "}")),)*
                text!($kind last),
                $way(reg) $sum[0],
                $($way(reg) $sum[$i],)*
                a0 = in(reg) $a[0],
                $($name = in(reg) $a[$i],)*
                high = out(reg) high,
                low = out(reg) _,
                in("rdx") $x,
                options(pure, nomem, nostack),
            );
        }
        high
    }};
}

/// A row that reads its operand from memory, expanded for each length up to [`LONGEST_ROW`].
macro_rules! memory_row {
    ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident, $high_way:ident $high:ident) => {
        memory_row!(@ ($kind $way, $sum, $a, $x, $high_way $high) [] 1 2 3 4 5 6 7 8 9)
    };
    (@ $arguments:tt [$($i:literal)*]) => { unreachable!("rows are cut to LONGEST_ROW") };
    (@ ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident, $high_way:ident $high:ident)
     [$($i:literal)*] $len:literal $($longer:literal)*) => {
        if $a.len() == $len {
            // SAFETY: the caller holds an `Adx` token, and `a` has every word that is read. Only
            // the named registers and the flags change.
            unsafe {
                asm!(
                    text!($kind first "[{a}]"),
                    $(text!($kind $i concat!("[{a} + 8*", $i, "]")),)*
                    text!($kind last),
                    $way(reg) $sum[0],
                    $($way(reg) $sum[$i],)*
                    a = in(reg) $a.as_ptr(),
                    high = $high_way(reg) $high,
                    low = out(reg) _,
                    in("rdx") $x,
                    options(pure, readonly, nostack),
                );
            }
        } else {
            memory_row!(@ ($kind $way, $sum, $a, $x, $high_way $high) [$($i)* $len] $($longer)*)
        }
    };
}

impl Adx {
    /// Adds `a·x + high` to the part of a long row that follows its first [`LONGEST_ROW`] words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resume_row(self, sum: &mut [u64], a: &[u64], x: u64, mut high: u64) -> u64 {
        let mut at = LONGEST_ROW;
        while at < a.len() {
            let end = a.len().min(at + LONGEST_ROW);
            let (sum, a) = (&mut sum[at..end], &a[at..end]);
            memory_row!(resume inout, sum, a, x, inout high);
            at = end;
        }
        high
    }

    /// `sum = 2·sum + Σ a[i]²·b^(2i) + carry`, for one to four words of `a`. Returns the carry,
    /// which is at most 2.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn double_add_some_squares(self, sum: &mut [u64], a: &[u64], mut carry: u64) -> u64 {
        macro_rules! squares {
            ($($i:literal: $even:literal $odd:literal),*) => {
                // SAFETY: `self` is an `Adx` token, and the match below has checked that `a` has
                // every word that is read. Only the named registers and the flags change.
                unsafe {
                    asm!(
                        // A square is 0, 1 or 4 modulo 8, so its low word has room for the carry.
                        "mov rdx, [{a}]; mulx rdx, {low}, rdx; add {low}, {carry}",
                        "xor {carry:e}, {carry:e}",
                        "adcx {0}, {0}; adox {0}, {low}; adcx {1}, {1}; adox {1}, rdx",
                        $(text!(square $even $odd concat!("[{a} + 8*", $i, "]")),)*
                        "adox {carry}, {carry}; adc {carry}, 0",
                        inout(reg) sum[0],
                        inout(reg) sum[1],
                        $(inout(reg) sum[$even], inout(reg) sum[$odd],)*
                        a = in(reg) a.as_ptr(),
                        carry = inout(reg) carry,
                        low = out(reg) _,
                        out("rdx") _,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match a.len() {
            0 => {}
            1 => squares!(),
            2 => squares!(1: 2 3),
            3 => squares!(1: 2 3, 2: 4 5),
            4.. => squares!(1: 2 3, 2: 4 5, 3: 6 7),
        }
        carry
    }
}

impl Kernel for Adx {
    #[inline(always)]
    fn mul_words(self, x: u64, y: u64) -> (u64, u64) {
        let (low, high);
        // SAFETY: `self` is an `Adx` token. Only the named registers change.
        unsafe {
            asm!(
                "mulx {high}, {low}, {y}",
                high = lateout(reg) high,
                low = lateout(reg) low,
                y = in(reg) y,
                in("rdx") x,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        (low, high)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_row(self, out: &mut [u64], a: &[u64], x: u64) -> u64 {
        match a.len() {
            0 => 0,
            1 => register_row!(set out, out, a, x;),
            2 => register_row!(set out, out, a, x; 1 a1),
            3 => register_row!(set out, out, a, x; 1 a1 2 a2),
            4 => register_row!(set out, out, a, x; 1 a1 2 a2 3 a3),
            len => {
                let start = &a[..len.min(LONGEST_ROW)];
                let high;
                memory_row!(set out, out, start, x, out high);
                out[start.len()..].fill(0);
                self.resume_row(out, a, x, high)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        match a.len() {
            0 => 0,
            1 => register_row!(add inout, sum, a, x;),
            2 => register_row!(add inout, sum, a, x; 1 a1),
            3 => register_row!(add inout, sum, a, x; 1 a1 2 a2),
            4 => register_row!(add inout, sum, a, x; 1 a1 2 a2 3 a3),
            _ => self.mul_add_stored_row(sum, a, x),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_stored_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        let start = &a[..a.len().min(LONGEST_ROW)];
        let high;
        memory_row!(add inout, sum, start, x, out high);
        self.resume_row(sum, a, x, high)
    }

    #[inline(always)]
        #[allow(unconditional_panic, reason = "each arm indexes only for its own N")]
    fn double_add_squares<const N: usize>(self, sum: &mut Wide<N>, a: &Limbs<N>) {
        let t = sum.as_flattened_mut();
        // A short operand is in registers, and its first and last become the ends of the sum.
        macro_rules! squares {
            ($last:literal: $($name:ident $i:literal $even:literal $odd:literal),*) => {
                // SAFETY: `self` is an `Adx` token. Only the named registers and the flags change.
                unsafe {
                    asm!(
                        "xor {low:e}, {low:e}; mulx rdx, {0}, rdx; adcx {1}, {1}; adox {1}, rdx",
                        $(text!(square $even $odd concat!("{", stringify!($name), "}")),)*
                        "mov rdx, {top}; mulx {top}, {low}, rdx",
                        concat!("adcx {", $last, "}, {", $last, "}; adox {", $last, "}, {low}"),
                        "mov {low:e}, 0; adcx {top}, {low}; adox {top}, {low}",
                        out(reg) t[0],
                        inout(reg) t[1],
                        $(inout(reg) t[$even], inout(reg) t[$odd],)*
                        inout(reg) t[$last],
                        $($name = in(reg) a[$i],)*
                        top = inout(reg) a[N - 1] => t[2 * N - 1],
                        low = out(reg) _,
                        inout("rdx") a[0] => _,
                        options(pure, nomem, nostack),
                    )
                }
            };
        }
        match N {
            1 => return (t[0], t[1]) = self.mul_words(a[0], a[0]),
            2 => return squares!(2:),
            3 => return squares!(4: a1 1 2 3),
            4 => return squares!(6: a1 1 2 3, a2 2 4 5),
            _ => {}
        }
        let mut carry = 0;
        unroll!(for i in ..N.div_ceil(4) => {
            let sum = &mut sum.as_flattened_mut()[8 * i..];
            carry = self.double_add_some_squares(sum, &a[4 * i..], carry);
        });
        debug_assert!(carry == 0, "lost a carry");
    }
}
