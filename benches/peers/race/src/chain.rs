//! The loops that every library's field arithmetic runs in.

use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use ff::PrimeField;
use num_bigint::BigUint;

use crate::{Contender, Kind, Lap, load, store};

/// One step of a chain, with `y` fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// x ← x·y
    Mul,
    /// x ← x²
    Square,
    /// x ← x + y
    Add,
    /// x ← x − y
    Sub,
    /// x ← 1/x
    Invert,
    /// x ← (√x)², so that either root gives the same answer
    Sqrt,
    /// x ← x + 1 for a square, and otherwise 2x
    Legendre,
}

impl Operation {
    pub const ALL: [Self; 7] = [
        Self::Mul,
        Self::Square,
        Self::Add,
        Self::Sub,
        Self::Invert,
        Self::Sqrt,
        Self::Legendre,
    ];

    pub fn name(self) -> &'static str {
        ["mul", "square", "add", "sub", "invert", "sqrt", "legendre"][self as usize]
    }
}

/// An operation, and how many independent chains of it run side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Work {
    pub operation: Operation,
    pub chains: usize,
}

/// A contender, and what it does.
pub type Entry = (Work, Contender);

/// The values that all contenders on one field start from: full-size squares.
pub struct Inputs {
    pub modulus: BigUint,
    pub starts: [BigUint; 8],
    pub operand: BigUint,
}

impl Inputs {
    pub fn new(modulus: BigUint) -> Self {
        let square = |i: usize| BigUint::from(7u8).modpow(&(2000 * (i + 2)).into(), &modulus);
        Self {
            starts: std::array::from_fn(square),
            operand: square(8),
            modulus,
        }
    }

    pub fn of<F: PrimeField>() -> Self {
        Self::new(store(&-F::ONE) + 1u8)
    }
}

type Store<T> = Rc<dyn Fn(&T) -> BigUint>;

/// Collects the operations of one library on one field.
pub struct Entrant<'a, T> {
    entries: &'a mut Vec<Entry>,
    name: &'a str,
    kind: Kind,
    starts: [T; 8],
    operand: T,
    store: Store<T>,
}

impl<'a, T: Copy + 'static> Entrant<'a, T> {
    /// `load` and `store` convert to and from the library's type, outside the timed loop.
    pub fn new(
        entries: &'a mut Vec<Entry>,
        name: &'a str,
        kind: Kind,
        inputs: &Inputs,
        load: &dyn Fn(&BigUint) -> T,
        store: impl Fn(&T) -> BigUint + 'static,
    ) -> Self {
        Self {
            entries,
            name,
            kind,
            starts: inputs.starts.each_ref().map(load),
            operand: load(&inputs.operand),
            store: Rc::new(store),
        }
    }

    /// Enters `step` as a dependent chain, and as four independent ones.
    pub fn both(
        &mut self,
        operation: Operation,
        step: impl Fn(&mut T, &T) + Copy + 'static,
    ) -> &mut Self {
        self.dependent(operation, step)
            .independent::<4>(operation, step)
    }

    /// Enters `step` as one chain, in which each step waits for the last.
    pub fn dependent(
        &mut self,
        operation: Operation,
        step: impl Fn(&mut T, &T) + 'static,
    ) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| one::run(&mut xs[0], y, steps, &step);
        self.enter(operation, 1, Box::new(run))
    }

    /// Enters x ← y·x as a dependent chain. A product needs one factor sooner than the other, so
    /// the order can change its latency by a fifth. Independent chains hide that.
    pub fn swapped(&mut self, step: impl Fn(&mut T, &T) + 'static) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| swapped::run(&mut xs[0], y, steps, &step);
        self.enter(Operation::Mul, 1, Box::new(run))
    }

    /// Enters `step` as `K` chains that the CPU may overlap.
    pub fn independent<const K: usize>(
        &mut self,
        operation: Operation,
        step: impl Fn(&mut T, &T) + 'static,
    ) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| {
            many::run::<T, K>(xs.first_chunk_mut().expect("K starts"), y, steps, &step);
        };
        self.enter(operation, K, Box::new(run))
    }

    /// Enters an inversion, a root or a symbol. They take microseconds, so chains would not overlap and a
    /// call costs nothing.
    pub fn slow(&mut self, operation: Operation, step: fn(&T) -> T) -> &mut Self {
        let run = move |xs: &mut [T], _: &T, steps| (0..steps).for_each(|_| xs[0] = step(&xs[0]));
        self.enter(operation, 1, Box::new(run))
    }

    fn enter(&mut self, operation: Operation, chains: usize, run: Loop<T>) -> &mut Self {
        let (starts, operand, store) = (self.starts, self.operand, self.store.clone());
        let lap = move |steps| {
            let mut values = starts;
            let values = &mut values[..chains];
            let start = Instant::now();
            run(black_box(values), black_box(&operand), steps);
            let elapsed = start.elapsed();
            let answers = values.iter().map(|x| store(x).to_bytes_le()).collect();
            Lap { elapsed, answers }
        };
        let contender = Contender {
            name: self.name.into(),
            kind: self.kind,
            operations_per_step: chains as u32,
            run: Box::new(lap),
        };
        self.entries.push((Work { operation, chains }, contender));
        self
    }
}

impl<'a, F: PrimeField> Entrant<'a, F> {
    pub fn field(entries: &'a mut Vec<Entry>, name: &'a str, kind: Kind, inputs: &Inputs) -> Self {
        Self::new(entries, name, kind, inputs, &load, store)
    }
}

type Loop<T> = Box<dyn Fn(&mut [T], &T, u32)>;

// Each loop has a module, and so a code-generation unit, of its own. A library's `#[inline]`
// function then has one caller in the unit, and LLVM inlines it however large it is.
macro_rules! dependent_loops {
    ($($module:ident),*) => {$(
        mod $module {
            #[inline(never)]
            pub fn run<T: Copy>(state: &mut T, y: &T, steps: u32, step: &impl Fn(&mut T, &T)) {
                let mut x = *state;
                for _ in 0..steps {
                    step(&mut x, y);
                }
                *state = x;
            }
        }
    )*};
}
dependent_loops!(one, swapped);

mod many {
    #[inline(never)]
    pub fn run<T: Copy, const K: usize>(
        state: &mut [T; K],
        y: &T,
        steps: u32,
        step: &impl Fn(&mut T, &T),
    ) {
        let mut xs = *state;
        for _ in 0..steps {
            for x in &mut xs {
                step(x, y);
            }
        }
        *state = xs;
    }
}
