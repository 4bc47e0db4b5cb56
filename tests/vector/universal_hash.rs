//! The `poly1305` crate's interface, against that crate and the AEAD that is built on it.

use chacha20::ChaCha20;
use chacha20::cipher::{KeyIvInit, StreamCipher};
use chacha20poly1305::ChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, Payload};
use primefold::Backend;
use primefold::poly1305::universal_hash::common::BlockSizeUser;
use primefold::poly1305::universal_hash::{
    KeyInit, ParBlocks, UhfBackend, UhfClosure, UniversalHash, consts::U16,
};

use crate::bytes::random_bytes;
use crate::support::{Inputs, on_backends};

/// RFC 8439, section 2.8: the ciphertext, then its tag.
fn seal(key: &[u8; 32], nonce: &[u8; 12], aad: &[u8], plaintext: &[u8]) -> Vec<u8> {
    let mut cipher = ChaCha20::new(key.into(), nonce.into());
    let (mut first_block, mut sealed) = ([0; 64], plaintext.to_vec());
    cipher.apply_keystream(&mut first_block);
    cipher.apply_keystream(&mut sealed);

    let mut hash = primefold::poly1305::Poly1305::new_from_slice(&first_block[..32]).unwrap();
    hash.update_padded(aad);
    hash.update_padded(&sealed);
    hash.update_padded(
        [aad.len(), sealed.len()]
            .map(|len| (len as u64).to_le_bytes())
            .as_flattened(),
    );
    sealed.extend(hash.finalize());
    sealed
}

#[test]
fn aead_agrees_with_chacha20poly1305() {
    let mut inputs = Inputs::new(7);
    let data: [u8; 5000] = random_bytes(&mut inputs);
    on_backends(Backend::ALL, |backend| {
        for len in (0..70).chain((70..5000).step_by(97)) {
            let (key, nonce) = (random_bytes(&mut inputs), random_bytes(&mut inputs));
            let (msg, aad) = (&data[..len], &data[5000 - inputs.index(600)..]);
            let theirs =
                ChaCha20Poly1305::new(&key.into()).encrypt(&nonce.into(), Payload { msg, aad });
            assert_eq!(
                seal(&key, &nonce, aad, msg),
                theirs.unwrap(),
                "{backend}, {len} bytes"
            );
        }
    });
}

/// Feeds blocks through `update_with_backend`, in batches as far as they go.
struct Feed<'a>(&'a [poly1305::Block]);

impl BlockSizeUser for Feed<'_> {
    type BlockSize = U16;
}

impl UhfClosure for Feed<'_> {
    fn call<B: UhfBackend<BlockSize = U16>>(self, backend: &mut B) {
        let (batches, rest) = ParBlocks::<B>::slice_as_chunks(self.0);
        batches
            .iter()
            .for_each(|batch| backend.proc_par_blocks(batch));
        rest.iter().for_each(|block| backend.proc_block(block));
    }
}

/// The same source text, with only the import changed.
macro_rules! tags {
    ($($module:ident)::+, $key:expr, $data:expr) => {{
        use $($module)::+::{BLOCK_SIZE, Block, KEY_SIZE, Key, Poly1305, Tag};

        let new = || Poly1305::new(&Key::from($key as [u8; KEY_SIZE]));
        let (blocks, _) = Block::slice_as_chunks($data);
        let (mut by_slice, mut by_backend) = (new(), new());
        by_slice.update(blocks);
        by_backend.update_with_backend(Feed(blocks));
        let tag: Tag = by_backend.finalize();
        assert!(by_slice.clone().verify(&tag).is_ok());
        assert!(by_slice.clone().verify(&[0; BLOCK_SIZE].into()).is_err());
        [tag, new().compute_unpadded($data), by_slice.compute_unpadded(b"tail")]
    }};
}

#[test]
fn switching_is_a_changed_import() {
    let mut inputs = Inputs::new(8);
    let (key, data) = (random_bytes(&mut inputs), random_bytes::<9001>(&mut inputs));
    on_backends(Backend::ALL, |_| {
        for data in [0, 1, 16, 100, 4096, 9001].map(|len| &data[..len]) {
            assert_eq!(
                tags!(primefold::poly1305, key, data),
                tags!(poly1305, key, data)
            );
        }
    });
}
