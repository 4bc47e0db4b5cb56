//! Poly1305, on the example of RFC 8439.

use std::fmt::Debug;

use hex_literal::hex;
use primefold::poly1305::universal_hash::{KeyInit, UniversalHash};
use primefold::poly1305::{Authenticator, BLOCK_SIZE, Block, KEY_SIZE, Key, Poly1305, Tag, mac};
use primefold::zeroize::ZeroizeOnDrop;

use super::has;

const KEY: [u8; KEY_SIZE] =
    hex!("85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b");
const MESSAGE: &[u8] = b"Cryptographic Forum Research Group";
const TAG: [u8; BLOCK_SIZE] = hex!("a8061dc1305136c6c22b8baf0c0127a9");

pub fn run() {
    assert_eq!(mac(&KEY, MESSAGE), TAG);

    let mut state = Authenticator::new(&KEY);
    state.update(MESSAGE);
    assert_eq!(state.clone().finalize(), TAG);
    assert!(bool::from(state.verify(&TAG)));

    let mut hash = Poly1305::new(&Key::from(KEY));
    hash.update(&[Block::try_from(&MESSAGE[..16]).unwrap()]);
    assert_eq!(hash.compute_unpadded(&MESSAGE[16..]), Tag::from(TAG));

    has!(Authenticator: Clone + Debug + Send + Sync + ZeroizeOnDrop);
    has!(Poly1305: Clone + Debug + Send + Sync + ZeroizeOnDrop);
}
