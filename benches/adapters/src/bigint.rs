//! crypto-bigint: its Montgomery form for any prime, and its routines for 2^bits − c.

use crypto_bigint::modular::{
    ConstMontyForm, ConstMontyParams, ConstPrimeMontyParams, FixedMontyParams, PrimeParams,
};
use crypto_bigint::{Limb, U768, Uint};
use sink::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};
use sink::{Form, Number, Sink, Steps, padded};

pub const NAME: &str = "crypto-bigint";

const fn decimal<const N: usize>(text: &str) -> Uint<N> {
    let (mut value, mut rest) = (Uint::ZERO, text.as_bytes());
    while let [digit, others @ ..] = rest {
        let five = value.shl_vartime(2).wrapping_add(&value);
        value = five
            .shl_vartime(1)
            .wrapping_add(&Uint::from_u8(*digit - b'0'));
        rest = others;
    }
    value
}

/// The limbs of the shortest of the library's own types that holds this modulus.
const fn limbs(modulus: &str) -> usize {
    let bits = decimal::<{ U768::LIMBS }>(modulus).bit_width_vartime();
    (bits.next_multiple_of(64) / Limb::BITS) as usize
}

macro_rules! parameters {
    ($($params:ident $name:literal $ours:ident::$element:ident $generator:tt $modulus:tt)*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $params;

        const _: () = {
            const N: usize = limbs($modulus);
            impl ConstMontyParams<N> for $params {
                const LIMBS: usize = N;
                const PARAMS: FixedMontyParams<N> =
                    FixedMontyParams::new_vartime(decimal($modulus).to_odd().expect_copied("odd"));
            }
            impl ConstPrimeMontyParams<N> for $params {
                #[allow(long_running_const_eval)]
                const PRIME_PARAMS: PrimeParams<N> =
                    PrimeParams::new_vartime(&Self::PARAMS, decimal::<1>($generator).as_words()[0] as _);
            }
        };
    )*};
}
crate::with_fields!(parameters);

fn load<const N: usize>(x: &Number) -> Uint<N> {
    Uint::from_le_slice(&x[..Uint::<N>::BYTES])
}

fn store<const N: usize>(x: &Uint<N>) -> Number {
    padded(x.to_le_bytes().as_ref())
}

/// `P` is one of this module's types.
pub fn montgomery<P: ConstPrimeMontyParams<N>, const N: usize>(sink: &mut impl Sink) {
    let load = |x: &Number| ConstMontyForm::<P, N>::from_montgomery(load(x));
    sink.library(Form::new(NAME, load, |x| store(x.as_montgomery())).montgomery())
        .both(Mul, |x, y| *x = x.mul(y))
        .swapped(|x, y| *x = y.mul(x))
        .both(Square, |x, _| *x = x.square())
        .both(Add, |x, y| *x = x.add(y))
        .both(Sub, |x, y| *x = x.sub(y))
        .slow(Invert, |x| x.invert().unwrap())
        .slow(Legendre, |x| {
            let is_square = x.jacobi_symbol().is_one().into();
            x.add(if is_square { &ConstMontyForm::ONE } else { x })
        })
        .slow(Sqrt, |x| x.sqrt().unwrap().square());
}

/// `c` is a function, so that it is a constant in the step wherever the caller has one.
///
/// LLVM inlines `mul_mod_special` only into a program that calls it once for each length, and it is
/// then up to twice as fast. The caller must see to that.
pub fn special<const N: usize>(sink: &mut impl Sink, c: impl Fn() -> Limb + Copy + 'static) {
    sink.library(Form::new(NAME, load::<N>, store))
        .both(Mul, move |x, y| *x = x.mul_mod_special(y, c()))
        .swapped(move |x, y| *x = y.mul_mod_special(x, c()))
        .both(Square, move |x, _| *x = x.mul_mod_special(x, c()))
        .both(Add, move |x, y| *x = x.add_mod_special(y, c()))
        .both(Sub, move |x, y| *x = x.sub_mod_special(y, c()));
}
