//! crypto-bigint's Montgomery form. Its routines for special moduli are in the crate `inlined`.

use std::marker::PhantomData;

use ark_ff::MontConfig;
use crypto_bigint::modular::{
    ConstMontyForm, ConstMontyParams, ConstPrimeMontyParams, FixedMontyParams, PrimeParams,
};
use crypto_bigint::{Odd, Uint};
use inlined::NAME;
use num_bigint::BigUint;
use race::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};

use super::{Entries, join, split};

/// A generator of the field's multiplicative group.
pub trait Generator {
    const VALUE: u32;
}

/// The modulus of `C`, with its Montgomery constants computed at compile time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Params<C>(PhantomData<C>);

/// What crypto-bigint asks of the type that names a modulus.
pub trait Marker: Copy + std::fmt::Debug + Default + Eq + Generator {}
impl<C: Copy + std::fmt::Debug + Default + Eq + Generator> Marker for C {}

impl<C: MontConfig<N> + Marker, const N: usize> ConstMontyParams<N> for Params<C> {
    const LIMBS: usize = N;
    const PARAMS: FixedMontyParams<N> = FixedMontyParams::new_vartime(odd(C::MODULUS.0));
}

impl<C: MontConfig<N> + Marker, const N: usize> ConstPrimeMontyParams<N> for Params<C> {
    #[allow(long_running_const_eval)]
    const PRIME_PARAMS: PrimeParams<N> = PrimeParams::new_vartime(&Self::PARAMS, C::VALUE);
}

const fn odd<const N: usize>(words: [u64; N]) -> Odd<Uint<N>> {
    Uint::from_words(words).to_odd().expect_copied("odd prime")
}

pub fn enter<C: MontConfig<N> + Marker, const N: usize>(entries: &mut Entries) {
    let load = |x: &BigUint| ConstMontyForm::<Params<C>, N>::new(&Uint::from_words(split(x, 64)));
    entries
        .entrant(NAME, &load, |x| join(x.retrieve().as_words(), 64))
        .both(Mul, |x, y| *x = x.mul(y))
        .swapped(|x, y| *x = y.mul(x))
        .both(Square, |x, _| *x = x.square())
        .both(Add, |x, y| *x = x.add(y))
        .both(Sub, |x, y| *x = x.sub(y))
        .slow(Invert, |x| x.invert().unwrap())
        .slow(Legendre, |x| {
            x.add(if x.jacobi_symbol().is_one().into() {
                &ConstMontyForm::ONE
            } else {
                x
            })
        })
        .slow(Sqrt, |x| x.sqrt().unwrap().square());
}
