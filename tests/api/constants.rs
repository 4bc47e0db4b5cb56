//! The `const_` functions.

use num_bigint::BigUint;
use primefold::crypto_bigint::{U64, U1024};
use primefold::strategy::Strategy;
use primefold::{Element, Prime};

use crate::support::{Valued, power, uint};
use crate::{Sampled, on_each_kind};

on_each_kind!(
    arithmetic_agrees_with_the_oracle,
    only_canonical_values_are_decoded
);

fn arithmetic_agrees_with_the_oracle<P: Prime<N>, S: Strategy, const N: usize>(
    _: Element<P, S, N>,
) {
    let (p, samples) = (Element::<P, S, N>::p(), Element::<P, S, N>::samples());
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
        assert_eq!(x.const_invert().map(|it| it.value()), a.modinv(&p));
    }
}

fn only_canonical_values_are_decoded<P: Prime<N>, S: Strategy, const N: usize>(
    _: Element<P, S, N>,
) {
    let (p, len) = (Element::<P, S, N>::p(), Element::<P, S, N>::BYTES);
    let value = |x: Option<Element<P, S, N>>| x.map(|it| it.value());
    let values = Element::<P, S, N>::samples().into_iter().map(|it| it.1);
    for a in values.chain([p.clone(), &p + 1u8, power(8 * len as u64) - 1u8]) {
        let expected = (a < p).then(|| a.clone());
        let mut bytes = a.to_bytes_le();
        bytes.resize(len, 0);
        assert_eq!(value(Element::const_from_le_bytes(&bytes)), expected);
        bytes.reverse();
        assert_eq!(value(Element::const_from_be_bytes(&bytes)), expected);
        assert_eq!(value(Element::const_from_be_bytes(&bytes[1..])), None);

        let long: U1024 = uint(&a);
        assert_eq!(value(Element::const_from_uint(&long)), expected);
        assert_eq!(
            value(Element::const_from_uint(&(long | U1024::ONE << 1000))),
            None
        );
    }
    let short = Element::const_from_uint(&U64::from(7u8));
    assert_eq!(value(short), Some(BigUint::from(7u8)));
}
