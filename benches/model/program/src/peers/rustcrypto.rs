//! RustCrypto's curve crates, and its `poly1305`.

use core::convert::identity;

use elliptic_curve::hazmat::FieldArithmetic;
use poly1305::universal_hash::{KeyInit, UniversalHash};
use poly1305::{Block, Poly1305};

use crate::doubling::double;
use crate::entry::{Field, enter_mac};

const NAME: &str = "RustCrypto";

type Base<C> = <C as FieldArithmetic>::FieldElement;

/// A macro, so that it reaches the inherent `square`, which is inlined where `ff`'s is not.
macro_rules! all {
    ($name:literal, $curve:ty, $carry:expr) => {
        Field::<Base<$curve>>::of($name, NAME)
            .enter("mul", |x, y| *x *= y)
            .enter("square", |x, _| *x = x.square())
            .enter("add", |x, y| *x = $carry(*x + y))
            .enter("sub", |x, y| *x = $carry(*x - y))
            .enter("invert", |x, _| *x = ff::Field::invert(x).unwrap())
    };
}

pub fn run() {
    // k256's sums are lazy, and overflow in a chain unless carried.
    all!("secp256k1", k256::Secp256k1, |x: Base<k256::Secp256k1>| x
        .normalize_weak());
    all!("p256", p256::NistP256, identity).enter_point("doubling", double);
    all!("p384", p384::NistP384, identity).enter_point("doubling", double);
    all!("p521", p521::NistP521, identity).enter_point("doubling", double);
    Field::<k256::Scalar>::of("secp256k1-scalar", NAME).enter("mul", |x, y| *x *= y);
    Field::<p256::Scalar>::of("p256-scalar", NAME).enter("mul", |x, y| *x *= y);
    Field::<p384::Scalar>::of("p384-scalar", NAME).enter("mul", |x, y| *x *= y);
    Field::<p521::Scalar>::of("p521-scalar", NAME).enter("mul", |x, y| *x *= y);
    enter_mac!("poly1305", mac);
}

fn mac(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    let (blocks, rest) = Block::slice_as_chunks(message);
    let mut state = Poly1305::new(key.into());
    state.update(blocks);
    state.compute_unpadded(rest).into()
}
