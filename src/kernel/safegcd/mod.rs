//! Bernstein and Yang's safegcd, for inverses and Jacobi symbols.
//!
//! A divstep maps `(δ, f, g)`, with `f` odd, to
//!
//! ```text
//! (1 − δ, g, (g − f)/2)   if g is odd and δ > 0, which is a swap,
//! (1 + δ, f, (g + f)/2)   if g is odd otherwise,
//! (1 + δ, f, g/2)         if g is even.
//! ```
//!
//! From `(1/2, m, x)` it reaches `g = 0` and `f = ±gcd(m, x)`. The next `k` steps depend only on the
//! low `k` bits of `f` and `g`. So they run on single words, in rounds, and give a matrix that is
//! applied to the long numbers once a batch.

mod digits;
mod inverse;
mod jacobi;
mod matrix;
mod schedule;

pub use inverse::inverse;
pub use jacobi::jacobi;
pub use schedule::Schedule;
