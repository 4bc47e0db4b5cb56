//! Engines for Ed25519 and Ed448. Contexts and prehashes exist only on the field's own strategy.

use primefold::strategy::Strategy;
use primefold::{PrimeElement, fields};

use super::delegate::Other;
use super::engine::Engines;
use crate::input::record::{Answer, EdDsaOp, Edwards, Message, Task};

/// The two modules have the same names, on arrays of other lengths.
macro_rules! add {
    ($engines:ident, $module:ident, $curve:ident, $field:ident) => {{
        use primefold_curves::$module::{self as scheme, Context, SigningKey};

        fn plain<S: Strategy>(task: &Task) -> Option<Answer> {
            let Task::EdDsa(Edwards::$curve, op) = task else {
                return None;
            };
            let key = |seed: &[u8]| seed.as_array().map(SigningKey::from_seed_with::<S>);
            Some(match op {
                EdDsaOp::PublicKey { seed } => Answer::Bytes(key(seed)?.public_key().into()),
                EdDsaOp::Sign {
                    seed,
                    message: Message::Plain(bytes),
                } => Answer::Bytes(key(seed)?.sign_with::<S>(bytes).into()),
                EdDsaOp::Verify {
                    key,
                    message: Message::Plain(bytes),
                    signature,
                } => verdict(key, signature, |key, signature| {
                    scheme::verify_with::<S>(key, bytes, signature).is_ok()
                }),
                _ => return None,
            })
        }

        fn variant(task: &Task) -> Option<Answer> {
            let Task::EdDsa(Edwards::$curve, op) = task else {
                return None;
            };
            Some(match op {
                EdDsaOp::Sign { seed, message } => {
                    let key = || seed.as_array().map(SigningKey::from_seed);
                    let signature = match message {
                        Message::Plain(_) => return None,
                        Message::InContext { context, bytes } => {
                            key()?.sign_in_context(Context::new(context)?, bytes)
                        }
                        Message::Prehashed { context, digest } => {
                            key()?.sign_prehashed(Context::new(context)?, digest)
                        }
                    };
                    Answer::Bytes(signature.into())
                }
                EdDsaOp::Verify {
                    key,
                    message: Message::InContext { context, bytes },
                    signature,
                } => {
                    let context = Context::new(context)?;
                    verdict(key, signature, |key, signature| {
                        scheme::verify_in_context(key, context, bytes, signature).is_ok()
                    })
                }
                EdDsaOp::Verify {
                    key,
                    message: Message::Prehashed { context, digest },
                    signature,
                } => {
                    let context = Context::new(context)?;
                    verdict(key, signature, |key, signature| {
                        scheme::verify_prehashed(key, context, digest, signature).is_ok()
                    })
                }
                _ => return None,
            })
        }

        type Own = <fields::$field::FieldElement as PrimeElement>::Strategy;
        $engines.add(stringify!($field), plain::<Own>, plain::<Other>);
        $engines.add_own(stringify!($field), variant, false);
    }};
}

pub fn engines(engines: &mut Engines) {
    add!(engines, ed25519, Ed25519, curve25519);
    add!(engines, ed448, Ed448, curve448);
}

/// A key or a signature of the wrong length is invalid.
fn verdict<const K: usize, const S: usize>(
    key: &[u8],
    signature: &[u8],
    verify: impl FnOnce(&[u8; K], &[u8; S]) -> bool,
) -> Answer {
    let arrays = key.as_array().zip(signature.as_array());
    Answer::Valid(arrays.is_some_and(|(key, signature)| verify(key, signature)))
}
