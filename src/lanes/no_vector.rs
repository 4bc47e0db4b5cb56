//! Stands in for `vector/` in a build that has no vectors.

pub mod packing {
    pub trait Packing {}

    impl<F> Packing for F {}
}

pub mod slices {
    pub fn mul_elementwise<F>(_: &mut [F], _: &[F]) -> usize {
        0
    }

    pub fn inner_product<F>(_: &[F], _: &[F]) -> Option<F> {
        None
    }

    pub fn batch_invert<F>(_: &mut [F]) -> bool {
        false
    }
}
