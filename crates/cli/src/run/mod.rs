//! Puts each check to the library, on every strategy that fits and every backend of this CPU.

mod convert;
mod curve;
mod delegate;
mod eddsa;
mod engine;
mod field;
mod hash_to_curve;
mod lanes;
pub mod modular;
mod rfc;

use std::rc::Rc;

pub use convert::uint;
use engine::{Engine, Engines};
use num_bigint::BigUint;
use primefold::Backend;

use crate::input::record::{Answer, Check, Hint, Task};

pub fn backends() -> impl Iterator<Item = Backend> {
    Backend::ALL
        .iter()
        .copied()
        .filter(|backend| backend.is_available())
}

pub enum Verdict {
    Passed,
    Failed(Box<Mismatch>),
    Skipped(&'static str),
}

/// The first wrong answer to a check.
pub struct Mismatch {
    pub operation: &'static str,
    pub field: String,
    pub strategy: &'static str,
    pub backend: String,
    pub expected: Answer,
    pub actual: Answer,
    /// If every run is wrong, suspect the file. If only some are, the library.
    pub wrong_runs: u64,
    pub runs: u64,
    /// How the file may have been meant.
    pub hint: Option<&'static str>,
}

pub struct Runner {
    named: Engines,
    /// Those of the latest run-time modulus.
    modular: (Rc<BigUint>, Vec<Engine>),
}

impl Default for Runner {
    fn default() -> Self {
        let mut named = Engines::default();
        field::engines(&mut named);
        curve::engines(&mut named);
        rfc::engines(&mut named);
        eddsa::engines(&mut named);
        hash_to_curve::engines(&mut named);
        Self {
            named,
            modular: Default::default(),
        }
    }
}

impl Runner {
    pub fn run(&mut self, checks: &[Check], hint: Option<Hint>) -> Verdict {
        let mut verdict = self.verdict(checks);
        if let (Verdict::Failed(mismatch), Some(hint)) = (&mut verdict, hint)
            && let Verdict::Passed = self.verdict(&hint.checks)
        {
            mismatch.hint = Some(hint.text);
        }
        verdict
    }

    /// The verdict on a record: that of the first of its checks that does not pass.
    fn verdict(&mut self, checks: &[Check]) -> Verdict {
        let mut verdicts = checks
            .iter()
            .map(|check| judge(check, self.engines(&check.task)));
        let other = verdicts.find(|verdict| !matches!(verdict, Verdict::Passed));
        other.unwrap_or(Verdict::Passed)
    }

    fn engines(&mut self, task: &Task) -> &[Engine] {
        let (Task::Modular(modulus, _) | Task::Scaled(modulus, ..)) = task else {
            return self.named.of(&task.field());
        };
        if self.modular.0 != *modulus {
            let engines = modular::fitting(modulus).map(|(strategy, ring)| {
                Engine::new(strategy, move |task| modular::compute(&*ring, task))
            });
            self.modular = (modulus.clone(), engines.collect());
        }
        &self.modular.1
    }
}

fn judge(check: &Check, engines: &[Engine]) -> Verdict {
    let (mut runs, mut wrong_runs, mut first) = (0, 0, None);
    for backend in Backend::ALL
        .iter()
        .filter(|backend| backend.select().is_ok())
    {
        for engine in engines {
            let Some(actual) = (engine.compute)(&check.task) else {
                continue;
            };
            runs += 1;
            if !check.accepts(&actual) {
                wrong_runs += 1;
                first.get_or_insert((engine, backend, actual));
            }
        }
    }
    match first {
        // Every other task has an engine.
        None if runs == 0 => Verdict::Skipped("the field has no curve that does this"),
        None => Verdict::Passed,
        Some((engine, backend, actual)) => Verdict::Failed(Box::new(Mismatch {
            operation: check.task.operation(),
            field: check.task.field(),
            strategy: engine.strategy,
            backend: format!("{backend}{}", if engine.lanes { "-lanes" } else { "" }),
            expected: check.expected.clone(),
            actual,
            wrong_runs,
            runs,
            hint: None,
        })),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::record::RingOp;

    fn six() -> Check {
        let task = Task::Modular(Rc::new(7u8.into()), RingOp::Mul(2u8.into(), 3u8.into()));
        task.expecting(Answer::Integer(6u8.into()))
    }

    #[test]
    fn one_wrong_strategy_on_one_backend_fails_the_record() {
        for faulty in backends() {
            let wrong_there = move |_: &Task| {
                Some(Answer::Integer(
                    (6 - u8::from(Backend::active() == faulty)).into(),
                ))
            };
            let engines = [
                Engine::new("Sound", |_| Some(six().expected)),
                Engine::new("Idle", |_| None),
                Engine::new("Faulty", wrong_there),
            ];
            let Verdict::Failed(wrong) = judge(&six(), &engines) else {
                panic!("the fault on {faulty} went unseen");
            };
            assert_eq!((wrong.strategy, &*wrong.backend), ("Faulty", faulty.name()));
            assert_eq!(wrong.actual, Answer::Integer(5u8.into()));
            assert_eq!(
                (wrong.wrong_runs, wrong.runs),
                (1, 2 * backends().count() as u64)
            );
        }
    }
}
