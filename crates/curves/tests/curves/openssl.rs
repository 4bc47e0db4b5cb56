//! Compares a curve with values from OpenSSL.

/// Takes OpenSSL 3.0's key, its secret shared with a compressed point, and its signature of
/// "sample".
macro_rules! agrees_with_openssl {
    ($Curve:ty, pkcs8: $key:expr, peer: $peer:expr, shared: $shared:expr, signature: $signature:expr,) => {{
        use ecdsa::signature::{Signer, Verifier};
        use elliptic_curve::pkcs8::DecodePrivateKey;

        // Decoding also compares the public key inside with the one that it computes.
        let key = elliptic_curve::SecretKey::<$Curve>::from_pkcs8_der(&$key).unwrap();
        let peer = elliptic_curve::PublicKey::<$Curve>::from_sec1_bytes(&$peer).unwrap();
        let shared = primefold_curves::diffie_hellman(key.to_nonzero_scalar(), peer.as_affine());
        assert_eq!(shared.raw_secret_bytes().0, $shared);

        let key = ecdsa::SigningKey::from(key);
        let theirs = ecdsa::Signature::<$Curve>::from_slice(&$signature).unwrap();
        for signature in [theirs.normalize_s(), key.sign(b"sample")] {
            assert!(key.verifying_key().verify(b"sample", &signature).is_ok());
            assert!(key.verifying_key().verify(b"simple", &signature).is_err());
        }
    }};
}
pub(crate) use agrees_with_openssl;
