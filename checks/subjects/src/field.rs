//! The operations of a field element.

use core::convert::Infallible;
use core::hash::Hasher;
use core::hint::black_box;

use primefold::PrimeElement;
use primefold::crypto_bigint::U1024;
use primefold::rand_core::{TryRng, utils::next_word_via_fill};
use primefold::strategy::Strategy;
use primefold::subtle::{Choice, CtOption};
use probe::system::{Line, show};
use probe::{Probe, secret, watch};

use crate::{ANSWERS, SAMPLE, changed};

/// Bytes in the longest operand.
const LONGEST: usize = 144;

/// The secrets that are not elements.
pub struct Plain {
    pub bytes: [u8; LONGEST],
    pub choice: Choice,
    pub integer: u64,
    index: usize,
    pub uint: U1024,
}

impl Plain {
    #[inline(never)]
    pub fn new(probe: &mut Probe) -> Self {
        let (case, values) = (probe.request.case, &mut probe.values);
        Self {
            bytes: values.bytes(),
            choice: Choice::from(case as u8 & 1),
            integer: values.integer(),
            index: case as usize % 5,
            uint: U1024::from_le_slice(&values.bytes::<128>()).unbounded_shr(case % 2 * 960),
        }
    }
}

/// An operand as an element. Negation brings the small secrets to just below the modulus.
#[inline(never)]
pub fn element<F: PrimeElement>(probe: &mut Probe, index: usize) -> F {
    let element = F::from_be_bytes_reduced(&probe.operand(index, F::BYTES));
    match probe.request.case % 4 {
        2 => -element,
        _ => element,
    }
}

#[inline(never)]
pub fn show_element<F: PrimeElement>(x: &F) {
    show(x.to_be_bytes());
}

fn show_some<F: PrimeElement>(x: &CtOption<F>) {
    x.into_option().iter().for_each(show_element);
}

struct Operands<F: PrimeElement> {
    table: [F; 3],
    encoding: F::Bytes,
    plain: Plain,
}

/// Gives secret bytes as random ones, and takes secret bytes as a hasher.
pub struct Stream<'a>(pub &'a mut [u8; LONGEST]);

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

/// The operations that have known answers.
#[inline(never)]
pub fn answers<F: PrimeElement>(probe: &mut Probe, name: &str) -> bool {
    if !probe.enter(format_args!("field:{name}:{}", F::Strategy::NAME)) {
        return false;
    }
    let mut x: [F; 2] = [0, 1].map(|i| element(probe, i));
    secret(&mut x);
    probe.update("mul", x[0], &x[1], |x, y| *x *= y, show_element);
    probe.update("square", x[0], &x[1], |x, _| *x = x.square(), show_element);
    probe.update("add", x[0], &x[1], |x, y| *x += y, show_element);
    probe.update("sub", x[0], &x[1], |x, y| *x -= y, show_element);
    watch! { probe, x, show_some; "invert" => x[0].invert(), }
    if !SAMPLE && !ANSWERS {
        return true;
    }

    let (mut long, buffer) = (probe.operand(0, LONGEST - 5), &mut [0; _]);
    let (mut encoding, exponent) = (
        probe.operand(0, F::BYTES),
        probe.operand(1, 8).words(buffer),
    );
    secret(&mut long[..]);
    secret(&mut encoding[..]);
    secret(exponent);
    watch! { probe, x, show_element;
        "neg" => -x[0],
        "half" => x[0].half(),
        "pow" long => x[0].pow(&*exponent),
    }
    watch! { probe, x, show_some; "sqrt" long => x[0].sqrt(), }
    watch! { probe, x, |symbol| show(symbol.to_be_bytes()); "legendre" long => x[0].legendre(), }
    watch! { probe, long, show_element; "reduce" => F::from_be_bytes_reduced(long), }
    if encoding.len() == F::BYTES {
        let repr = encoding.padded(F::Repr::default()).unwrap();
        watch! { probe, repr, show_some; "decode" => F::from_bytes(repr), }
    } else if probe.request.operation == "decode" {
        probe.refuse();
    }
    true
}

/// The doubling of a point, whose coordinates are the operands.
pub fn doubling<F: PrimeElement>(probe: &mut Probe, name: &str) {
    if probe.enter(format_args!("field:{name}:{}", F::Strategy::NAME)) {
        let x: [F; 3] = [0, 1, 2].map(|i| element(probe, i));
        let show = |x: &[F; 3]| x.iter().for_each(show_element);
        probe.update("doubling", x, &x, probe::doubling::double, show);
    }
}

/// Every operation of the bound. An operator's forms by value and by reference are one function, so
/// they are here once. So is a method that only forwards to another.
#[inline(never)]
pub fn whole<F: PrimeElement>(probe: &mut Probe, name: &str) {
    if !answers::<F>(probe, name) || probe.request.has_operands() {
        return;
    }
    let mut x = Operands::<F> {
        table: [0, 1, 2].map(|i| element(probe, i)),
        encoding: probe.operand(0, F::BYTES)[..].try_into().unwrap(),
        plain: Plain::new(probe),
    };
    secret(&mut x);
    // Only a debug build's stack is checked for text, which is public.
    if cfg!(debug_assertions) {
        watch! { probe, x;
            "text" => Line::new(format_args!("{0} {0:x} {1:?}", x.table[0], "7".parse::<F>())),
        }
    }
    watch! { probe, x;
        "add_value" => x.table[0] + x.table[1],
        "sub_value" => x.table[0] - x.table[1],
        "mul_value" => x.table[0] * x.table[1],
        "double" => x.table[0].double(),
        "square_n" => x.table[0].square_n(2),
        "mul_small" => x.table[0].mul_small(x.plain.integer as u32),
        "sum" => black_box(&x.table[..]).iter().sum::<F>(),
        "product" => black_box(&x.table[..]).iter().product::<F>(),
        "sum_of_products" => F::sum_of_products(&x.table, &x.table),

        "pow_vartime" long => x.table[0].pow_vartime([0xf0e1_d2c3]),
        "batch_invert" long => changed(x.table, |all| F::batch_invert(all)),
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
        "from_uint" => F::from_uint(&x.plain.uint),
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
    ($probe:ident, $name:literal, $F:ty) => {
        if $probe.enter(format_args!("field:{}:traits", $name)) && !$probe.request.has_operands() {
            use primefold::crypto_bigint::CtLt;
            use primefold::elliptic_curve::ops::ReduceNonZero;
            use primefold::ff::FromUniformBytes;
            use primefold::subtle::ConditionallyNegatable;
            use $crate::field::{Plain, element};

            let mut x: ($F, $F, _) = (element($probe, 0), element($probe, 1), Plain::new($probe));
            probe::secret(&mut x);
            probe::watch! { $probe, x;
                "negate" => $crate::changed(x.0, |a| a.conditional_negate(x.2.choice)),
                "from_u128" => <$F>::from_u128(u128::from(x.2.integer) << 40),
                "from_bool" => <$F>::from(x.2.integer & 1 == 1),
                "from_uniform_bytes" => <$F>::from_uniform_bytes(x.2.bytes.first_chunk::<96>().unwrap()),
                "reduce_nonzero" => <$F>::reduce_nonzero(&x.2.uint),
                "ct_gt+ct_lt" => CtLt::ct_lt(&x.0, &x.1),
            }
            #[cfg(feature = "every-size")]
            probe::watch! { $probe, x;
                "to_le_bits" => primefold::ff::PrimeFieldBits::to_le_bits(&x.0),
            }
        }
    };
}
pub(crate) use beyond_the_bound;
