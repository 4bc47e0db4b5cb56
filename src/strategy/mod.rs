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
pub(crate) mod choice;
pub(crate) mod delegated;
mod error;
pub(crate) mod fold;
mod mersenne;
pub(crate) mod montgomery;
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

        /// The strategies as a whole.
        pub(crate) mod list {
            use super::*;

            /// The name of each strategy, by its number.
            pub const NAMES: &[&str] = &[$(stringify!($name)),*];

            /// The strategies as values, so that a `const fn` can choose one.
            pub enum Number {
                $($name,)*
            }

            /// Turns a strategy's number into its type.
            pub trait Numbered<const NUMBER: usize> {
                /// The type.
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
            pub use __for_each_strategy as for_each_strategy;
        }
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
