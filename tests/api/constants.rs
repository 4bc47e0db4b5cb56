//! The `const_` functions, which no bound has.

use num_bigint::BigUint;
use primefold::crypto_bigint::{U64, U1024};

use crate::Sampled;
use crate::support::{Valued, power, uint};

macro_rules! tests {
    ($($module:ident: $F:ty,)*) => {$(mod $module {
        use super::*;

        type F = $F;

        #[test]
        fn arithmetic_agrees_with_the_oracle() {
            let (p, samples) = (F::p(), F::samples());
            for ((x, a), (y, b)) in samples.iter().zip(samples.iter().rev()) {
                let exponent = [b.to_u64_digits(), vec![0]].concat();
                let cases = [
                    (x.const_add(y), a + b),
                    (x.const_sub(y), a + &p - b),
                    (x.const_neg(), &p - a),
                    (x.const_mul(y), a * b),
                    (x.const_square(), a * a),
                    (x.const_pow(&exponent), a.modpow(b, &p)),
                    (x.const_pow(&[]), 1u8.into()),
                ];
                for (actual, expected) in cases {
                    assert_eq!(actual.value(), expected % &p, "{a:x}, {b:x}");
                }
                let double = u128::MAX - u128::from(b.iter_u64_digits().next().unwrap_or(0));
                assert_eq!(F::from_u128(double).value(), double % &p);
                assert_eq!(x.const_invert().map(|it| it.value()), a.modinv(&p));
            }
        }

        #[test]
        fn only_canonical_values_are_decoded() {
            let (p, len) = (F::p(), F::BYTES);
            let value = |x: Option<F>| x.map(|it| it.value());
            let values = F::samples().into_iter().map(|it| it.1);
            for a in values.chain([p.clone(), &p + 1u8, power(8 * len as u64) - 1u8]) {
                let expected = (a < p).then(|| a.clone());
                let mut bytes = a.to_bytes_le();
                bytes.resize(len, 0);
                assert_eq!(value(F::const_from_le_bytes(&bytes)), expected);
                bytes.reverse();
                assert_eq!(value(F::const_from_be_bytes(&bytes)), expected);
                assert_eq!(value(F::const_from_be_bytes(&bytes[1..])), None);

                let long: U1024 = uint(&a);
                assert_eq!(value(F::const_from_uint(&long)), expected);
                assert_eq!(
                    value(F::const_from_uint(&(long | U1024::ONE << 1000))),
                    None
                );
            }
            let short = F::const_from_uint(&U64::from(7u8));
            assert_eq!(value(short), Some(BigUint::from(7u8)));
        }
    })*};
}

tests! {
    poly1305: primefold::fields::poly1305::FieldElement,
    curve25519: primefold::fields::curve25519::FieldElement,
    p256: primefold::fields::p256::FieldElement,
    p521_scalar: primefold::fields::p521::Scalar,
    own_struct: crate::OneWord,
}
