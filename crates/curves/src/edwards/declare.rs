//! Declaring Edwards curves.

/// Declares a twisted Edwards curve `ax² + y² = 1 + dx²y²`, for
/// [`edwards::Point`](crate::edwards::Point).
///
/// ```
/// use primefold::prime_field;
/// use primefold_curves::edwards::Point;
/// use primefold_curves::elliptic_curve::Group;
///
/// prime_field! { pub Fe: "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001" }
/// prime_field! { pub Fr: "0x060c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1" }
///
/// primefold_curves::edwards_curve! {
///     pub struct BabyJubjub {
///         field: Fe,
///         scalar: Fr,
///         cofactor: 8,
///         a: "168700",
///         d: "168696",
///         x: "5299619240641551281634865583518297030282874472190772894086521144482721001553",
///         y: "16950150798460657717958625567821834550301663161624707787222815936182638968203",
///     }
/// }
///
/// let point = Point::<BabyJubjub>::mul_by_generator(&Fr::from(7)); // Use a random scalar.
/// let (x, y) = point.coordinates();
/// assert_eq!(Point::from_coordinates(x, y).unwrap(), point);
/// ```
///
/// `field` holds the coordinates, and the modulus of `scalar` is the order of the generator `(x, y)`.
/// Both fields are at least as visible as the curve. A number is written as a modulus is in
/// [`prime_field!`](primefold::prime_field), and lies between `−p` and `p`.
///
/// The addition law need not be complete, and `a` may be anything. The fastest is `−1`. With `1` or
/// `±2` no product is spent on it, and below `2^31` in size only a product by one word.
///
/// `table: false` may follow. Then the curve has no base-point table, which is a static of at most
/// 64 KiB.
///
/// These are compile errors: a singular curve; a generator that is neutral, off the curve or of
/// another order; an order below 17 or equal to `p`; and a cofactor that is no multiple of 4, is a
/// multiple of the order, or is not the only multiple of 4 that Hasse's bound allows. Passing does
/// not make a curve secure: its size and its embedding degree are for you to judge.
///
/// Attributes inside the braces go to the struct alone, so put a `#[cfg]` before the whole call.
#[macro_export]
macro_rules! edwards_curve {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            field: $Field:ty, scalar: $Scalar:ty, cofactor: $cofactor:literal,
            a: $a:literal, d: $d:literal, x: $x:literal, y: $y:literal
            $(, table: $table:literal)? $(,)?
        }
    ) => {
        $crate::__marker! { $(#[$meta])* $vis $name }
        $crate::__checked! { edwards, $Field, $Scalar, [a: $a, d: $d, x: $x, y: $y], $cofactor }
        const _: () = {
            $crate::__table!(__TABLE: $crate::__private::Extended<$name>, 3 $(, $table)?);
            $crate::__edwards_curve! {
                [] $name {
                    element: $Field, scalar: $Scalar, a: $a, d: $d, x: $x, y: $y, table: __TABLE.get(),
                }
            }
        };
        $crate::__edwards_curve! { [] $name = $name, field: $Field }
    };
    ($($malformed:tt)*) => {
        ::core::compile_error! {
            "expected `pub struct Name { field: Fe, scalar: Fr, cofactor: 8, a: \"-1\", d: \"…\", \
             x: \"…\", y: \"…\" }`, in that order, and perhaps `table: false` at the end"
        }
    };
}

/// For our curves and for a user's, implements `Params` on numbers, or `Curve` on some `Params`.
#[doc(hidden)]
#[macro_export]
macro_rules! __edwards_curve {
    (
        [$($generics:tt)*] $Params:ty {
            element: $Element:ty, scalar: $Scalar:ty,
            a: $a:literal, d: $d:literal, x: $x:literal, y: $y:literal, table: $table:expr,
        }
    ) => {
        impl<$($generics)*> $crate::__private::Params for $Params {
            type Field = $Element;
            type Scalar = $Scalar;

            const A: $crate::__private::A<$Element> =
                $crate::__private::A::new($crate::__element!($Element, $a), $crate::__small!($Element, $a));
            const D: $Element = $crate::__element!($Element, $d);
            const BASE: ($Element, $Element) =
                ($crate::__element!($Element, $x), $crate::__element!($Element, $y));

            #[inline(never)]
            fn table() -> impl ::core::ops::Deref<Target = [[$Element; 3]]> {
                $table
            }
        }
    };
    ([$($generics:tt)*] $Curve:ty = $Params:ty, field: $Field:ty) => {
        impl<$($generics)*> $crate::edwards::Curve for $Curve {
            type FieldElement = <$Params as $crate::__private::Params>::Field;
            type Scalar = <$Params as $crate::__private::Params>::Scalar;
            type __Params = $Params;
            type __Size = <[::core::primitive::u8; <$Field>::BITS as ::core::primitive::usize / 8 + 1]
                as $crate::primefold::hybrid_array::AssocArraySize>::Size;
        }
    };
}
