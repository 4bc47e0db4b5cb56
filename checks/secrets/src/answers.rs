//! Known answers from the optimised code of other targets.

use hex_literal::hex;
use primefold::fields::p256::Scalar;
use primefold::poly1305::mac;
use primefold_curves::x25519;

pub fn check() {
    // RFC 7748, section 5.2.
    let k = hex!("a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4");
    let u = hex!("e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c");
    let product = hex!("c3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552");
    assert_eq!(x25519::multiply(&k, &u), product);

    // RFC 8439, section 2.5.2.
    let key = hex!("85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b");
    let tag = hex!("a8061dc1305136c6c22b8baf0c0127a9");
    assert_eq!(mac(&key, b"Cryptographic Forum Research Group"), tag);

    let x = -Scalar::from_be_bytes_reduced(core::hint::black_box(&k));
    assert!(x * x.invert().unwrap() == Scalar::ONE && x != Scalar::ONE);
}
