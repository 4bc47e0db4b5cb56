//! The prover behind `primefold prove`. Use that command: these items are for it alone, and any
//! release may change them.
//!
//! A proof has four stages. `claim` states a theorem about the program that `lift` makes of a
//! routine, `search` looks for steps, and `checker` replays them. Only `search` and `sample` may be
//! wrong without harm.
#![doc(hidden)]

mod builder;
mod checker;
mod claim;
mod elf;
mod form;
mod image;
mod lift;
mod macho;
mod program;
mod record;
mod refusal;
mod sample;
mod search;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

pub use claim::Routine;
use image::{Cpu, Image};
use program::Theorem;
pub use record::{Backend, Field};
pub use refusal::{Counterexample, Refusal};

/// For one routine on one backend.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// Inputs that guide the search, and those that are tried after it fails.
const GUIDES: usize = 40;
const TRIES: usize = 1000;

/// A program or shared library, and the fields that `provable!` has kept in it.
pub struct Binary<'a> {
    image: Image<'a>,
    /// By name.
    pub fields: Vec<Field>,
}

impl<'a> Binary<'a> {
    /// Reads the bytes of a file, or says why there is nothing to prove in them.
    pub fn read(file: &'a [u8]) -> Result<Self, String> {
        let image = match file {
            [0x7f, b'E', b'L', b'F', ..] => elf::read(file)?,
            [] => return Err("it is empty".into()),
            [0xcf, 0xfa, 0xed, 0xfe, ..] => macho::read(file)?,
            [0xca, 0xfe, 0xba, 0xbe, ..] => {
                return Err(
                    "it is a universal binary: take one CPU's part with `lipo -thin`".into(),
                );
            }
            [b'M', b'Z', ..] => return Err(foreign("a Windows program")),
            [0, b'a', b's', b'm', ..] => return Err(foreign("WebAssembly")),
            [b'!', b'<', b'a', b'r', b'c', b'h', ..] => return Err(foreign("an archive")),
            _ => return Err(foreign("no program")),
        };
        Ok(Self {
            fields: record::find(&image)?,
            image,
        })
    }

    /// The name of its CPU.
    pub fn cpu(&self) -> &'static str {
        match self.image.cpu {
            Cpu::X86_64 => "x86-64",
            Cpu::Aarch64 => "aarch64",
            Cpu::Thumb => "thumb",
        }
    }

    /// Proves a routine on one of [`Field::backends`].
    pub fn prove(&self, field: &Field, routine: Routine, backend: &Backend) -> Result<(), Refusal> {
        let deadline = Instant::now() + TIME_LIMIT;
        let mut proved: Option<Theorem> = None;
        for switch in &backend.states {
            let theorem = claim::state(&self.image, field, routine, *switch, deadline)?;
            // The values of the switch mostly lead through the same code.
            if proved.as_ref() != Some(&theorem) {
                prove(&theorem, field.routines[routine as usize], deadline)?;
                proved = Some(theorem);
            }
        }
        Ok(())
    }
}

fn foreign(kind: &str) -> String {
    format!("it is {kind}: only a linked ELF or Mach-O file can be proved")
}

fn prove(theorem: &Theorem, entry: u64, deadline: Instant) -> Result<(), Refusal> {
    let mut samples = sample::samples(theorem);
    let guides: Vec<_> = samples.by_ref().take(GUIDES).collect();
    let mut refusal = match search::search(theorem, &guides, deadline) {
        Ok(proof) => match checker::check(theorem, &proof) {
            Ok(()) => return Ok(()),
            Err(flaw) => Refusal::new(
                format!("the checker rejects the proof that was found: {flaw}"),
                entry,
            ),
        },
        Err(refusal) => refusal,
    };
    let mut tries = guides
        .into_iter()
        .chain(samples)
        .take(TRIES)
        .take_while(|_| Instant::now() < deadline);
    refusal.counterexample = tries
        .find_map(|sample| sample::refute(theorem, &sample))
        .map(Box::new);
    Err(refusal)
}
