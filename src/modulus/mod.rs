//! Arithmetic modulo a number that is chosen at run time.

mod inverse;
mod root;
mod shared;
mod step;

use core::fmt;

use crypto_bigint::Uint;
use shared::{admit, checked, equals, reduce_once};
pub use step::MontgomeryStep;
use subtle::{Choice, CtOption};

use crate::kernel::dispatch::with_kernel;
use crate::kernel::limbs::{Limbs, W, resize};
use crate::kernel::safegcd::{Schedule, jacobi};
use crate::ring::digits::Digits;
use crate::ring::{Ring, pow};
use crate::strategy::range::Range;
use crate::strategy::reduction::Reduction;
use crate::strategy::{ModulusError, Strategy};

/// Up to this many words, a product and its reduction are one function. Longer ones are two calls,
/// which then cost little, so that all strategies share one copy of the product.
const LONGEST_FUSED: usize = 9;

/// A public modulus of up to 4,096 bits, prepared for the strategy `S`.
///
/// Operands and results are plain integers below the modulus. An operation returns none if an
/// operand is not, and is constant time in the operands. The modulus need not be prime or fill its
/// type, but the cost follows the type.
///
/// ```
/// use primefold::{Modulus, ModulusError, crypto_bigint::U128, strategy::{Barrett, Montgomery}};
///
/// let thousand = Modulus::<Barrett, _>::new(&U128::from(1000u32))?;
/// let x = thousand.reduce(&U128::from(12_345u32));
/// assert_eq!(thousand.square(&x).unwrap(), U128::from(25u32));
/// assert_eq!(thousand, Modulus::new(&thousand.get())?);
///
/// let refused = Modulus::<Montgomery, _>::new(&U128::from(1000u32));
/// assert_eq!(refused.unwrap_err(), ModulusError::Even);
/// # Ok::<(), ModulusError>(())
/// ```
///
/// The Montgomery strategies convert on the way in and out, so a lone product costs them two. They
/// are at their best in [`pow`](Self::pow), and [`MontgomeryStep`] offers the bare reduction.
#[derive(Clone, Copy)]
pub struct Modulus<S: Strategy, const N: usize> {
    reducer: S::Reducer<N>,
    /// `R² mod m`, for the Montgomery strategies.
    radix_squared: Limbs<N>,
}

impl<S: Strategy, const N: usize> Modulus<S, N> {
    /// Prepares `modulus`, in time that depends on it.
    ///
    /// # Errors
    ///
    /// Says why, if the strategy does not fit the modulus.
    #[inline]
    pub fn new(modulus: &Uint<N>) -> Result<Self, ModulusError> {
        let mut this = Self {
            reducer: S::reducer(modulus.as_words())?,
            radix_squared: [0; N],
        };
        if this.range().radix_bits != 0 {
            this.radix_squared = this.find_radix_squared();
        }
        Ok(this)
    }

    /// `R²` is `2^radix_bits` in Montgomery form, so doublings and squarings reach it.
    fn find_radix_squared(&self) -> Limbs<N> {
        let range = self.range();
        let double = |x: &Limbs<N>| range.add(x, x);
        // A doubling costs far less than a squaring, so they alone make the exponent's top bits.
        let squarings = range.radix_bits.ilog2().saturating_sub(2);
        let mut power = range.top_power();
        for _ in range.bits - 1..range.radix_bits + (range.radix_bits >> squarings) {
            power = double(&power);
        }
        for i in (0..squarings).rev() {
            power = self.square_n(&power, 1);
            if range.radix_bits >> i & 1 == 1 {
                power = double(&power);
            }
        }
        power
    }

    /// The modulus.
    pub fn get(&self) -> Uint<N> {
        Uint::from_words(self.range().modulus)
    }

    /// `a + b`.
    #[must_use]
    pub fn add(&self, a: &Uint<N>, b: &Uint<N>) -> CtOption<Uint<N>> {
        self.apply([a, b], |[a, b]| self.range().add(a, b))
    }

    /// `a − b`.
    #[must_use]
    pub fn sub(&self, a: &Uint<N>, b: &Uint<N>) -> CtOption<Uint<N>> {
        self.apply([a, b], |[a, b]| self.range().sub(a, b))
    }

    /// `−a`.
    #[must_use]
    pub fn neg(&self, a: &Uint<N>) -> CtOption<Uint<N>> {
        self.sub(&Uint::ZERO, a)
    }

    /// `a·b`.
    #[must_use]
    pub fn mul(&self, a: &Uint<N>, b: &Uint<N>) -> CtOption<Uint<N>> {
        self.apply([a, b], |[a, b]| self.times_radix(&Ring::mul(self, a, b)))
    }

    /// `a²`.
    #[must_use]
    pub fn square(&self, a: &Uint<N>) -> CtOption<Uint<N>> {
        self.apply([a], |[a]| self.times_radix(&self.square_n(a, 1)))
    }

    /// `base^exponent`, with `0^0 = 1`. The exponent is little-endian words, and only their number
    /// is public.
    #[must_use]
    pub fn pow(&self, base: &Uint<N>, exponent: impl AsRef<[u64]>) -> CtOption<Uint<N>> {
        self.apply([base], |[base]| {
            let power = pow::pow(self, &self.times_radix(base), exponent.as_ref());
            Ring::mul(self, &power, &resize(&[1]))
        })
    }

    /// `1/a`, for any modulus. Returns none if `a` has no inverse.
    ///
    /// ```
    /// use primefold::{Modulus, crypto_bigint::U64, strategy::Barrett};
    ///
    /// let hundred = Modulus::<Barrett, _>::new(&U64::from(100u8))?;
    /// assert_eq!(hundred.invert(&U64::from(7u8)).unwrap(), U64::from(43u8));
    /// assert_eq!(hundred.invert(&U64::from(15u8)).into_option(), None);
    /// # Ok::<(), primefold::ModulusError>(())
    /// ```
    #[must_use]
    pub fn invert(&self, a: &Uint<N>) -> CtOption<Uint<N>> {
        let (valid, [a]) = admit(self.range(), [a]);
        let inverse = inverse::candidate(self.range(), &a);
        let product = self.times_radix(&Ring::mul(self, &a, &inverse));
        checked(
            self.range(),
            &inverse,
            valid & equals(self.range(), &product, &resize(&[1])),
        )
    }

    /// The Jacobi symbol of `a`: 1, −1 or 0. For a prime it is the Legendre symbol. Returns none if
    /// the modulus is even.
    #[must_use]
    pub fn jacobi(&self, a: &Uint<N>) -> CtOption<i8> {
        let ((valid, [a]), m) = (admit(self.range(), [a]), &self.range().modulus);
        if m[0] & 1 == 0 {
            return CtOption::new(0, Choice::from(0));
        }
        CtOption::new(jacobi(&a, m, const { Schedule::new(N * W) }), valid.into())
    }

    /// A square root modulo a prime, or none for a non-square. Which of the two is unspecified.
    ///
    /// Modulo a composite it may miss a root, but never returns a wrong one. Unless the modulus is
    /// 3 modulo 4, each call first looks for a non-square, in time that depends on the modulus.
    #[must_use]
    pub fn sqrt(&self, a: &Uint<N>) -> CtOption<Uint<N>> {
        let (valid, [a]) = admit(self.range(), [a]);
        let in_form = root::candidate(self, &|x| self.times_radix(x), &self.times_radix(&a));
        let root = Ring::mul(self, &in_form, &resize(&[1]));
        let square = Ring::mul(self, &in_form, &root);
        checked(
            self.range(),
            &root,
            valid & equals(self.range(), &square, &a),
        )
    }

    /// Reduces an integer of any size.
    #[must_use]
    pub fn reduce<const M: usize>(&self, x: &Uint<M>) -> Uint<N> {
        self.reduce_digits(Digits::Words(x.as_words()))
    }

    /// Reduces a big-endian integer of any length.
    #[must_use]
    pub fn reduce_be_bytes(&self, bytes: &[u8]) -> Uint<N> {
        self.reduce_digits(Digits::BigEndian(bytes))
    }

    /// Reduces the double-width `low + high·2^Uint::BITS` in one pass of the strategy.
    ///
    /// Returns none unless it is below `m·2^k`, where `m` has `k` bits. Every product of two
    /// residues is.
    #[inline]
    #[must_use]
    pub fn reduce_wide(&self, low: &Uint<N>, high: &Uint<N>) -> CtOption<Uint<N>> {
        let (valid, reduced) = reduce_once(&self.reducer, low, high);
        checked(self.range(), &self.times_radix(&reduced), valid)
    }

    fn reduce_digits(&self, digits: Digits<'_>) -> Uint<N> {
        let range = self.range();
        let shift = self.times_radix(&range.top_power());
        let sum = digits.reduce(range, |x| Ring::mul(self, x, &shift));
        Uint::from_words(range.tighten(&sum))
    }

    #[inline]
    fn times_radix(&self, x: &Limbs<N>) -> Limbs<N> {
        match self.range().radix_bits {
            0 => *x,
            _ => Ring::mul(self, x, &self.radix_squared),
        }
    }

    fn apply<const K: usize>(
        &self,
        operands: [&Uint<N>; K],
        operation: impl FnOnce(&[Limbs<N>; K]) -> Limbs<N>,
    ) -> CtOption<Uint<N>> {
        let (valid, operands) = admit(self.range(), operands);
        checked(self.range(), &operation(&operands), valid)
    }
}

impl<S: Strategy, const N: usize> Ring<N> for Modulus<S, N> {
    #[inline]
    fn range(&self) -> &Range<N> {
        self.reducer.range()
    }

    fn one(&self) -> Limbs<N> {
        self.times_radix(&resize(&[1]))
    }

    #[inline(never)]
    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        if const { N <= LONGEST_FUSED } {
            with_kernel!(|kernel| self.reducer.mul(kernel, a, b))
        } else {
            shared::reduce(&self.reducer, &shared::product(self.range(), a, b))
        }
    }

    #[inline(never)]
    fn square_n(&self, a: &Limbs<N>, count: usize) -> Limbs<N> {
        if const { N <= LONGEST_FUSED } {
            with_kernel!(|kernel| self.reducer.square_n(kernel, a, count))
        } else {
            let square = |x, _| shared::reduce(&self.reducer, &shared::square(self.range(), &x));
            (0..count).fold(*a, square)
        }
    }
}

impl<S: Strategy, const N: usize> PartialEq for Modulus<S, N> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<S: Strategy, const N: usize> Eq for Modulus<S, N> {}

impl<S: Strategy, const N: usize> fmt::Debug for Modulus<S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Modulus<{}>({:#x})", S::NAME, self.get())
    }
}
