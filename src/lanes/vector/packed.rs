//! Eight residues in vectors.
//!
//! **Invariant.** Every limb is below `2^RADIX`, and every lane's number is below `2p`.
//!
//! A function compiled for vectors cannot be inlined into an ordinary caller, so each operation is
//! one call that reads its operands where they lie and writes its result where it belongs.

use subtle::Choice;
use zeroize::optimization_barrier;

use super::number::{add_if_negative, by_parts, factors, is_below, widened};
use super::shape::{Cpu, Format, Number, Part};
use super::{fold, montgomery, transpose, whole};
use crate::kernel::lengths::Length;
use crate::kernel::limbs::Limbs;
use crate::kernel::vector::{Limb, Signed};

/// Eight residues. Its vectors hold the proof that the CPU has them.
pub struct Packed<T: Format>(pub(super) Number<T>);

impl<T: Format> Clone for Packed<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Format> Copy for Packed<T> {}

/// Makes this call in the reduction that the format `T` takes.
macro_rules! reduction {
    ($($call:tt)*) => {
        if const { T::SPLITS && T::SHAPE.fold.is_some() } {
            fold::$($call)*
        } else {
            montgomery::$($call)*
        }
    };
}

/// A closure for code on vectors. Of a format that is not in use, nothing is compiled.
macro_rules! kernel {
    ([$($argument:pat_param),*] => $body:expr) => {
        #[inline(always)]
        |$($argument),*| if const { T::IS_USED } { $body } else { unreachable!() }
    };
}

/// Compiles `$body` for the vectors of `$cpu`.
macro_rules! run {
    ($cpu:expr, $body:expr) => {
        T::Limb::run($cpu, kernel!([] => $body))
    };
}

/// Defines two ways into one kernel.
macro_rules! binary {
    ($name:ident, $assign:ident, $kernel:ident: |$a:ident, $b:ident| $body:expr) => {
        #[inline(always)]
        fn $kernel() -> impl Fn(&Self, &Self) -> Self {
            kernel!([Self($a), Self($b)] => Self::checked($body))
        }

        #[inline(always)]
        pub fn $name(&self, other: &Self) -> Self {
            T::Limb::combine(self.cpu(), Self::$kernel(), self, other)
        }

        #[inline(always)]
        pub fn $assign(&mut self, other: &Self) {
            T::Limb::update(self.cpu(), Self::$kernel(), self, other);
        }
    };
}

impl<T: Format> Packed<T> {
    /// The token, if the active backend has these vectors and they suit the modulus.
    #[inline(always)]
    pub fn active() -> Option<Cpu<T>> {
        if const { T::IS_USED } {
            T::Limb::active()
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn zero(cpu: Cpu<T>) -> Self {
        Self(T::Length::repeat(T::Limb::splat(cpu, 0)))
    }

    #[inline(always)]
    pub fn cpu(&self) -> Cpu<T> {
        self.0[0].cpu()
    }

    #[inline(always)]
    fn checked(number: Number<T>) -> Self {
        invariant!(is_below::<T>(&number, &T::SHAPE.twice));
        Self(number)
    }

    /// The numbers below `p`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn canonical(&self) -> Number<T> {
        let mut excess = self.0;
        for i in 0..T::LEN {
            excess[i] = excess[i] - excess[i].constant(T::SHAPE.modulus[i]);
        }
        add_if_negative::<T>(excess, &T::SHAPE.modulus)
    }

    /// `a·b/2^scale_bits`. `SQUARE` promises that `a` is `b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product<const SQUARE: bool>(a: &Number<T>, b: &Number<T>) -> Number<T> {
        by_parts::<T>(
            a[0].cpu(),
            #[inline(always)]
            |part| {
                let (a, b) = (&factors::<T>(a, part), &factors::<T>(b, part));
                if const { T::SPLITS } {
                    reduction!(mul::<T, SQUARE>(a, b))
                } else if const { T::SHAPE.fold.is_some() } {
                    whole::fold::<T, SQUARE>(a, b, T::SHAPE.fold.unwrap_or_default())
                } else {
                    whole::montgomery::<T, SQUARE>(a, b)
                }
            },
        )
    }

    binary!(add, add_assign, adder: |a, b| reduction!(add::<T>(a, b)));
    binary!(sub, sub_assign, subtractor: |a, b| reduction!(sub::<T>(a, b)));
    binary!(mul, mul_assign, multiplier: |a, b| Self::product::<false>(a, b));

    /// Takes numbers below `2p`, or of a length that the shape's `packs_any` allows.
    #[inline(always)]
    pub fn pack<const N: usize>(cpu: Cpu<T>, numbers: &[&Limbs<N>; 8]) -> Self {
        run!(
            cpu,
            Self::checked(by_parts::<T>(
                cpu,
                #[inline(always)]
                |part| { reduction!(accept::<T>(transpose::to_limbs::<T, N>(cpu, numbers, part))) }
            ))
        )
    }

    /// Writes numbers below `p`.
    #[inline(always)]
    pub fn unpack<const N: usize>(&self, numbers: &mut [&mut Limbs<N>; 8]) {
        run!(
            self.cpu(),
            transpose::to_words::<T, N>(&self.canonical(), numbers)
        );
    }

    #[inline(always)]
    fn squarer() -> impl Fn(&Self, &Self) -> Self {
        kernel!([Self(a), _] => Self::checked(Self::product::<true>(a, a)))
    }

    #[inline(always)]
    pub fn square(&self) -> Self {
        T::Limb::combine(self.cpu(), Self::squarer(), self, self)
    }

    #[inline(always)]
    pub fn square_n(&self, count: u32) -> Self {
        let mut power = *self;
        for _ in 0..count {
            T::Limb::update(self.cpu(), Self::squarer(), &mut power, self);
        }
        power
    }

    #[inline(always)]
    pub fn neg(&self) -> Self {
        Self::zero(self.cpu()).sub(self)
    }

    #[inline(always)]
    pub fn mul_small(&self, factor: u32) -> Self {
        self.times_small(factor.into())
    }

    /// For `small < 2^SMALL_BITS`. Unlike a product, it is not divided by `2^scale_bits`.
    #[inline(always)]
    pub fn times_small(&self, small: u64) -> Self {
        invariant!(small < 1 << T::SMALL_BITS);
        run!(
            self.cpu(),
            Self::checked(by_parts::<T>(
                self.cpu(),
                #[inline(always)]
                |part| {
                    reduction!(mul_small::<T>(
                        &widened::<T>(&self.0, part),
                        Part::<T>::splat(self.cpu(), small)
                    ))
                }
            ))
        )
    }

    #[inline(always)]
    pub fn swap(&mut self, other: &mut Self, choices: [Choice; 8]) {
        let lanes = to_bits(choices);
        run!(self.cpu(), {
            let signs = T::Limb::from_signs(self.cpu(), lanes);
            for i in 0..T::LEN {
                let (a, b) = (self.0[i], other.0[i]);
                (self.0[i], other.0[i]) = (signs.select(b, a), signs.select(a, b));
            }
        });
    }

    #[inline(always)]
    pub fn select(&self, other: &Self, choices: [Choice; 8]) -> Self {
        self.select_lanes(other, to_bits(choices))
    }

    /// Takes from `other` the lanes whose bit is set.
    #[inline(always)]
    pub fn select_lanes(&self, other: &Self, lanes: u8) -> Self {
        run!(self.cpu(), {
            let (signs, mut chosen) = (T::Limb::from_signs(self.cpu(), lanes), *self);
            for i in 0..T::LEN {
                chosen.0[i] = signs.select(other.0[i], self.0[i]);
            }
            chosen
        })
    }

    pub fn zeroize(&mut self) {
        *self = Self::zero(self.cpu());
        optimization_barrier(self);
    }

    pub fn is_zero(&self) -> [Choice; 8] {
        let bits = self.zero_lanes();
        core::array::from_fn(|lane| Choice::from(bits >> lane & 1))
    }

    /// A bit for each lane, set if its residue is zero.
    #[inline(always)]
    pub fn zero_lanes(&self) -> u8 {
        run!(self.cpu(), {
            let (canonical, one) = (self.canonical(), self.0[0].constant(1));
            let mut all = canonical[0] - one;
            for i in 1..T::LEN {
                all = all & (canonical[i] - one);
            }
            all.signs()
        })
    }
}

#[inline(always)]
fn to_bits(choices: [Choice; 8]) -> u8 {
    choices
        .iter()
        .rfold(0, |bits, choice| bits << 1 | choice.unwrap_u8())
}
