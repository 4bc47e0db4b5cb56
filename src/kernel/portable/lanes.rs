//! In a build with no vectors, lanes are eight scalar operations.

/// Takes the second group of items.
#[allow(unused_macros, reason = "an architecture may have vectors")]
macro_rules! if_vectors {
    ({ $($with:item)* } else { $($without:item)* }) => { $($without)* };
}
#[allow(unused_imports, reason = "an architecture may have vectors")]
pub(crate) use if_vectors;

/// Runs `work`. An architecture may compile it for wider vectors than the target promises.
#[inline(always)]
pub fn with_vectors<T>(mut work: impl FnMut() -> T) -> T {
    work()
}
