//! A random walk over a few registers, so that results, which may be loosely reduced, are the
//! operands of later steps.

use num_bigint::BigUint;
use primefold::__private::{Declaration, FieldVisitor};
use primefold::PrimeElement;
use primefold::strategy::Strategy;

use crate::support::{Inputs, Valued, evaluate, on_each_backend};

#[derive(Debug)]
pub enum Step {
    /// Reduces big-endian bytes.
    Load(Vec<u8>),
    Add,
    Sub,
    Neg,
    Double,
    Half,
    Mul,
    Square,
    SquareN(u32),
    MulSmall(u32),
    SumOfProducts,
    Pow(Vec<u64>),
    PowVartime(Vec<u64>),
    Invert,
    Legendre,
    Sqrt,
    SqrtRatio,
}

/// Four registers of one element type. Only this part is compiled for each type.
pub trait Machine {
    /// Stores the step's result, and returns its encoding and its flag.
    fn run(&mut self, step: &Step, operands: [usize; 2], target: usize) -> (BigUint, i8);
    fn root_of_unity(&self) -> BigUint;
}

impl<F: PrimeElement> Machine for [F; 4] {
    fn run(&mut self, step: &Step, [a, b]: [usize; 2], target: usize) -> (BigUint, i8) {
        let (a, b) = (self[a], self[b]);
        let flagged = |option: subtle::CtOption<_>| {
            (
                option.unwrap_or(F::ZERO),
                option.is_some().unwrap_u8() as i8,
            )
        };
        let (result, flag) = match step {
            Step::Load(bytes) => (F::from_be_bytes_reduced(bytes), 1),
            Step::Add => (a + b, 1),
            Step::Sub => (a - b, 1),
            Step::Neg => (-a, 1),
            Step::Double => (a.double(), 1),
            Step::Half => (a.half(), 1),
            Step::Mul => (a * b, 1),
            Step::Square => (a.square(), 1),
            Step::SquareN(count) => (a.square_n(*count), 1),
            Step::MulSmall(factor) => (a.mul_small(*factor), 1),
            Step::SumOfProducts => (F::sum_of_products(self, &[a, b, a, b]), 1),
            Step::Pow(exponent) => (a.pow(exponent), 1),
            Step::PowVartime(exponent) => (a.pow_vartime(exponent), 1),
            Step::Invert => flagged(a.invert()),
            Step::Legendre => (a, a.legendre()),
            Step::Sqrt => flagged(a.sqrt()),
            Step::SqrtRatio => {
                let (is_square, root) = F::sqrt_ratio(&a, &b);
                (root, is_square.unwrap_u8() as i8)
            }
        };
        self[target] = result;
        (result.value(), flag)
    }

    fn root_of_unity(&self) -> BigUint {
        F::ROOT_OF_UNITY.value()
    }
}

fn choose(inputs: &mut Inputs, p: &BigUint) -> Step {
    let exponent = |inputs: &mut Inputs| {
        let bits = inputs.index(p.bits() as usize + 130) as u64;
        inputs.bits(bits).to_u64_digits()
    };
    match inputs.index(200) {
        0 => Step::Pow(exponent(inputs)),
        1 => Step::PowVartime(exponent(inputs)),
        2 => Step::Legendre,
        3 => Step::Sqrt,
        4 => Step::SqrtRatio,
        5..10 => Step::Invert,
        10..15 => {
            let bits = inputs.index(4 * p.bits() as usize + 64) as u64;
            Step::Load(inputs.bits(bits).to_bytes_be())
        }
        15..80 => Step::Load(inputs.below(p).to_bytes_be()),
        common => match common % 12 {
            0 | 1 => Step::Add,
            2 | 3 => Step::Sub,
            4 => Step::Neg,
            5 => Step::Double,
            6 => Step::Half,
            7 => Step::Mul,
            8 => Step::Square,
            9 => Step::SquareN(inputs.index(4) as u32),
            10 => Step::MulSmall(inputs.bits(32).try_into().unwrap()),
            _ => Step::SumOfProducts,
        },
    }
}

fn legendre(a: &BigUint, p: &BigUint) -> i8 {
    match a.modpow(&(p >> 1), p).bits() {
        0 => 0,
        1 => 1,
        _ => -1,
    }
}

fn walk(machine: &mut dyn Machine, p: &BigUint, label: &str, steps: usize) {
    let mut inputs = Inputs::new(p.bits());
    let mut model = [const { BigUint::ZERO }; 4];
    for i in 0..4 {
        machine.run(&Step::Load(Vec::new()), [0, 0], i);
    }
    let from_words = |words: &[u64]| words.iter().rfold(BigUint::ZERO, |sum, &w| (sum << 64) + w);
    for _ in 0..steps {
        let step = choose(&mut inputs, p);
        let [i, j, target] = [(); 3].map(|()| inputs.index(4));
        let (a, b) = (&model[i], &model[j]);
        let (result, flag) = machine.run(&step, [i, j], target);
        let context = || format!("{label}: {step:x?} of {a:x}, {b:x}");

        // Either root is right, so a root is checked by its square, and then taken as given.
        let root_of = |num: BigUint, div: &BigUint| {
            assert_eq!(&result * &result * div % p, num % p, "{}", context());
            result.clone()
        };
        let (expected, expected_flag) = match &step {
            Step::Load(bytes) => (BigUint::from_bytes_be(bytes), 1),
            Step::Add => (a + b, 1),
            Step::Sub => (a + p - b, 1),
            Step::Neg => (p - a, 1),
            Step::Double => (a * 2u8, 1),
            Step::Half => (a * ((p + 1u8) >> 1), 1),
            Step::Mul => (a * b, 1),
            Step::Square => (a * a, 1),
            Step::SquareN(count) => (a.pow(1 << count), 1),
            Step::MulSmall(factor) => (a * factor, 1),
            Step::SumOfProducts => ((&model[0] + &model[2]) * a + (&model[1] + &model[3]) * b, 1),
            Step::Pow(e) | Step::PowVartime(e) => (a.modpow(&from_words(e), p), 1),
            Step::Invert => a
                .modinv(p)
                .map_or((BigUint::ZERO, 0), |inverse| (inverse, 1)),
            Step::Legendre => (a.clone(), legendre(a, p)),
            Step::Sqrt if legendre(a, p) < 0 => (BigUint::ZERO, 0),
            Step::Sqrt => (root_of(a.clone(), &BigUint::from(1u8)), 1),
            Step::SqrtRatio => match legendre(&(a * b), p) {
                0 => (BigUint::ZERO, i8::from(*a == BigUint::ZERO)),
                1 => (root_of(a.clone(), b), 1),
                _ => (root_of(a * machine.root_of_unity(), b), 0),
            },
        };
        assert_eq!(
            (&result, flag),
            (&(expected % p), expected_flag),
            "{}",
            context()
        );
        model[target] = result;
    }
}

pub fn check(machine: &mut dyn Machine, modulus: &str, strategy: &str, steps: usize) {
    let p = evaluate(modulus);
    on_each_backend(|backend| {
        walk(
            machine,
            &p,
            &format!("{modulus} on {strategy}, {backend}"),
            steps,
        );
    });
}

/// Walks each field that it visits.
pub struct Walker;

impl FieldVisitor for Walker {
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        check(
            &mut [F::default(); 4],
            field.modulus,
            F::Strategy::NAME,
            2000,
        );
    }
}
