//! Poly1305 on `umaal`: the steps of `Residue::times`, with every carry in a register.

use crypto_bigint::U128;

use super::carry::umaal;
use crate::kernel::bounded::{Bounded, sum};
use crate::kernel::poly1305::{Block, Horner, Residue};
use crate::kernel::product::unroll;

pub fn absorb(state: &mut Horner, blocks: &[Block]) {
    let r = U128::from_u128(state.r()).to_words();
    // A product that passes 2^128 wraps by the factor 5/4.
    let wrapped = r.map(|word| word.plus(word >> 2));
    let factors = [wrapped[1], wrapped[2], wrapped[3], r[0], r[1], r[2], r[3]];
    // Read from memory, they leave the registers to h and the carries.
    let factors = core::hint::black_box(&factors);

    let (mut h, mut top) = (U128::from_u128(state.h.low).to_words(), state.h.top);
    // h + top·2^128 + excess is the value, so that one chain adds both `excess` and a block.
    let mut excess = 0;
    for block in blocks {
        let (words, mut carry) = (block.as_chunks().0, excess);
        unroll!(for i in ..4 => {
            (h[i], carry) = umaal(h[i], carry, u32::from_le_bytes(words[i]), 1);
        });
        top = top.plus(carry).plus(1);

        // Row j is h[j] times four factors, and has a carry of its own.
        let (mut next, mut carries) = ([0; 4], [0; 4]);
        unroll!(for i in ..4 => {
            next[i] = if i == 0 { 0 } else { top.times(factors[i - 1]) };
            unroll!(for j in ..4 => {
                (next[i], carries[j]) = umaal(next[i], carries[j], h[j], factors[3 + i - j]);
            });
        });
        let high = top.times(factors[3]).plus(sum(carries));
        (h, top, excess) = (next, high & 3, (high & !3).plus(high >> 2));
    }
    let low = U128::from_words(h).into();
    state.h = Residue { low, top }.plus(excess.into());
}
