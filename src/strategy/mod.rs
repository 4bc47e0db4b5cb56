//! The reduction strategies. Each is a marker type that names one method.
//!
//! [`prime_field!`](crate::prime_field) picks one for you, and [`Modulus`](crate::Modulus) builds
//! one at run time. All that fit a modulus give the same answers, and whether one fits does not
//! depend on the target.
//!
//! ```
//! use primefold::{PrimeElement, prime_field, strategy::Strategy};
//!
//! prime_field! { Chosen: "2^127 - 1" }
//! assert_eq!(<Chosen as PrimeElement>::Strategy::NAME, "Mersenne");
//!
//! prime_field! { Named: "2^127 - 1", strategy = Barrett }
//! assert_eq!(Named::from(3).pow([999]).to_be_bytes(), Chosen::from(3).pow([999]).to_be_bytes());
//! ```

mod barrett;
mod barrett_no_precompute;
mod barrett_one_correction;
mod error;
pub(crate) mod fold;
mod mersenne;
mod montgomery;
mod montgomery_no_precompute;
mod pseudo_mersenne;
pub(crate) mod range;
pub(crate) mod reduction;
pub(crate) mod small;
mod solinas;

pub use barrett::Barrett;
pub use barrett_no_precompute::BarrettNoPrecompute;
pub use barrett_one_correction::BarrettOneCorrection;
pub use error::ModulusError;
pub use mersenne::Mersenne;
pub use montgomery::Montgomery;
pub use montgomery_no_precompute::MontgomeryNoPrecompute;
pub use pseudo_mersenne::PseudoMersenne;
pub use solinas::Solinas;

use core::fmt::Debug;
use core::hash::Hash;

use crate::kernel::limbs::Limbs;
use range::Range;
use reduction::{ConstModulus, Derived, Derives, Method};

/// A reduction strategy. This trait is sealed: the types in this module are the only ones.
pub trait Strategy: Method + Copy + Debug + Default + Ord + Hash + Send + Sync + 'static {
    /// The name of the marker type.
    const NAME: &'static str;
}

/// A strategy whose reduction divides by a radix, so that it has a
/// [`MontgomeryStep`](crate::MontgomeryStep).
pub trait HasRadix: Strategy {}

impl HasRadix for Montgomery {}
impl HasRadix for MontgomeryNoPrecompute {}

macro_rules! strategies {
    ($d:tt $($name:ident in $module:ident,)*) => {
        $(
            impl Strategy for $name {
                const NAME: &'static str = stringify!($name);
            }

            impl Method for $name {
                type Reducer<const N: usize> = $module::Reducer<N>;
                type Derived<P: ConstModulus<N>, const N: usize> = Derived<P, $name>;

                #[inline]
                fn reducer<const N: usize>(m: &Limbs<N>) -> Result<Self::Reducer<N>, ModulusError> {
                    $module::Reducer::new(m)
                }
            }

            impl<P: ConstModulus<N>, const N: usize> Derives<$module::Reducer<N>, N>
                for Derived<P, $name>
            {
                const RESULT: Result<(&'static $module::Reducer<N>, &'static Range<N>), ModulusError> =
                    match const { &$module::Reducer::new(&P::MODULUS) } {
                        Ok(reducer) => Ok((reducer, &reducer.range)),
                        Err(error) => Err(*error),
                    };
            }
        )*

        /// The name of each strategy, by its number.
        #[doc(hidden)]
        pub const NAMES: &[&str] = &[$(stringify!($name)),*];

        /// The strategies as values, so that a `const fn` can choose one.
        #[doc(hidden)]
        pub enum Number {
            $($name,)*
        }

        /// Turns a strategy's number into its type.
        #[doc(hidden)]
        pub trait Numbered<const NUMBER: usize> {
            type Strategy: Strategy;
        }

        $(impl Numbered<{ Number::$name as usize }> for () {
            type Strategy = $name;
        })*

        /// Expands `$body` once for each strategy, with `$alias` naming its type.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __for_each_strategy {
            ($d alias:ident => $d body:expr) => {$({
                type $d alias = $d crate::strategy::$name;
                $d body;
            })*};
        }
        #[doc(hidden)]
        pub use __for_each_strategy as for_each_strategy;
    };
}

strategies! { $
    PseudoMersenne in pseudo_mersenne,
    Mersenne in mersenne,
    Solinas in solinas,
    Montgomery in montgomery,
    Barrett in barrett,
    BarrettOneCorrection in barrett_one_correction,
    BarrettNoPrecompute in barrett_no_precompute,
    MontgomeryNoPrecompute in montgomery_no_precompute,
}

/// The number of the fastest strategy for the odd modulus `m`, which fills its `N` words: a
/// special form if it has a tuned shape on this target, and otherwise Montgomery, which also beats
/// Solinas when it needs no multiplication either.
#[doc(hidden)]
pub const fn fastest<const N: usize>(m: &Limbs<N>) -> usize {
    let number = if matches!(mersenne::Reducer::new(m), Ok(it) if it.alignment.is_tuned()) {
        Number::Mersenne
    } else if matches!(pseudo_mersenne::Reducer::new(m), Ok(it) if it.alignment.is_tuned()) {
        Number::PseudoMersenne
    } else if matches!(montgomery::Reducer::new(m), Ok(it) if it.never_multiplies()) {
        Number::Montgomery
    } else if matches!(solinas::Reducer::new(m), Ok(it) if it.is_tuned()) {
        Number::Solinas
    } else {
        Number::Montgomery
    };
    number as usize
}
