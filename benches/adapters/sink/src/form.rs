//! Conversions between integers and a library's own type. They run off the clock.

use core::array::from_fn;

use ff::PrimeField;

/// A little-endian integer, of the length of the longest field.
pub type Number = [u8; 96];

/// The first `LEN` of these bytes, with zeros after them if they are too few.
pub fn padded<const LEN: usize>(bytes: &[u8]) -> [u8; LEN] {
    from_fn(|i| bytes.get(i).copied().unwrap_or(0))
}

/// How one library holds the elements of one field.
#[derive(Clone, Copy)]
pub struct Form<T> {
    pub library: &'static str,
    /// `load` and `store` see an element x as x·2^`radix_bits`.
    pub radix_bits: usize,
    /// Takes a number below the modulus.
    pub load: fn(&Number) -> T,
    /// What it returns need not be fully reduced.
    pub store: fn(&T) -> Number,
}

impl<T> Form<T> {
    pub fn new(library: &'static str, load: fn(&Number) -> T, store: fn(&T) -> Number) -> Self {
        Self {
            library,
            radix_bits: 0,
            load,
            store,
        }
    }

    /// The same in Montgomery form, whose radix is as long as `T`.
    pub fn montgomery(self) -> Self {
        let radix_bits = 8 * size_of::<T>();
        Self { radix_bits, ..self }
    }
}

impl<F: PrimeField> Form<F> {
    /// An element of the `ff` traits, in either byte order.
    pub fn of(library: &'static str) -> Self {
        fn reordered<F: PrimeField>(mut repr: F::Repr) -> F::Repr {
            if F::ONE.to_repr().as_ref()[0] != 1 {
                repr.as_mut().reverse();
            }
            repr
        }
        let load = |x: &Number| {
            let mut repr = F::Repr::default();
            let len = repr.as_ref().len();
            repr.as_mut().copy_from_slice(&x[..len]);
            F::from_repr(reordered::<F>(repr)).unwrap()
        };
        Self::new(library, load, |x| {
            padded(reordered::<F>(x.to_repr()).as_ref())
        })
    }
}

impl<W: TryFrom<u64> + Into<u64> + Copy + Default, const N: usize> Form<[W; N]> {
    /// A bare array of limbs, each worth `BITS` bits. A limb of a result may be longer.
    pub fn limbs<const BITS: usize>(library: &'static str) -> Self {
        let load = |x: &Number| {
            let bit = |i: usize| u64::from(x[i / 8] >> (i % 8) & 1);
            let limb = |i| (0..BITS).fold(0, |limb, j| limb | bit(BITS * i + j) << j);
            from_fn(|i| limb(i).try_into().unwrap_or_default())
        };
        let store = |limbs: &[W; N]| {
            let mut sum = 0u128;
            from_fn(|byte| {
                for i in (0..N).filter(|i| BITS * i / 8 == byte) {
                    sum += u128::from(limbs[i].into()) << (BITS * i % 8);
                }
                let low = sum as u8;
                sum >>= 8;
                low
            })
        };
        Self::new(library, load, store)
    }
}
