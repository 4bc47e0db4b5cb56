//! The interface of the `poly1305` crate.

use core::fmt;

use universal_hash::array::Array;
use universal_hash::common::{BlockSizeUser, KeySizeUser, ParBlocksSizeUser};
use universal_hash::consts::{U16, U32, U256};
use universal_hash::{KeyInit, ParBlocks, UhfBackend, UhfClosure, UniversalHash};
use zeroize::ZeroizeOnDrop;

use super::State;
use crate::kernel::native::poly1305::absorb;

/// A key of [`Poly1305`].
pub type Key = universal_hash::Key<Poly1305>;

/// A block of [`Poly1305`].
pub type Block = universal_hash::Block<Poly1305>;

/// A tag of [`Poly1305`].
pub type Tag = Block;

/// Poly1305 on whole blocks, through [`KeyInit`] and [`UniversalHash`]. It is wiped when dropped.
///
/// ```
/// use primefold::poly1305::universal_hash::{KeyInit, UniversalHash};
/// use primefold::poly1305::{Poly1305, mac};
///
/// let mut hash = Poly1305::new(&[7; 32].into());
/// hash.update_padded(b"fifteen bytes..");
/// assert_eq!(hash.finalize(), mac(&[7; 32], b"fifteen bytes..\0"));
/// ```
#[derive(Clone)]
pub struct Poly1305(State);

impl Poly1305 {
    /// Appends `data` with no padding, as XSalsa20-Poly1305 does, and returns the tag.
    #[must_use]
    pub fn compute_unpadded(mut self, data: &[u8]) -> Tag {
        self.0.finish(data).into()
    }
}

impl KeySizeUser for Poly1305 {
    type KeySize = U32;
}

impl KeyInit for Poly1305 {
    fn new(key: &Key) -> Self {
        Self(State::new(&key.0))
    }
}

impl BlockSizeUser for Poly1305 {
    type BlockSize = U16;
}

impl UniversalHash for Poly1305 {
    fn update_with_backend(&mut self, f: impl UhfClosure<BlockSize = U16>) {
        f.call(&mut Blocks(self));
    }

    fn update(&mut self, blocks: &[Block]) {
        absorb(&mut self.0.horner, Array::cast_slice_to_core(blocks));
    }

    fn finalize(self) -> Tag {
        self.compute_unpadded(&[])
    }
}

impl ZeroizeOnDrop for Poly1305 {}

impl fmt::Debug for Poly1305 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Poly1305").finish_non_exhaustive()
    }
}

struct Blocks<'a>(&'a mut Poly1305);

impl BlockSizeUser for Blocks<'_> {
    type BlockSize = U16;
}

impl ParBlocksSizeUser for Blocks<'_> {
    /// Each call makes its own powers of `r`, so it needs a long batch to repay them.
    type ParBlocksSize = U256;
}

impl UhfBackend for Blocks<'_> {
    fn proc_block(&mut self, block: &Block) {
        self.0.update(core::slice::from_ref(block));
    }

    fn proc_par_blocks(&mut self, blocks: &ParBlocks<Self>) {
        self.0.update(blocks);
    }
}
