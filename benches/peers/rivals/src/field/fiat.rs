//! fiat-crypto, which has no inversion or square root to call.

use num_bigint::BigUint;
use pastey::paste;
use race::Operation::{Add, Mul, Square, Sub};

use super::{Entries, le_bytes};

pub const NAME: &str = "fiat-crypto";

/// Calls a routine whose first argument receives the result, and returns that result's limbs.
macro_rules! call {
    ($routine:ident -> $wrap:path, $($argument:expr),+) => {{
        let mut result = $wrap([0; _]);
        $routine(&mut result, $(&$argument),+);
        result.0
    }};
}

/// Saturated limbs in Montgomery form.
macro_rules! montgomery {
    ($entries:ident, $module:ident, $prefix:ident) => {
        paste! {{
            use fiat_crypto::$module::{
                [<$prefix _add>] as add, [<$prefix _mul>] as mul, [<$prefix _square>] as square,
                [<$prefix _sub>] as sub, [<$prefix _montgomery_domain_field_element>] as Form,
            };
            $entries
                .montgomery(NAME)
                .both(Mul, |x, y| *x = call!(mul -> Form, Form(*x), Form(*y)))
            .swapped(|x, y| *x = call!(mul -> Form, Form(*y), Form(*x)))
                .both(Square, |x, _| *x = call!(square -> Form, Form(*x)))
                .both(Add, |x, y| *x = call!(add -> Form, Form(*x), Form(*y)))
                .both(Sub, |x, y| *x = call!(sub -> Form, Form(*x), Form(*y)));
        }}
    };
}

/// Unsaturated limbs. A sum is loose and must be carried before it is added to again.
macro_rules! unsaturated {
    ($entries:ident, $module:ident, $prefix:ident) => {paste! {{
        use fiat_crypto::$module::{
            [<$prefix _add>] as add, [<$prefix _sub>] as sub, [<$prefix _carry>] as carry,
            [<$prefix _carry_mul>] as mul, [<$prefix _carry_square>] as square,
            [<$prefix _from_bytes>] as from_bytes, [<$prefix _to_bytes>] as to_bytes,
            [<$prefix _loose_field_element>] as Loose, [<$prefix _tight_field_element>] as Tight,
        };
        let load = |x: &BigUint| call!(from_bytes -> Tight, le_bytes(x));
        let store = |x: &[u64; _]| {
            let mut bytes = [0; _];
            to_bytes(&mut bytes, &Tight(*x));
            BigUint::from_bytes_le(&bytes)
        };
        $entries
            .entrant(NAME, &load, store)
            .both(Mul, |x, y| *x = call!(mul -> Tight, Loose(*x), Loose(*y)))
            .swapped(|x, y| *x = call!(mul -> Tight, Loose(*y), Loose(*x)))
            .both(Square, |x, _| *x = call!(square -> Tight, Loose(*x)))
            .both(Add, |x, y| {
                *x = call!(carry -> Tight, Loose(call!(add -> Loose, Tight(*x), Tight(*y))));
            })
            .both(Sub, |x, y| {
                *x = call!(carry -> Tight, Loose(call!(sub -> Loose, Tight(*x), Tight(*y))));
            });
    }}};
}

/// Products alone, on bare arrays of limbs.
macro_rules! products {
    ($entries:ident, $module:ident, $prefix:ident, $limb_bits:literal) => {
        paste! {{
            use fiat_crypto::$module::{[<$prefix _mul>] as mul, [<$prefix _square>] as square};
            $entries
                .limbs(NAME, $limb_bits, 1u8.into())
                .both(Mul, |x, y| mul(x, &{ *x }, y))
            .swapped(|x, y| mul(x, y, &{ *x }))
                .both(Square, |x, _| square(x, &{ *x }));
        }}
    };
}

pub fn enter(field: &str, entries: &mut Entries) {
    match field {
        "poly1305" => unsaturated!(entries, poly1305_64, fiat_poly1305),
        "curve25519" => {
            unsaturated!(entries, curve25519_64, fiat_25519);
            products!(entries, curve25519_solinas_64, fiat_curve25519_solinas, 64);
        }
        "curve25519-scalar" => montgomery!(entries, curve25519_scalar_64, fiat_25519_scalar),
        "curve448" => unsaturated!(entries, p448_solinas_64, fiat_p448),
        "p224" => montgomery!(entries, p224_64, fiat_p224),
        "p256" => montgomery!(entries, p256_64, fiat_p256),
        "p256-scalar" => montgomery!(entries, p256_scalar_64, fiat_p256_scalar),
        "p384" => montgomery!(entries, p384_64, fiat_p384),
        "p384-scalar" => montgomery!(entries, p384_scalar_64, fiat_p384_scalar),
        "p521" => unsaturated!(entries, p521_64, fiat_p521),
        "secp256k1" => {
            montgomery!(entries, secp256k1_montgomery_64, fiat_secp256k1_montgomery);
            products!(entries, secp256k1_dettman_64, fiat_secp256k1_dettman, 52);
        }
        "secp256k1-scalar" => montgomery!(
            entries,
            secp256k1_montgomery_scalar_64,
            fiat_secp256k1_montgomery_scalar
        ),
        _ => {}
    }
}
