//! Times implementations of one job in interleaved batches, and compares their answers.

mod chain;
mod clock;
mod convert;

pub use chain::{Entrant, Entries, Inputs};
pub use clock::{Contender, Kind, Lap, Pace, Race, Timing, measure};
pub use convert::{join, load, split, store};
pub use sink::{Form, Operation, Sink, Steps};
