//! The properties, on damaged samples and on random sums. `checks/fuzz` searches for longer.

use fastrand::Rng;

use crate::properties::{gzip, hold_for_file, hold_for_modulus};
use crate::{SAMPLES, sample};

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

#[test]
fn damaged_files_keep_the_properties() {
    let samples = SAMPLES.map(|(name, ..)| sample(name));
    let marks = [
        "\n", "\r", "\0", "#", "\"", ":", "=", "[", "]", " ", "0x", "-", "é", "\u{2028}", "{", "}",
        ",", "\\",
    ];
    let mut rng = Rng::with_seed(1);
    for text in samples.iter().cycle().take(2700) {
        let mut bytes = text.clone().into_bytes();
        for _ in 0..rng.usize(1..6) {
            let start = rng.usize(..=bytes.len());
            let reach = pick(&mut rng, &[0, 1, 4, 200]);
            let end = bytes.len().min(start + rng.usize(..=reach));
            let donor = samples[rng.usize(..samples.len())].as_bytes();
            let insert = match rng.u8(..4) {
                0 => &[][..],
                1 => &[rng.u8(..)],
                2 => pick(&mut rng, &marks).as_bytes(),
                _ => &donor[rng.usize(..donor.len() - 80)..][..rng.usize(..80)],
            };
            bytes.splice(start..end, insert.iter().copied());
        }
        hold_for_file(&bytes);
    }
    for text in &samples {
        let mut packed = gzip(text.as_bytes());
        let at = rng.usize(2..packed.len());
        hold_for_file(&packed[..at]);
        packed[at] ^= 1 << rng.u8(..8);
        hold_for_file(&packed);
    }
}

#[test]
fn the_modulus_parser_agrees_with_big_integers() {
    let starts = [
        "", "", "2^", "2 ^ ", "0x", "17*2^", "0*2^", "3^", "*", "0x_",
    ];
    let numbers = [
        "0",
        "1",
        "63",
        "64",
        "255",
        "256",
        "4_095",
        "4096",
        "4097",
        "ff",
        "18446744073709551616",
    ];
    let joints = ["+", " + ", "-", " - ", " + ", " ", "\u{a0}"];
    let mut rng = Rng::with_seed(2);
    let accepted = (0..20_000).filter(|_| {
        let terms = (0..rng.usize(1..4))
            .flat_map(|_| [&joints[..], &starts, &numbers].map(|choices| pick(&mut rng, choices)));
        hold_for_modulus(&terms.skip(1).collect::<String>())
    });
    assert!(
        (2000..18_000).contains(&accepted.count()),
        "both outcomes are common"
    );
}
