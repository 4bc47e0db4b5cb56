//! The operations of a field element.

use core::convert::Infallible;
use core::hash::Hasher;
use core::hint::black_box;

use primefold::__private::{Declaration, FieldVisitor};
use primefold::PrimeElement;
use primefold::crypto_bigint::{CtLt, U1024};
use primefold::elliptic_curve::ops::ReduceNonZero;
use primefold::ff::FromUniformBytes;
use primefold::rand_core::{TryRng, utils::next_word_via_fill};
use primefold::strategy::Strategy;
use primefold::subtle::{Choice, ConditionallyNegatable};

use crate::probe::{Probe, changed, watch};
use crate::values::Values;

primefold::prime_field! {
    /// Every strategy fits it.
    Small: "2^127 - 1"
}
primefold::prime_field! {
    /// One word, with a long chain of square roots. It stands for the struct form too.
    pub struct Tiny: "2^31 - 2^27 + 1"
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
pub fn element<F: PrimeElement>(values: &mut Values) -> F {
    let bytes = values.bytes::<LONGEST>();
    let element = F::from_le_bytes_reduced(&bytes[..F::BYTES]);
    if values.case % 4 == 2 {
        -element
    } else {
        element
    }
}

struct Operands<F: PrimeElement> {
    table: [F; 3],
    encoding: F::Bytes,
    repr: F::Repr,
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
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        visit(self, field.name, F::ZERO);
    }
}

/// An operator's forms by value, by reference and assigning are one function, so each operator is
/// here once. So is a method that only forwards to another.
#[inline(never)]
fn visit<F: PrimeElement>(probe: &mut Probe, name: &str, _: F) {
    let values = &mut probe.values;
    let mut x = Operands::<F> {
        table: [element(values), element(values), element(values)],
        encoding: values.bytes::<LONGEST>()[..F::BYTES].try_into().unwrap(),
        repr: Default::default(),
        plain: Plain::new(values),
    };
    x.repr.as_mut().copy_from_slice(x.encoding.as_ref());
    probe.subject(format_args!("field:{name}:{}", F::Strategy::NAME), &mut x);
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
        "sum" => black_box(&x.table[..]).iter().sum::<F>(),
        "product" => black_box(&x.table[..]).iter().product::<F>(),
        "sum_of_products" => F::sum_of_products(&x.table, &x.table),

        "pow" long => x.table[0].pow([x.plain.integer]),
        "pow_vartime" long => x.table[0].pow_vartime([0xf0e1_d2c3]),
        "invert" => x.table[0].invert(),
        "batch_invert" long => changed(x.table, |all| F::batch_invert(all)),
        "legendre" long => x.table[0].legendre(),
        "sqrt" long => x.table[0].sqrt(),
        "sqrt_ratio" long => F::sqrt_ratio(&x.table[0], &x.table[1]),

        "is_zero" => x.table[0].is_zero(),
        "is_odd" => x.table[0].is_odd(),
        "ct_eq" => x.table[0].ct_eq(&x.table[1]),
        "ct_gt" => x.table[0].ct_gt(&x.table[1]),
        "ct_lt" => x.table[0].ct_lt(&x.table[1]),
        "eq" => x.table[0] == x.table[1],
        "cmp" => x.table[0].cmp(&x.table[1]),
        "lt" => x.table[0] < x.table[1],
        "min+max+clamp" => x.table[0].clamp(x.table[1], x.table[2]),
        "select" => F::conditional_select(&x.table[0], &x.table[1], x.plain.choice),
        "swap" => changed(x.table, |[a, b, _]| F::conditional_swap(a, b, x.plain.choice)),
        "lookup" => F::lookup(black_box(&x.table), x.plain.index),

        "from_be_bytes" => F::from_be_bytes(&x.encoding),
        "from_le_bytes" => F::from_le_bytes(&x.encoding),
        "from_bytes" => F::from_bytes(&x.repr),
        "from_uint" => F::from_uint(&x.plain.uint),
        "from_be_bytes_reduced" => F::from_be_bytes_reduced(&x.plain.bytes[5..]),
        "from_le_bytes_reduced" => F::from_le_bytes_reduced(&x.plain.bytes[5..]),
        "from_uint_reduced" => F::from_uint_reduced(&x.plain.uint),
        "from" => F::from(x.plain.integer),
        "from_u64" => F::from_u64(x.plain.integer),
        "from_i64" => F::from_i64(x.plain.integer as i64),
        "from_u128" => F::from_u128(u128::from(x.plain.integer) << 40),
        "random" => F::random(&mut Stream(&mut { x.plain.bytes })),
        "to_be_bytes" => x.table[0].to_be_bytes(),
        "to_le_bytes" => x.table[0].to_le_bytes(),
        "to_bytes" => x.table[0].to_bytes(),
        "to_uint" => x.table[0].to_uint::<{ U1024::LIMBS }>(),
        "zeroize" => changed(x.table, |all| all[2].zeroize()),
        "hash" => changed([0; LONGEST], |bytes| x.table[0].hash(&mut Stream(bytes))),
    }
}

/// What is not in the bound, on the field of an element type.
macro_rules! beyond_the_bound {
    ($probe:ident, $name:literal, $F:ty) => {{
        let values = &mut $probe.values;
        let mut x: ($F, $F, _) = (element(values), element(values), Plain::new(values));
        $probe.subject(format_args!("field:{}:traits", $name), &mut x);
        let wide = |x: &Plain| *x.bytes.first_chunk::<96>().unwrap();
        watch! { $probe, x;
            "negate" => changed(x.0, |a| a.conditional_negate(x.2.choice)),
            "from_u128" => <$F>::from_u128(u128::from(x.2.integer) << 40),
            "from_bool" => <$F>::from(x.2.integer & 1 == 1),
            "from_uniform_bytes" => <$F>::from_uniform_bytes(&wide(&x.2)),
            "reduce_nonzero" => <$F>::reduce_nonzero(&x.2.uint),
            "ct_gt+ct_lt" => CtLt::ct_lt(&x.0, &x.1),
        }
        #[cfg(feature = "bits")]
        watch! { $probe, x;
            "to_le_bits" => primefold::ff::PrimeFieldBits::to_le_bits(&x.0),
        }
    }};
}

pub fn run(probe: &mut Probe) {
    visit(probe, "tiny", Tiny::ZERO);
    beyond_the_bound!(probe, "tiny", Tiny);
    beyond_the_bound!(probe, "p256", primefold::fields::p256::FieldElement);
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
