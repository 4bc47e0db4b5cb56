//! The measurement: the least time over many short batches, taken in turn.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How a contender counts in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ours,
    ConstantTime,
    VariableTime,
}

/// One timed batch.
pub struct Lap {
    pub elapsed: Duration,
    /// The final value of each chain. Contenders must agree on every chain that both have.
    pub answers: Vec<Vec<u8>>,
}

/// One implementation of a job.
pub struct Contender {
    pub name: String,
    pub kind: Kind,
    /// Times are reported per operation, and a step may hold several.
    pub operations_per_step: u32,
    /// Runs this many steps, always from the same start.
    pub run: Box<dyn Fn(u32) -> Lap>,
}

impl Contender {
    pub fn new(name: &str, kind: Kind, run: impl Fn(u32) -> Lap + 'static) -> Self {
        Self {
            name: name.into(),
            kind,
            operations_per_step: 1,
            run: Box::new(run),
        }
    }

    /// The same, with this many operations in each step.
    pub fn per(mut self, operations: u32) -> Self {
        self.operations_per_step = operations;
        self
    }

    /// A contender that repeats one call. `job` must hide its inputs behind [`black_box`].
    pub fn repeating<R>(
        name: &str,
        kind: Kind,
        job: impl Fn() -> R + 'static,
        encode: impl Fn(R) -> Vec<u8> + 'static,
    ) -> Self {
        let run = move |steps| {
            // This first call also brings the inputs back into the cache.
            let answer = black_box(job());
            let start = Instant::now();
            for _ in 0..steps {
                black_box(&job());
            }
            let elapsed = start.elapsed();
            let answers = vec![encode(answer)];
            Lap { elapsed, answers }
        };
        Self::new(name, kind, run)
    }

    /// The number of steps that take about `batch`. It is odd, so that a chain of inversions
    /// does not end where it began.
    fn steps_for(&self, batch: Duration) -> u32 {
        let mut steps = 1;
        loop {
            let elapsed = (self.run)(steps).elapsed.min((self.run)(steps).elapsed);
            if elapsed >= batch / 8 {
                return (f64::from(steps) * batch.div_duration_f64(elapsed)) as u32 | 1;
            }
            steps = steps.checked_mul(4).expect("the loop was optimized away");
        }
    }
}

/// Contenders that must give the same answers.
pub struct Race {
    pub title: String,
    pub contenders: Vec<Contender>,
}

impl Race {
    pub fn new(title: impl Into<String>, contenders: impl IntoIterator<Item = Contender>) -> Self {
        let (title, contenders) = (title.into(), contenders.into_iter().collect());
        Self { title, contenders }
    }

    fn check(&self, steps: u32) -> Result<(), String> {
        let answers = self.contenders.iter().map(|c| (c, (c.run)(steps).answers));
        let answers: Vec<_> = answers.collect();
        let Some((first, expected)) = answers.iter().max_by_key(|(_, chains)| chains.len()) else {
            return Ok(());
        };
        match answers.iter().find(|(_, own)| !expected.starts_with(own)) {
            None => Ok(()),
            Some((other, _)) => Err(format!(
                "{}: {} and {} disagree after {steps} steps",
                self.title, first.name, other.name
            )),
        }
    }
}

/// How long to measure.
#[derive(Clone, Copy)]
pub struct Pace {
    pub rounds: u32,
    pub batch: Duration,
}

/// A contender's least time for one operation.
#[derive(Clone, Debug)]
pub struct Timing {
    pub name: String,
    pub kind: Kind,
    pub nanos: f64,
}

/// An operand that straddles a cache line or a page is slower, and where the stack starts is luck.
/// The rounds take turns at the four places that a frame can have in a line.
const SHIFTS: [fn(&Contender, u32) -> Lap; 4] = [
    shifted::<272>,
    shifted::<544>,
    shifted::<816>,
    shifted::<1088>,
];

#[inline(never)]
fn shifted<const BYTES: usize>(contender: &Contender, steps: u32) -> Lap {
    let padding = [0u8; BYTES];
    let lap = (contender.run)(steps);
    black_box(&padding);
    lap
}

/// Fails if two contenders disagree. Otherwise times every contender of every race once a round.
///
/// A round spans all the races, so a noisy second costs each contender a batch or two and
/// spoils no race as a whole.
pub fn measure(races: &[Race], pace: Pace) -> Result<Vec<Vec<Timing>>, String> {
    let mut plan = Vec::new();
    for race in races {
        let steps = race.contenders.iter().map(|c| c.steps_for(pace.batch));
        let steps: Vec<u32> = steps.collect();
        // The longest chain that will be timed, in case a lazy representation overflows late.
        race.check(steps.iter().copied().max().unwrap_or(1))?;
        plan.push(steps);
    }
    let unmeasured = |contender: &Contender| Timing {
        name: contender.name.clone(),
        kind: contender.kind,
        nanos: f64::INFINITY,
    };
    let mut timings: Vec<Vec<Timing>> = races
        .iter()
        .map(|race| race.contenders.iter().map(unmeasured).collect())
        .collect();
    for run in SHIFTS.iter().cycle().take(pace.rounds as usize) {
        let contenders = races.iter().flat_map(|race| &race.contenders);
        let slots = plan.iter().flatten().zip(timings.iter_mut().flatten());
        for (contender, (&steps, timing)) in contenders.zip(slots) {
            let nanos = run(contender, steps).elapsed.as_secs_f64() * 1e9;
            let operations = f64::from(steps) * f64::from(contender.operations_per_step);
            timing.nanos = timing.nanos.min(nanos / operations);
        }
    }
    Ok(timings)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PACE: Pace = Pace {
        rounds: 2,
        batch: Duration::from_micros(80),
    };

    /// Claims 40 ns for each step of four operations.
    fn claiming(name: &str, chains: &'static [u8]) -> Contender {
        let run = |steps| Lap {
            elapsed: Duration::from_nanos(40) * steps,
            answers: chains.iter().map(|&value| vec![value]).collect(),
        };
        Contender::new(name, Kind::Ours, run).per(4)
    }

    #[test]
    fn times_are_per_operation() {
        let race = Race::new("job", [claiming("a", &[1]), claiming("b", &[1, 2])]);
        let timings = measure(&[race], PACE).unwrap();
        assert!((timings[0][1].nanos - 10.0).abs() < 1e-6);
    }

    #[test]
    fn a_wrong_answer_in_any_chain_is_refused() {
        let contenders = [("a", &[1][..]), ("b", &[1, 2]), ("c", &[1, 3])];
        let race = Race::new("job", contenders.map(|it| claiming(it.0, it.1)));
        let error = measure(&[race], PACE).unwrap_err();
        assert!(error.contains("c and b disagree"));
    }
}
