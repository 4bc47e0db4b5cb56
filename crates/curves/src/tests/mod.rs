//! What the public calls do not reach.

mod declarations;
mod edwards;
#[cfg(feature = "tables")]
mod tables;

extern crate std;

use std::vec::Vec;

use primefold::ff::Field;

use crate::multiply::group::{Addend, Group};
use crate::multiply::table::{Layout, compute};

fn computed<G: Group<K>, const K: usize>() -> Vec<Addend<G, K>> {
    let mut table = std::vec![[Field::ZERO; K]; Layout::of::<G, K>().entries()];
    compute::<G, K>(&mut table);
    table
}
