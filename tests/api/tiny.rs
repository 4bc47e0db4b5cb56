//! Every operation on every element, and every pair, of tiny fields.

use primefold::crypto_bigint::U64;
use primefold::{PrimeElement, prime_field};

use crate::support::on_each_backend;

fn exhaust<F: PrimeElement>(_: F, p: u64) {
    let value = |x: F| u64::from(x.to_uint::<{ U64::LIMBS }>());
    let mut is_square = vec![false; p as usize];
    (0..p).for_each(|a| is_square[(a * a % p) as usize] = true);
    let root_of_unity = value(F::ROOT_OF_UNITY);

    for a in 0..p {
        let x = F::from(a);
        let results = [x, -x, x.double(), x.half(), x.square()];
        let expected = [a, p - a, 2 * a, a * p.div_ceil(2), a * a];
        assert_eq!(results.map(value), expected.map(|c| c % p), "{a}");
        let inverse = (0..p).find(|b| a * b % p == 1);
        assert_eq!(x.invert().into_option().map(value), inverse, "{a}");
        let square = x.sqrt().into_option().map(|root| value(root).pow(2) % p);
        assert_eq!(square, is_square[a as usize].then_some(a));
        let symbol = if is_square[a as usize] {
            a.min(1) as i8
        } else {
            -1
        };
        assert_eq!(x.legendre(), symbol, "{a}");

        let mut power = 1;
        for b in 0..p {
            let y = F::from(b);
            let results = [
                x + y,
                x - y,
                x * y,
                x.mul_small(b as u32),
                x.pow_vartime([b]),
            ];
            let expected = [a + b, a + p - b, a * b, a * b, power];
            assert_eq!(results.map(value), expected.map(|c| c % p), "{a}, {b}");
            assert_eq!(
                (value(x.pow([b])), x.cmp(&y)),
                (power, a.cmp(&b)),
                "{a}, {b}"
            );
            let ordered = [x.min(y), x.max(y), x.clamp(y, F::from(2))];
            assert_eq!(ordered.map(value), [a.min(b), a.max(b), a.max(b).min(2)]);
            power = power * a % p;

            let (flag, root) = F::sqrt_ratio(&x, &y);
            let actual = (bool::from(flag), value(root).pow(2) * b.max(1) % p);
            let expected = match is_square[(a * b % p) as usize] {
                _ if b == 0 => (a == 0, 0),
                true => (true, a),
                false => (false, a * root_of_unity % p),
            };
            assert_eq!(actual, expected, "{a}/{b}");
        }
    }
}

macro_rules! tiny {
    ($($test:ident: $p:literal, $strategy:ident;)*) => {$(
        #[test]
        fn $test() {
            prime_field! { Fe: $p, strategy = $strategy }
            on_each_backend(|_| exhaust(Fe::ZERO, $p.parse().unwrap()));
        }
    )*};
}

// Each strategy, and each 2-adicity from 1 to 6.
tiny! {
    p3: "3", Montgomery;
    p5: "5", BarrettOneCorrection;
    p17: "17", BarrettNoPrecompute;
    p31: "31", Mersenne;
    p41: "41", Barrett;
    p61: "61", PseudoMersenne;
    p97: "97", MontgomeryNoPrecompute;
    p113: "113", Solinas;
    p193: "193", Montgomery;
}
