//! Elements that are bare arrays of words.

use core::array::from_fn;

use crate::entry::{Field, Number};

/// `N` limbs of `BITS` bits, of which the last may be longer.
pub fn load<T: TryFrom<u64> + Default, const N: usize, const BITS: usize>(x: &Number) -> [T; N] {
    let bit = |i: usize| u64::from(x[i / 8] >> (i % 8) & 1);
    let limb = |i| (0..BITS).fold(0, |limb, j| limb | bit(BITS * i + j) << j);
    from_fn(|i| limb(i).try_into().unwrap_or_default())
}

pub fn store<T: Into<u64> + Copy, const N: usize, const BITS: usize>(limbs: &[T; N]) -> Number {
    let mut sum = 0u128;
    from_fn(|byte| {
        for (i, &limb) in limbs
            .iter()
            .enumerate()
            .filter(|(i, _)| BITS * i / 8 == byte)
        {
            sum += u128::from(limb.into()) << (BITS * i % 8);
        }
        let low = sum as u8;
        sum >>= 8;
        low
    })
}

/// A field of `bits` bits in limbs of `BITS` bits, in Montgomery form or not.
pub fn field<T, const N: usize, const BITS: usize>(
    [name, library]: [&'static str; 2],
    bits: usize,
    is_montgomery: bool,
) -> Field<[T; N]>
where
    T: TryFrom<u64> + Into<u64> + Copy + Default,
{
    Field {
        name,
        library,
        len: (bits - 1) / 8,
        radix_bits: if is_montgomery { N * BITS } else { 0 },
        load: load::<T, N, BITS>,
        store: store::<T, N, BITS>,
    }
}
