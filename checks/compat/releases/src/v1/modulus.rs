//! Run-time moduli and the strategies.

use std::fmt::Debug;

use primefold::crypto_bigint::{U64 as U, U256};
use primefold::strategy::{self, HasRadix, Strategy};
use primefold::subtle::CtOption;
use primefold::{Modulus, ModulusError, MontgomeryStep};

use super::{PlainError, has};

type M = Modulus<strategy::Barrett, { U::LIMBS }>;
type Step = MontgomeryStep<strategy::Montgomery, { U::LIMBS }>;

fn refusal<S: Strategy>(name: &str, _: S, m: u64) -> ModulusError {
    assert_eq!(S::NAME, name);
    Modulus::<S, _>::new(&U::from(m)).unwrap_err()
}

pub fn run() {
    let _: fn(&U) -> Result<M, strategy::ModulusError> = M::new;
    let _: fn(&M) -> U = M::get;
    let _: [fn(&M, &U, &U) -> CtOption<U>; 4] = [M::add, M::sub, M::mul, M::reduce_wide];
    let _: [fn(&M, &U) -> CtOption<U>; 2] = [M::neg, M::square];
    let _: fn(&M, &U, [u64; 1]) -> CtOption<U> = M::pow;
    let _: fn(&M, &U256) -> U = M::reduce;
    let _: fn(&M, &[u8]) -> U = M::reduce_be_bytes;
    has!(M: Copy + Debug + Eq + Send + Sync + Unpin);

    let _: fn(&U) -> Result<Step, ModulusError> = Step::new;
    let _: fn(&Step) -> u32 = Step::radix_bits;
    let _: fn(&Step, &U, &U) -> CtOption<U> = Step::reduce_wide;
    has!(Step: Copy + Debug + Send + Sync + Unpin);
    has!(strategy::MontgomeryNoPrecompute: HasRadix + Copy + Debug + Default + Ord);

    macro_rules! refusals {
        ($($strategy:ident $m:literal $error:ident,)*) => {$(
            assert_eq!(refusal(stringify!($strategy), strategy::$strategy, $m), ModulusError::$error);
        )*};
    }
    refusals! {
        PseudoMersenne 0xa9fb_57db NotPseudoMersenne,
        Mersenne 5 NotMersenne,
        Solinas 0xa9fb_57db NotSparse,
        Montgomery 10 Even,
        Barrett 1 TooSmall,
        BarrettOneCorrection 0 TooSmall,
        BarrettNoPrecompute 0xa9fb_57db NotNearPowerOfTwo,
        MontgomeryNoPrecompute 0xa9fb_57db NotMontgomeryFriendly,
    }
    let _ = ModulusError::TooLarge;
    has!(ModulusError: PlainError);
}
