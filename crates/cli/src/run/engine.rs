//! The ways to answer a task.

use std::collections::HashMap;

use super::{delegate, modular};
use crate::input::names::{BRAINPOOL, FIELDS, NamedField};
use crate::input::record::{Answer, Task};

/// `None` means that the task is not one that this code does.
pub type Compute = fn(&Task) -> Option<Answer>;

type Closure = dyn Fn(&Task) -> Option<Answer>;

pub struct Engine {
    pub strategy: &'static str,
    /// Whether it computes eight at a time.
    pub lanes: bool,
    pub compute: Box<Closure>,
}

impl Engine {
    pub fn new(
        strategy: &'static str,
        compute: impl Fn(&Task) -> Option<Answer> + 'static,
    ) -> Self {
        Self {
            strategy,
            lanes: false,
            compute: Box::new(compute),
        }
    }
}

/// Engines, by the name of the field that they compute in.
#[derive(Default)]
pub struct Engines(HashMap<&'static str, Vec<Engine>>);

impl Engines {
    pub fn of(&self, field: &str) -> &[Engine] {
        self.0.get(field).map_or(&[], Vec::as_slice)
    }

    /// Adds code that exists only on the field's own strategy.
    pub fn add_own(&mut self, field: &'static str, compute: Compute, lanes: bool) {
        let engine = Engine::new(named(field).strategy, compute);
        let engines = self.0.entry(field).or_default();
        engines.push(Engine { lanes, ..engine });
    }

    /// Adds an engine for each strategy that fits the field. `own` is the code on the field's own
    /// strategy, and `other` runs on the ring that [`delegate::on`] sets.
    pub fn add(&mut self, field: &'static str, own: Compute, other: Compute) {
        for (strategy, ring) in modular::fitting(&named(field).modulus) {
            if strategy == named(field).strategy {
                self.add_own(field, own, false);
                continue;
            }
            let compute = move |task: &Task| delegate::on(&ring, || other(task));
            let engines = self.0.entry(field).or_default();
            engines.push(Engine::new(strategy, compute));
        }
    }
}

fn named(name: &str) -> &'static NamedField {
    let field = FIELDS
        .iter()
        .chain(&*BRAINPOOL)
        .find(|field| field.name == name);
    field.expect("engines are for the library's fields")
}
