//! Declaring fields.

pub mod named;
pub mod support;

/// Declares the field of an odd prime of up to 1,024 bits, as an alias of
/// [`Element`](crate::Element) or as [a struct](#a-type-of-your-own).
///
/// ```
/// primefold::prime_field! { pub Fe: "2^414 - 17" }
///
/// primefold::prime_field! {
///     /// Every option, spelled out.
///     pub Slow: "2^255 - 19", strategy = Barrett, generator = 2, byte_order = little
/// }
///
/// assert_eq!(Fe::from(2).pow([414]), Fe::from(17));
/// assert_eq!(Slow::from(2).pow([255]), Slow::from(19));
/// ```
///
/// The modulus is decimal, `0x` hex, or terms `n`, `2^e` and `n*2^e` joined by `+` and `-`.
/// Underscores may follow any digit. Options may come in any order:
///
/// | Option | Values | Default |
/// |---|---|---|
/// | `strategy` | a type in [`strategy`](crate::strategy) | the fastest that fits |
/// | `generator` | a `u64` that is a non-square | see below |
/// | `byte_order` | `big` or `little`, for `PrimeField::Repr` | `big` |
///
/// A malformed or composite modulus, a strategy that does not fit, and a generator that is a
/// square are compile errors. Beside `Fe`, the macro declares the marker type `FePrime`.
///
/// Attributes inside the braces go to `Fe` alone, so put a `#[cfg]` before the whole call.
///
/// # A type of your own
///
/// With `struct`, the type has every method and trait of the alias, at the same speed. It can also
/// take your own methods, and other crates' traits.
///
/// ```
/// primefold::prime_field! { pub struct Fr: "2^61 - 1", generator = 37 }
///
/// impl Fr {
///     fn cubed(self) -> Self {
///         self.square() * self
///     }
/// }
///
/// assert_eq!(Fr::from(5).cubed(), Fr::from(125));
/// ```
///
/// Do not derive or implement a trait that it has already, or that one of this crate's features
/// would give it: any crate in a build can turn a feature on.
///
/// # The generator
///
/// Below `2^64`, the default is the least generator of the whole group. Proving that takes the
/// factors of `p − 1`, so for a longer prime it is the least non-square that passes every prime
/// factor below 4,096, and the cofactor that they leave. That is a true generator if the cofactor
/// is prime, and otherwise very likely one.
/// Square roots need only a non-square. If your protocol needs the full order, give a generator
/// that you have checked. That also spares the compiler the search, which can take a minute for
/// the longest primes if `p − 1` has many small factors.
#[macro_export]
macro_rules! prime_field {
    ($(#[$($meta:tt)*])* $vis:vis struct $name:ident: $modulus:literal $(, $key:ident = $value:tt)* $(,)?) => {
        $crate::__declare! {
            checked [(struct $([$($meta)*])*) $(#[$($meta)*])* $vis $name $modulus] [] [] [] $($key = $value,)*
        }
    };
    ($(#[$meta:meta])* $vis:vis $name:ident: $modulus:literal $(, $key:ident = $value:tt)* $(,)?) => {
        $crate::__declare! { checked [type $(#[$meta])* $vis $name $modulus] [] [] [] $($key = $value,)* }
    };
    ($($malformed:tt)*) => {
        ::core::compile_error! {
            "expected a declaration such as `pub Fe: \"2^255 - 19\"` or `pub struct Fe: \"97\"`, \
             then any of `, strategy = Barrett`, `, generator = 2` and `, byte_order = little`"
        }
    };
}

/// Sorts the options of [`prime_field!`] into three slots, then declares the field.
///
/// The named fields come here as `tested`: their primality is left to the test suite, because
/// proving all of them would more than double the time to build this crate.
#[doc(hidden)]
#[macro_export]
macro_rules! __declare {
    ($mode:ident $head:tt [] $generator:tt $order:tt strategy = $strategy:ident, $($rest:tt)*) => {
        $crate::__declare! { $mode $head [$strategy] $generator $order $($rest)* }
    };
    ($mode:ident $head:tt $strategy:tt [] $order:tt generator = $generator:literal, $($rest:tt)*) => {
        $crate::__declare! { $mode $head $strategy [$generator] $order $($rest)* }
    };
    ($mode:ident $head:tt $strategy:tt $generator:tt [] byte_order = big, $($rest:tt)*) => {
        $crate::__declare! { $mode $head $strategy $generator [false] $($rest)* }
    };
    ($mode:ident $head:tt $strategy:tt $generator:tt [] byte_order = little, $($rest:tt)*) => {
        $crate::__declare! { $mode $head $strategy $generator [true] $($rest)* }
    };
    ($mode:ident $head:tt $strategy:tt $generator:tt $order:tt $key:ident = $value:tt, $($rest:tt)*) => {
        ::core::compile_error! { ::core::concat!(
            "unknown or repeated option `", ::core::stringify!($key = $value), "`: expected ",
            "`strategy = <name>`, `generator = <integer>` or `byte_order = big | little`",
        ) }
    };

    (@strategy $prime:ident $strategy:ident) => { $crate::strategy::$strategy };
    (@strategy $prime:ident) => {
        <() as $crate::__private::Numbered<{
            $crate::__private::fastest_strategy(&<$prime as $crate::__private::ConstModulus<{ $prime::TEXT.words }>>::MODULUS)
        }>>::Strategy
    };
    (@generator $generator:literal) => { ::core::option::Option::Some($generator) };
    (@generator) => { ::core::option::Option::None };
    (@primality tested $prime:ident) => {};
    (@primality checked $prime:ident) => {
        $crate::__private::assert_prime::<$prime, { $prime::TEXT.words }>()
    };
    (@item type $(#[$meta:meta])* $vis:vis $name:ident $Element:ty) => {
        $(#[$meta])* $vis type $name = $Element;
    };
    (@item (struct $($attributes:tt)*) $(#[$meta:meta])* $vis:vis $name:ident $Element:ty) => {
        $(#[$meta])* $vis struct $name($Element);
    };
    (@forward type $($rest:tt)*) => {};
    // The impls of a deprecated struct must allow its use, which `forbid(deprecated)` refuses. So
    // they do not if every attribute is plainly something else.
    (
        @forward (struct $([$(doc)? $(derive)? $(repr)? $(allow)? $(must_use)? $(= $text:tt)? $(($($list:tt)*))?])*)
        $name:ident $prime:ident $Element:ident
    ) => {
        const _: () = {
            // The forwarding imports names that could hide the user's, so it gets others.
            type PrimefoldOwn = $name;
            type PrimefoldPrime = $prime;
            const _: () = { $crate::__newtype!(PrimefoldOwn($Element), PrimefoldPrime, WORDS); };
        };
    };
    (@forward $form:tt $($rest:tt)*) => {
        #[allow(deprecated)]
        const _: () = { $crate::__declare! { @forward (struct) $($rest)* } };
    };

    (
        $mode:ident [$form:tt $(#[$meta:meta])* $vis:vis $name:ident $modulus:literal]
        [$($strategy:ident)?] [$($generator:literal)?] [$($little:literal)?]
    ) => { $crate::__private::paste! {
        $crate::__declare! {
            @item $form
            $(#[$meta])*
            #[doc = ""]
            #[doc = ::core::concat!("Integers modulo `", $modulus, "`.")]
            $vis $name $crate::Element<
                [<$name Prime>],
                $crate::__declare!(@strategy [<$name Prime>] $($strategy)?),
                { [<$name Prime>]::TEXT.words },
            >
        }

        #[doc = ::core::concat!("The modulus of [`", ::core::stringify!($name), "`], as a type.")]
        #[derive(Clone, Copy, Debug)]
        $vis enum [<$name Prime>] {}

        #[allow(long_running_const_eval)]
        const _: () = {
            use $crate::__private as primefold_private;

            impl [<$name Prime>] {
                const TEXT: primefold_private::Parsed = primefold_private::Parsed::new($modulus);
            }

            const WORDS: ::core::primitive::usize = [<$name Prime>]::TEXT.words;

            impl primefold_private::ConstModulus<WORDS> for [<$name Prime>] {
                const MODULUS: [$crate::crypto_bigint::Word; WORDS] = Self::TEXT.modulus();
            }

            impl $crate::Prime<WORDS> for [<$name Prime>] {
                type Bytes = [::core::primitive::u8; [<$name Prime>]::TEXT.bits.div_ceil(8)];
                type Roots<PrimefoldStrategy: $crate::strategy::Strategy> =
                    primefold_private::Roots<Self, PrimefoldStrategy, { [<$name Prime>]::TEXT.two_adicity }>;
                type Uint = $crate::crypto_bigint::Uint<{ [<$name Prime>]::TEXT.uint_words() }>;
                type Wnaf = [::core::primitive::u8; [<$name Prime>]::TEXT.bits + 1];
                type WideLimbs = primefold_private::Count<{ primefold_private::limb_count([<$name Prime>]::TEXT.bits, 52) }>;
                type NarrowLimbs = primefold_private::Count<{ primefold_private::limb_count([<$name Prime>]::TEXT.bits, 29) }>;
                const LITTLE_ENDIAN: ::core::primitive::bool = false $(|| $little)?;
                const GENERATOR: ::core::option::Option<::core::primitive::u64> = $crate::__declare!(@generator $($generator)?);
                const CHOSEN_GENERATOR: ::core::primitive::u64 = primefold_private::choose_generator::<Self, _>();
                const HEX: &'static ::core::primitive::str = primefold_private::ascii(
                    &Self::TEXT.hex::<{ 2 + 2 * [<$name Prime>]::TEXT.bits.div_ceil(8) }>(),
                );
            }

            [<$name Prime>]::TEXT.assert_valid();
            $crate::__declare!(@primality $mode [<$name Prime>]);
            type PrimefoldElement =
                $crate::Element<[<$name Prime>], $crate::__declare!(@strategy [<$name Prime>] $($strategy)?), WORDS>;
            primefold_private::assert_options(&PrimefoldElement::ZERO);
            $crate::__declare! { @forward $form $name [<$name Prime>] PrimefoldElement }
        };
    } };
}
