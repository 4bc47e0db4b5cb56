//! Compares lifted code with the CPU. `checks/jobs/models.py` makes the functions, and runs them.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use num_bigint::BigInt;

use super::{Call, lift};
use crate::builder::Builder;
use crate::elf;
use crate::form::{Form, power};
use crate::image::{Cpu, Image, Segment};
use crate::refusal::Refusal;

const ROUNDS: usize = 20_000;

/// Each case has the address of one function, its operand, its result and its text.
fn compare(image: &Image, cases: &[Vec<&str>]) -> Result<(), String> {
    let word_bits = image.cpu.bits();
    let words = 1024 / word_bits as usize;
    let word = |hex: &str, i: usize| {
        (BigInt::parse_bytes(hex.as_bytes(), 16).unwrap() >> (word_bits as usize * i))
            & (power(word_bits) - 1)
    };
    let mut builder = Builder::default();
    let operand: Vec<Form> = (0..words).map(|_| builder.unknown(word_bits)).collect();
    let call = Call {
        entry: u64::from_str_radix(cases[0][0], 16).unwrap(),
        operands: [&operand; 2],
        word_bits,
        switch: None,
        deadline: Instant::now() + Duration::from_secs(600),
    };
    let (Builder { program, .. }, result) = lift(image, builder, &call).map_err(|it| it.reason)?;
    for case in cases {
        let values = program.run(|var| {
            if var < words {
                word(case[1], var)
            } else {
                &program.bounds[var].high / 3
            }
        });
        for (var, value) in values.iter().enumerate() {
            if !program.bounds[var].contains(value)
                || program.equation(var).evaluate(&values) != BigInt::ZERO
            {
                return Err(format!(
                    "an interval or an equation is false on {}",
                    case[1]
                ));
            }
        }
        if let Some(i) = (0..words).find(|i| result[*i].evaluate(&values) != word(case[2], *i)) {
            return Err(format!("word {i} differs from the CPU on {}", case[1]));
        }
    }
    Ok(())
}

#[test]
#[ignore = "`checks/run.py models` runs it"]
fn each_instruction_does_what_the_cpu_does() {
    let folder = PathBuf::from(std::env::var_os("PRIMEFOLD_MODELS").unwrap());
    let file = std::fs::read(folder.join("models.so")).unwrap();
    let mut image = elf::read(&file).unwrap();
    // These functions use no address as a number, so they could be firmware.
    image.is_fixed = image.cpu == Cpu::Thumb;
    let text = std::fs::read_to_string(folder.join("cases")).unwrap();
    let cases: Vec<Vec<&str>> = text
        .lines()
        .map(|line| line.splitn(4, ' ').collect())
        .collect();
    let faults = cases.chunk_by(|x, y| x[0] == y[0]).filter_map(|cases| {
        compare(&image, cases)
            .err()
            .map(|fault| format!("`{}`: {fault}", cases[0][3]))
    });
    let faults: Vec<String> = faults.take(100).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn run(cpu: Cpu, bytes: &[u8]) -> Result<(), Refusal> {
    let mut image = Image::new(cpu, true);
    let segment = Segment {
        address: 4096,
        bytes,
        is_writable: false,
        is_code: true,
    };
    image.add_segment(segment, 16).unwrap();
    let mut builder = Builder::default();
    let operand = [builder.unknown(32)];
    let call = Call {
        entry: 4096,
        operands: [&operand; 2],
        word_bits: 32,
        switch: None,
        deadline: Instant::now() + Duration::from_secs(600),
    };
    lift(&image, builder, &call).map(drop)
}

/// Whether the first instruction is.
fn is_followed(cpu: Cpu, bytes: &[u8]) -> bool {
    !run(cpu, bytes).is_err_and(|it| it.address == 4096)
}

#[test]
fn a_thumb_shift_by_32_is_no_move() {
    // `mov.w`, `lsr.w #32`, `asr.w #32` and `rrx` from r4 to r3, each before a `bx lr`.
    let followed = [0x04, 0x14, 0x24, 0x34]
        .map(|it| is_followed(Cpu::Thumb, &[0x4f, 0xea, it, 0x03, 0x70, 0x47]));
    assert_eq!(followed, [true, false, false, false]);
}

#[test]
fn a_thumb_breakpoint_is_never_skipped() {
    // `cmp r3, r3; it ne`, then a `nop` or a `bkpt`, and `bx lr`.
    let returns = [0xbf, 0xbe]
        .map(|it| run(Cpu::Thumb, &[0x9b, 0x42, 0x18, 0xbf, 0, it, 0x70, 0x47]).is_ok());
    assert_eq!(returns, [true, false]);
}

#[test]
fn aarch64_has_no_mask_of_all_ones() {
    // `and x3, x3, #…` and `and w3, w3, #…`, with each `N` and `imms`. A pattern of 2, 4, … bits
    // has at least a one and a zero.
    for (and, valid) in [
        (0x9200_0063u32, 1 + 3 + 7 + 15 + 31 + 63),
        (0x1200_0063, 1 + 3 + 7 + 15 + 31),
    ] {
        let words = (0..128).map(|i| and | (i >> 6) << 22 | (i & 63) << 10);
        let code = |word: u32| [word, 0xd65f_03c0].map(u32::to_le_bytes).concat();
        assert_eq!(
            words
                .filter(|word| run(Cpu::Aarch64, &code(*word)).is_ok())
                .count(),
            valid
        );
    }
}

#[test]
fn bounds_do_not_grow_without_end() {
    // `mvn x5, x5`, then `umulh x5, x5, x5` for ever.
    let code = [0xaa25_03e5, 0x9bc5_7ca5, 0x17ff_ffff].map(u32::to_le_bytes);
    let refusal = run(Cpu::Aarch64, code.as_flattened()).unwrap_err();
    assert_eq!(refusal.reason, "a value's bound has more than 4096 bits");
}

#[test]
fn random_bytes_are_followed_or_refused() {
    let mut rng = fastrand::Rng::with_seed(0);
    for cpu in [Cpu::X86_64, Cpu::Aarch64, Cpu::Thumb] {
        let mut followed = 0;
        for _ in 0..ROUNDS {
            let bytes: Vec<u8> = (0..rng.u8(1..16)).map(|_| rng.u8(..)).collect();
            followed += usize::from(is_followed(cpu, &bytes));
        }
        assert!(followed > ROUNDS / 50, "{cpu:?}: {followed}");
    }
}
