//! The vector kernels' interface, in a build that has none. No `Cpu` or `Packed` can exist, so the
//! code that would use them compiles away, and lanes are eight scalar operations.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::kernel::Word;
use crate::kernel::limbs::Limbs;

pub const SMALL_BITS: u32 = 0;

/// No storage.
pub type Vectors<const L: usize> = ();

pub trait Number {}

impl Number for () {}

pub trait Prime {
    type Number: Number;
    const MODULUS: &'static [Word];
}

#[derive(Clone, Copy)]
pub struct Cpu(Infallible);

impl Cpu {
    #[inline(always)]
    pub fn get() -> Option<Self> {
        None
    }
}

pub type Packed<P> = Absent<PhantomData<fn() -> P>>;

#[derive(Clone, Copy)]
pub struct Absent<Marker>(Cpu, Marker);

/// No limbs.
pub const fn limb_count(_: usize) -> usize {
    0
}

pub const fn scale_bits<P: Prime>() -> usize {
    0
}

pub const fn packs_any<P: Prime>(_: usize) -> bool {
    true
}

/// Gives each function the empty body that its impossible first argument allows.
macro_rules! absent {
    ($(fn $name:ident $([$($generics:tt)*])? ($first:ident $($rest:tt)*) $(-> $output:ty)? = $cpu:expr;)*) => {$(
        pub fn $name $(<$($generics)*>)? ($first $($rest)*) $(-> $output)? {
            match $cpu.0 {}
        }
    )*};
}

impl<P: Prime> Packed<P> {
    absent! {
        fn zero(cpu: Cpu) -> Self = cpu;
        fn cpu(self: &Self) -> Cpu = self.0;
        fn add(self: &Self, _: &Self) -> Self = self.0;
        fn sub(self: &Self, _: &Self) -> Self = self.0;
        fn mul(self: &Self, _: &Self) -> Self = self.0;
        fn add_assign(self: &mut Self, _: &Self) = self.0;
        fn sub_assign(self: &mut Self, _: &Self) = self.0;
        fn mul_assign(self: &mut Self, _: &Self) = self.0;
    }
}

absent! {
    fn pack[P: Prime, const N: usize](cpu: Cpu, _: &[&Limbs<N>; 8]) -> Packed<P> = cpu;
    fn unpack[P: Prime, const N: usize](x: &Packed<P>, _: &mut [&mut Limbs<N>; 8]) = x.0;
    fn square_n[P: Prime](x: &Packed<P>, _: u32) -> Packed<P> = x.0;
    fn mul_small[P: Prime](x: &Packed<P>, _: u64) -> Packed<P> = x.0;
    fn swap[P: Prime](a: &mut Packed<P>, _: &mut Packed<P>, _: u8) = a.0;
    fn select[P: Prime](a: &Packed<P>, _: &Packed<P>, _: u8) -> Packed<P> = a.0;
    fn zero_lanes[P: Prime](x: &Packed<P>) -> u8 = x.0;
}
