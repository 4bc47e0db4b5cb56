//! Keeps a field's routines in a binary, with a record that tells `primefold prove` what they claim.

use crate::element::Element;
use crate::element::holder::Holder;
use crate::element::prime::Prime;
use crate::kernel::backend::Switch;
use crate::kernel::limbs::{W, shl};
use crate::kernel::setup::power_of_two;
use crate::kernel::{Word, native};
use crate::prime_element::PrimeElement;
use crate::strategy::Strategy;
use crate::strategy::range::Bound;

/// Keeps one compiled copy of a field's `+`, `-`, `*` and `square` in the binary, so that
/// `primefold prove BINARY` can prove their machine code correct and constant time.
///
/// ```
/// primefold::prime_field! { pub Fe: "2^414 - 17" }
/// primefold::provable!(Fe);
/// primefold::provable!(primefold::fields::p256::Scalar);
/// ```
///
/// It takes an alias or a struct, and declares no name. It compiles on every target, and adds the
/// four routines and about 400 bytes of data. Copies that the compiler inlines into your own
/// functions are other code, which the proof does not cover.
#[macro_export]
macro_rules! provable {
    ($field:ty $(,)?) => {
        $crate::__provable!(::core::stringify!($field), $field);
    };
}

/// [`provable!`], under any name.
#[doc(hidden)]
#[macro_export]
macro_rules! __provable {
    ($name:expr, $field:ty) => {
        const _: () = {
            #[used]
            static PRIMEFOLD_RECORD: $crate::__private::Record<$field> =
                $crate::__private::Record::new($name);
        };
    };
}

type Routine<F> = extern "C" fn(&mut F, &F, &F);

/// A number of up to 1,024 bits.
type Number = [Word; 1024 / W];

/// What `crates/prove/src/record.rs` reads. It is found by its mark, so it needs neither a symbol
/// nor a section, whose attributes are `unsafe`. A new layout needs a new version.
#[repr(C)]
pub struct Record<F> {
    mark: [u8; 15],
    version: u8,
    name: [u8; 64],
    strategy: [u8; 32],
    modulus: Number,
    /// Every stored value is below this.
    limit: Number,
    /// A residue `x` is stored as `x·2^radix_bits`.
    radix_bits: u16,
    /// The size of an element.
    bytes: u16,
    word_bits: u16,
    is_debug: u16,
    routines: [Routine<F>; 4],
    switch: Switch,
}

/// As much of `text` as fits, and then zeros.
const fn padded<const LEN: usize>(text: &str) -> [u8; LEN] {
    let (mut bytes, mut i) = ([0; LEN], 0);
    while i < LEN && i < text.len() {
        bytes[i] = text.as_bytes()[i];
        i += 1;
    }
    bytes
}

impl<F: PrimeElement> Record<F> {
    /// The record of the field `F`.
    pub const fn new<P: Prime<N>, S: Strategy, const N: usize>(name: &str) -> Self
    where
        F: Holder<Element = Element<P, S, N>>,
    {
        // So an element is its words and nothing else.
        assert!(size_of::<F>() == N * size_of::<Word>());
        let range = Element::<P, S, N>::RANGE;
        Self {
            mark: *b"\xf0primefoldproof",
            version: 1,
            name: padded(name),
            strategy: padded(S::NAME),
            modulus: shl(&range.modulus, 0),
            limit: match range.bound {
                Bound::Below { shift } => shl(&range.modulus, shift),
                Bound::Spare { .. } => power_of_two(range.bits + 1),
            },
            radix_bits: range.radix_bits as u16,
            bytes: size_of::<F>() as u16,
            word_bits: W as u16,
            is_debug: cfg!(any(debug_assertions, unoptimised)) as u16,
            routines: [add, sub, mul, square],
            switch: native::cpu::SWITCH,
        }
    }
}

extern "C" fn add<F: PrimeElement>(out: &mut F, a: &F, b: &F) {
    *out = *a + b;
}

extern "C" fn sub<F: PrimeElement>(out: &mut F, a: &F, b: &F) {
    *out = *a - b;
}

extern "C" fn mul<F: PrimeElement>(out: &mut F, a: &F, b: &F) {
    *out = *a * b;
}

extern "C" fn square<F: PrimeElement>(out: &mut F, a: &F, _: &F) {
    *out = a.square();
}
