//! Names the strategy that a field was declared with.

use primefold::Element;

pub trait Declared {
    type Strategy;
}

impl<P, S, const N: usize> Declared for Element<P, S, N> {
    type Strategy = S;
}

pub type OwnStrategy<F> = <F as Declared>::Strategy;
