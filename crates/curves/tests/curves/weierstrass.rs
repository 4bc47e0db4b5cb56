//! Keys and signatures cross to and from RustCrypto's own curves, and come from OpenSSL.

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey, VerifyingKey};
use elliptic_curve::ecdh::diffie_hellman;
use elliptic_curve::ops::{MulVartime, Reduce};
use elliptic_curve::pkcs8::{DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey};
use elliptic_curve::scalar::IsHigh;
use elliptic_curve::sec1::ToSec1Point;
use elliptic_curve::{Curve, FieldBytes, Generate, NonZeroScalar, PublicKey, SecretKey};
use hex_literal::hex;
use num_bigint::BigUint;
use primefold::ff::PrimeField;
use primefold::fields;
use primefold::strategy::Barrett;
use primefold_curves::{NistP192, NistP224, NistP256, NistP256With, NistP384, NistP521, Secp256k1};

use crate::openssl::agrees_with_openssl;

/// `$From` makes keys and signatures, and `$To` reads them.
macro_rules! cross {
    ($From:ty => $To:ty) => {{
        let mut rng = crate::rng();
        for round in 0..4 {
            let key = SecretKey::<$From>::generate_from_rng(&mut rng);
            let der = key.to_pkcs8_der().unwrap();
            let same_key = SecretKey::<$To>::from_pkcs8_der(der.as_bytes()).unwrap();

            let der = key.public_key().to_public_key_der().unwrap();
            let public = PublicKey::<$To>::from_public_key_der(der.as_bytes()).unwrap();
            assert_eq!(public, same_key.public_key());

            let peer = SecretKey::<$To>::generate_from_rng(&mut rng);
            let sent = peer.public_key().to_sec1_point(round != 0);
            let received = PublicKey::<$From>::from_sec1_bytes(sent.as_bytes()).unwrap();
            assert_eq!(
                received.to_sec1_point(false),
                peer.public_key().to_sec1_point(false)
            );
            assert_eq!(
                diffie_hellman(key.to_nonzero_scalar(), received.as_affine()).raw_secret_bytes(),
                diffie_hellman(peer.to_nonzero_scalar(), public.as_affine()).raw_secret_bytes(),
            );

            // RFC 6979 makes the two signatures equal.
            let signature: Signature<$From> = SigningKey::from(key).sign(&[round]);
            let signature = Signature::<$To>::from_slice(&signature.to_bytes()).unwrap();
            assert_eq!(signature, SigningKey::from(same_key).sign(&[round]));
            let verifier = VerifyingKey::from(public);
            assert!(verifier.verify(&[round], &signature).is_ok());
            assert!(verifier.verify(&[round + 1], &signature).is_err());
        }
    }};
}

#[test]
fn p256_crosses_both_ways() {
    cross!(NistP256 => p256::NistP256);
    cross!(p256::NistP256 => NistP256);
}

#[test]
fn p384_crosses_both_ways() {
    cross!(NistP384 => p384::NistP384);
    cross!(p384::NistP384 => NistP384);
}

#[test]
fn p521_crosses_both_ways() {
    cross!(NistP521 => p521::NistP521);
    cross!(p521::NistP521 => NistP521);
}

#[test]
fn a_curve_names_its_constants_as_upstream_does() {
    assert_eq!(NistP256::ORDER, p256::NistP256::ORDER);
}

#[test]
fn another_strategy_gives_the_same_keys() {
    cross!(NistP256With<Barrett> => p256::NistP256);
}

#[test]
fn p192_agrees_with_openssl() {
    agrees_with_openssl!(
        NistP192,
        pkcs8: hex!(
            "306f020100301306072a8648ce3d020106082a8648ce3d030101045530530201010418d2be3648cc"
            "f3bf0510b1e4987edba91076d3b8bb1f8307b7a134033200043eca380e0ee0d7e7b64abc2ab2d054"
            "91a9e7ca87767b57b7e78bc967f3d43c61ffcc827a5c8287f2c2d15c6317c2b02b"
        ),
        peer: hex!("0221c81fc778dcfdff3907ff15123ebd14fb5cb034e039c753"),
        shared: hex!("d7beeb694eaf22278b5e347a4205a29217f1bad32e5f188a"),
        signature: hex!(
            "0db83d201d6f6117418dfb24924f70e0d43d480eb37506237cdf5741201165db2d152d2fd1f66434"
            "7b7cf12e3b33d0ab"
        ),
    );
}

#[test]
fn p224_agrees_with_openssl() {
    agrees_with_openssl!(
        NistP224,
        pkcs8: hex!(
            "3078020100301006072a8648ce3d020106052b810400210461305f020101041c82e3d490471bccad"
            "b6d87ef2780ee4aad16710c00629f27be914a76da13c033a000424c6ff99eab1e5d2822c06e5574b"
            "af78e8da225e0dd182e1da4c2641329326e190ae2cda050ef6e9a4d694a942d319fcc9e314472894"
            "2e3f"
        ),
        peer: hex!("02a79420a6b9441de9666f68a5215c62dec1414e0c41ed3f2459170087"),
        shared: hex!("8103f791fe8c75a7f34f6a68db97b01aae0c2f41ba111e07d1ee8a3c"),
        signature: hex!(
            "026708934f76796081664c8eff5a3cbd9f025106679407185b4df8414a7d170989419c4d274d4f3d"
            "c71f50f0eebfe2f8d0a187eecd2d009c"
        ),
    );
}

#[test]
fn secp256k1_agrees_with_openssl() {
    agrees_with_openssl!(
        Secp256k1,
        pkcs8: hex!(
            "308184020100301006072a8648ce3d020106052b8104000a046d306b0201010420f3fe680a653519"
            "56b41366f91575b8f03e9aa9f28cb587bd3d38405332931862a144034200040fe58184f10f31ca53"
            "14c55aeacb58992eaee4170ea35ee23e792ebb7b0a810dba4f7293adb39e5b46de93a8bd84747197"
            "206528b0280f1f4b029d2ef5ffd7af"
        ),
        peer: hex!("03347c3047edfa5daf0a75c933ecd96697f4fa837699acf8d27957b83ad7f8c384"),
        shared: hex!("ef9f699bfda6ddfb3fe01ac86b6ea2894ce87c60f2a8fc34a33c150d332d0df0"),
        signature: hex!(
            "5838737990d15240f3abc5ffda6199ba4840c2aee8f3a6e4eff2666bebf22f63a785612e150f4420"
            "2039bc3d1f425bb72a465670de2277fb176973d3f2a75827"
        ),
    );
}

#[test]
fn reduces_inputs_far_above_the_order() {
    fn check<C: elliptic_curve::CurveArithmetic>() {
        let integer = |bytes: &[u8]| BigUint::from_bytes_be(bytes);
        let order = BigUint::parse_bytes(&C::Scalar::MODULUS.as_bytes()[2..], 16).unwrap();

        let bytes = FieldBytes::<C>::from_fn(|_| 0xff);
        assert_eq!(
            integer(&C::Scalar::reduce(&bytes).to_repr()),
            integer(&bytes) % &order
        );

        let ones = (BigUint::from(1u8) << (8 * size_of::<C::Uint>())) - 1u8;
        let uint = !C::Uint::from(0u8);
        assert_eq!(integer(&C::Scalar::reduce(&uint).to_repr()), ones % &order);
        assert_eq!(C::Scalar::reduce(C::ORDER.as_ref()), 0.into());
    }
    check::<NistP224>();
    check::<NistP521>();
}

#[test]
fn high_scalars_start_just_above_half_the_order() {
    type Scalar = fields::p521::Scalar;
    let above = Scalar::ONE.half();
    let scalars = [Scalar::ZERO, above - Scalar::ONE, above, -Scalar::ONE];
    assert_eq!(
        scalars.map(|s| bool::from(s.is_high())),
        [false, false, true, true]
    );
}

#[test]
fn a_scalar_multiplies_from_the_left() {
    let scalar = fields::p256::Scalar::from(3);
    let point = elliptic_curve::ProjectivePoint::<NistP256>::GENERATOR;
    let triple = point + point + point;
    assert_eq!(scalar * point, triple);
    assert_eq!(scalar * point.to_affine(), triple);
    assert_eq!(scalar.mul_vartime(&point), triple);
    assert_eq!(scalar.mul_vartime(&point.to_affine()), triple);
}

#[test]
fn refuses_invalid_keys_and_points() {
    assert!(NonZeroScalar::<NistP256>::try_from(fields::p256::Scalar::ZERO).is_err());
    assert!(SecretKey::<NistP256>::from_slice(&<NistP256>::ORDER.to_be_bytes()).is_err());

    // Small values of x are on the curve about half the time. Almost no (x, 1) is.
    let mut accepted = 0;
    for x in 0..32 {
        let mut point = [0; 65];
        (point[0], point[32], point[64]) = (4, x, 1);
        assert!(PublicKey::<NistP256>::from_sec1_bytes(&point).is_err());
        point[0] = 2;
        let ours = PublicKey::<NistP256>::from_sec1_bytes(&point[..33]).is_ok();
        assert_eq!(ours, p256::PublicKey::from_sec1_bytes(&point[..33]).is_ok());
        accepted += u32::from(ours);
    }
    assert!((1..32).contains(&accepted));

    // x = p, where x = 0 is on the curve.
    let point = hex!("02 ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
    assert!(PublicKey::<NistP256>::from_sec1_bytes(&point).is_err());
}
