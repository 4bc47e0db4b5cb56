//! Lanes, the slice operations and the backends.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use primefold::fields::curve25519::FieldElement as F;
use primefold::lanes::{self, LengthMismatch};
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use primefold::zeroize::Zeroize;
use primefold::{Backend, BackendError};

use super::{PlainError, has};

type L = primefold::Lanes<F>;

pub fn run() {
    let _: fn(F) -> lanes::Lanes<F> = L::splat;
    let _: fn(&L) -> [F; 8] = L::to_array;
    let _: [fn(&L) -> L; 3] = [L::square, L::double, L::invert];
    let _: [fn(&L, u32) -> L; 2] = [L::square_n, L::mul_small];
    let _: [fn(&L, [u64; 1]) -> L; 2] = [L::pow, L::pow_vartime];
    let _: fn(&L) -> [Choice; 8] = L::is_zero;
    let _: fn(&L, &L) -> [Choice; 8] = L::lanes_eq;
    let _: fn(&L, &L, [Choice; 8]) -> L = L::select;
    let _: fn(&mut L, &mut L, [Choice; 8]) = L::swap;
    has!(L: Copy + Debug + Default + Eq + Send + Sync + Unpin + From<[F; 8]> + Into<[F; 8]>);
    has!(L: ConditionallySelectable + ConstantTimeEq + Zeroize);
    has!(L: Add + Sub + Mul + Neg + AddAssign + SubAssign + MulAssign);
    has!(L: Add<&'static L> + Sub<&'static L> + Mul<&'static L>);
    has!(L: AddAssign<&'static L> + SubAssign<&'static L> + MulAssign<&'static L>);
    has!(&L: Add<L> + Sub<L> + Mul<L> + Add + Sub + Mul + Neg<Output = L>);

    let mut values = [2, 3].map(F::from);
    assert_eq!(lanes::mul_elementwise(&mut values, &[F::ONE; 2]), Ok(()));
    assert_eq!(lanes::inner_product(&values, &values), Ok(F::from(13)));
    let _: Result<F, LengthMismatch> = lanes::inner_product(&values, &[]);
    let _: fn(&mut [F]) = lanes::batch_invert::<F>;
    has!(LengthMismatch: PlainError);

    const NAME: &str = Backend::Portable.name();
    let all: &'static [Backend] = Backend::ALL;
    let known = [
        Backend::Portable,
        Backend::Adx,
        Backend::Avx2,
        Backend::Ifma,
    ];
    assert!(known.iter().all(|backend| all.contains(backend)));
    assert_eq!(known.map(Backend::name), [NAME, "adx", "avx2", "ifma"]);
    let selected: Result<(), BackendError> = Backend::Portable.select();
    assert!(selected.is_ok() && Backend::Portable.is_available());
    assert_eq!(Backend::active().to_string(), "portable");
    has!(Backend: Copy + Debug + Display + Eq + Hash + Send + Sync);
    has!(BackendError: PlainError);
}
