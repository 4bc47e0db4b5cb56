//! The operations of a field element.

use core::convert::Infallible;
use core::hash::{Hash, Hasher};
use core::hint::black_box;

use primefold::__private::FieldVisitor;
use primefold::crypto_bigint::U1024;
use primefold::ff::{Field, PrimeField};
use primefold::hybrid_array::Array;
use primefold::rand_core::{TryRng, utils::next_word_via_fill};
use primefold::strategy::Strategy;
use primefold::subtle::{
    Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater,
    ConstantTimeLess,
};
use primefold::zeroize::Zeroize;
use primefold::{Element, Prime, PrimeElement};

use crate::probe::{Probe, changed, watch};
use crate::values::Values;

primefold::prime_field! {
    /// Every strategy fits it.
    Small: "2^127 - 1"
}
primefold::prime_field! {
    /// One word, with a long chain of square roots.
    pub Tiny: "2^31 - 2^27 + 1"
}

/// Bytes in the longest operand.
const LONGEST: usize = 144;

/// The secrets that are not elements.
struct Plain {
    bytes: [u8; LONGEST],
    choice: Choice,
    integer: u64,
    index: usize,
    uint: U1024,
}

impl Plain {
    #[inline(never)]
    fn new(values: &mut Values) -> Self {
        Self {
            bytes: values.bytes(),
            choice: Choice::from(values.case as u8 & 1),
            integer: values.integer(),
            index: values.case as usize % 5,
            uint: U1024::from_le_slice(&values.bytes::<128>()).unbounded_shr(values.case % 2 * 960),
        }
    }
}

/// A secret element. Negation brings the small values to just below the modulus.
#[inline(never)]
pub fn element<P: Prime<N>, S: Strategy, const N: usize>(values: &mut Values) -> Element<P, S, N> {
    let bytes = values.bytes::<LONGEST>();
    let element = Element::from_le_bytes_reduced(&bytes[..Element::<P, S, N>::BYTES]);
    if values.case % 4 == 2 {
        -element
    } else {
        element
    }
}

struct Operands<F, B> {
    table: [F; 3],
    encoding: B,
    plain: Plain,
}

/// Gives secret bytes as random ones, and takes secret bytes as a hasher.
struct Stream<'a>(&'a mut [u8; LONGEST]);

impl TryRng for Stream<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(&self.0[..bytes.len()]);
        Ok(())
    }
}

impl Hasher for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) {
        self.0[..bytes.len()].copy_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0[0].into()
    }
}

impl FieldVisitor for Probe {
    /// An operator's forms by value, by reference and assigning are one function, so each operator
    /// is here once. So is a method that `ff` only forwards to.
    #[inline(never)]
    fn visit<P: Prime<N>, S: Strategy, const N: usize>(&mut self, name: &'static str, _: &str) {
        let (probe, len) = (self, Element::<P, S, N>::BYTES);
        let values = &mut probe.values;
        let mut x = Operands::<Element<P, S, N>, P::Bytes> {
            table: [element(values), element(values), element(values)],
            encoding: values.bytes::<LONGEST>()[..len].try_into().unwrap(),
            plain: Plain::new(values),
        };
        probe.subject(format_args!("field:{name}:{}", S::NAME), &mut x);
        watch! { probe, x;
            "add" => x.table[0] + x.table[1],
            "sub" => x.table[0] - x.table[1],
            "neg" => -x.table[0],
            "mul" => x.table[0] * x.table[1],
            "double" => x.table[0].double(),
            "half" => x.table[0].half(),
            "square" => x.table[0].square(),
            "square_n" => x.table[0].square_n(2),
            "mul_small" => x.table[0].mul_small(x.plain.integer as u32),
            "sum" => black_box(&x.table[..]).iter().sum::<Element<P, S, N>>(),
            "product" => black_box(&x.table[..]).iter().product::<Element<P, S, N>>(),
            "sum_of_products" => Element::sum_of_products(&x.table, &x.table),

            "pow" long => x.table[0].pow([x.plain.integer]),
            "pow_vartime" long => x.table[0].pow_vartime([0xf0e1_d2c3]),
            "invert" => x.table[0].invert(),
            "batch_invert" long => changed(x.table, |all| Element::batch_invert(all)),
            "legendre" long => x.table[0].legendre(),
            "sqrt" long => x.table[0].sqrt(),
            "sqrt_ratio" long => Element::sqrt_ratio(&x.table[0], &x.table[1]),

            "is_zero" => x.table[0].is_zero(),
            "is_odd" => x.table[0].is_odd(),
            "ct_eq" => x.table[0].ct_eq(&x.table[1]),
            "ct_gt" => x.table[0].ct_gt(&x.table[1]),
            "ct_lt" => x.table[0].ct_lt(&x.table[1]),
            "eq" => x.table[0] == x.table[1],
            "cmp" => x.table[0].cmp(&x.table[1]),
            "lt" => x.table[0] < x.table[1],
            "min+max+clamp" => x.table[0].clamp(x.table[1], x.table[2]),
            "select" => Element::conditional_select(&x.table[0], &x.table[1], x.plain.choice),
            "swap" => changed(x.table, |[a, b, _]| Element::conditional_swap(a, b, x.plain.choice)),
            "negate" => changed(x.table[0], |a| a.conditional_negate(x.plain.choice)),
            "lookup" => Element::lookup(black_box(&x.table), x.plain.index),

            "from_be_bytes" => Element::<P, S, N>::from_be_bytes(&x.encoding),
            "from_le_bytes" => Element::<P, S, N>::from_le_bytes(&x.encoding),
            "from_repr" => Element::<P, S, N>::from_repr(Array(x.encoding)),
            "from_uint" => Element::<P, S, N>::from_uint(&x.plain.uint),
            "from_be_bytes_reduced" => Element::<P, S, N>::from_be_bytes_reduced(&x.plain.bytes[5..]),
            "from_le_bytes_reduced" => Element::<P, S, N>::from_le_bytes_reduced(&x.plain.bytes[5..]),
            "from_uint_reduced" => Element::<P, S, N>::from_uint_reduced(&x.plain.uint),
            "from" => Element::<P, S, N>::from(x.plain.integer),
            "from_u64" => Element::<P, S, N>::from_u64(x.plain.integer),
            "from_i64" => Element::<P, S, N>::from_i64(x.plain.integer as i64),
            "from_u128" => Element::<P, S, N>::from_u128(u128::from(x.plain.integer) << 40),
            "random" => Element::<P, S, N>::random(&mut Stream(&mut { x.plain.bytes })),
            "to_be_bytes" => x.table[0].to_be_bytes(),
            "to_le_bytes" => x.table[0].to_le_bytes(),
            "to_repr" => x.table[0].to_repr(),
            "to_uint" => x.table[0].to_uint::<N>(),
            "zeroize" => changed(x.table, |all| all[2].zeroize()),
            "hash" => changed([0; LONGEST], |bytes| x.table[0].hash(&mut Stream(bytes))),
        }
    }
}

/// Visits the field of an element type.
fn visit<P: Prime<N>, S: Strategy, const N: usize>(
    probe: &mut Probe,
    name: &'static str,
    _: Element<P, S, N>,
) {
    probe.visit::<P, S, N>(name, "");
}

pub fn run(probe: &mut Probe) {
    visit(probe, "tiny", Tiny::ZERO);
    primefold::__private::for_each_strategy!(S => {
        visit(probe, "small", <Small as PrimeElement>::With::<S>::ZERO)
    });
    cfg_select! {
        feature = "every-strategy" => { primefold::__private::visit_every_strategy(probe) }
        feature = "named-fields" => { primefold::__private::visit_fields(probe) }
        _ => {{
            use primefold::fields::{curve25519, p224, p256, p521, poly1305};
            visit(probe, "poly1305", poly1305::FieldElement::ZERO);
            visit(probe, "p224", p224::FieldElement::ZERO);
            visit(probe, "curve25519", curve25519::FieldElement::ZERO);
            visit(probe, "p256", p256::FieldElement::ZERO);
            visit(probe, "p521", p521::FieldElement::ZERO);
        }}
    }
}
