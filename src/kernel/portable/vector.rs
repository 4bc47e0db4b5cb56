//! AVX-512 IFMA in plain Rust, so that the tests run its arithmetic on CPUs that lack it.

use core::array::from_fn;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use crate::kernel::vector::{Limb, Signed, Words};

#[derive(Clone, Copy)]
pub struct IfmaModel([u64; 8]);

const LOW: u64 = (1 << 52) - 1;

impl IfmaModel {
    #[inline(never)]
    fn zip(self, other: Self, operation: fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }
}

macro_rules! operators {
    ($($Op:ident<$Right:ty>::$op:ident = |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl $Op<$Right> for IfmaModel {
            type Output = Self;

            fn $op(self, $b: $Right) -> Self {
                let $a = self;
                $body
            }
        }
    )*};
}

operators! {
    Add<Self>::add = |a, b| a.zip(b, u64::wrapping_add);
    Sub<Self>::sub = |a, b| a.zip(b, u64::wrapping_sub);
    BitAnd<Self>::bitand = |a, b| a.zip(b, |a, b| a & b);
    BitOr<Self>::bitor = |a, b| a.zip(b, |a, b| a | b);
    Shl<u32>::shl = |a, n| a.zip(a.constant(n.into()), |a, n| a.unbounded_shl(n as u32));
    Shr<u32>::shr = |a, n| a.zip(a.constant(n.into()), |a, n| a.unbounded_shr(n as u32));
}

impl Signed for IfmaModel {
    type Cpu = ();

    fn cpu(self) {}

    fn splat((): (), value: u64) -> Self {
        Self([value; 8])
    }

    fn signed_shr(self, bits: u32) -> Self {
        self.zip(self.constant(bits.into()), |a, n| (a as i64 >> n) as u64)
    }

    fn is_below(self, bound: u64) -> bool {
        self.0.iter().all(|&lane| lane < bound)
    }
}

impl Words for IfmaModel {
    const RADIX: u32 = 52;
    const SPLITS: bool = true;

    fn add_low_product(self, a: Self, b: Self) -> Self {
        self + a.zip(b, |a, b| a.wrapping_mul(b) & LOW)
    }

    fn add_high_product(self, a: Self, b: Self) -> Self {
        self + a.zip(b, |a, b| {
            ((u128::from(a & LOW) * u128::from(b & LOW)) >> 52) as u64
        })
    }

    fn whole_product(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_mul)
    }

    fn gather<'a, const N: usize>((): (), number: impl Fn(usize) -> &'a [u64; N]) -> [Self; N] {
        from_fn(|i| Self(from_fn(|lane| number(lane)[i])))
    }

    fn scatter<const N: usize>(words: &[Self; N], mut put: impl FnMut(usize, [u64; N])) {
        (0..8).for_each(|lane| put(lane, words.map(|word| word.0[lane])));
    }
}

impl Limb for IfmaModel {
    type Part = Self;
    const PARTS: usize = 1;

    fn active() -> Option<()> {
        Some(())
    }

    fn factor(self, _: usize) -> Self {
        self
    }

    fn with_part(self, _: usize, lanes: Self) -> Self {
        lanes
    }

    fn from_signs((): (), bits: u8) -> Self {
        Self(from_fn(|lane| u64::from(bits >> lane) << 63))
    }

    fn signs(self) -> u8 {
        self.0
            .iter()
            .rfold(0, |bits, lane| bits << 1 | (lane >> 63) as u8)
    }

    fn select(self, if_negative: Self, otherwise: Self) -> Self {
        otherwise + (self.signed_shr(63) & (if_negative - otherwise))
    }

    fn run<T>((): (), mut work: impl FnMut() -> T) -> T {
        work()
    }

    fn combine<T: Copy>((): (), operation: impl Fn(&T, &T) -> T, a: &T, b: &T) -> T {
        operation(a, b)
    }

    fn update<T: Copy>((): (), operation: impl Fn(&T, &T) -> T, a: &mut T, b: &T) {
        *a = operation(a, b);
    }
}
