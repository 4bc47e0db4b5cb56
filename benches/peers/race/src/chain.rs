//! The loops that every library's field arithmetic runs in.

use std::hint::black_box;
use std::time::Instant;

use ff::PrimeField;
use num_bigint::BigUint;
use sink::{Form, Operation, Sink, Step, Steps, padded};

use crate::{Contender, Kind, Lap, Race, store};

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

/// The contenders on one field, each with its operation and its number of chains.
pub struct Entries {
    pub field: &'static str,
    pub inputs: Inputs,
    list: Vec<((Operation, usize), Contender)>,
}

impl Entries {
    pub fn of<F: PrimeField>(field: &'static str) -> Self {
        let (inputs, list) = (Inputs::of::<F>(), Vec::new());
        Self {
            field,
            inputs,
            list,
        }
    }

    pub fn entrant<T>(&mut self, form: Form<T>, kind: Kind) -> Entrant<'_, T> {
        Entrant {
            entries: self,
            form,
            kind,
        }
    }

    /// Moves the contenders that run this many chains of `operation` into a race.
    pub fn race(&mut self, operation: Operation, chains: usize) -> Race {
        let title = format!("{} {} ×{chains}", self.field, operation.name());
        let entered = self.list.extract_if(.., |it| it.0 == (operation, chains));
        Race::new(title, entered.map(|it| it.1))
    }
}

impl Sink for Entries {
    fn library<T: Copy + 'static>(&mut self, form: Form<T>) -> impl Steps<T> {
        self.entrant(form, Kind::ConstantTime)
    }
}

/// Collects the operations of one library on one field.
pub struct Entrant<'a, T> {
    entries: &'a mut Entries,
    form: Form<T>,
    kind: Kind,
}

impl<T: Copy + 'static> Steps<T> for Entrant<'_, T> {
    fn both(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self {
        self.dependent(operation, step)
            .independent::<4>(operation, step)
    }

    fn dependent(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| one::run(&mut xs[0], y, steps, &step);
        self.enter(operation, 1, Box::new(run))
    }

    /// It takes microseconds, so a call costs nothing.
    fn slow(&mut self, operation: Operation, step: impl Fn(&T) -> T + 'static) -> &mut Self {
        let run = move |xs: &mut [T], _: &T, steps| (0..steps).for_each(|_| xs[0] = step(&xs[0]));
        self.enter(operation, 1, Box::new(run))
    }

    fn swapped(&mut self, step: impl Step<T>) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| swapped::run(&mut xs[0], y, steps, &step);
        self.enter(Operation::Mul, 1, Box::new(run))
    }
}

impl<T: Copy + 'static> Entrant<'_, T> {
    /// Enters `step` as `K` chains that the CPU may overlap.
    pub fn independent<const K: usize>(
        &mut self,
        operation: Operation,
        step: impl Step<T>,
    ) -> &mut Self {
        let run = move |xs: &mut [T], y: &T, steps| {
            many::run::<T, K>(xs.first_chunk_mut().expect("K starts"), y, steps, &step);
        };
        self.enter(operation, K, Box::new(run))
    }

    fn enter(&mut self, operation: Operation, chains: usize, run: Loop<T>) -> &mut Self {
        let (form, inputs) = (self.form, &self.entries.inputs);
        let (p, radix) = (
            inputs.modulus.clone(),
            BigUint::from(1u8) << form.radix_bits,
        );
        let load = |x: &BigUint| (form.load)(&padded(&(x * &radix % &p).to_bytes_le()));
        let (starts, operand) = (inputs.starts.each_ref().map(load), load(&inputs.operand));
        let inverse = radix.modinv(&p).expect("the modulus is odd");
        let store = move |x: &T| BigUint::from_bytes_le(&(form.store)(x)) * &inverse % &p;
        let lap = move |steps| {
            let mut values = starts;
            let values = &mut values[..chains];
            let start = Instant::now();
            run(black_box(values), black_box(&operand), steps);
            let elapsed = start.elapsed();
            let answers = values.iter().map(|x| store(x).to_bytes_le()).collect();
            Lap { elapsed, answers }
        };
        let contender = Contender::new(form.library, self.kind, lap).per(chains as u32);
        self.entries.list.push(((operation, chains), contender));
        self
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
