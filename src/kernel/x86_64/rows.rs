//! Rows on `mulx`, `adcx` and `adox`.
//!
//! Each template is one row, expanded for each length. The running sum is in registers: `adcx`
//! adds the low words of the products and `adox` the high ones, on separate carry flags. Between
//! rows the compiler allocates registers, so a product needs no listing of its own.
//! That has a price from seven words on: about a sixth of a long square's instructions are spills.

use core::arch::asm;

use super::cpu::Adx;
use crate::kernel::product::Kernel;

/// The longest row with its operand in registers, and the longest with it in memory. Inline
/// assembly can count on only 13 registers.
const IN_REGISTERS: usize = 4;
const IN_MEMORY: usize = 8;

/// The instructions of a row, as text. `{0}`, `{1}`, … are the words of the sum, `$a` is the
/// matching word of the operand, and `rdx` is the multiplier. A `xor` clears both carry flags.
#[rustfmt::skip]
macro_rules! text {
    // sum = a·rdx.
    (set first $a:expr) => { concat!("xor {zero:e}, {zero:e}; mulx {high}, {0}, ", $a) };
    (set $i:literal $a:expr) => {
        concat!("mov {", $i, "}, {high}; mulx {high}, {low}, ", $a, "; adcx {", $i, "}, {low}")
    };
    (set last) => { "adcx {high}, {zero} /* {low} */" };

    // sum += a·rdx.
    (add first $a:expr) => {
        concat!("xor {zero:e}, {zero:e}; mulx {high}, {low}, ", $a, "; adcx {0}, {low}")
    };
    (add $i:literal $a:expr) => {
        concat!("adox {", $i, "}, {high}; mulx {high}, {low}, ", $a, "; adcx {", $i, "}, {low}")
    };
    (add last) => { "adox {high}, {zero}; adcx {high}, {zero}" };

    // sum += a·rdx + high, which goes on with a row that was too long for the registers.
    (resume first $a:expr) => { concat!("xor {zero:e}, {zero:e}; ", text!(add 0 $a)) };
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

/// A row of one to [`IN_REGISTERS`] words, whose operand is passed in registers.
macro_rules! register_row {
    ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident, $high_way:ident $high:ident) => {
        register_row!(@ ($kind $way, $sum, $a, $x, $high_way $high) [] 1 a1 2 a2 3 a3 4 a4)
    };
    (@ $arguments:tt [$($done:tt)*]) => { unreachable!("longer rows are cut") };
    (@ ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident, $high_way:ident $high:ident)
     [$($i:literal $name:ident)*] $len:literal $next:ident $($longer:tt)*) => {
        if $a.len() == $len {
            // SAFETY: the caller holds an `Adx` token. Only the named registers and the flags
            // change.
            unsafe {
                asm!(
                    text!($kind first "{a0}"),
                    $(text!($kind $i concat!("{", stringify!($name), "}")),)*
                    text!($kind last),
                    $way(reg) $sum[0],
                    $($way(reg) $sum[$i],)*
                    a0 = in(reg) $a[0],
                    $($name = in(reg) $a[$i],)*
                    high = $high_way(reg) $high,
                    low = out(reg) _,
                    zero = out(reg) _,
                    in("rdx") $x,
                    options(pure, nomem, nostack),
                );
            }
        } else {
            register_row!(
                @ ($kind $way, $sum, $a, $x, $high_way $high) [$($i $name)* $len $next] $($longer)*
            )
        }
    };
}

/// A row of one to [`IN_MEMORY`] words, which reads its operand from memory.
macro_rules! memory_row {
    ($kind:ident $way:ident, $sum:ident, $a:ident, $x:ident, $high_way:ident $high:ident) => {
        memory_row!(@ ($kind $way, $sum, $a, $x, $high_way $high) [] 1 2 3 4 5 6 7 8)
    };
    (@ $arguments:tt [$($i:literal)*]) => { unreachable!("longer rows are cut") };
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
                    zero = out(reg) _,
                    in("rdx") $x,
                    options(pure, readonly, nostack),
                );
            }
        } else {
            memory_row!(@ ($kind $way, $sum, $a, $x, $high_way $high) [$($i)* $len] $($longer)*)
        }
    };
}

/// A row of any length: its first `$longest` words, then the rest in pieces of that size.
macro_rules! whole_row {
    ($row:ident $longest:ident, $kind:ident $way:ident, $sum:ident, $a:ident, $x:ident) => {{
        let first = if $a.len() > $longest { &$a[..$longest] } else { $a };
        let mut high;
        $row!($kind $way, $sum, first, $x, out high);
        let mut at = $longest;
        while at < $a.len() {
            let end = $a.len().min(at + $longest);
            let (sum, a) = (&mut $sum[at..end], &$a[at..end]);
            $row!(resume inout, sum, a, $x, inout high);
            at = end;
        }
        high
    }};
}

impl Adx {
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
        if a.len() <= IN_REGISTERS {
            return whole_row!(register_row IN_REGISTERS, set out, out, a, x);
        }
        out[a.len().min(IN_MEMORY)..].fill(0);
        whole_row!(memory_row IN_MEMORY, set out, out, a, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        match a.len() {
            ..=IN_REGISTERS => self.mul_add_fresh_row(sum, a, x),
            _ => self.mul_add_stored_row(sum, a, x),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_fresh_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        whole_row!(register_row IN_REGISTERS, add inout, sum, a, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_stored_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        whole_row!(memory_row IN_MEMORY, add inout, sum, a, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn double_add_squares(self, t: &mut [u64], a: &[u64]) {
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
                        top = inout(reg) a[$last / 2] => t[$last + 1],
                        low = out(reg) _,
                        inout("rdx") a[0] => _,
                        options(pure, nomem, nostack),
                    )
                }
            };
        }
        match a.len() {
            1 => (t[0], t[1]) = self.mul_words(a[0], a[0]),
            2 => squares!(2:),
            3 => squares!(4: a1 1 2 3),
            4 => squares!(6: a1 1 2 3, a2 2 4 5),
            len => {
                let mut carry = 0;
                for i in 0..len / 4 {
                    carry =
                        self.double_add_some_squares(&mut t[8 * i..][..8], &a[4 * i..][..4], carry);
                }
                let done = len - len % 4;
                carry = self.double_add_some_squares(&mut t[2 * done..], &a[done..], carry);
                invariant!(carry == 0, "lost a carry");
            }
        }
    }
}
