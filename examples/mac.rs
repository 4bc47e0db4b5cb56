//! Computes and checks the Poly1305 tag of RFC 8439, section 2.5.2.

use primefold::poly1305::{Authenticator, mac};

fn main() {
    // A real key is secret, and authenticates one message only.
    let mut key = [0; 32];
    key[..16].copy_from_slice(&0x85d6be7857556d337f4452fe42d506a8_u128.to_be_bytes());
    key[16..].copy_from_slice(&0x0103808afb0db2fd4abff6af4149f51b_u128.to_be_bytes());

    let tag = mac(&key, b"Cryptographic Forum Research Group");
    println!("tag = {:032x}", u128::from_be_bytes(tag));
    assert_eq!(tag, 0xa8061dc1305136c6c22b8baf0c0127a9_u128.to_be_bytes());

    // The receiver takes the message in any pieces, and compares tags in constant time.
    let accepts = |pieces: &[&[u8]]| {
        let mut authenticator = Authenticator::new(&key);
        pieces.iter().for_each(|piece| authenticator.update(piece));
        bool::from(authenticator.verify(&tag))
    };
    assert!(accepts(&[b"Cryptographic Forum", b" Research Group"]));
    assert!(!accepts(&[b"Cryptographic Forum"]));
}
