//! The declarations of the named fields, and the constants derived from them.

use std::sync::LazyLock;

use num_bigint::BigUint;
use primefold::__private::{Declaration, FieldVisitor, visit_fields};
use primefold::PrimeElement;
use primefold::ff::PrimeField;
use primefold::strategy::Strategy;

use crate::factors::{is_probable_prime, passes_each, primes_below, split};
use crate::support::{Valued, evaluate, power};

const SOURCE: &str = include_str!("../../fields/mod.rs");

/// Decodes a `Repr`, and returns the value and its `Repr`.
type Recode = fn(&[u8]) -> Option<(BigUint, Vec<u8>)>;

struct Field {
    name: &'static str,
    text: &'static str,
    p: BigUint,
    /// The declared strategy, and the one that `prime_field!` would choose.
    strategies: [&'static str; 2],
    hex: &'static str,
    sizes: [u32; 5],
    generator: BigUint,
    constants: [BigUint; 6],
    recode: Recode,
}

impl Field {
    fn new<F: PrimeField + Valued>(
        name: &'static str,
        text: &'static str,
        strategies: [&'static str; 2],
        [bits, bytes]: [u32; 2],
    ) -> Self {
        let constants = [
            F::ZERO,
            F::ONE,
            F::TWO_INV,
            F::ROOT_OF_UNITY,
            F::ROOT_OF_UNITY_INV,
            F::DELTA,
        ];
        Self {
            name,
            text,
            p: evaluate(text),
            strategies,
            hex: F::MODULUS,
            sizes: [bits, bytes, F::NUM_BITS, F::CAPACITY, F::S],
            generator: F::MULTIPLICATIVE_GENERATOR.value(),
            constants: constants.map(|constant| constant.value()),
            recode: |bytes| {
                let mut repr = F::Repr::default();
                repr.as_mut().copy_from_slice(bytes);
                let x = F::from_repr(repr).into_option()?;
                Some((x.value(), x.to_repr().as_ref().to_vec()))
            },
        }
    }
}

struct List(Vec<Field>);

impl FieldVisitor for List {
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        let strategies = [F::Strategy::NAME, field.default_strategy];
        let sizes = [F::BITS, F::BYTES as u32];
        self.0.push(Field::new::<F>(
            field.name,
            field.modulus,
            strategies,
            sizes,
        ));
    }
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let mut list = List(Vec::new());
    visit_fields(&mut list);
    assert_eq!(list.0.len(), SOURCE.matches("byte_order = ").count());
    list.0
});

#[test]
fn each_modulus_is_prime() {
    for Field { name, p, .. } in FIELDS.iter() {
        assert!(is_probable_prime(p), "{name}");
    }
}

#[test]
#[cfg_attr(
    any(cpubits = "32", target_pointer_width = "32"),
    ignore = "tuned for 64-bit words"
)]
fn each_strategy_is_the_one_that_the_macro_would_choose() {
    for Field {
        name, strategies, ..
    } in FIELDS.iter()
    {
        assert_eq!(strategies[0], strategies[1], "{name}");
    }
}

#[test]
fn the_ff_constants_meet_their_definitions() {
    for field in FIELDS.iter() {
        let Field {
            name, p, generator, ..
        } = field;
        let (bits, twos) = (p.bits(), (p - 1u8).trailing_zeros().unwrap());
        let sizes = [bits, bits.div_ceil(8), bits, bits - 1, twos];
        assert_eq!(field.sizes.map(u64::from), sizes, "{name}");
        assert_eq!(field.hex, format!("0x{p:00$x}", 2 * sizes[1] as usize));

        let root = generator.modpow(&(p >> twos), p);
        assert_eq!(root.modpow(&power(twos - 1), p), p - 1u8, "{name}");
        let (inverse, delta) = (root.modinv(p).unwrap(), generator.modpow(&power(twos), p));
        let expected = [
            BigUint::ZERO,
            1u8.into(),
            (p + 1u8) >> 1,
            root,
            inverse,
            delta,
        ];
        assert_eq!(field.constants, expected, "{name}");
    }
}

#[test]
fn each_repr_is_canonical_and_in_the_standards_byte_order() {
    for Field {
        name, p, recode, ..
    } in FIELDS.iter()
    {
        let len = p.bits().div_ceil(8);
        for a in [1u8.into(), p - 1u8, p.clone(), power(8 * len) - 1u8, p >> 1] {
            let mut bytes = a.to_bytes_le();
            bytes.resize(len as usize, 0);
            if !name.starts_with("poly") && !name.starts_with("curve") {
                bytes.reverse();
            }
            assert_eq!(recode(&bytes), (a < *p).then_some((a, bytes)), "{name}");
        }
    }
}

/// With the primes below a million, these leave a prime of each `p − 1` that is called factored.
const FACTORS: &str = "
    2796509 6700417 7623851 9537887 11393611 23166277 32985101 34110701 54250633 91520683
    110865371 187019741 264269669 308761441 622491383 625997621 1458105463 2400573761 6774983773
    14131190509 58330577551 65427463921 807145746439 1002328039319 1649099147071 2029862650367
    53490298861187 108140989558681 145295143558111 107361793816595537 108341181769254293
    174723607534414371449 343270231116205375841 1647781915921980690468599
    9564682313913860059195669 173308343918874810521923841 1124679999981664229965379347";

#[test]
fn each_generator_has_the_order_that_its_documentation_claims() {
    let large: Vec<BigUint> = FACTORS.split_whitespace().map(evaluate).collect();
    assert!(large.iter().all(is_probable_prime));
    let small: Vec<BigUint> = primes_below(1_000_000)
        .into_iter()
        .map(BigUint::from)
        .collect();

    for Field {
        name,
        text,
        p,
        generator,
        ..
    } in FIELDS.iter()
    {
        let (mut factors, rest) = split(p - 1u8, small.iter().chain(&large));
        let (before, _) = SOURCE.split_once(&format!("\"{text}\"")).unwrap();
        let is_unproven = before.rsplit("///").next().unwrap().contains("unproven");
        if rest.bits() > 1 {
            assert!(is_unproven || is_probable_prime(&rest), "{name}: {rest}");
            factors.push(rest);
        }
        assert!(passes_each(generator, p, &factors), "{name}");
    }
}
