//! The struct form of a field, the bound for any field, and the new methods.

use std::fmt::{Debug, Display, LowerHex, UpperHex};
use std::hash::Hash;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use primefold::crypto_bigint::{CtEq, CtGt, CtLt, CtSelect, U64, U128};
use primefold::elliptic_curve::ops::{BatchInvert, Invert, Reduce, ReduceNonZero, Retrieve};
use primefold::elliptic_curve::scalar::{FromUintUnchecked, IsHigh};
use primefold::elliptic_curve::{Generate, consts::U8};
use primefold::ff::{FromUniformBytes, PrimeField, PrimeFieldBits};
use primefold::hybrid_array::Array;
use primefold::lanes::{self, LengthMismatch};
use primefold::primeorder::{FieldExt, PrimeFieldExt, WnafSize};
use primefold::strategy::Barrett;
use primefold::subtle::{Choice, ConstantTimeGreater, ConstantTimeLess, CtOption};
use primefold::zeroize::{DefaultIsZeroes, Zeroize};
use primefold::{Backend, Lanes, Modulus, ParseError, Prime, PrimeElement, prime_field, provable};

use crate::v1::has;

prime_field! { Alias: "2^61 - 1" }
prime_field! {
    /// Documented.
    pub struct Own: "2^61 - 1", generator = 37, byte_order = little, strategy = Mersenne,
}
provable!(Alias);
provable!(self::Own,);

type Repr = Array<u8, U8>;

/// The functions that an alias, a struct and the bound all have.
macro_rules! functions {
    ($F:ty, $Bytes:ty, $Repr:ty) => {
        let _: [fn(&$F) -> $F; 3] = [<$F>::square, <$F>::double, <$F>::half];
        let _: [fn(&$F, u32) -> $F; 2] = [<$F>::square_n, <$F>::mul_small];
        let _: [fn(&$F, [u64; 1]) -> $F; 2] = [<$F>::pow, <$F>::pow_vartime];
        let _: fn(&[$F; 2], &[$F; 2]) -> $F = <$F>::sum_of_products::<2>;
        let _: [fn(&$F) -> CtOption<$F>; 3] = [<$F>::invert, <$F>::sqrt, |x| x.invert_vartime()];
        let _: fn(&mut [$F]) = <$F>::batch_invert;
        let _: fn(&mut [$F], &mut [$F]) = <$F>::batch_invert_with_scratch;
        let _: fn(&$F) -> i8 = <$F>::legendre;
        let _: fn(&$F, &$F) -> (Choice, $F) = <$F>::sqrt_ratio;
        let _: [fn(&$F) -> Choice; 2] = [<$F>::is_zero, <$F>::is_odd];
        let _: [fn(&$F, &$F) -> Choice; 2] = [<$F>::ct_gt, <$F>::ct_lt];
        let _: fn(&[$F], usize) -> CtOption<$F> = <$F>::lookup;
        let _: fn(&[[$F; 2]], usize, &mut [$F; 2]) -> Choice = primefold::lookup_row::<$F, 2>;
        let _: [fn(&$Bytes) -> CtOption<$F>; 2] = [<$F>::from_be_bytes, <$F>::from_le_bytes];
        let _: [fn(&[u8]) -> $F; 2] = [<$F>::from_be_bytes_reduced, <$F>::from_le_bytes_reduced];
        let _: [fn(&$F) -> $Bytes; 2] = [<$F>::to_be_bytes, <$F>::to_le_bytes];
        let _: fn(&$Repr) -> CtOption<$F> = <$F>::from_bytes;
        let _: fn(&$F) -> $Repr = <$F>::to_bytes;
        let _: fn(&U128) -> CtOption<$F> = <$F>::from_uint;
        let _: fn(&U128) -> $F = <$F>::from_uint_reduced;
        let _: fn(&$F) -> U128 = <$F>::to_uint;
        let _: fn(&str) -> Option<$F> = <$F>::from_hex;
        let _: [$F; 3] = [<$F>::from_u64(1), <$F>::from_i64(1), <$F>::from_u128(1)];
        let _: (u32, usize, U128) = (<$F>::BITS, <$F>::BYTES, <$F>::modulus());
        let _: fn([$F; 8]) -> Lanes<$F> = Lanes::from;
        let _: fn(&mut [$F]) = lanes::batch_invert;
        let _: fn(&[$F], &[$F]) -> Result<$F, LengthMismatch> = lanes::inner_product;
        let _: fn(&mut [$F], &[$F]) -> Result<(), LengthMismatch> = lanes::mul_elementwise;
    };
}

fn bound<F: PrimeElement>() {
    functions!(F, F::Bytes, F::Repr);
    has!(F: Ord + Hash + ConstantTimeGreater + ConstantTimeLess);
    has!(F: Display + LowerHex + UpperHex + FromStr<Err = ParseError>);
    has!(F::Bytes: AsRef<[u8]> + AsMut<[u8]> + for<'a> TryFrom<&'a [u8]> + Zeroize);
    has!(F::Bytes: Debug + Copy + Eq + Send + Sync + 'static);
    let _: fn(&F::With<Barrett>) -> F::Bytes = PrimeElement::to_be_bytes;
}

macro_rules! concrete {
    ($($F:ident),*) => {$({
        bound::<$F>();
        functions!($F, [u8; 8], Repr);
        const TWO: $F = $F::ONE.const_add(&$F::ONE).const_sub(&$F::ZERO);
        const CONSTANTS: [$F; 8] = [
            $F::from_i64(-1).const_neg(),
            $F::from_hex("2").unwrap(),
            $F::const_from_uint(&U64::from_u8(3)).unwrap(),
            TWO.const_square(),
            $F::const_from_be_bytes(&5u64.to_be_bytes()).unwrap(),
            $F::from_u128(12).const_mul(&TWO.const_invert().unwrap()),
            $F::const_from_le_bytes(&7u64.to_le_bytes()).unwrap(),
            $F::from_u64(2).const_pow(&[3]),
        ];
        assert_eq!(CONSTANTS, [1, 2, 3, 4, 5, 6, 7, 8].map($F::from));
        const _: U64 = $F::modulus();
        let _: fn(&$F) -> CtOption<$F> = $F::invert_vartime;

        has!($F: Default + Unpin + DefaultIsZeroes + From<bool> + Sum + Product);
        has!(&$F: Add<$F> + Sub<$F> + Mul<$F> + Add + Sub + Mul + Neg<Output = $F>);
        has!($F: PrimeField<Repr = Repr> + PrimeFieldBits + FromUniformBytes<64>);
        has!($F: CtEq + CtGt + CtLt + CtSelect);
        has!($F: FieldExt + PrimeFieldExt + WnafSize + BatchInvert + Generate + AsRef<$F> + IsHigh);
        has!($F: Invert<Output = CtOption<$F>> + Reduce<U128> + Reduce<Repr>);
        has!($F: ReduceNonZero<U128> + ReduceNonZero<Repr>);
        has!($F: Retrieve<Output = U64> + FromUintUnchecked<Uint = U64> + Into<U64> + Into<Repr>);
    })*};
}

pub fn run() {
    concrete!(Alias, Own);
    has!(OwnPrime: Prime<{ U64::LIMBS }, Bytes = [u8; 8]> + Copy + Debug);

    type M = Modulus<Barrett, { U64::LIMBS }>;
    let _: [fn(&M, &U64) -> CtOption<U64>; 2] = [M::invert, M::sqrt];
    let _: fn(&M, &U64) -> CtOption<i8> = M::jacobi;

    let arm = [Backend::Aarch64, Backend::Neon];
    assert!(arm.iter().all(|backend| Backend::ALL.contains(backend)));
    assert_eq!(arm.map(Backend::name), ["aarch64", "neon"]);
}
