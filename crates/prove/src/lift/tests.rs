//! Compares lifted code with the CPU. `checks/promises/models.py` makes the functions, and runs them.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use num_bigint::BigInt;

use super::{Call, lift};
use crate::builder::Builder;
use crate::elf;
use crate::form::{Form, power};

const WORDS: usize = 16;

#[test]
#[ignore = "`checks/run.py models` runs it"]
fn each_instruction_does_what_the_cpu_does() {
    let folder = PathBuf::from(std::env::var_os("PRIMEFOLD_MODELS").unwrap());
    let file = std::fs::read(folder.join("models.so")).unwrap();
    let image = elf::read(&file).unwrap();
    let text = std::fs::read_to_string(folder.join("cases")).unwrap();
    let cases: Vec<Vec<&str>> = text
        .lines()
        .map(|line| line.splitn(4, ' ').collect())
        .collect();
    let number = |hex: &str| BigInt::parse_bytes(hex.as_bytes(), 16).unwrap();
    let word = |number: &BigInt, i: usize| (number >> (64 * i)) & (power(64) - 1);

    for cases in cases.chunk_by(|x, y| x[0] == y[0]) {
        let (entry, code) = (u64::from_str_radix(cases[0][0], 16).unwrap(), cases[0][3]);
        let mut builder = Builder::default();
        let operand: Vec<Form> = (0..WORDS).map(|_| builder.unknown(64)).collect();
        let deadline = Instant::now() + Duration::from_secs(600);
        let call = Call {
            entry,
            operands: [&operand; 2],
            word_bits: 64,
            switch: None,
            deadline,
        };
        let (builder, result) =
            lift(&image, builder, &call).unwrap_or_else(|it| panic!("`{code}`: {}", it.reason));
        for case in cases {
            let (input, expected, program) = (number(case[1]), number(case[2]), &builder.program);
            let values = program.run(|var| {
                if var < WORDS {
                    word(&input, var)
                } else {
                    &program.bounds[var].high / 3
                }
            });
            for (var, value) in values.iter().enumerate() {
                assert!(
                    program.bounds[var].contains(value),
                    "`{code}` leaves an interval on {input:#x}"
                );
                assert_eq!(
                    program.equation(var).evaluate(&values),
                    BigInt::ZERO,
                    "`{code}`"
                );
            }
            for (i, form) in result.iter().enumerate() {
                let (found, expected) = (form.evaluate(&values), word(&expected, i));
                assert_eq!(
                    found, expected,
                    "word {i} of `{code}` differs from the CPU on {input:#x}"
                );
            }
        }
    }
}
