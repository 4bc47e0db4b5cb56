//! Declaring Weierstrass curves.

use elliptic_curve::pkcs8::ObjectIdentifier;
use primefold::PrimeElement;
use primefold::crypto_bigint::ByteOrder;
use primefold::hybrid_array::AssocArraySize;
use primefold::primeorder::PrimeFieldExt;
use primefold::primeorder::point_arithmetic::{
    EquationAIsGeneric, EquationAIsMinusThree, EquationAIsZero,
};

/// Declares a curve `y² = x³ + ax + b` of prime order, for [`ecdsa`] and [`elliptic_curve`].
///
/// ```
/// use primefold::prime_field;
/// use primefold_curves::ecdsa::signature::{Signer, Verifier};
/// use primefold_curves::ecdsa::{Error, Signature, SigningKey};
///
/// prime_field! { pub Fe: "2^256 - 2^224 - 2^96 + 2^64 - 1" }
/// prime_field! { pub Fr: "0xfffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54123" }
///
/// primefold_curves::weierstrass_curve! {
///     pub struct Sm2 {
///         field: Fe,
///         scalar: Fr,
///         a: "-3",
///         b: "0x28e9fa9e9d9f5e344d5a9e4bcf6509a7f39789f515ab8f92ddbcbd414d940e93",
///         x: "0x32c4ae2c1f1981195f9904466a39c9948fe30bbff2660be1715a4589334c74c7",
///         y: "0xbc3736a2f4f6779c59bdcee36b692153d0a9877cc62a474002df32e52139f0a0",
///         digest: sha2::Sha256,
///     }
/// }
///
/// let key = SigningKey::<Sm2>::from_slice(&[7; 32])?; // Use a random key.
/// let signature: Signature<Sm2> = key.sign(b"message");
/// key.verifying_key().verify(b"message", &signature)?;
/// # Ok::<(), Error>(())
/// ```
///
/// `field` holds the coordinates, and the modulus of `scalar` is the number of points. Both are
/// big-endian, and at least as visible as the curve. The generator is `(x, y)`. A number is written
/// as a modulus is in [`prime_field!`](primefold::prime_field), and lies between `−p` and `p`.
///
/// These options may follow, in any order:
///
/// | Option | Meaning | Default |
/// |---|---|---|
/// | `digest: sha2::Sha256` | The hash with which ECDSA signs a message | none |
/// | `oid: "1.2.156.10197.1.301"` | The curve's identifier in PKCS #8 and SPKI keys | none |
/// | `low_s: true` | ECDSA makes and accepts only an `s` of at most half the order | `false` |
/// | `compress: true` | SEC1 points are compressed unless the caller chooses | `false` |
/// | `table: false` | The curve has no base-point table, which is a static of at most 64 KiB | `true` |
///
/// These are compile errors: a singular curve; a generator that is neutral, off the curve or of
/// another order; an order below 17 or equal to `p`; a cofactor; and a little-endian field. Passing
/// does not make a curve secure: its size and its embedding degree are for you to judge.
///
/// Attributes inside the braces go to the struct alone, so put a `#[cfg]` before the whole call.
#[macro_export]
macro_rules! weierstrass_curve {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            field: $Field:ty, scalar: $Scalar:ty,
            a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal
            $(, $($options:tt)*)?
        }
    ) => {
        $crate::__marker! { $(#[$meta])* $vis $name }
        $crate::__checked! {
            weierstrass, $Field, $Scalar, [a: $a, b: $b, x: $x, y: $y],
            $crate::__private::is_big_endian::<$Field>() && $crate::__private::is_big_endian::<$Scalar>()
        }
        $crate::__weierstrass_options! {
            [$name field: $Field, element: $Field, scalar: $Scalar, a: $a, b: $b, x: $x, y: $y,]
            [] [] [] [] [] $($($options)*)?
        }
    };
    ($($malformed:tt)*) => {
        ::core::compile_error! {
            "expected `pub struct Name { field: Fe, scalar: Fr, a: \"-3\", b: \"…\", x: \"…\", y: \"…\" }`, \
             in that order and with no cofactor, then any of `digest`, `oid`, `low_s`, `compress` and `table`"
        }
    };
}

/// Sorts the options of [`weierstrass_curve!`] into five slots, then implements the traits.
#[doc(hidden)]
#[macro_export]
macro_rules! __weierstrass_options {
    ($head:tt [] $oid:tt $low_s:tt $compress:tt $table:tt digest: $Digest:ty $(, $($rest:tt)*)?) => {
        $crate::__weierstrass_options! { $head [$Digest] $oid $low_s $compress $table $($($rest)*)? }
    };
    ($head:tt $digest:tt [] $low_s:tt $compress:tt $table:tt oid: $oid:literal $(, $($rest:tt)*)?) => {
        $crate::__weierstrass_options! { $head $digest [$oid] $low_s $compress $table $($($rest)*)? }
    };
    ($head:tt $digest:tt $oid:tt [] $compress:tt $table:tt low_s: $low_s:literal $(, $($rest:tt)*)?) => {
        $crate::__weierstrass_options! { $head $digest $oid [$low_s] $compress $table $($($rest)*)? }
    };
    ($head:tt $digest:tt $oid:tt $low_s:tt [] $table:tt compress: $compress:literal $(, $($rest:tt)*)?) => {
        $crate::__weierstrass_options! { $head $digest $oid $low_s [$compress] $table $($($rest)*)? }
    };
    ($head:tt $digest:tt $oid:tt $low_s:tt $compress:tt [] table: $table:literal $(, $($rest:tt)*)?) => {
        $crate::__weierstrass_options! { $head $digest $oid $low_s $compress [$table] $($($rest)*)? }
    };
    ([$name:ident $($head:tt)*] $digest:tt $oid:tt $low_s:tt $compress:tt [$($table:literal)?]) => {
        const _: () = {
            $crate::__table!(__TABLE: $crate::__private::Jacobian<$name>, 2 $(, $table)?);
            $crate::__weierstrass_curve! {
                [] $name {
                    $($head)*
                    table: &__TABLE.get(),
                    split: $crate::__private::whole::<$crate::__private::Jacobian<$name>, 2>,
                    low_s: $low_s, compress: $compress, digest: $digest, oid: $oid,
                }
            }
        };
    };
    ($head:tt $digest:tt $oid:tt $low_s:tt $compress:tt $table:tt $($rest:tt)*) => {
        ::core::compile_error! { ::core::concat!(
            "unknown or repeated option at `", ::core::stringify!($($rest)*), "`: expected `digest`, ",
            "`oid`, `low_s`, `compress` or `table`, and a Weierstrass curve may have no cofactor",
        ) }
    };
}

/// Implements RustCrypto's traits, for our curves and for a user's.
///
/// The coordinates are an `element`, which is `field` on a strategy that may be a generic parameter.
/// A constant within a type cannot name such a parameter, so there `field` stands in.
#[doc(hidden)]
#[macro_export]
macro_rules! __weierstrass_curve {
    (
        [$($S:ident: $Bound:path)?] $Curve:ty {
            field: $Field:ty, element: $Element:ty, scalar: $Scalar:ty,
            a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal,
            table: $table:expr, split: $split:expr,
            low_s: [$($low_s:literal)?], compress: [$($compress:literal)?],
            digest: $digest:tt, oid: $oid:tt,
        }
    ) => {
        impl<$($S: $Bound)?> $crate::elliptic_curve::Curve for $Curve {
            type FieldBytesSize = $crate::__private::Size<$Field>;
            type Uint = <$Scalar as $crate::elliptic_curve::scalar::FromUintUnchecked>::Uint;
            const ORDER: $crate::elliptic_curve::bigint::Odd<Self::Uint> =
                <$Scalar>::modulus().to_odd().expect_copied("an odd prime");
        }

        impl<$($S: $Bound)?> $crate::elliptic_curve::PrimeCurve for $Curve {}

        impl<$($S: $Bound)?> $crate::elliptic_curve::CurveArithmetic for $Curve {
            type AffinePoint = $crate::primefold::primeorder::AffinePoint<Self>;
            type ProjectivePoint = $crate::primefold::primeorder::ProjectivePoint<Self>;
            type Scalar = $Scalar;
        }

        impl<$($S: $Bound)?> $crate::elliptic_curve::PrimeCurveArithmetic for $Curve {
            type CurveGroup = $crate::primefold::primeorder::ProjectivePoint<Self>;
        }

        impl<$($S: $Bound)?> $crate::elliptic_curve::hazmat::FieldArithmetic for $Curve {
            type FieldElement = $Element;
        }

        impl<$($S: $Bound)?> $crate::primefold::primeorder::PrimeCurveParams for $Curve {
            type PointArithmetic = <$crate::__private::When<
                { $crate::__private::formulas($crate::__small!($Field, $a)) },
            > as $crate::__private::Formulas>::Type;
            type Backend = Self;
            const EQUATION_A: $Element = $crate::__element!($Element, $a);
            const EQUATION_B: $Element = $crate::__element!($Element, $b);
            const GENERATOR: ($Element, $Element) =
                ($crate::__element!($Element, $x), $crate::__element!($Element, $y));
        }

        $crate::__mul_backend!([$($S: $Bound)?] $Curve, $table, $split);

        impl<$($S)?> $crate::elliptic_curve::point::PointCompression for $Curve {
            const COMPRESS_POINTS: ::core::primitive::bool = false $(|| $compress)?;
        }

        impl<$($S: $Bound)?> $crate::ecdsa::EcdsaCurve for $Curve {
            const NORMALIZE_S: ::core::primitive::bool = false $(|| $low_s)?;
        }

        $crate::__weierstrass_curve!(@digest [$($S: $Bound)?] $Curve, $digest);
        $crate::__weierstrass_curve!(@oid [$($S)?] $Curve, $oid);
    };

    (@$option:ident $generics:tt $Curve:ty, []) => {};
    (@digest [$($generics:tt)*] $Curve:ty, [$Digest:ty]) => {
        impl<$($generics)*> $crate::ecdsa::DigestAlgorithm for $Curve {
            type Digest = $Digest;
        }
    };
    (@oid [$($generics:tt)*] $Curve:ty, [$oid:literal]) => {
        impl<$($generics)*> $crate::elliptic_curve::pkcs8::AssociatedOid for $Curve {
            const OID: $crate::elliptic_curve::pkcs8::ObjectIdentifier = $crate::__private::oid($oid);
        }

        // An associated constant is evaluated only where it is used.
        const _: () = { $crate::__private::oid($oid); };
    };
}

/// Parses the option `oid`.
#[track_caller]
pub const fn oid(text: &str) -> ObjectIdentifier {
    match ObjectIdentifier::new(text) {
        Ok(oid) => oid,
        Err(_) => panic!("`oid` is malformed: expected numbers joined by dots"),
    }
}

/// The length of an encoded element, as a type.
pub type Size<F> = <<F as PrimeElement>::Bytes as AssocArraySize>::Size;

/// Whether the field is declared so.
pub const fn is_big_endian<F: PrimeFieldExt>() -> bool {
    matches!(F::REPR_ENDIANNESS, ByteOrder::BigEndian)
}

/// The argument of [`When`] for a coefficient `a`, given if it is small.
pub const fn formulas(a: Option<i32>) -> i32 {
    match a {
        Some(a @ (0 | -3)) => a,
        _ => ANY,
    }
}

const ANY: i32 = i32::MAX;

/// A coefficient `a`, as a type.
pub struct When<const A: i32>;

/// Names the best of `primeorder`'s formulas for a coefficient. Our doubling follows that choice.
pub trait Formulas {
    /// The formulas.
    type Type;
}

impl Formulas for When<0> {
    type Type = EquationAIsZero;
}

impl Formulas for When<-3> {
    type Type = EquationAIsMinusThree;
}

impl Formulas for When<ANY> {
    type Type = EquationAIsGeneric;
}
