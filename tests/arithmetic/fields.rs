//! Every named field, and declared fields of every other shape and strategy.

use primefold::__private::visit_fields;
use primefold::prime_field;

use crate::walk::{Walker, check};

#[test]
fn named_fields_agree_with_the_oracle() {
    visit_fields(&mut Walker);
}

macro_rules! declared {
    ($($test:ident: $modulus:literal $(, strategy = $strategy:ident)?;)*) => {$(
        #[test]
        fn $test() {
            prime_field! { Fe: $modulus $(, strategy = $strategy)? }
            check(&mut [Fe::ZERO; 4], $modulus, stringify!($($strategy)?), 6000);
        }
    )*};
}

declared! {
    smallest: "3";
    fermat: "65537";
    half_word: "2^31 - 1";
    mersenne_in_one_word: "2^61 - 1", strategy = Mersenne;
    goldilocks: "2^64 - 2^32 + 1";
    one_full_word: "2^64 - 59", strategy = PseudoMersenne;
    one_bit_over_a_word: "2^64 + 13", strategy = BarrettOneCorrection;
    mersenne_with_spare_bits: "2^89 - 1";
    mersenne_just_below_a_word: "2^127 - 1";
    two_full_words: "2^128 - 159";
    barrett: "2^255 - 19", strategy = Barrett;
    solinas_at_any_alignment: "2^256 - 2^224 + 2^192 + 2^96 - 1", strategy = Solinas;
    set_s1: "2^128 + 51", strategy = BarrettNoPrecompute;
    set_s3: "2^251 + 17*2^192 + 1", strategy = MontgomeryNoPrecompute;
    set_s4: "5*2^248 - 1";
    sm2: "2^256 - 2^224 - 2^96 + 2^64 - 1";
    bls12_381: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    middle_of_a_word: "2^414 - 17";
}

/// Skips the primality test, which takes the compiler ten seconds here. tests/api runs it.
#[test]
fn largest() {
    primefold::__declare! { tested [type Fe "2^1024 - 105"] [] [] [] }
    check(&mut [Fe::ZERO; 4], "2^1024 - 105", "", 6000);
}
