// The modules of each of the three test programs.

#[macro_use]
#[path = "../../src/invariant.rs"]
mod invariant;

mod corrections;
mod fits;
mod kernel;
mod primitives;
mod ranges;
mod reductions;
#[allow(unused, reason = "the rest of the library is not mounted")]
#[path = "../../src/strategy/mod.rs"]
mod strategy;
mod subject;
