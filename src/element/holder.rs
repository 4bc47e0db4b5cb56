//! What an element and a user's struct around one have in common.

use super::Element;

/// An [`Element`], or a struct that `prime_field!` has declared around one.
///
/// Safe code cannot see a slice of such structs as a slice of elements, so the functions on slices
/// take any holder.
pub trait Holder: Copy {
    /// The element inside.
    type Element;

    /// Wraps an element.
    fn hold(element: Self::Element) -> Self;

    /// Lends the element.
    fn held(&self) -> &Self::Element;

    /// Lends the element, to be changed.
    fn held_mut(&mut self) -> &mut Self::Element;
}

impl<P, S, const N: usize> Holder for Element<P, S, N> {
    type Element = Self;

    #[inline(always)]
    fn hold(element: Self) -> Self {
        element
    }

    #[inline(always)]
    fn held(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn held_mut(&mut self) -> &mut Self {
        self
    }
}
