//! Powers, with one exponent for all lanes.

use subtle::{ConditionallySelectable, ConstantTimeEq};

use super::{Form, Lanes};
use crate::prime_element::PrimeElement;
use crate::ring::pow::by_digits;

#[allow(irrefutable_let_patterns, reason = "there may be one form")]
impl<F: PrimeElement> Lanes<F> {
    /// `self^exponent`, with `0^0 = 1`. The exponent is little-endian words, and only their number
    /// is public.
    #[must_use]
    pub fn pow(&self, exponent: impl AsRef<[u64]>) -> Self {
        let exponent = exponent.as_ref();
        if let Form::Scalar(elements) = &self.0 {
            return Self(Form::Scalar(elements.map(|x| x.pow(exponent))));
        }
        self.pow_by_digits(exponent, |result, powers, digit| {
            let mut factor = powers[0];
            for (i, power) in (1..).zip(&powers[1..]) {
                factor.conditional_assign(power, digit.ct_eq(&i));
            }
            *result *= &factor;
        })
    }

    /// [`pow`](Self::pow) for a public exponent. It is faster, and still constant time in `self`.
    #[must_use]
    pub fn pow_vartime(&self, exponent: impl AsRef<[u64]>) -> Self {
        let exponent = exponent.as_ref();
        if let Form::Scalar(elements) = &self.0 {
            return Self(Form::Scalar(elements.map(|x| x.pow_vartime(exponent))));
        }
        let len = exponent
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |top| top + 1);
        self.pow_by_digits(&exponent[..len], |result, powers, digit| {
            if digit != 0 {
                *result *= &powers[usize::from(digit)];
            }
        })
    }

    /// `multiply` takes the result times the digit's entry of the table.
    fn pow_by_digits(
        &self,
        exponent: &[u64],
        multiply: impl Fn(&mut Self, &[Self; 16], u8),
    ) -> Self {
        let step = |result: &mut Self, powers: &[Self; 16], digit| {
            *result = result.square_n(4);
            multiply(result, powers, digit);
        };
        by_digits(Self::splat(F::ONE), self, exponent, |a, b| a * b, step)
    }
}
