//! What the compiler computes for a curve's declaration: its numbers from text, and whether they
//! make a sound curve.

pub mod check;
pub mod number;

/// The struct that names a curve.
#[doc(hidden)]
#[macro_export]
macro_rules! __marker {
    ($(#[$meta:meta])* $vis:vis $name:ident) => {
        $(#[$meta])*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[derive(::core::hash::Hash)]
        $vis struct $name;
    };
}

/// The number in a declaration as an element of `$Field`, or zero if it is none.
///
/// [`__checked!`](crate::__checked) refuses such text. A panic here would repeat that error for each
/// use of the constant.
#[doc(hidden)]
#[macro_export]
macro_rules! __element {
    ($Field:ty, $text:literal) => {
        <$Field>::const_from_uint(&$crate::__private::residue_or_zero(
            ::core::concat!($text),
            &<$Field>::modulus(),
        ))
        .unwrap()
    };
}

/// The number in a declaration as an `Option<i32>`: see [`number::small`].
#[doc(hidden)]
#[macro_export]
macro_rules! __small {
    ($Field:ty, $text:literal) => {
        $crate::__private::small(::core::concat!($text), &<$Field>::modulus())
    };
}

/// Makes it a compile error if a declaration fails `$check`, which is a function of [`check`].
#[doc(hidden)]
#[macro_export]
macro_rules! __checked {
    ($check:ident, $Field:ty, $Scalar:ty, [$($key:ident: $text:literal),*], $more:expr) => {
        #[allow(long_running_const_eval)]
        const _: () = $crate::__private::accept($crate::__private::$check::<
            { $crate::__private::words::<$Field>() },
        >(
            &<$Field>::modulus(),
            &<$Scalar>::modulus(),
            &[$(
                $crate::__private::residue(::core::concat!($text), &<$Field>::modulus()).expect(::core::concat!(
                    "`", ::core::stringify!($key), "` is not a number between -p and p: ",
                    "expected decimal, 0x hex, or a sum such as 2^224 - 3",
                ))
            ),*],
            $more,
        ));
    };
}
