//! The two forms of eight elements, and the dispatch between them.
//!
//! The functions that make a `Form` stay out of line, and return it as the call that fills it left
//! it. Inlined into a wrapper, they copy hundreds of bytes twice, which costs as much as a product.

use super::packing::Packing;
use crate::kernel::native::lanes::{self as kernel, Cpu};
use crate::prime_element::PrimeElement;

pub type Packed<F> = kernel::Packed<<F as Packing>::VectorPrime>;

/// The active backend decides the form when a value is made. An operation keeps its operands'
/// form, and only operands that differ, after a switch of backend, are converted.
#[derive(Clone, Copy)]
pub enum Form<F: PrimeElement> {
    Scalar([F; 8]),
    Packed(Packed<F>),
}

impl<F: PrimeElement> Form<F> {
    #[inline(never)]
    pub fn new(elements: &[F; 8]) -> Self {
        let Some(cpu) = Cpu::get() else {
            return Self::Scalar(*elements);
        };
        let mut packed = F::pack_stored(cpu, elements);
        F::enter_lanes(&mut packed);
        Self::Packed(packed)
    }

    pub fn elements(&self) -> [F; 8] {
        match *self {
            Self::Scalar(elements) => elements,
            Self::Packed(mut packed) => {
                let mut elements = [F::ZERO; 8];
                F::leave_lanes(&mut packed);
                F::unpack_stored(&packed, &mut elements);
                elements
            }
        }
    }

    #[inline(never)]
    pub fn map(&self, packed: impl Fn(&Packed<F>) -> Packed<F>, scalar: impl Fn(&F) -> F) -> Self {
        match self {
            Self::Packed(x) => Self::Packed(packed(x)),
            Self::Scalar(x) => Self::updated(x, |x| x.iter_mut().for_each(|x| *x = scalar(x))),
        }
    }

    /// `scalar` updates the first operand's elements.
    #[inline(never)]
    pub fn zip(
        &self,
        other: &Self,
        packed: impl Fn(&Packed<F>, &Packed<F>) -> Packed<F>,
        scalar: impl Fn(&mut [F; 8], &[F; 8]),
    ) -> Self {
        match (self, other) {
            (Self::Packed(a), Self::Packed(b)) => Self::Packed(packed(a, b)),
            (Self::Scalar(a), Self::Scalar(b)) => Self::updated(a, |a| scalar(a, b)),
            _ => self.zip_mixed(other, &scalar),
        }
    }

    #[inline(always)]
    fn updated(elements: &[F; 8], update: impl FnOnce(&mut [F; 8])) -> Self {
        let mut form = Self::Scalar(*elements);
        if let Self::Scalar(elements) = &mut form {
            update(elements);
        }
        form
    }

    #[cold]
    #[inline(never)]
    fn zip_mixed(&self, other: &Self, scalar: &dyn Fn(&mut [F; 8], &[F; 8])) -> Self {
        let mut elements = self.elements();
        scalar(&mut elements, &other.elements());
        Self::new(&elements)
    }
}
