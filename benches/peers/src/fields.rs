//! Our fields, by name. `FIELDS=p256,p384` in the build's environment leaves the others out.

use primefold::ff::PrimeField;
use race::Operation::{Mul, Square};
use race::{Entrant, Entry, Inputs, Kind};

pub const OURS: &str = "primefold";

/// Whether the modulus has no special form. Products on such a field must match ark-ff's too.
pub fn is_general(field: &str) -> bool {
    field.ends_with("-scalar") || field == "bls12_381"
}

#[cfg(any(not(some_fields), field = "bls12_381"))]
primefold::prime_field! {
    /// A user's own field.
    pub Bls12: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
                6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
}

macro_rules! list {
    ($d:tt $($name:literal $field:ty,)*) => {
        pub const NAMES: &[&str] = &[$(#[cfg(any(not(some_fields), field = $name))] $name,)*];

        /// Expands `$body` for each field that is built, and runs it for those that are wanted.
        macro_rules! for_each_field {
            ($d run:expr, |$d name:ident, $d alias:ident| $d body:expr) => {$(
                #[cfg(any(not(some_fields), field = $name))]
                if $d run.options.wants_field($name) {
                    type $d alias = $field;
                    let $d name = $name;
                    $d body;
                }
            )*};
        }
        pub(crate) use for_each_field as for_each;
    };
}

list! { $
    "poly1305" primefold::fields::poly1305::FieldElement,
    "p192" primefold::fields::p192::FieldElement,
    "p224" primefold::fields::p224::FieldElement,
    "curve25519" primefold::fields::curve25519::FieldElement,
    "dstu256_1539" primefold::fields::dstu256_1539::FieldElement,
    "dstu256_435" primefold::fields::dstu256_435::FieldElement,
    "p256" primefold::fields::p256::FieldElement,
    "secp256k1" primefold::fields::secp256k1::FieldElement,
    "dstu384_2147" primefold::fields::dstu384_2147::FieldElement,
    "dstu384_7467" primefold::fields::dstu384_7467::FieldElement,
    "p384" primefold::fields::p384::FieldElement,
    "curve448" primefold::fields::curve448::FieldElement,
    "dstu512_6579" primefold::fields::dstu512_6579::FieldElement,
    "dstu512_875" primefold::fields::dstu512_875::FieldElement,
    "p521" primefold::fields::p521::FieldElement,
    "dstu768_22467" primefold::fields::dstu768_22467::FieldElement,
    "dstu768_9659" primefold::fields::dstu768_9659::FieldElement,
    "p192-scalar" primefold::fields::p192::Scalar,
    "p224-scalar" primefold::fields::p224::Scalar,
    "curve25519-scalar" primefold::fields::curve25519::Scalar,
    "dstu256_435-scalar" primefold::fields::dstu256_435::Scalar,
    "p256-scalar" primefold::fields::p256::Scalar,
    "secp256k1-scalar" primefold::fields::secp256k1::Scalar,
    "dstu384_2147-scalar" primefold::fields::dstu384_2147::Scalar,
    "p384-scalar" primefold::fields::p384::Scalar,
    "curve448-scalar" primefold::fields::curve448::Scalar,
    "dstu512_875-scalar" primefold::fields::dstu512_875::Scalar,
    "p521-scalar" primefold::fields::p521::Scalar,
    "bls12_381" crate::fields::Bls12,
}

/// Enters our product and square, through the public operators.
pub fn products<'a, F: PrimeField>(
    entries: &'a mut Vec<Entry>,
    name: &'a str,
    inputs: &Inputs,
) -> Entrant<'a, F> {
    let mut entrant = Entrant::<F>::field(entries, name, Kind::Ours, inputs);
    entrant
        .both(Mul, |x, y| *x *= y)
        .both(Square, |x, _| *x = x.square());
    entrant
}
