//! What the arithmetic of lanes asks of a CPU's vectors.
//!
//! A vector carries the token that proves its instructions exist, so the arithmetic built on it is
//! safe code. Its operations become single instructions inside [`Limb::run`] and its like.

use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

/// Lanes of integers. Sums and differences wrap.
pub trait Signed:
    Copy + Send + Sync + 'static + Add<Output = Self> + Sub<Output = Self> + BitAnd<Output = Self>
{
    /// The proof that the CPU can run this vector's instructions.
    type Cpu: Copy;

    fn cpu(self) -> Self::Cpu;

    /// `value`, cut to the width of a lane, in every lane.
    fn splat(cpu: Self::Cpu, value: u64) -> Self;

    /// Shifts right, reading lanes as signed.
    fn signed_shr(self, bits: u32) -> Self;

    /// For `invariant!` only: it is not constant time.
    fn is_below(self, bound: u64) -> bool;

    /// `value` in every lane, with `self` as the proof of the CPU.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn constant(self, value: u64) -> Self {
        Self::splat(self.cpu(), value)
    }

    /// Each lane modulo `2^bits`, for `bits < 64`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn low_bits(self, bits: u32) -> Self {
        self & self.constant((1 << bits) - 1)
    }
}

/// Lanes of 64 bits, and their multiplier.
pub trait Words:
    Signed + BitOr<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
    /// Bits in a limb.
    const RADIX: u32;

    /// Whether a product comes in two halves, of the factors' low 52 bits. If not it is whole, of
    /// their low 32 bits, and its high half is zero. Higher bits are silently ignored.
    const SPLITS: bool;

    /// Adds the low half of `a·b`, or all of it.
    fn add_low_product(self, a: Self, b: Self) -> Self;

    fn add_high_product(self, a: Self, b: Self) -> Self;

    /// The whole product of two limbs, which the caller knows to fit a lane.
    fn whole_product(self, other: Self) -> Self;

    /// Word `i` of a number goes to vector `i`. `number` gives the one for a lane.
    fn gather<'a, const N: usize>(
        cpu: Self::Cpu,
        number: impl Fn(usize) -> &'a [u64; N],
    ) -> [Self; N];

    /// The reverse of [`Self::gather`].
    fn scatter<const N: usize>(words: &[Self; N], put: impl FnMut(usize, [u64; N]));
}

/// One limb of each of eight numbers, in lanes that have at least three bits to spare.
pub trait Limb: Signed {
    /// The lanes `part`, `part + PARTS` and so on, widened for products.
    type Part: Words<Cpu = Self::Cpu>;
    const PARTS: usize;

    /// The token, if the active backend has these vectors.
    fn active() -> Option<Self::Cpu>;

    /// Bits that the multiplier ignores may be left over.
    fn factor(self, part: usize) -> Self::Part;

    /// Fills lanes that are still zero.
    fn with_part(self, part: usize, lanes: Self::Part) -> Self;

    /// Lane `i` is negative if bit `i` is set.
    fn from_signs(cpu: Self::Cpu, bits: u8) -> Self;

    /// Bit `i` is set if lane `i` is negative.
    fn signs(self) -> u8;

    /// Chooses in each lane by its sign. The choices must be hidden from the compiler, which would
    /// otherwise load or store only the chosen lanes.
    fn select(self, if_negative: Self, otherwise: Self) -> Self;

    /// Calls `work` in a function that is compiled for these vectors. It must be inlined always.
    fn run<T>(cpu: Self::Cpu, work: impl FnMut() -> T) -> T;

    /// [`Self::run`] for `operation(a, b)`. It shares its code with [`Self::update`], and neither
    /// copies an operand.
    fn combine<T: Copy>(cpu: Self::Cpu, operation: impl Fn(&T, &T) -> T, a: &T, b: &T) -> T;

    /// `*a = operation(a, b)`.
    fn update<T: Copy>(cpu: Self::Cpu, operation: impl Fn(&T, &T) -> T, a: &mut T, b: &T);
}
