//! The checker against wrong steps and false theorems, on words so short that every input is tried.

use std::time::{Duration, Instant};

use fastrand::Rng;
use num_bigint::BigInt;

use crate::builder::Builder;
use crate::checker::{Step, check};
use crate::form::{Form, Var};
use crate::program::Theorem;
use crate::{sample, search};

const BITS: u32 = 4;

/// A sum modulo 13, which subtracts `taken` if the sum is at least `least`. It claims to leave a
/// result below `limit`.
#[derive(Clone, Copy, Debug)]
struct Sum {
    least: u8,
    taken: u8,
    limit: u8,
    keeps_carry: bool,
}

const RIGHT: Sum = Sum {
    least: 13,
    taken: 13,
    limit: 13,
    keeps_carry: true,
};

impl Sum {
    /// It, and each that is one off in some of its numbers.
    fn all() -> impl Iterator<Item = Self> {
        (0..54).map(|i| Self {
            least: 12 + i % 3,
            taken: 12 + i / 3 % 3,
            limit: 12 + i / 9 % 3,
            keeps_carry: i < 27,
        })
    }

    fn is_true(self) -> bool {
        (0..25).all(|sum: u8| {
            let seen = if self.keeps_carry { sum } else { sum % 16 };
            let result = if seen >= self.least {
                (sum + 16 - self.taken) % 16
            } else {
                sum % 16
            };
            result < self.limit && result % 13 == sum % 13
        })
    }

    fn theorem(self) -> Theorem {
        let mut builder = Builder::default();
        let operands = [(); 2].map(|()| builder.free(&13.into()));
        let exact = Form::var(operands[0]) + Form::var(operands[1]);
        let (carry, sum) = builder.split(&exact, BITS);
        let (borrow, _) = builder.split(&(sum.clone() - &Form::number(self.least)), BITS);
        let top = borrow + Form::number(1) + carry.times(&u8::from(self.keeps_carry).into());
        let is_over = builder.is_set(&top, BITS);
        let less = builder.wrap(&(sum.clone() - &Form::number(self.taken)), BITS);
        let result = builder.select(&is_over, &less, &sum);
        let error = builder.name(result.clone() - &exact);
        let result = builder.name(result);
        Theorem {
            program: builder.program,
            operands: operands.map(|var| vec![var]).into(),
            word_bits: BITS,
            result,
            error,
            modulus: 13.into(),
            limit: self.limit.into(),
        }
    }
}

fn proof_of(theorem: &Theorem) -> Option<Vec<Step>> {
    let samples: Vec<_> = sample::samples(theorem).take(40).collect();
    search::search(theorem, &samples, Instant::now() + Duration::from_secs(600)).ok()
}

#[test]
fn a_sum_is_proved_just_if_it_is_right() {
    assert!(RIGHT.is_true());
    for sum in Sum::all() {
        let theorem = sum.theorem();
        let is_proved = proof_of(&theorem).is_some_and(|proof| check(&theorem, &proof).is_ok());
        assert_eq!(is_proved, sum.is_true(), "{sum:?}");
    }
}

fn any_step(rng: &mut Rng, vars: usize) -> Step {
    let number = |rng: &mut Rng| {
        BigInt::from(
            *rng.choice(&[-16, -13, -1, -1, 0, 1, 1, 1, 2, 13, 16])
                .unwrap(),
        )
    };
    let terms = |rng: &mut Rng| -> Vec<(Var, BigInt)> {
        (0..rng.u8(..4))
            .map(|_| (rng.usize(..vars + 8), number(rng)))
            .collect()
    };
    let var = rng.usize(..vars + 2);
    match rng.u8(..7) {
        0 => Step::Name(Form {
            constant: number(rng),
            terms: terms(rng),
        }),
        1 => Step::Derive(terms(rng)),
        2 => Step::Bound {
            var,
            scale: number(rng),
            multiples: terms(rng),
        },
        3 => Step::Fix(var),
        4 => Step::Choose(var),
        5 => Step::Cases {
            var,
            at: number(rng),
            proofs: [(); 2].map(|()| vec![any_step(rng, vars)]),
        },
        _ => Step::Conclude {
            scale: number(rng),
            multiples: terms(rng),
        },
    }
}

/// Adds, removes or changes one step.
fn tamper(rng: &mut Rng, proof: &mut Vec<Step>, vars: usize) {
    let place = rng.usize(..=proof.len());
    match (rng.u8(..4), proof.get_mut(place)) {
        (1.., Some(Step::Cases { proofs, .. })) => {
            let side = rng.usize(..2);
            tamper(rng, &mut proofs[side], vars);
        }
        (1, Some(Step::Bound { scale, .. } | Step::Conclude { scale, .. })) => {
            *scale *= rng.i8(-13..=13)
        }
        (2, Some(_)) => drop(proof.remove(place)),
        _ => proof.insert(place, any_step(rng, vars)),
    }
}

#[test]
fn no_steps_prove_a_false_theorem() {
    let (proof, mut rng) = (proof_of(&RIGHT.theorem()).unwrap(), Rng::with_seed(0));
    let mut flaws = std::collections::BTreeSet::new();
    for sum in Sum::all().filter(|sum| !sum.is_true()) {
        let theorem = sum.theorem();
        for _ in 0..1000 {
            let mut steps = proof.clone();
            (0..rng.u8(..4)).for_each(|_| tamper(&mut rng, &mut steps, theorem.program.ops.len()));
            flaws.insert(check(&theorem, &steps).expect_err("a false theorem is proved"));
        }
    }
    // Each of the checker's objections has been needed.
    assert_eq!(flaws.len(), 11, "{flaws:?}");
}

#[test]
fn a_scale_that_the_modulus_divides_proves_nothing() {
    let theorem = Sum {
        taken: 12,
        limit: 16,
        ..RIGHT
    }
    .theorem();
    for scale in [0, 13] {
        let steps = [Step::Conclude {
            scale: scale.into(),
            multiples: Vec::new(),
        }];
        assert_eq!(
            check(&theorem, &steps),
            Err("a scale shares a factor with the modulus")
        );
    }
}
