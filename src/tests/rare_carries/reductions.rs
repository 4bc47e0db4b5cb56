//! Each reduction, on the named primes and on the moduli that strain it most.

extern crate std;

use std::format;

use num_bigint::BigUint;

use super::case::{Case, Reducer};
use super::models::Model;
use super::{Edges, Tally, ranges, value};
use crate::constant::parse::parse_modulus;
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::setup::word_len;
use crate::strategy::{self, Strategy};

impl Case<'_> {
    fn assert_reduces(&self, stored: &BigUint, x: &BigUint) {
        let (m, radix_bits) = (&self.model.m, self.shipped.bound().1);
        assert!(*stored < self.limits()[0], "{x:x} left the range");
        assert_eq!((stored << radix_bits) % m, x % m, "{x:x}");
    }

    fn check_reductions(&self, edges: &mut Edges, impossible: &[&str]) {
        let (m, radix_bits, mut tally) = (&self.model.m, self.shipped.bound().1, Tally::default());
        let [limit, wide_limit] = self.limits();
        for turn in 0..2000 {
            // The result before its correction, and the multiple of m that the reduction adds.
            let result = edges.below(&limit) + m * edges.up_to(1);
            let multiple = edges.below(&(&wide_limit / m)) * m;
            let x = match edges.up_to(3) {
                0 => edges.below(&wide_limit),
                // With no high half, the result is that of the last of Montgomery's steps.
                1 if radix_bits > 0 && turn % 2 == 0 => (result << radix_bits) % m,
                _ => ((result << radix_bits) + &wide_limit - multiple) % &wide_limit,
            };
            let expected = self.model.reduce(self.strategy, &x, &mut tally);
            self.assert_reduces(&expected, &x);
            for actual in self.shipped.reduce(&x) {
                assert_eq!(actual, expected, "{x:x}");
            }
        }
        impossible.iter().for_each(|name| tally.excuse(name));
        tally.assert_complete(&format!("{} reduces modulo {}", self.strategy, self.text));
    }

    fn check_products(&self, edges: &mut Edges) {
        let (m, radix_bits, [limit, _]) = (&self.model.m, self.shipped.bound().1, self.limits());
        for _ in 0..30 {
            let b = edges.below(&limit);
            let inverse = b.modinv(m).unwrap_or_default();
            for turn in 0..20 {
                let a = match turn % 2 {
                    0 => edges.below(&limit),
                    _ => (edges.below(m) << radix_bits) * &inverse % m,
                };
                for [product, square] in self.shipped.products(&a, &b) {
                    self.assert_reduces(&product, &(&a * &b));
                    self.assert_reduces(&square, &(&a * &a));
                }
            }
        }
    }
}

const fn parse<const N: usize>(text: &str) -> Limbs<N> {
    match parse_modulus(text) {
        Ok(m) => m,
        Err(_) => panic!("bad modulus"),
    }
}

fn check<S: Strategy, const N: usize>(text: &'static str, impossible: &[&str]) {
    let m = parse::<N>(text);
    let case = Case {
        strategy: S::NAME,
        text,
        model: Model::new(value(&m)),
        shipped: &Reducer(S::reducer(&m).unwrap()),
    };
    let edges = &mut Edges::new();
    case.check_reductions(edges, impossible);
    case.check_products(edges);
    ranges::check(&case, edges);
}

macro_rules! cases {
    ($($test:ident: $strategy:ident $modulus:literal $(, never $impossible:literal)*;)*) => {$(
        #[test]
        fn $test() {
            const N: usize = word_len(&parse::<{ 1024 / W }>($modulus));
            check::<strategy::$strategy, N>($modulus, &[$($impossible),*]);
        }
    )*};
}

cases! {
    poly1305: PseudoMersenne "2^130 - 5";
    curve25519: PseudoMersenne "2^255 - 19";
    secp256k1: PseudoMersenne "2^256 - 2^32 - 977";
    dstu256: PseudoMersenne "2^256 - 435";
    dstu768: PseudoMersenne "2^768 - 22467";
    longest_c_with_spare_bits: PseudoMersenne "2^158 - 2^30 + 1";
    c_longer_than_the_top_word: PseudoMersenne "2^130 - 2^14 + 1";
    c_too_long_for_spare_bits: PseudoMersenne "2^130 - 2^31 + 1";
    top_too_long_for_spare_bits: PseudoMersenne "2^159 - 3";
    longest_c_below_a_word: PseudoMersenne "2^255 - 2^62 + 1";
    longest_c: PseudoMersenne "2^128 - 2^64 + 1";
    c_of_two_words: PseudoMersenne "2^255 - 2^64 + 1";
    p521: Mersenne "2^521 - 1";
    mersenne_below_a_word: Mersenne "2^127 - 1";
    mersenne_in_one_word: Mersenne "2^31 - 1";
    p192_on_solinas: Solinas "2^192 - 2^64 - 1";
    curve448: Solinas "2^448 - 2^224 - 1";
    p224: Solinas "2^224 - 2^96 + 1";
    p384: Solinas "2^384 - 2^128 - 2^96 + 2^32 - 1";
    p256_on_solinas: Solinas "2^256 - 2^224 + 2^192 + 2^96 - 1";
    // Its last fold has a high part only when the low part is small.
    long_solinas: Solinas "2^256 - 2^224 + 2^192 + 2^97 - 1",
        never "fold passes 2^bits", never "a word more";
    p192: Montgomery "2^192 - 2^64 - 1";
    p256: Montgomery "2^256 - 2^224 + 2^192 + 2^96 - 1";
    p224_on_montgomery: Montgomery "2^224 - 2^96 + 1";
    p256_scalar: Montgomery "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
    curve25519_scalar: Montgomery "2^252 + 27742317777372353535851937790883648493";
    one_free_bit: Montgomery "2^255 - 0x1d3b9cac2fc632551a7179e84f3b9cac2fc632551";
    two_free_bits: Montgomery "2^254 - 0x1d3b9cac2fc632551a7179e84f3b9cac2fc632551";
    // In these, Δ² is nearly the modulus, which is when an estimate needs every correction.
    barrett: Barrett "2^256 - 2^128 + 1";
    one_correction_large: BarrettOneCorrection "2^256 - 2^128 + 1";
    one_correction_small: BarrettOneCorrection "2^255 - 2^127 + 1";
    set_s1: BarrettNoPrecompute "2^254 + 2^127 - 1";
    set_s2: BarrettNoPrecompute "2^256 - 2^128 + 1";
    // This fills its words, so k is odd, Δ² is below 2^k/2, and the third correction is idle.
    set_s1_full: BarrettNoPrecompute "2^255 + 2^127 - 1",
        never "correction", never "exactly the limit";
    set_s3: MontgomeryNoPrecompute "2^256 - 0x1d3b9cac2fc632551*2^128 + 1";
    set_s4: MontgomeryNoPrecompute "2^256 - 0x1d3b9cac2fc632551*2^128 - 1";
}
