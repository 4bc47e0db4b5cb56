//! The named fields, and the forms of `prime_field!`.

use primefold::crypto_bigint::U1024;
use primefold::ff::PrimeField;
use primefold::strategy::{Barrett, Strategy};
use primefold::{Element, Prime, PrimeElement, WithStrategy, fields, prime_field};

prime_field! { Decimal: "1_000_003" }
prime_field! { pub(crate) Hex: "0xffff_fffb", }
prime_field! {
    /// Documented.
    #[allow(dead_code)]
    pub Sum: "2^64 - 2^32 + 1", byte_order = little, generator = 7, strategy = Barrett,
}
prime_field! { pub Scaled: "15*2^27 + 1", strategy = Montgomery, byte_order = big }

/// Bits, the low 64 bits of the modulus, the generator, and whether `Repr` is little-endian.
type Facts = (u32, u64, u64, bool);

fn check<P: Prime<N>, S: Strategy, const N: usize>(
    _: Option<P>,
    one: Element<P, S, N>,
    facts: Facts,
) {
    let modulus: U1024 = Element::<P, S, N>::modulus();
    let low = u64::from_le_bytes(modulus.to_le_bytes().as_ref()[..8].try_into().unwrap());
    assert_eq!((Element::<P, S, N>::BITS, low), (facts.0, facts.1));
    assert_eq!(Element::<P, S, N>::MULTIPLICATIVE_GENERATOR, facts.2.into());
    let bytes: P::Bytes = if facts.3 {
        one.to_le_bytes()
    } else {
        one.to_be_bytes()
    };
    assert_eq!(one.to_repr().as_slice(), bytes.as_ref());
}

pub fn run() {
    macro_rules! named {
        ($($module:ident::$name:ident $prime:ident: $bits:literal $low:literal $g:literal $little:literal,)*) => {$(
            check(None::<fields::$module::$prime>, fields::$module::$name::ONE, ($bits, $low, $g, $little));
        )*};
    }
    named! {
        poly1305::FieldElement FieldElementPrime: 130 0xfffffffffffffffb 2 true,
        curve25519::FieldElement FieldElementPrime: 255 0xffffffffffffffed 2 true,
        curve25519::Scalar ScalarPrime: 253 0x5812631a5cf5d3ed 2 true,
        curve448::FieldElement FieldElementPrime: 448 0xffffffffffffffff 7 true,
        curve448::Scalar ScalarPrime: 446 0x2378c292ab5844f3 2 true,
        p192::FieldElement FieldElementPrime: 192 0xffffffffffffffff 11 false,
        p192::Scalar ScalarPrime: 192 0x146bc9b1b4d22831 3 false,
        p224::FieldElement FieldElementPrime: 224 0x1 22 false,
        p224::Scalar ScalarPrime: 224 0x13dd29455c5c2a3d 2 false,
        p256::FieldElement FieldElementPrime: 256 0xffffffffffffffff 6 false,
        p256::Scalar ScalarPrime: 256 0xf3b9cac2fc632551 7 false,
        p384::FieldElement FieldElementPrime: 384 0xffffffff 19 false,
        p384::Scalar ScalarPrime: 384 0xecec196accc52973 2 false,
        p521::FieldElement FieldElementPrime: 521 0xffffffffffffffff 3 false,
        p521::Scalar ScalarPrime: 521 0xbb6fb71e91386409 3 false,
        secp256k1::FieldElement FieldElementPrime: 256 0xfffffffefffffc2f 3 false,
        secp256k1::Scalar ScalarPrime: 256 0xbfd25e8cd0364141 7 false,
        dstu256_435::FieldElement FieldElementPrime: 256 0xfffffffffffffe4d 2 false,
        dstu256_435::Scalar ScalarPrime: 255 0x5bdff97093543ccf 5 false,
        dstu256_1539::FieldElement FieldElementPrime: 256 0xfffffffffffff9fd 5 false,
        dstu384_2147::FieldElement FieldElementPrime: 384 0xfffffffffffff79d 2 false,
        dstu384_2147::Scalar ScalarPrime: 383 0xa517dcb3f340eecf 3 false,
        dstu384_7467::FieldElement FieldElementPrime: 384 0xffffffffffffe2d5 2 false,
        dstu512_875::FieldElement FieldElementPrime: 512 0xfffffffffffffc95 2 false,
        dstu512_875::Scalar ScalarPrime: 511 0xf9fece70ee63b59f 3 false,
        dstu512_6579::FieldElement FieldElementPrime: 512 0xffffffffffffe64d 2 false,
        dstu768_9659::FieldElement FieldElementPrime: 768 0xffffffffffffda45 2 false,
        dstu768_22467::FieldElement FieldElementPrime: 768 0xffffffffffffa83d 2 false,
    }

    // The defaults are the least primitive roots.
    check(
        None::<DecimalPrime>,
        Decimal::ONE,
        (20, 1_000_003, 2, false),
    );
    check(None::<HexPrime>, Hex::ONE, (32, 0xffff_fffb, 2, false));
    check(
        None::<SumPrime>,
        Sum::ONE,
        (64, 0xffff_ffff_0000_0001, 7, true),
    );
    check(
        None::<ScaledPrime>,
        Scaled::ONE,
        (31, 0x7800_0001, 31, false),
    );
    assert_eq!(Scaled::ROOT_OF_UNITY, Scaled::from(440_564_289));

    prime_field! { Local: "97" }
    let _: <Local as PrimeElement>::With<Barrett> = WithStrategy::<Local, Barrett>::ONE;
    assert_eq!(<Sum as PrimeElement>::Strategy::NAME, "Barrett");
}
