//! Carries that random words never take, at full width and on each scalar kernel.
//!
//! Inputs are built backwards from a chosen result. A big-integer model follows each one, and
//! notes every carry, borrow and correction in a [`Tally`]. The shipped code must give the model's
//! words, and each event must be seen both to happen and not to.
//!
//! Sums, differences and whole products have no model, since `primefold prove` covers them. They meet
//! the same inputs, and must be congruent and in range.

extern crate std;

mod case;
mod chains;
mod models;
mod ranges;
mod reductions;
mod rows;

use std::collections::{BTreeMap, BTreeSet};
use std::vec::Vec;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;

use crate::kernel::Word;
use crate::kernel::backend::Backend;
use crate::kernel::limbs::W;
use crate::kernel::native::cpu::tuned;
use crate::kernel::product::Kernel;

/// The tuned kernel, if this CPU and build have one.
fn tuned_kernel() -> Option<impl Kernel> {
    // Another test may switch backends at any moment, but a token stays good.
    let backend = [Backend::Adx, Backend::Aarch64]
        .into_iter()
        .find(|it| it.is_available());
    loop {
        match (tuned(), backend) {
            (None, Some(backend)) => backend.select().unwrap(),
            (kernel, _) => return kernel,
        }
    }
}

fn power(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

/// `x mod 2^bits`.
fn low(x: &BigUint, bits: usize) -> BigUint {
    x - (x >> bits << bits)
}

fn word(x: &BigUint, i: usize) -> BigUint {
    low(&(x >> (i * W)), W)
}

fn value(words: &[Word]) -> BigUint {
    words
        .iter()
        .rfold(BigUint::ZERO, |sum, &word| (sum << W) + word)
}

fn words(x: &BigUint, len: usize) -> Vec<Word> {
    assert!(x.bits() <= (len * W) as u64);
    (0..len).map(|i| word(x, i).try_into().unwrap()).collect()
}

/// Seeded numbers in which carries run far.
struct Edges(ChaCha8Rng);

impl Edges {
    fn new() -> Self {
        Self(ChaCha8Rng::seed_from_u64(0))
    }

    fn up_to(&mut self, most: usize) -> usize {
        self.0.next_u32() as usize % (most + 1)
    }

    /// A number below `limit`: a few signed terms modulo it, so often near one of its ends. A term
    /// is 1, a power of two, the low words of the limit, or random bits.
    fn below(&mut self, limit: &BigUint) -> BigUint {
        let (bits, mut sum) = (limit.bits() as usize, BigUint::ZERO);
        for _ in 0..self.up_to(3) {
            let (anywhere, at_word) = (self.up_to(bits), self.up_to(bits / W) * W);
            let term = match self.up_to(6) {
                0 | 1 => power(0),
                2 => power(at_word),
                3 => power(anywhere),
                4 => low(limit, at_word),
                5 => self.random(anywhere),
                _ => self.random(bits),
            } % limit;
            sum += if self.up_to(1) == 0 {
                term
            } else {
                limit - term
            };
        }
        sum % limit
    }

    fn random(&mut self, bits: usize) -> BigUint {
        let digits = (0..bits.div_ceil(32)).map(|_| self.0.next_u32());
        low(&BigUint::new(digits.collect()), bits)
    }
}

/// What happens, in which turn of its loop, and at which word.
type Event = (&'static str, usize, usize);

/// How often each event did not happen, and did.
#[derive(Default)]
struct Tally {
    counts: BTreeMap<Event, [u32; 2]>,
    /// The events that must be seen both ways.
    required: BTreeSet<Event>,
    turn: usize,
}

impl Tally {
    fn count(&mut self, event: Event, happened: bool) {
        self.counts.entry(event).or_default()[usize::from(happened)] += 1;
    }

    fn note_at(&mut self, name: &'static str, word: usize, happened: bool) -> bool {
        self.required.insert((name, self.turn, word));
        self.count((name, self.turn, word), happened);
        happened
    }

    fn note(&mut self, name: &'static str, happened: bool) -> bool {
        self.note_at(name, 0, happened)
    }

    /// `x + y`. Notes the carry out of each of the first `len` words.
    fn add(&mut self, name: &'static str, x: &BigUint, y: &BigUint, len: usize) -> BigUint {
        let sum = x + y;
        self.chain(name, &sum ^ x, y, len);
        sum
    }

    /// `x − y` modulo `2^bits`. Notes the borrow out of each of the first `len` words.
    fn sub(
        &mut self,
        name: &'static str,
        [x, y]: [&BigUint; 2],
        len: usize,
        bits: usize,
    ) -> BigUint {
        let difference = power(bits.max(y.bits() as usize) + W) + x - y;
        self.chain(name, &difference ^ x, y, len);
        low(&difference, bits)
    }

    /// A carry is not required of the low words that every `y` leaves zero.
    fn chain(&mut self, name: &'static str, changed: BigUint, y: &BigUint, len: usize) {
        let (carries, zeros) = (changed ^ y, y.trailing_zeros().unwrap_or(u64::MAX));
        for (i, end) in (0..len).map(|i| (i, ((i + 1) * W) as u64)) {
            if zeros < end {
                self.note_at(name, i, carries.bit(end));
            } else {
                self.count((name, self.turn, i), false);
            }
        }
    }

    /// Subtracts `m`, of `len` words, from `x` unless that is below it.
    fn correct(&mut self, x: BigUint, m: &BigUint, len: usize) -> BigUint {
        self.sub("borrow of a correction", [&x, m], len - 1, len * W);
        self.note("exactly the limit", x == *m);
        self.note("one below the limit", &x + 1u8 == *m);
        if self.note("correction", x >= *m) {
            x - m
        } else {
            x
        }
    }

    /// Stops requiring the event of this name in its last turn, if it never happened there.
    fn excuse(&mut self, name: &str) {
        if let Some(&last) = self.required.iter().rfind(|event| event.0 == name)
            && self.counts[&last][1] == 0
        {
            self.required.remove(&last);
        }
    }

    /// Prints the number of events and the rarest outcome's count, which `--nocapture` shows.
    fn assert_complete(&self, label: &str) {
        let counts = self
            .required
            .iter()
            .map(|event| (event, self.counts[event]));
        let missed: Vec<_> = counts.clone().filter(|(_, n)| n.contains(&0)).collect();
        assert!(missed.is_empty(), "{label}: only one way: {missed:?}");
        let (events, rarest) = (counts.len(), counts.flat_map(|(_, n)| n).min().unwrap());
        std::println!("{label}: {events} events, each way {rarest} times or more");
    }
}
