//! The two forms of eight elements, and the dispatch between them.
//!
//! The functions that make a `Form` stay out of line, and return it as the call that fills it left
//! it. Inlined into a wrapper, they copy hundreds of bytes twice, which costs as much as a product.

use core::array;

use crate::PrimeElement;
use crate::element::packing::Packing;
use crate::kernel::lanes::{self as kernel, Cpu};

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
            Self::Scalar(x) => Self::from_lanes(|i| scalar(&x[i])),
        }
    }

    /// `scalar` takes a lane's index and its two elements.
    #[inline(never)]
    pub fn zip(
        &self,
        other: &Self,
        packed: impl Fn(&Packed<F>, &Packed<F>) -> Packed<F>,
        scalar: impl Fn(usize, &F, &F) -> F,
    ) -> Self {
        match (self, other) {
            (Self::Packed(a), Self::Packed(b)) => Self::Packed(packed(a, b)),
            (Self::Scalar(a), Self::Scalar(b)) => Self::from_lanes(|i| scalar(i, &a[i], &b[i])),
            _ => self.zip_mixed(other, &scalar),
        }
    }

    #[inline(never)]
    fn from_lanes(lane: impl Fn(usize) -> F) -> Self {
        let mut elements = [F::ZERO; 8];
        for (i, element) in elements.iter_mut().enumerate() {
            *element = lane(i);
        }
        Self::Scalar(elements)
    }

    #[cold]
    #[inline(never)]
    fn zip_mixed(&self, other: &Self, scalar: &dyn Fn(usize, &F, &F) -> F) -> Self {
        let (a, b) = (self.elements(), other.elements());
        Self::new(&array::from_fn(|i| scalar(i, &a[i], &b[i])))
    }
}
