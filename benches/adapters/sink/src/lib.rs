//! How a library offers its field arithmetic to a race or to a model.
//!
//! The steps are closures, and a sink is generic over them, so each is compiled into the sink's own
//! loop or call.
#![no_std]

mod form;

pub use form::{Form, Number, padded};

/// Takes the libraries of one field.
pub trait Sink {
    fn library<T: Copy + 'static>(&mut self, form: Form<T>) -> impl Steps<T>;
}

/// Changes its first operand.
pub trait Step<T>: Fn(&mut T, &T) + Copy + 'static {}
impl<T, S: Fn(&mut T, &T) + Copy + 'static> Step<T> for S {}

/// Takes the operations of one library. A sink ignores those that it does not measure.
pub trait Steps<T> {
    /// A short step, which is timed as one dependent chain and as four independent ones.
    fn both(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self;

    /// A long step that works in place.
    fn dependent(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self;

    /// A long step that returns its result.
    fn slow(&mut self, operation: Operation, step: impl Fn(&T) -> T + 'static) -> &mut Self;

    /// x ← y·x. A product needs one factor sooner than the other, so in a dependent chain the order
    /// can change its latency by a fifth.
    fn swapped(&mut self, _: impl Step<T>) -> &mut Self {
        self
    }

    /// The doubling of a point in Jacobian coordinates, for a = −3.
    fn doubling(&mut self, _: impl Step<[T; 3]>) -> &mut Self {
        self
    }
}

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
