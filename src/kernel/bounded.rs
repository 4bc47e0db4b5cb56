//! Sums and products of secrets that are known to fit their type.
//!
//! With `overflow-checks`, `+` and `*` would branch on them. These wrap instead, and only our own
//! tests assert that they never do.

pub trait Bounded: Copy + Default {
    fn plus(self, other: Self) -> Self;

    fn times(self, other: Self) -> Self;
}

macro_rules! bounded {
    ($($Integer:ty)*) => {$(
        impl Bounded for $Integer {
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                invariant!(self.checked_add(other).is_some());
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn times(self, other: Self) -> Self {
                invariant!(self.checked_mul(other).is_some());
                self.wrapping_mul(other)
            }
        }
    )*};
}
bounded!(u32 u64 u128 i64);

#[inline(always)]
#[allow(dead_code, reason = "the portable kernels have no use for it")]
pub fn sum<T: Bounded, const LEN: usize>(terms: [T; LEN]) -> T {
    terms.into_iter().fold(T::default(), T::plus)
}
