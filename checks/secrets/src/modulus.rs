//! The operations of a run-time modulus.

use primefold::crypto_bigint::{U256, Uint};
use primefold::strategy::{Barrett, Montgomery, MontgomeryNoPrecompute, Strategy};
use primefold::{Modulus, MontgomeryStep};

use crate::probe::{Probe, watch};

/// Moduli for each path that a strategy picks by shape.
#[inline(never)]
fn moduli<const N: usize>() -> [Uint<N>; 12] {
    let bits = Uint::<N>::BITS;
    let sum = |plus: &[u32], minus: &[u32]| {
        let power = |exponent: &u32| Uint::ONE.unbounded_shl_vartime(*exponent);
        let total = |terms: &[u32]| terms.iter().fold(Uint::ZERO, |sum, e| sum | power(e));
        total(plus).wrapping_sub(&total(minus))
    };
    let dense = Uint::from_words([0xd1b5_4a32_d192_ed03_u64 as _; N]);
    [
        // Mersenne numbers that end at a word, just above one, and a word short of the type.
        sum(&[bits], &[0]),
        sum(&[bits - 23], &[0]),
        sum(&[bits / 2 - 3], &[0]),
        // Pseudo-Mersenne: just below a word, just above one, and with a long c.
        sum(&[bits - 1], &[4, 1, 0]),
        sum(&[bits - 55], &[2, 0]),
        sum(&[bits], &[31, 30, 0]),
        // Solinas: a trinomial, which is in set S4, and one in set S3.
        sum(&[bits], &[bits / 2, 0]),
        sum(&[bits, 0], &[bits / 8 * 7]),
        // Set S1, a short Solinas form, and no form: odd and even.
        sum(&[bits - 1, 9, 0], &[]),
        sum(&[bits, 3], &[bits / 4, 0]),
        dense,
        dense.unbounded_shl_vartime(1),
    ]
}

struct Operands<const N: usize> {
    a: Uint<N>,
    b: Uint<N>,
    long: [u8; 300],
    exponent: u64,
}

/// Operands that are in range in most cases, and may be out of it in the rest.
#[inline(never)]
fn operands<const N: usize>(probe: &mut Probe, modulus: &Uint<N>) -> Operands<N> {
    let values = &mut probe.values;
    let [a, b] = [(); 2].map(|()| {
        let x = Uint::from_words([(); N].map(|()| values.integer() as _));
        let short = x.unbounded_shr_vartime(modulus.leading_zeros_vartime() + 1);
        match values.case % 4 {
            2 => modulus.wrapping_sub(&short),
            3 => x,
            _ => short,
        }
    });
    let (long, exponent) = (values.bytes(), values.integer());
    Operands {
        a,
        b,
        long,
        exponent,
    }
}

#[inline(never)]
fn strategy<S: Strategy, const N: usize>(probe: &mut Probe, shape: usize, modulus: &Uint<N>) {
    let Ok(m) = Modulus::<S, N>::new(modulus) else {
        return;
    };
    let mut x = operands(probe, modulus);
    probe.subject(
        format_args!("modulus:{}:{shape}:{}", Uint::<N>::BITS, S::NAME),
        &mut x,
    );
    watch! { probe, x;
        "add" => m.add(&x.a, &x.b),
        "sub" => m.sub(&x.a, &x.b),
        "neg" => m.neg(&x.a),
        "mul" => m.mul(&x.a, &x.b),
        "square" => m.square(&x.a),
        "pow" long => m.pow(&x.a, [x.exponent]),
        "reduce" => m.reduce(&x.a),
        "reduce_be_bytes" long => m.reduce_be_bytes(&x.long),
        "reduce_wide" => m.reduce_wide(&x.a, &x.b),
    }
    // Around their products, these are the same code on every strategy.
    if S::NAME == Barrett::NAME || S::NAME == Montgomery::NAME && shape == 7 {
        watch! { probe, x;
            "invert" long => m.invert(&x.a),
        }
        // An even modulus refuses, so nothing secret comes out.
        if modulus.is_odd().into() {
            watch! { probe, x; "jacobi" long => m.jacobi(&x.a), }
        }
        if Uint::<N>::BITS <= 256 {
            watch! { probe, x; "sqrt" long => m.sqrt(&x.a), }
        }
    }
}

fn size<const N: usize>(probe: &mut Probe) {
    for (shape, modulus) in moduli::<N>().iter().enumerate() {
        primefold::__private::for_each_strategy!(S => strategy::<S, N>(probe, shape, modulus));

        macro_rules! steps {
            ($($S:ident)*) => {$(
                if let Ok(step) = MontgomeryStep::<$S, N>::new(modulus) {
                    let mut x = operands(probe, modulus);
                    probe.subject(format_args!("modulus:{}:{shape}:{}Step", Uint::<N>::BITS, $S::NAME), &mut x);
                    watch! { probe, x; "reduce_wide" => step.reduce_wide(&x.a, &x.b), }
                }
            )*};
        }
        steps!(Montgomery MontgomeryNoPrecompute);
    }
}

pub fn run(probe: &mut Probe) {
    size::<{ U256::LIMBS }>(probe);
    // One word, and too many to unroll.
    #[cfg(feature = "every-size")]
    {
        size::<1>(probe);
        size::<32>(probe);
    }
}
