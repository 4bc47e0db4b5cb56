//! Halves the doublings of a verification on secp256k1, where `λ·(x, y) = (βx, y)` for cube roots
//! of unity `λ` and `β`. The method is that of Gallant, Lambert and Vanstone (2001).

use elliptic_curve::bigint::U256;
use elliptic_curve::scalar::IsHigh;
use primefold::WithStrategy;
use primefold::fields::secp256k1::{FieldElement, Scalar};
use primefold::strategy::Strategy;

use crate::multiply::group::times;

const fn scalar(hex: &str) -> Scalar {
    Scalar::from_hex(hex).unwrap()
}

const LAMBDA: Scalar = scalar("5363ad4cc05c30e0a5261c028812645a122e22ea20816678df02967c1b23bd72");
const BETA: &str = "7ae96a2b657c07106e64479eac3434e99cf0497512f58995c1396c28719501ee";

/// `(B2, −B1)` and `(B1 + B2, B2)` are a short basis of the pairs `(x, y)` with `x + λy ≡ 0`.
const B1: Scalar = scalar("e4437ed6010e88286f547fa90abfe4c3");
const B2: Scalar = scalar("3086d221a7d46bcde86c90e49284eb15");

type Map<S> = fn(&mut [WithStrategy<FieldElement, S>; 2]);

/// Writes `k` as `±k₁ ± λ·k₂`, with both below `2^130`.
pub fn split_vartime<S: Strategy>(k: &Scalar) -> [(Scalar, Map<S>); 2] {
    // ⌊k·b/2^256⌋ is less than 3 from k·b/n. The rounding decides only how short the parts are.
    let integer: U256 = k.to_uint();
    let share = |b: Scalar| {
        Scalar::from_uint_reduced(&integer.widening_mul::<{ U256::LIMBS }>(&b.to_uint()).1)
    };
    let second = times(&share(B2), &B1) - times(&share(B1), &B2);
    let first = k - times(&second, &LAMBDA);

    let signed = |j: Scalar, plus: Map<S>, minus: Map<S>| match j.is_high().into() {
        true => (-j, minus),
        false => (j, plus),
    };
    [
        signed(first, |_| (), |[_, y]| *y = -*y),
        signed(
            second,
            |[x, _]| *x = beta::<S>(*x),
            |[x, y]| (*x, *y) = (beta::<S>(*x), -*y),
        ),
    ]
}

fn beta<S: Strategy>(x: WithStrategy<FieldElement, S>) -> WithStrategy<FieldElement, S> {
    times(
        &x,
        const { &WithStrategy::<FieldElement, S>::from_hex(BETA).unwrap() },
    )
}
