//! The operations of a run-time modulus.

use primefold::crypto_bigint::{U4096, Uint};
use primefold::strategy::{Barrett, Montgomery, MontgomeryNoPrecompute, Strategy};
use primefold::subtle::CtOption;
use primefold::{Modulus, MontgomeryStep};
use probe::system::show;
use probe::{Probe, secret, watch};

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

/// One of the request's operands, if it fits.
fn uint<const N: usize>(probe: &Probe, index: usize) -> Option<Uint<N>> {
    let buffer = &mut [0; U4096::BYTES][..Uint::<N>::BYTES];
    Some(Uint::from_be_slice(
        probe.request.operand(index)?.padded(buffer)?,
    ))
}

/// Secrets are in range in most cases, and may be out of it in the rest.
#[inline(never)]
fn operands<const N: usize>(probe: &mut Probe, modulus: &Uint<N>) -> [Uint<N>; 2] {
    let mut both = [0, 1].map(|index| {
        let x = Uint::from_words([(); N].map(|()| probe.values.integer() as _));
        let short = x.unbounded_shr_vartime(modulus.leading_zeros_vartime() + 1);
        uint(probe, index).unwrap_or(match probe.request.case % 4 {
            2 => modulus.wrapping_sub(&short),
            3 => x,
            _ => short,
        })
    });
    secret(&mut both);
    both
}

/// The operations that have known answers.
#[inline(never)]
fn answers<S: Strategy, const N: usize>(probe: &mut Probe, m: &Modulus<S, N>) {
    let (x, buffer) = (operands(probe, &m.get()), &mut [0; _]);
    let (mut long, exponent) = (probe.operand(0, 300), probe.operand(1, 8).words(buffer));
    secret(&mut long[..]);
    secret(exponent);
    let show_some = |it: &CtOption<Uint<N>>| {
        it.into_option()
            .iter()
            .for_each(|it| show(it.to_be_bytes()))
    };
    watch! { probe, x, show_some;
        "add" => m.add(&x[0], &x[1]),
        "sub" => m.sub(&x[0], &x[1]),
        "neg" => m.neg(&x[0]),
        "mul" => m.mul(&x[0], &x[1]),
        "square" => m.square(&x[0]),
        "pow" long => m.pow(&x[0], &*exponent),
    }
    watch! { probe, long, |it| show(it.to_be_bytes()); "reduce" long => m.reduce_be_bytes(long), }
}

/// Answers for the modulus that is the third operand, if it fits. An odd one takes Montgomery's
/// method, and an even one Barrett's.
pub fn given<const N: usize>(probe: &mut Probe) -> bool {
    let Some(modulus) = uint::<N>(probe, 2) else {
        return false;
    };
    probe.enter(format_args!("modulus:{}", Uint::<N>::BITS));
    match Modulus::<Montgomery, N>::new(&modulus) {
        Ok(odd) => answers(probe, &odd),
        Err(_) => answers(probe, &Modulus::<Barrett, N>::new(&modulus).unwrap()),
    }
    true
}

#[inline(never)]
fn strategy<S: Strategy, const N: usize>(probe: &mut Probe, shape: usize, modulus: &Uint<N>) {
    let bits = Uint::<N>::BITS;
    if !probe.enter(format_args!("modulus:{bits}:{shape}:{}", S::NAME)) {
        return;
    }
    let Ok(m) = Modulus::<S, N>::new(modulus) else {
        return;
    };
    answers(probe, &m);
    let x = operands(probe, modulus);
    watch! { probe, x;
        "reduce_uint" => m.reduce(&x[0]),
        "reduce_wide" => m.reduce_wide(&x[0], &x[1]),
    }
    // Around their products, these are the same code on every strategy.
    if S::NAME == Barrett::NAME || S::NAME == Montgomery::NAME && shape == 7 {
        watch! { probe, x; "invert" long => m.invert(&x[0]), }
        // An even modulus refuses, so nothing secret comes out.
        if modulus.is_odd().into() {
            watch! { probe, x; "jacobi" long => m.jacobi(&x[0]), }
        }
        if bits <= 256 {
            watch! { probe, x; "sqrt" long => m.sqrt(&x[0]), }
        }
    }
}

/// Every operation, on each shape of modulus and each strategy that fits it.
pub fn shapes<const N: usize>(probe: &mut Probe) {
    if probe.request.has_operands() {
        return;
    }
    for (shape, modulus) in moduli::<N>().iter().enumerate() {
        primefold::__private::for_each_strategy!(S => strategy::<S, N>(probe, shape, modulus));

        macro_rules! steps {
            ($($S:ident)*) => {$(
                if probe.enter(format_args!("modulus:{}:{shape}:{}Step", Uint::<N>::BITS, $S::NAME))
                    && let Ok(step) = MontgomeryStep::<$S, N>::new(modulus)
                {
                    let x = operands(probe, modulus);
                    watch! { probe, x; "reduce_wide" => step.reduce_wide(&x[0], &x[1]), }
                }
            )*};
        }
        steps!(Montgomery MontgomeryNoPrecompute);
    }
}
