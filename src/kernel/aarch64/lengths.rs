//! Expands a template for each length.

/// The most words in one block of assembly. Three operands of this length fit the 28
/// registers that every platform leaves free.
pub const LONGEST: usize = 9;

/// Calls `$template!` for the length `$len`, from 1 to [`LONGEST`], and does nothing for 0.
/// After `$arguments` it gets, for each word but the first: its index, a name for it, that of
/// the word below, and a spare name.
macro_rules! by_length {
    ($len:expr, $template:ident!($($arguments:tt)*)) => {
        $crate::kernel::aarch64::lengths::by_length!(
            @ $len, $template ($($arguments)*) []
            (1 a1 a0 b1) (2 a2 a1 b2) (3 a3 a2 b3) (4 a4 a3 b4)
            (5 a5 a4 b5) (6 a6 a5 b6) (7 a7 a6 b7) (8 a8 a7 b8)
        )
    };
    (@ $len:expr, $template:ident ($($arguments:tt)*) [$($done:tt)*]) => {
        if $len == $crate::kernel::aarch64::lengths::LONGEST {
            $template!($($arguments)*; $($done)*)
        } else {
            assert!($len == 0);
            Default::default()
        }
    };
    (@ $len:expr, $template:ident ($($arguments:tt)*) [$($done:tt)*]
     ($next:tt $($names:tt)*) $($longer:tt)*) => {
        if $len == $next {
            $template!($($arguments)*; $($done)*)
        } else {
            $crate::kernel::aarch64::lengths::by_length!(
                @ $len, $template ($($arguments)*) [$($done)* ($next $($names)*)] $($longer)*
            )
        }
    };
}
pub(super) use by_length;

/// One instruction, as text: `op!(adds 0, 0, a0)` is `adds {0}, {0}, {a0}`.
macro_rules! op {
    ($mnemonic:ident $first:tt $(, $operand:tt)* $(; $condition:ident)?) => {
        concat!(
            stringify!($mnemonic), " {", stringify!($first), "}",
            $(", {", stringify!($operand), "}",)*
            $(", ", stringify!($condition))?
        )
    };
}
pub(super) use op;
