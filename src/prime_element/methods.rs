//! The methods of an element that `ff` lacks, listed once for the bound and for a user's struct.

/// Expands the list in one of the roles of [`__methods!`](crate::__methods).
#[doc(hidden)]
#[macro_export]
macro_rules! __element_methods {
    ($role:ident) => { $crate::__methods! { $role
        #[must_use] fn half(&self) -> Self { Holder::hold(Holder::held(self).half()) }
        #[must_use] fn square_n(&self, count: u32) -> Self { Holder::hold(Holder::held(self).square_n(count)) }
        #[must_use] fn mul_small(&self, factor: u32) -> Self { Holder::hold(Holder::held(self).mul_small(factor)) }
        #[must_use] fn legendre(&self) -> i8 { Holder::held(self).legendre() }

        fn sum_of_products<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self { Element::__dot(a, b) }
        fn lookup(table: &[Self], index: usize) -> CtOption<Self> { Element::__scan(table, index) }
        fn batch_invert(values: &mut [Self]) { Element::__invert_all(values) }
        fn batch_invert_with_scratch(values: &mut [Self], scratch: &mut [Self]) {
            Element::__invert_in_groups(values, scratch);
        }

        fn from_be_bytes(bytes: &<Self as PrimeElement>::Bytes) -> CtOption<Self> {
            <Self as Holder>::Element::from_be_bytes(bytes).map(Holder::hold)
        }
        fn from_le_bytes(bytes: &<Self as PrimeElement>::Bytes) -> CtOption<Self> {
            <Self as Holder>::Element::from_le_bytes(bytes).map(Holder::hold)
        }
        fn from_bytes(bytes: &<Self as PrimeField>::Repr) -> CtOption<Self> {
            <Self as PrimeField>::from_repr(*bytes)
        }
        fn from_uint<const M: usize>(integer: &Uint<M>) -> CtOption<Self> {
            Element::from_uint(integer).map(Holder::hold)
        }
        fn from_be_bytes_reduced(bytes: &[u8]) -> Self { Holder::hold(Element::from_be_bytes_reduced(bytes)) }
        fn from_le_bytes_reduced(bytes: &[u8]) -> Self { Holder::hold(Element::from_le_bytes_reduced(bytes)) }
        fn from_uint_reduced<const M: usize>(integer: &Uint<M>) -> Self {
            Holder::hold(Element::from_uint_reduced(integer))
        }

        fn to_be_bytes(&self) -> <Self as PrimeElement>::Bytes { Holder::held(self).to_be_bytes() }
        fn to_le_bytes(&self) -> <Self as PrimeElement>::Bytes { Holder::held(self).to_le_bytes() }
        fn to_bytes(&self) -> <Self as PrimeField>::Repr { PrimeField::to_repr(self) }
        fn to_uint<const M: usize>(&self) -> Uint<M> { Holder::held(self).to_uint() }
    } };
}

/// Writes methods that forward to an element's: `declared` in a trait, `implemented` for it, or
/// `inherent` or `constant` in a struct.
#[doc(hidden)]
#[macro_export]
macro_rules! __methods {
    ($role:ident $(
        $(#[$meta:meta])*
        fn $name:ident $(<const $N:ident: usize>)? ($($arguments:tt)*) $(-> $output:ty)? $body:block
    )*) => {$(
        $crate::__methods! {
            @$role [$(#[$meta])*] $name
            [fn $name $(<const $N: usize>)? ($($arguments)*) $(-> $output)?] $body
        }
    )*};

    (@declared [$($meta:tt)*] $name:ident [$($signature:tt)*] $body:block) => {
        #[doc = ::core::concat!("See [`Element::", ::core::stringify!($name), "`].")]
        $($meta)* $($signature)*;
    };
    (@implemented $meta:tt $name:ident [$($signature:tt)*] $body:block) => {
        #[inline(always)]
        $($signature)* $body
    };
    (@inherent [$($meta:tt)*] $name:ident [$($signature:tt)*] $body:block) => {
        #[doc = ::core::concat!("See `primefold::Element::", ::core::stringify!($name), "`.")]
        #[inline(always)]
        $($meta)* pub $($signature)* $body
    };
    (@constant $meta:tt $name:ident [$($signature:tt)*] $body:block) => {
        $crate::__methods! { @inherent $meta $name [const $($signature)*] $body }
    };
}
