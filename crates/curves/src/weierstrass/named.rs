//! The parameters of the NIST curves, secp256k1 and the Brainpool curves.
//!
//! They skip the checks of `weierstrass_curve!`, which would add seconds to every build of this
//! crate. The tests run those instead.

use core::marker::PhantomData;

use primefold::strategy::Strategy;
use primefold::{PrimeElement, WithStrategy, fields};
use sha2::{Sha224, Sha256, Sha384, Sha512};

use super::brainpool;
use super::endomorphism::split_vartime;
use super::jacobian::Jacobian;
use crate::multiply::table::shipped;
use crate::multiply::whole;

macro_rules! curves {
    ($(
        $(#[$doc:meta])*
        $name:ident, $with:ident {
            fields: $parent:ident::$fields:ident, oid: $oid:literal,
            digest: $digest:ty, low_s: $low_s:literal, compress: $compress:literal,
            split: $split:expr,
            a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal,
        }
    )*) => {$(
        $(#[$doc])*
        pub type $name = $with<<$parent::$fields::FieldElement as PrimeElement>::Strategy>;

        #[doc = concat!("[`", stringify!($name), "`] with its base field on the strategy `S`.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $with<S>(PhantomData<S>);

        impl<S: Strategy> $with<S> {
            // Out of line, so that a program has one copy.
            #[inline(never)]
            pub(crate) fn table() -> &'static [[WithStrategy<$parent::$fields::FieldElement, S>; 2]] {
                shipped!($fields, $parent::$fields::FieldElement, 2)
            }
        }

        crate::__weierstrass_curve! {
            [S: Strategy] $with<S> {
                field: $parent::$fields::FieldElement,
                element: WithStrategy<$parent::$fields::FieldElement, S>,
                scalar: $parent::$fields::Scalar,
                a: $a, b: $b, x: $x, y: $y,
                table: Self::table(), split: $split,
                low_s: [$low_s], compress: [$compress], digest: [$digest], oid: [$oid],
            }
        }
    )*};
}

curves! {
    /// NIST P-192, which signs with SHA-256. It is too small for new keys.
    NistP192, NistP192With {
        fields: fields::p192, oid: "1.2.840.10045.3.1.1",
        digest: Sha256, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "-3",
        b: "0x64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1",
        x: "0x188da80eb03090f67cbf20eb43a18800f4ff0afd82ff1012",
        y: "0x07192b95ffc8da78631011ed6b24cdd573f977a11e794811",
    }

    /// NIST P-224, which signs with SHA-224.
    NistP224, NistP224With {
        fields: fields::p224, oid: "1.3.132.0.33",
        digest: Sha224, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "-3",
        b: "0xb4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
        x: "0xb70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
        y: "0xbd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34",
    }

    /// NIST P-256, which signs with SHA-256.
    NistP256, NistP256With {
        fields: fields::p256, oid: "1.2.840.10045.3.1.7",
        digest: Sha256, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "-3",
        b: "0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        x: "0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        y: "0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
    }

    /// NIST P-384, which signs with SHA-384.
    ///
    /// ```
    /// use primefold_curves::{NistP384, diffie_hellman};
    /// use primefold_curves::elliptic_curve::{PublicKey, SecretKey, sec1::ToSec1Point};
    ///
    /// let alice = SecretKey::<NistP384>::from_slice(&[1; 48])?; // Use random keys.
    /// let bob = SecretKey::<NistP384>::from_slice(&[2; 48])?;
    ///
    /// let compressed = bob.public_key().to_sec1_point(true);
    /// let received = PublicKey::<NistP384>::from_sec1_bytes(compressed.as_bytes())?;
    ///
    /// let hers = diffie_hellman(alice.to_nonzero_scalar(), received.as_affine());
    /// let his = diffie_hellman(bob.to_nonzero_scalar(), alice.public_key().as_affine());
    /// assert_eq!(hers.raw_secret_bytes(), his.raw_secret_bytes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    NistP384, NistP384With {
        fields: fields::p384, oid: "1.3.132.0.34",
        digest: Sha384, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "-3",
        b: "0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
        x: "0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7",
        y: "0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
    }

    /// NIST P-521, which signs with SHA-512.
    NistP521, NistP521With {
        fields: fields::p521, oid: "1.3.132.0.35",
        digest: Sha512, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "-3",
        b: "0x0051953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
        x: "0x00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
        y: "0x011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
    }

    /// secp256k1, which signs with SHA-256. As in the `k256` crate, a signature's `s` is at most
    /// `n/2`, and verification refuses a higher one: call `normalize_s` on those from OpenSSL.
    Secp256k1, Secp256k1With {
        fields: fields::secp256k1, oid: "1.3.132.0.10",
        digest: Sha256, low_s: true, compress: true,
        split: split_vartime::<S>,
        a: "0",
        b: "7",
        x: "0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
        y: "0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
    }

    /// brainpoolP256r1 of RFC 5639, which signs with SHA-256.
    BrainpoolP256r1, BrainpoolP256r1With {
        fields: brainpool::brainpool256r1, oid: "1.3.36.3.3.2.8.1.1.7",
        digest: Sha256, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "0x7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
        b: "0x26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
        x: "0x8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
        y: "0x547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
    }

    /// brainpoolP384r1 of RFC 5639, which signs with SHA-384.
    BrainpoolP384r1, BrainpoolP384r1With {
        fields: brainpool::brainpool384r1, oid: "1.3.36.3.3.2.8.1.1.11",
        digest: Sha384, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "0x7bc382c63d8c150c3c72080ace05afa0c2bea28e4fb22787139165efba91f90f8aa5814a503ad4eb04a8c7dd22ce2826",
        b: "0x04a8c7dd22ce28268b39b55416f0447c2fb77de107dcd2a62e880ea53eeb62d57cb4390295dbc9943ab78696fa504c11",
        x: "0x1d1c64f068cf45ffa2a63a81b7c13f6b8847a3e77ef14fe3db7fcafe0cbd10e8e826e03436d646aaef87b2e247d4af1e",
        y: "0x8abe1d7520f9c2a45cb1eb8e95cfd55262b70b29feec5864e19c054ff99129280e4646217791811142820341263c5315",
    }

    /// brainpoolP512r1 of RFC 5639, which signs with SHA-512.
    BrainpoolP512r1, BrainpoolP512r1With {
        fields: brainpool::brainpool512r1, oid: "1.3.36.3.3.2.8.1.1.13",
        digest: Sha512, low_s: false, compress: false,
        split: whole::<Jacobian<Self>, 2>,
        a: "0x7830a3318b603b89e2327145ac234cc594cbdd8d3df91610a83441caea9863bc2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a72bf2c7b9e7c1ac4d77fc94ca",
        b: "0x3df91610a83441caea9863bc2ded5d5aa8253aa10a2ef1c98b9ac8b57f1117a72bf2c7b9e7c1ac4d77fc94cadc083e67984050b75ebae5dd2809bd638016f723",
        x: "0x81aee4bdd82ed9645a21322e9c4c6a9385ed9f70b5d916c1b43b62eef4d0098eff3b1f78e2d0d48d50d1687b93b97d5f7c6d5047406a5e688b352209bcb9f822",
        y: "0x7dde385d566332ecc0eabfa9cf7822fdf209f70024a57b1aa000c55b881f8111b2dcde494a5f485e5bca4bd88a2763aed1ca2b2fa8f0540678cd1e0f3ad80892",
    }
}
