//! The public items that `ed25519` and `ed448` share.

/// Writes them in a module that has the names `FieldElement`, `Scalar` and `Params<S>`.
///
/// The functions on the field's own strategy are `#[inline]`, so that only a program that calls
/// one compiles it.
macro_rules! api {
    (
        name: $name:literal, length: $len:literal, plain: $plain:expr,
        prehash: $prehash:literal, in_context: $in_context:literal,
        small_orders: $small_orders:literal,
    ) => {
        use core::fmt;

        use primefold::PrimeElement;
        use primefold::rand_core::CryptoRng;
        use primefold::zeroize::ZeroizeOnDrop;

        pub use crate::eddsa::scheme::Context;
        use crate::eddsa::scheme::{Form, Key, Refusal, verify_vartime};

        pub(crate) type Own = <FieldElement as PrimeElement>::Strategy;

        /// A secret key. It is zeroized when dropped, and `Debug` shows only its public key.
        #[derive(Clone)]
        pub struct SigningKey {
            seed: Zeroizing<[u8; $len]>,
            key: Key<Scalar, $len>,
        }

        impl SigningKey {
            /// A new random key.
            pub fn generate<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
                let mut seed = Zeroizing::new([0; $len]);
                rng.fill_bytes(&mut *seed);
                Self::from_seed(&seed)
            }

            /// The key of these secret random bytes, which the RFC calls the private key.
            #[inline]
            pub fn from_seed(seed: &[u8; $len]) -> Self {
                Self::from_seed_with::<Own>(seed)
            }

            /// [`from_seed`](Self::from_seed) on the strategy `S`.
            pub fn from_seed_with<S: Strategy>(seed: &[u8; $len]) -> Self {
                Self {
                    seed: Zeroizing::new(*seed),
                    key: Key::expand::<Params<S>>(seed),
                }
            }

            /// The secret bytes to store.
            pub fn seed(&self) -> &[u8; $len] {
                &self.seed
            }

            /// The encoded point `A`.
            pub fn public_key(&self) -> [u8; $len] {
                self.key.public
            }

            /// The signature `R ‖ S`.
            #[inline]
            pub fn sign(&self, message: &[u8]) -> [u8; 2 * $len] {
                self.sign_with::<Own>(message)
            }

            /// [`sign`](Self::sign) on the strategy `S`.
            pub fn sign_with<S: Strategy>(&self, message: &[u8]) -> [u8; 2 * $len] {
                self.sign_as::<S>($plain, message)
            }

            /// A signature that holds only in this context.
            #[doc = $in_context]
            #[inline]
            pub fn sign_in_context(&self, context: Context, message: &[u8]) -> [u8; 2 * $len] {
                self.sign_as::<Own>(Form::Message(context), message)
            }

            #[doc = concat!($name, "ph, for a message too long to read twice. `digest` is ", $prehash, ".")]
            #[inline]
            pub fn sign_prehashed(&self, context: Context, digest: &[u8; 64]) -> [u8; 2 * $len] {
                self.sign_as::<Own>(Form::Digest(context), digest)
            }

            fn sign_as<S: Strategy>(&self, form: Form, message: &[u8]) -> [u8; 2 * $len] {
                let mut signature = [0; 2 * $len];
                signature.copy_from_slice(self.key.sign::<Params<S>>(form, message).as_flattened());
                signature
            }
        }

        impl ZeroizeOnDrop for SigningKey {}

        impl fmt::Debug for SigningKey {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("SigningKey")
                    .field("public_key", &self.key.public)
                    .finish_non_exhaustive()
            }
        }

        /// Why [`verify`] refused a signature.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum VerifyError {
            /// The public key is not the canonical encoding of a point, or that point has small order.
            PublicKey,
            /// `R` is not the canonical encoding of a point, or has small order, or `S` is out of range.
            Signature,
            /// The signature is well formed, but not by this key for this message.
            Mismatch,
        }

        impl fmt::Display for VerifyError {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    Self::PublicKey => concat!($name, " public key is malformed or has small order"),
                    Self::Signature => concat!($name, " signature is malformed"),
                    Self::Mismatch => concat!($name, " signature does not match the key and message"),
                })
            }
        }

        impl core::error::Error for VerifyError {}

        /// Checks `S·B = R + k·A`, the equation without the cofactor. Its inputs are public: its time
        /// depends on them.
        ///
        /// It refuses exactly these encodings:
        ///
        /// - an `S` that is not below the group order;
        /// - an `A` or `R` whose `y` is not below the prime, or belongs to no point of the curve;
        /// - an `A` or `R` with `x = 0` and the sign bit set;
        #[doc = concat!("- an `A` or `R` of order ", $small_orders, ".")]
        ///
        /// The last rule is stricter than the RFC, because such a key has signatures that fit almost
        /// any message. Other points outside the prime-order subgroup are accepted.
        #[inline]
        pub fn verify(
            public: &[u8; $len],
            message: &[u8],
            signature: &[u8; 2 * $len],
        ) -> Result<(), VerifyError> {
            verify_with::<Own>(public, message, signature)
        }

        /// [`verify`] on the strategy `S`.
        pub fn verify_with<S: Strategy>(
            public: &[u8; $len],
            message: &[u8],
            signature: &[u8; 2 * $len],
        ) -> Result<(), VerifyError> {
            verify_as::<S>(public, $plain, message, signature)
        }

        /// [`verify`] for a signature of [`SigningKey::sign_in_context`].
        #[inline]
        pub fn verify_in_context(
            public: &[u8; $len],
            context: Context,
            message: &[u8],
            signature: &[u8; 2 * $len],
        ) -> Result<(), VerifyError> {
            verify_as::<Own>(public, Form::Message(context), message, signature)
        }

        /// [`verify`] for a signature of [`SigningKey::sign_prehashed`].
        #[inline]
        pub fn verify_prehashed(
            public: &[u8; $len],
            context: Context,
            digest: &[u8; 64],
            signature: &[u8; 2 * $len],
        ) -> Result<(), VerifyError> {
            verify_as::<Own>(public, Form::Digest(context), digest, signature)
        }

        fn verify_as<S: Strategy>(
            public: &[u8; $len],
            form: Form,
            message: &[u8],
            signature: &[u8; 2 * $len],
        ) -> Result<(), VerifyError> {
            let (halves, _) = signature.as_chunks();
            let verdict = verify_vartime::<Params<S>, $len>(public, form, message, [&halves[0], &halves[1]]);
            verdict.map_err(|refusal| match refusal {
                Refusal::PublicKey => VerifyError::PublicKey,
                Refusal::Signature => VerifyError::Signature,
                Refusal::Mismatch => VerifyError::Mismatch,
            })
        }
    };
}
pub(crate) use api;
