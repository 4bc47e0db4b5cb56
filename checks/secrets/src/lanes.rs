//! Eight elements at once, and the operations on slices.

use core::array::from_fn;
use core::hint::black_box;

use primefold::lanes::{batch_invert, inner_product, mul_elementwise};
use primefold::subtle::Choice;
use primefold::zeroize::Zeroize;
use primefold::{Lanes, PrimeElement};

use crate::field::element;
use crate::probe::{Probe, changed, watch};

/// Long enough for the vector path of each slice operation, with elements left over.
const LEN: usize = 33;

#[inline(never)]
fn field<F: PrimeElement>(probe: &mut Probe, name: &str, _: F) {
    let elements: [F; LEN] = from_fn(|_| element(&mut probe.values));
    let integer = probe.values.integer();
    let choices: [Choice; 8] = from_fn(|lane| Choice::from((integer >> lane) as u8 & 1));
    let mut x = (elements, choices, integer);
    probe.subject(format_args!("lanes:{name}"), &mut x);
    let row = |x: &[_; LEN], row: usize| x.as_chunks::<8>().0[row];
    watch! { probe, x;
        "from+to_array" => Lanes::from(row(&x.0, 0)).to_array(),
        "splat" => Lanes::splat(x.0[0]),
        "mul_elementwise" => changed(x.0, |all| mul_elementwise(all, black_box(&x.0)).unwrap()),
        "inner_product" => inner_product(black_box(&x.0), &x.0).unwrap(),
        "batch_invert" long => changed(x.0, |all| batch_invert(black_box(all))),
    }

    // These inherit the secrecy of their elements. Which form they are in is public.
    let x = (
        Lanes::from(row(&x.0, 0)),
        Lanes::from(row(&x.0, 1)),
        x.1,
        x.2,
    );
    watch! { probe, x;
        "add" => x.0 + x.1,
        "sub" => x.0 - x.1,
        "neg" => -x.0,
        "mul" => x.0 * x.1,
        "add_assign" => changed(x.0, |a| *a += &x.1),
        "sub_assign" => changed(x.0, |a| *a -= &x.1),
        "mul_assign" => changed(x.0, |a| *a *= &x.1),
        "square" => x.0.square(),
        "square_n" => x.0.square_n(2),
        "double" => x.0.double(),
        "mul_small" => x.0.mul_small(x.3 as u32),
        "pow" long => x.0.pow([x.3]),
        "pow_vartime" long => x.0.pow_vartime([0x1d]),
        "invert" long => x.0.invert(),
        "is_zero" => x.0.is_zero(),
        "lanes_eq" => x.0.lanes_eq(&x.1),
        "eq" => x.0 == x.1,
        "select" => Lanes::select(&x.0, &x.1, x.2),
        "zeroize" => changed([x.0, x.1], |[_, b]| b.zeroize()),
        "swap" => changed([x.0, x.1], |[a, b]| Lanes::swap(a, b, x.2)),
    }
}

#[cfg(feature = "every-strategy")]
struct EachField<'a>(&'a mut Probe);

#[cfg(feature = "every-strategy")]
impl primefold::__private::FieldVisitor for EachField<'_> {
    fn visit<F: PrimeElement>(&mut self, declared: &primefold::__private::Declaration) {
        field(self.0, declared.name, F::ZERO);
    }
}

/// The vector kernels are templates, so short of all fields there is one for each shape of modulus.
pub fn run(probe: &mut Probe) {
    #[cfg(feature = "every-size")]
    field(probe, "tiny", crate::field::Tiny::ZERO);
    cfg_select! {
        feature = "every-strategy" => { primefold::__private::visit_fields(&mut EachField(probe)) }
        _ => {{
            use primefold::fields::*;
            field(probe, "curve25519", curve25519::FieldElement::ZERO);
            #[cfg(feature = "every-size")]
            {
                field(probe, "poly1305", poly1305::FieldElement::ZERO);
                field(probe, "secp256k1", secp256k1::FieldElement::ZERO);
                field(probe, "p256", p256::FieldElement::ZERO);
                field(probe, "p384", p384::FieldElement::ZERO);
                field(probe, "p521", p521::FieldElement::ZERO);
                field(probe, "curve25519-scalar", curve25519::Scalar::ZERO);
            }
        }}
    }
}
