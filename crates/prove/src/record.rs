//! Finds the records that `provable!` leaves in a binary. The library's `src/provable.rs` lays
//! them out.

use std::hint::black_box;

use num_bigint::{BigInt, Sign};

use crate::form::power;
use crate::image::{Cpu, Image, little_endian};

const VERSION: u8 = 1;
/// Where the pointers start: four routines, and the switch.
const POINTERS: usize = 376;
const MOST_RECORDS: usize = 4096;

/// A field, as the library describes it.
pub struct Field {
    /// The argument of `provable!`.
    pub name: String,
    /// The name of its strategy.
    pub strategy: String,
    /// The prime.
    pub modulus: BigInt,
    /// Every stored value is below this.
    pub limit: BigInt,
    /// A residue `x` is stored as `x·2^radix_bits`.
    pub radix_bits: u32,
    pub(crate) words: usize,
    pub(crate) word_bits: u32,
    /// Where `add`, `sub`, `mul` and `square` start.
    pub(crate) routines: [u64; 4],
    /// The address of the byte that chooses the backend.
    pub(crate) switch: Option<u64>,
    /// Those that have their own products.
    pub backends: Vec<Backend>,
}

/// One of the paths through a routine.
pub struct Backend {
    /// Such as `adx`.
    pub name: &'static str,
    /// The values of the switch that stand for it.
    pub(crate) states: Vec<u8>,
}

pub fn find(image: &Image) -> Result<Vec<Field>, String> {
    if image.cpu == Cpu::Thumb && !image.is_fixed {
        return Err(
            "it is 32-bit Arm code with no fixed address: only firmware can be proved".into(),
        );
    }
    // Backwards, or the runner would find this copy in its own binary.
    let mut mark = black_box(*b"foorpdlofemirp\xf0");
    mark.reverse();
    let mut fields = Vec::new();
    for segment in &image.segments {
        let first = segment.address.wrapping_neg() as usize % 4;
        for offset in (first..segment.bytes.len()).step_by(4) {
            let bytes = &segment.bytes[offset..];
            if bytes[0] == mark[0] && bytes.starts_with(&mark) {
                fields.push(read(image, segment.address + offset as u64, bytes)?);
            }
            if fields.len() > MOST_RECORDS {
                return Err(format!("it has more than {MOST_RECORDS} fields"));
            }
        }
    }
    if fields.is_empty() {
        return Err(
            "it has no field to prove: add `primefold::provable!(YourField);` to the program"
                .into(),
        );
    }
    fields.sort_by(|x, y| x.name.cmp(&y.name));
    Ok(fields)
}

fn read(image: &Image, address: u64, bytes: &[u8]) -> Result<Field, String> {
    let damaged = || format!("the record of `provable!` at {address:#x} is damaged");
    let step = image.cpu.bits() as usize / 8;
    let states = POINTERS + 5 * step;
    let bytes = bytes.get(..states + 4).ok_or_else(damaged)?;
    if bytes[15] != VERSION {
        return Err(
            "it was built with another version of primefold: install the runner of that version"
                .into(),
        );
    }
    let text = |bytes: &[u8]| -> String {
        String::from_utf8_lossy(bytes)
            .chars()
            .filter(|it| !it.is_control())
            .collect()
    };
    let number = |at: usize| BigInt::from_bytes_le(Sign::Plus, &bytes[at..at + 128]);
    let short = |at: usize| little_endian(&bytes[at..at + 2]) as u32;
    let pointer = |i: usize| image.pointer(address + (POINTERS + i * step) as u64);
    let backend = |name, at: usize| Backend {
        name,
        states: (0..16)
            .filter(|state| short(at) >> state & 1 == 1)
            .collect(),
    };

    let (size, word_bits) = (short(370), short(372));
    if short(374) != 0 {
        return Err(
            "it is a debug build, whose code is not constant time: build it with `--release`, \
                    and without debug assertions"
                .into(),
        );
    }
    if ![32, image.cpu.bits()].contains(&word_bits) || 8 * size % word_bits != 0 {
        return Err(damaged());
    }
    let [Some(add), Some(sub), Some(mul), Some(square)] = [0, 1, 2, 3].map(pointer) else {
        return Err(damaged());
    };
    let mut routines = [add, sub, mul, square];
    if image.cpu == Cpu::Thumb {
        if routines.iter().any(|address| address & 1 == 0) {
            return Err(Cpu::refuse("32-bit Arm, not in Thumb mode"));
        }
        routines = routines.map(|address| address - 1);
    }
    let tuned = match image.cpu {
        Cpu::X86_64 => "adx",
        Cpu::Aarch64 => "aarch64",
        Cpu::Thumb => "umaal",
    };
    let mut field = Field {
        name: text(&bytes[16..80]),
        strategy: text(&bytes[80..112]),
        modulus: number(112),
        limit: number(240),
        radix_bits: short(368),
        words: (8 * size / word_bits) as usize,
        word_bits,
        routines,
        switch: pointer(4),
        backends: vec![backend(tuned, states), backend("portable", states + 2)],
    };
    field.backends.retain(|backend| !backend.states.is_empty());
    let is_sound = size <= 128
        && field.modulus.bit(0)
        && field.modulus.bits() > 1
        && (field.modulus.clone()..=power(8 * size)).contains(&field.limit)
        && field.radix_bits <= 8 * size
        && !field.backends.is_empty();
    is_sound.then_some(field).ok_or_else(damaged)
}
