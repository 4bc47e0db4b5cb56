//! crypto-bigint: its Montgomery form, and its product modulo `2^bits − c`.

use crypto_bigint::modular::ConstMontyForm;
use crypto_bigint::{Limb, U256, U384, U448, U512, U576, U768, const_monty_params};

use crate::entry::{Field, padded};

const NAME: &str = "crypto-bigint";

macro_rules! montgomery {
    ($($name:literal $uint:ident $bits:literal $modulus:expr;)*) => {$({
        const_monty_params!(Params, $uint, $modulus);
        type Form = ConstMontyForm<Params, { $uint::LIMBS }>;
        let field = Field::<Form> {
            name: $name,
            library: NAME,
            len: ($bits - 1) / 8,
            radix_bits: $uint::BITS as usize,
            load: |x| Form::from_montgomery($uint::from_le_slice(&x[..$uint::BYTES])),
            store: |x| padded(x.as_montgomery().to_le_bytes().as_ref()),
        };
        field.enter("mul", |x, y| *x = x.mul(y));
    })*};
}

/// Each length is used once, which is when the compiler inlines it, for up to twice the speed.
macro_rules! special {
    ($($name:literal $uint:ident $c:literal;)*) => {$({
        let field = Field::<$uint> {
            name: $name,
            library: NAME,
            len: $uint::BYTES - 1,
            radix_bits: 0,
            load: |x| $uint::from_le_slice(&x[..$uint::BYTES]),
            store: |x| padded(x.to_le_bytes().as_ref()),
        };
        field.enter("mul", |x, y| *x = x.mul_mod_special(y, Limb($c)));
    })*};
}

pub fn run() {
    special! {
        "dstu256_435" U256 435;
        "dstu384_2147" U384 2147;
        "2^448-203" U448 203;
        "dstu512_875" U512 875;
        "dstu768_9659" U768 9659;
    }
    montgomery! {
        "curve25519-scalar" U256 253
            "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed";
        "secp256k1-scalar" U256 256
            "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
        "p256-scalar" U256 256 "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
        "p384-scalar" U384 384
            "ffffffffffffffffffffffffffffffffffffffffffffffff\
             c7634d81f4372ddf581a0db248b0a77aecec196accc52973";
        "p521-scalar" U576 521
            "00000000000001ffffffffffffffffffffffffffffffffffffffffffffffffffffffffff\
             fffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409";
        "bls12_381" U384 381
            "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
             6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    }
}
