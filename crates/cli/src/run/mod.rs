//! Puts each check to the library, on every strategy that fits and every backend of this CPU.
//!
//! The project's checks build some runners with `--cfg slim`, in a fraction of the time. Those keep
//! a named field to its own strategy, out of lanes, and have one size of run-time modulus fewer.

mod curve;
mod field;
mod lanes;
pub mod modular;
mod rfc;

use std::collections::HashMap;
use std::marker::PhantomData;
use std::rc::Rc;

use num_bigint::BigUint;
use primefold::__private::fits;
use primefold::strategy::Strategy;
use primefold::{Backend, Element, Prime};

use crate::input::record::{Answer, Check, Task};

pub fn backends() -> impl Iterator<Item = Backend> {
    Backend::ALL
        .iter()
        .copied()
        .filter(|backend| backend.is_available())
}

/// `None` means that the task is not one that this code does.
type Compute = dyn Fn(&Task) -> Option<Answer>;

/// Takes an engine, with the name of the field that it computes in.
type Add<'a> = &'a mut dyn FnMut(&'static str, Engine);

/// Whether a field, whose own strategy is `Own`, runs on `S`.
const fn runs_on<S: Strategy, P: Prime<N>, Own: Strategy, const N: usize>(
    _: PhantomData<Element<P, Own, N>>,
) -> bool {
    let is_own = S::NAME.eq_ignore_ascii_case(Own::NAME);
    fits::<P, S, N>() && (is_own || !cfg!(slim))
}

/// Adds the engine `$compute` for each strategy `$S` that fits the field of `$element`.
///
/// The choice is made inside a constant, because the compiler instantiates even the dead arm of an
/// `if`, and to instantiate a strategy that does not fit is an error.
macro_rules! add_fitting {
    ($add:expr, $field:expr, $element:ty, $S:ident => $compute:expr) => {
        primefold::__private::for_each_strategy!($S => {
            let compute: Option<fn(&Task) -> Option<Answer>> = const {
                match $crate::run::runs_on::<$S, _, _, _>(std::marker::PhantomData::<$element>) {
                    true => Some($compute),
                    false => None,
                }
            };
            if let Some(compute) = compute {
                $add($field, Engine::new($S::NAME, compute));
            }
        })
    };
}
use add_fitting;

/// One way to answer tasks. Only `compute` is compiled anew for each field and strategy.
pub struct Engine {
    strategy: &'static str,
    /// Whether it computes eight at a time.
    lanes: bool,
    compute: Box<Compute>,
}

impl Engine {
    fn new(strategy: &'static str, compute: impl Fn(&Task) -> Option<Answer> + 'static) -> Self {
        Self {
            strategy,
            lanes: false,
            compute: Box::new(compute),
        }
    }

    fn in_lanes(self) -> Self {
        Self {
            lanes: true,
            ..self
        }
    }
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
}

pub struct Runner {
    /// By the name of the field that they compute in.
    named: HashMap<&'static str, Vec<Engine>>,
    /// Those of the latest run-time modulus.
    modular: (Rc<BigUint>, Vec<Engine>),
}

impl Default for Runner {
    fn default() -> Self {
        let mut named: HashMap<_, Vec<_>> = HashMap::new();
        let mut add = |field, engine| named.entry(field).or_default().push(engine);
        field::engines(&mut add);
        curve::engines(&mut add);
        rfc::engines(&mut add);
        Self {
            named,
            modular: Default::default(),
        }
    }
}

impl Runner {
    /// The verdict on a record: that of the first of its checks that does not pass.
    pub fn run(&mut self, checks: &[Check]) -> Verdict {
        let mut verdicts = checks
            .iter()
            .map(|check| judge(check, self.engines(&check.task)));
        let other = verdicts.find(|verdict| !matches!(verdict, Verdict::Passed));
        other.unwrap_or(Verdict::Passed)
    }

    fn engines(&mut self, task: &Task) -> &[Engine] {
        let Task::Modular(modulus, _) = task else {
            return self
                .named
                .get(task.field().as_str())
                .map_or(&[], Vec::as_slice);
        };
        if self.modular.0 != *modulus {
            let fits = modular::prepare(modulus).into_iter();
            self.modular = (
                modulus.clone(),
                fits.filter_map(|(_, fit)| fit.ok()).collect(),
            );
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
        })),
    }
}

/// The integer in `length` big-endian bytes, if it fits.
fn padded(value: &BigUint, length: usize) -> Option<Vec<u8>> {
    let mut bytes = value.to_bytes_le();
    (bytes.len() <= length).then(|| {
        bytes.resize(length, 0);
        bytes.reverse();
        bytes
    })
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
