//! The methods and traits of an element.

use std::fmt::{Debug, Display, LowerHex, UpperHex};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use primefold::crypto_bigint::{CtEq, CtSelect, U256, U512};
use primefold::elliptic_curve::ops::{BatchInvert, Invert, Reduce, Retrieve};
use primefold::elliptic_curve::scalar::{FromUintUnchecked, IsHigh};
use primefold::elliptic_curve::{Generate, consts::U32};
use primefold::ff::{Field, PrimeField};
use primefold::fields::p256::Scalar as F;
use primefold::hybrid_array::Array;
use primefold::primeorder::{FieldExt, PrimeFieldExt, WnafSize};
use primefold::subtle::{
    Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater,
    ConstantTimeLess, CtOption,
};
use primefold::zeroize::DefaultIsZeroes;
use primefold::{ParseError, PrimeElement};

use super::{PlainError, has};

const CONSTANTS: [F; 6] = [
    F::ZERO,
    F::ONE,
    F::from_u64(2),
    F::from_u128(3),
    F::from_i64(4),
    F::from_hex("0x0_5").unwrap(),
];
const SIZES: (u32, usize, U256) = (F::BITS, F::BYTES, F::modulus());

/// Calls that a new method of `PrimeElement` could make ambiguous.
fn through_the_bound<T: PrimeElement>(mut x: T) -> T {
    let y = x.square().double().cube().pow([2]).pow_vartime([1]) + T::ZERO - T::ONE + T::from(1);
    let (is_square, root) = T::sqrt_ratio(&y, &T::from_u128(1));
    assert!(bool::from(
        is_square & !y.is_zero() & (y.is_odd() | y.is_even())
    ));
    assert!(bool::from(y.sqrt().unwrap().square().ct_eq(&root.square())));
    x.zeroize();
    x + T::from_repr(y.invert().unwrap().to_repr()).unwrap() * y
}

pub fn run() {
    assert_eq!(CONSTANTS, [0, 1, 2, 3, 4, 5].map(F::from));
    assert_eq!((SIZES.0, SIZES.1, SIZES.2.bit_width()), (256, 32, 256));
    assert_eq!(through_the_bound(F::from(7)), F::ONE);

    let _: [fn(&F) -> F; 3] = [F::square, F::double, F::half];
    let _: [fn(&F, u32) -> F; 2] = [F::square_n, F::mul_small];
    let _: [fn(&F, [u64; 1]) -> F; 2] = [F::pow, F::pow_vartime];
    let _: [fn(&F, Vec<u64>) -> F; 2] = [F::pow, F::pow_vartime];
    let _: fn(&[F; 2], &[F; 2]) -> F = F::sum_of_products::<2>;
    let _: [fn(&F) -> CtOption<F>; 2] = [F::invert, F::sqrt];
    let _: fn(&mut [F]) = F::batch_invert;
    let _: fn(&mut [F], &mut [F]) = F::batch_invert_with_scratch;
    let _: fn(&F) -> i8 = F::legendre;
    let _: fn(&F, &F) -> (Choice, F) = F::sqrt_ratio;
    let _: [fn(&F) -> Choice; 2] = [F::is_zero, F::is_odd];
    let _: fn(&[F], usize) -> CtOption<F> = F::lookup;
    let _: [fn(&[u8; 32]) -> CtOption<F>; 2] = [F::from_be_bytes, F::from_le_bytes];
    let _: [fn(&[u8]) -> F; 2] = [F::from_be_bytes_reduced, F::from_le_bytes_reduced];
    let _: [fn(&F) -> [u8; 32]; 2] = [F::to_be_bytes, F::to_le_bytes];
    let _: fn(&U512) -> CtOption<F> = F::from_uint;
    let _: fn(&U512) -> F = F::from_uint_reduced;
    let _: fn(&F) -> U512 = F::to_uint;

    has!(F: Copy + Default + Ord + Hash + Send + Sync + Unpin + DefaultIsZeroes);
    has!(F: Debug + Display + LowerHex + UpperHex + FromStr<Err = ParseError>);
    has!(F: Field + PrimeField<Repr = Array<u8, U32>> + Sum + Product);
    has!(&F: Add<F> + Sub<F> + Mul<F> + Add + Sub + Mul + Neg<Output = F>);
    has!(F: ConditionallySelectable + ConditionallyNegatable + CtEq + CtSelect);
    has!(F: ConstantTimeEq + ConstantTimeGreater + ConstantTimeLess);
    has!(F: FieldExt + PrimeFieldExt + WnafSize + BatchInvert + Generate + AsRef<F> + IsHigh);
    has!(F: Invert<Output = CtOption<F>> + Reduce<U512> + Reduce<Array<u8, U32>>);
    has!(F: Retrieve<Output = U256> + FromUintUnchecked<Uint = U256>);
    has!(F: Into<U256> + Into<Array<u8, U32>>);

    has!(ParseError: PlainError);
    assert_eq!("0x1_0".parse(), Ok(F::from(16)));
    assert_eq!("9".repeat(80).parse::<F>(), Err(ParseError::OutOfRange));
    assert_eq!("x".parse::<F>(), Err(ParseError::InvalidCharacter));
    assert_eq!("".parse::<F>(), Err(ParseError::NoDigits));
}
