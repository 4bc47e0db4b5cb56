//! The test values of RFC 8032 for its context and prehash forms, and for Ed448.

use hex_literal::hex;
use primefold_curves::ed25519::Context;
use primefold_curves::{ed448, ed25519};
use sha2::{Digest, Sha512};
use shake::{ExtendableOutput, Shake256};

/// Also shows that the signature fits no other context, and no other form.
macro_rules! check {
    (
        $curve:ident, $prehash:expr, context: $context:expr, message: $message:expr,
        seed: $seed:expr, public: $public:expr, signature: $signature:expr,
    ) => {
        let key = $curve::SigningKey::from_seed(&$seed);
        let (public, message, signature) = ($public, $message, $signature);
        let [context, other] = [&$context[..], b"other"].map(|it| Context::new(it).unwrap());
        let prehash: Option<fn(&[u8]) -> [u8; 64]> = $prehash;
        let mismatch = Err($curve::VerifyError::Mismatch);
        assert_eq!(key.public_key(), public);

        if let Some(digest) = prehash.map(|hash| hash(&message)) {
            assert_eq!(key.sign_prehashed(context, &digest), signature);
            let verify = |context| $curve::verify_prehashed(&public, context, &digest, &signature);
            assert_eq!([verify(context), verify(other)], [Ok(()), mismatch]);
            assert_eq!(
                $curve::verify_in_context(&public, context, &digest, &signature),
                mismatch
            );
        } else {
            assert_eq!(key.sign_in_context(context, &message), signature);
            let verify =
                |context| $curve::verify_in_context(&public, context, &message, &signature);
            assert_eq!([verify(context), verify(other)], [Ok(()), mismatch]);
        }
    };
}

fn sha512(message: &[u8]) -> [u8; 64] {
    Sha512::digest(message).0
}

fn shake256(message: &[u8]) -> [u8; 64] {
    let mut digest = [0; 64];
    Shake256::digest_xof(message, &mut digest);
    digest
}

#[test]
fn ed25519ctx_and_ed25519ph() {
    check! {
        ed25519, None, context: b"foo", message: hex!("f726936d19c800494e3fdaff20b276a8"),
        seed: hex!("ab9c2853ce297ddab85c993b3ae14bcad39b2c682beabc27d6d4eb20711d6560"),
        public: hex!("0f1d1274943b91415889152e893d80e93275a1fc0b65fd71b4b0dda10ad7d772"),
        signature: hex!(
            "21655b5f1aa965996b3f97b3c849eafba922a0a62992f73b3d1b73106a84ad85"
            "e9b86a7b6005ea868337ff2d20a7f5fbd4cd10b0be49a68da2b2e0dc0ad8960f"
        ),
    }
    check! {
        ed25519, Some(sha512), context: b"", message: hex!("616263"),
        seed: hex!("833fe62409237b9d62ec77587520911e9a759cec1d19755b7da901b96dca3d42"),
        public: hex!("ec172b93ad5e563bf4932c70e1245034c35467ef2efd4d64ebf819683467e2bf"),
        signature: hex!(
            "98a70222f0b8121aa9d30f813d683f809e462b469c7ff87639499bb94e6dae41"
            "31f85042463c2a355a2003d062adf5aaa10b8c61e636062aaad11c2a26083406"
        ),
    }
    check! {
        ed25519, Some(sha512), context: b"", message: hex!("616263"),
        seed: hex!("833fe62409237b9d62ec77587520911e9a759cec1d19755b7da901b96dca3d42"),
        public: hex!("ec172b93ad5e563bf4932c70e1245034c35467ef2efd4d64ebf819683467e2bf"),
        signature: hex!(
            "98a70222f0b8121aa9d30f813d683f809e462b469c7ff87639499bb94e6dae41"
            "31f85042463c2a355a2003d062adf5aaa10b8c61e636062aaad11c2a26083406"
        ),
    }
}

#[test]
fn ed448_and_ed448ph() {
    check! {
        ed448, None, context: b"", message: hex!(""),
        seed: hex!("6c82a562cb808d10d632be89c8513ebf6c929f34ddfa8c9f63c9960ef6e348a3528c8a3fcc2f044e39a3fc5b94492f8f032e7549a20098f95b"),
        public: hex!("5fd7449b59b461fd2ce787ec616ad46a1da1342485a70e1f8a0ea75d80e96778edf124769b46c7061bd6783df1e50f6cd1fa1abeafe8256180"),
        signature: hex!(
            "533a37f6bbe457251f023c0d88f976ae2dfb504a843e34d2074fd823d41a591f2b233f034f628281f2fd7a22ddd47d7828c59bd0a21bfd3980"
            "ff0d2028d4b18a9df63e006c5d1c2d345b925d8dc00b4104852db99ac5c7cdda8530a113a0f4dbb61149f05a7363268c71d95808ff2e652600"
        ),
    }
    check! {
        ed448, None, context: b"foo", message: hex!("03"),
        seed: hex!("c4eab05d357007c632f3dbb48489924d552b08fe0c353a0d4a1f00acda2c463afbea67c5e8d2877c5e3bc397a659949ef8021e954e0a12274e"),
        public: hex!("43ba28f430cdff456ae531545f7ecd0ac834a55d9358c0372bfa0c6c6798c0866aea01eb00742802b8438ea4cb82169c235160627b4c3a9480"),
        signature: hex!(
            "d4f8f6131770dd46f40867d6fd5d5055de43541f8c5e35abbcd001b32a89f7d2151f7647f11d8ca2ae279fb842d607217fce6e042f6815ea00"
            "0c85741de5c8da1144a6a1aba7f96de42505d7a7298524fda538fccbbb754f578c1cad10d54d0d5428407e85dcbc98a49155c13764e66c3c00"
        ),
    }
    check! {
        ed448, Some(shake256), context: b"", message: hex!("616263"),
        seed: hex!("833fe62409237b9d62ec77587520911e9a759cec1d19755b7da901b96dca3d42ef7822e0d5104127dc05d6dbefde69e3ab2cec7c867c6e2c49"),
        public: hex!("259b71c19f83ef77a7abd26524cbdb3161b590a48f7d17de3ee0ba9c52beb743c09428a131d6b1b57303d90d8132c276d5ed3d5d01c0f53880"),
        signature: hex!(
            "822f6901f7480f3d5f562c592994d9693602875614483256505600bbc281ae381f54d6bce2ea911574932f52a4e6cadd78769375ec3ffd1b80"
            "1a0d9b3f4030cd433964b6457ea39476511214f97469b57dd32dbc560a9a94d00bff07620464a3ad203df7dc7ce360c3cd3696d9d9fab90f00"
        ),
    }
    check! {
        ed448, Some(shake256), context: b"foo", message: hex!("616263"),
        seed: hex!("833fe62409237b9d62ec77587520911e9a759cec1d19755b7da901b96dca3d42ef7822e0d5104127dc05d6dbefde69e3ab2cec7c867c6e2c49"),
        public: hex!("259b71c19f83ef77a7abd26524cbdb3161b590a48f7d17de3ee0ba9c52beb743c09428a131d6b1b57303d90d8132c276d5ed3d5d01c0f53880"),
        signature: hex!(
            "c32299d46ec8ff02b54540982814dce9a05812f81962b649d528095916a2aa481065b1580423ef927ecf0af5888f90da0f6a9a85ad5dc3f280"
            "d91224ba9911a3653d00e484e2ce232521481c8658df304bb7745a73514cdb9bf3e15784ab71284f8d0704a608c54a6b62d97beb511d132100"
        ),
    }
}

#[test]
fn only_ed448_signs_in_the_empty_context_by_default() {
    let key = ed25519::SigningKey::from_seed(&[1; 32]);
    assert_ne!(key.sign(b""), key.sign_in_context(Context::default(), b""));
    let key = ed448::SigningKey::from_seed(&[1; 57]);
    assert_eq!(key.sign(b""), key.sign_in_context(Context::default(), b""));
}

#[test]
fn a_context_has_at_most_255_bytes() {
    assert!(Context::new(&[0; 255]).is_some());
    assert!(Context::new(&[0; 256]).is_none());
}
