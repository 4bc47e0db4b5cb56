//! Times implementations of one job in interleaved batches, and compares their answers.

mod chain;
mod clock;
mod convert;

pub use chain::{Entrant, Entry, Inputs, Operation, Work};
pub use clock::{Contender, Disagreement, Kind, Lap, Pace, Race, Timing, measure};
pub use convert::{join, load, split, store};
