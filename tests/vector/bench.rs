//! Random operations on lanes and slices, beside their oracle.

use std::array;

use chacha20::rand_core::Rng;
use num_bigint::BigUint;
use primefold::lanes::{batch_invert, inner_product, mul_elementwise};
use primefold::subtle::{Choice, ConditionallySelectable};
use primefold::{Backend, Lanes, PrimeElement};

use crate::support::{Inputs, evaluate, on_backends, power};

pub const BACKENDS: [Backend; 3] = [Backend::Portable, Backend::Avx2, Backend::Ifma];

/// A field, its oracle, and a source of its awkward values.
pub struct Bench<F> {
    p: BigUint,
    element: fn(&BigUint) -> F,
    inputs: Inputs,
}

impl<F: PrimeElement> Bench<F> {
    pub fn run(modulus: &str) {
        let p = evaluate(modulus);
        let inputs = Inputs::new(p.bits());
        let element = |x: &BigUint| F::from_le_bytes_reduced(&x.to_bytes_le());
        let mut bench = Self { p, element, inputs };
        on_backends(
            &[
                Backend::Portable,
                Backend::Adx,
                Backend::Aarch64,
                Backend::Avx2,
                Backend::Ifma,
            ],
            |_| {
                bench.sequence(150, false);
                bench.slices();
            },
        );
        on_backends(&[Backend::Avx2, Backend::Ifma], |_| {
            bench.sequence(1500, false);
            bench.sequence(200, true);
        });
    }

    /// An edge case in words, in the vectors' limbs, or in those of their Montgomery form.
    fn value(&mut self) -> BigUint {
        let kind = self.inputs.index(3);
        if kind == 0 {
            return self.inputs.below(&self.p);
        }
        let radix = [29, 52][self.inputs.index(2)];
        let (limbs, max) = ((self.p.bits() + 2).div_ceil(radix), (1u64 << radix) - 1);
        let edgy = (0..limbs).fold(BigUint::ZERO, |sum, _| {
            (sum << radix) + [0, 1, max, max][self.inputs.index(4)]
        });
        let unscale =
            (&self.p / 2u8 + 1u8).modpow(&((kind as u64 - 1) * radix * limbs).into(), &self.p);
        edgy % power(self.p.bits()) * unscale % &self.p
    }

    /// The element, reached by a subtraction so that it may be loosely reduced.
    fn loose(&self, value: &BigUint) -> F {
        (self.element)(&(value + &self.p - 1u8)) - (self.element)(&(&self.p - 1u8))
    }

    fn inverse(&self, value: &BigUint) -> BigUint {
        value.modinv(&self.p).unwrap_or_default()
    }

    fn fresh(&mut self) -> (Lanes<F>, [BigUint; 8]) {
        let values = array::from_fn(|_| self.value());
        (values.each_ref().map(|x| self.loose(x)).into(), values)
    }

    /// Random operations on four registers, whose values never leave vector form. With `switch`,
    /// the backend keeps changing, so that operands of both forms meet.
    fn sequence(&mut self, steps: usize, switch: bool) {
        let mut registers: [_; 4] = array::from_fn(|_| self.fresh());
        for step in 0..steps {
            if switch {
                // One that this CPU lacks changes nothing.
                _ = BACKENDS[self.inputs.index(3)].select();
            }
            let [a, b] = [(); 2].map(|()| registers[self.inputs.index(4)].clone());
            let operation = self.inputs.index(20);
            let (result, values) = self.apply(operation, a, b);
            let values = values.map(|x| x % &self.p);
            let context = format!("operation {operation}, step {step}, modulo {:x}", self.p);
            assert_eq!(
                <[F; 8]>::from(result),
                values.each_ref().map(self.element),
                "{context}"
            );
            assert_eq!(
                result.is_zero().map(bool::from),
                values.each_ref().map(|x| x.bits() == 0)
            );
            registers[self.inputs.index(4)] = (result, values);
        }
    }

    #[allow(
        clippy::assign_op_pattern,
        reason = "the two forms take different paths"
    )]
    fn apply(
        &mut self,
        operation: usize,
        (mut x, a): (Lanes<F>, [BigUint; 8]),
        (mut y, b): (Lanes<F>, [BigUint; 8]),
    ) -> (Lanes<F>, [BigUint; 8]) {
        assert_eq!(
            x.lanes_eq(&y).map(bool::from),
            array::from_fn(|i| a[i] == b[i])
        );
        assert_eq!(x == y, a == b);

        let word = self.inputs.bits(64).iter_u64_digits().next().unwrap_or(0);
        let exponent = &[word, self.inputs.0.next_u64() >> 60, 0][..self.inputs.index(4)];
        let big_exponent = exponent
            .iter()
            .rfold(BigUint::ZERO, |sum, word| (sum << 64) + word);
        let (small, count) = (word as u32, word as u32 % 4);
        let chosen: [bool; 8] = array::from_fn(|_| self.inputs.index(2) == 1);
        let choices = chosen.map(|bit| Choice::from(u8::from(bit)));

        match operation {
            0 => x = x + y,
            1 => x += &y,
            2 => x = x - y,
            3 => x -= y,
            4 => x = x * y,
            5 => x *= &y,
            6 => x = -x,
            7 => x = x.double(),
            8 => x = x.square(),
            9 => x = x.square_n(count),
            10 => x = x.mul_small(small),
            11 => x = x.invert(),
            12 if chosen[0] => x = x.pow(exponent),
            12 => x = x.pow_vartime(exponent),
            13 => x = Lanes::select(&x, &y, choices),
            14 => {
                Lanes::swap(&mut x, &mut y, choices);
                x -= y.double();
            }
            15 => x.conditional_assign(&y, choices[0]),
            16 => x = Lanes::splat((self.element)(&b[3])) + Lanes::default(),
            _ => return self.fresh(),
        }
        let p = &self.p;
        let expected = |i: usize| match operation {
            0 | 1 => &a[i] + &b[i],
            2 | 3 => &a[i] + p - &b[i],
            4 | 5 => &a[i] * &b[i],
            6 => p - &a[i],
            7 => &a[i] * 2u8,
            8 => a[i].pow(2),
            9 => a[i].pow(1 << count),
            10 => &a[i] * small,
            11 => self.inverse(&a[i]),
            12 => a[i].modpow(&big_exponent, p),
            13 => if chosen[i] { &b[i] } else { &a[i] }.clone(),
            14 if chosen[i] => &b[i] + (p - &a[i]) * 2u8,
            14 => &a[i] + (p - &b[i]) * 2u8,
            15 => if chosen[0] { &b[i] } else { &a[i] }.clone(),
            _ => b[3].clone(),
        };
        (x, array::from_fn(expected))
    }

    /// Lengths on each side of a row, of the switch to vectors, and of a batch.
    fn slices(&mut self) {
        let [mut a, b] = [(); 2].map(|()| (0..290).map(|_| self.value()).collect::<Vec<_>>());
        a[8..17].fill(BigUint::ZERO);
        let [x, y] =
            [&a, &b].map(|values| values.iter().map(|x| self.loose(x)).collect::<Vec<_>>());
        let products: Vec<_> = a.iter().zip(&b).map(|(a, b)| a * b % &self.p).collect();
        let expected_products: Vec<_> = products.iter().map(self.element).collect();
        let inverses: Vec<_> = a.iter().map(|a| (self.element)(&self.inverse(a))).collect();

        for len in [
            0, 1, 7, 8, 9, 23, 24, 25, 31, 32, 33, 127, 128, 129, 152, 256, 290,
        ] {
            let context = format!("{len} elements modulo {:x}", self.p);
            let sum = (self.element)(&(products[..len].iter().sum::<BigUint>() % &self.p));
            assert_eq!(inner_product(&x[..len], &y[..len]), Ok(sum), "{context}");

            let mut values = x[..len].to_vec();
            mul_elementwise(&mut values, &y[..len]).unwrap();
            assert_eq!(values, expected_products[..len], "{context}");

            let mut values = x[..len].to_vec();
            batch_invert(&mut values);
            assert_eq!(values, inverses[..len], "{context}");
        }
    }
}
