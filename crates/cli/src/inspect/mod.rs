//! `primefold inspect`: what the library makes of a modulus.

mod shape;

use std::io::{self, Write};

use num_bigint::BigUint;
use primefold::__private::{STRATEGY_NAMES, default_generator, fastest_strategy};
use primefold::Backend;
use primefold::crypto_bigint::{U1024, Word};

use crate::input::names::{self, FIELDS, NamedField, Subject};
use crate::run::modular::prepare;
use crate::run::uint;
use crate::{Status, complain};
use shape::shape;

pub fn list(out: &mut dyn Write) -> io::Result<Status> {
    writeln!(out, "{:19}  bits  {:14}  modulus", "field", "strategy")?;
    for NamedField {
        name,
        modulus,
        text,
        strategy,
        ..
    } in &*FIELDS
    {
        let text = match text.len() {
            ..=36 => text.to_string(),
            end => format!("{}...{}", &text[..21], &text[end - 12..]),
        };
        writeln!(
            out,
            "{name:19}  {:4}  {strategy:14}  {text}",
            modulus.bits()
        )?;
    }
    writeln!(out, "\nBackends")?;
    for &backend in Backend::ALL {
        let state = match backend.is_available() {
            true if backend == Backend::active() => "available, and the default",
            true => "available",
            false => "not on this CPU or in this build",
        };
        writeln!(out, "  {backend:8}  {state}")?;
    }
    Ok(Status::Passed)
}

pub fn describe(text: &str, out: &mut dyn Write) -> io::Result<Status> {
    let (modulus, field) = match names::subject(text) {
        Ok(Subject::Field(field)) => (field.modulus.clone(), Some(field)),
        Ok(Subject::Modulus(modulus)) => (modulus.clone(), names::with_modulus(&modulus)),
        Err(cause) => {
            complain(cause);
            return Ok(Status::Unusable);
        }
    };
    let prime = names::is_prime(&modulus);
    let (shape, sum) = shape(&modulus);
    let choice = match field {
        Some(NamedField {
            strategy,
            generator: Some(g),
            ..
        }) => Ok((*strategy, *g)),
        _ => defaults(&modulus, prime),
    };

    if let Some(field) = field {
        let path = match field.name.strip_suffix("-scalar") {
            Some(module) => format!("{module}::Scalar"),
            None => format!("{}::FieldElement", field.name),
        };
        writeln!(out, "field      {} (primefold::fields::{path})", field.name)?;
    }
    writeln!(out, "modulus    {modulus:#x}")?;
    writeln!(out, "bits       {}", modulus.bits())?;
    writeln!(
        out,
        "prime      {}",
        if prime { "yes (Baillie-PSW)" } else { "no" }
    )?;
    match &sum {
        Some(sum) => writeln!(out, "shape      {shape}: {sum}")?,
        None => writeln!(out, "shape      {shape}")?,
    }
    let two_adicity = (&modulus - 1u8).trailing_zeros().unwrap_or(0);
    writeln!(out, "2-adicity  {two_adicity}")?;
    if let Ok((strategy, generator)) = choice {
        writeln!(out, "generator  {generator}\nchosen     {strategy}")?;
    }

    writeln!(out, "\nStrategies")?;
    for (strategy, fit) in prepare(&modulus) {
        let verdict = match fit {
            Ok(_) => "fits".into(),
            Err(error) => error
                .to_string()
                .replace("strategy does not fit", "does not fit")
                .replace(&format!(": {strategy} needs"), ": it needs"),
        };
        writeln!(out, "  {strategy:22}  {verdict}")?;
    }

    match choice {
        Ok((strategy, generator)) => {
            let text = field.map(|field| field.text.into()).or(sum);
            let text = text.unwrap_or_else(|| format!("{modulus:#x}"));
            let order = if field.is_some_and(|field| field.little_endian) {
                "little"
            } else {
                "big"
            };
            writeln!(
                out,
                "\nprimefold::prime_field! {{\n    pub Fe: \"{text}\",\n    \
                 strategy = {strategy}, generator = {generator}, byte_order = {order}\n}}"
            )?;
        }
        Err(reason) => writeln!(
            out,
            "\n`prime_field!` cannot declare it: {reason}.\n\
             `primefold::Modulus` takes it at run time, on any strategy that fits."
        )?,
    }
    Ok(Status::Passed)
}

/// The strategy and generator that `prime_field!` picks, or why it refuses the modulus.
fn defaults(modulus: &BigUint, prime: bool) -> Result<(&'static str, u64), &'static str> {
    if !prime {
        return Err("the modulus is not prime");
    }
    if !modulus.bit(0) {
        return Err("the modulus is even");
    }
    let p = uint::<{ U1024::LIMBS }>(modulus).ok_or("the modulus has more than 1024 bits")?;
    let words = &p.as_words()[..modulus.bits().div_ceil(Word::BITS.into()) as usize];

    // The choice depends on the exact number of words, which is a const parameter.
    macro_rules! fastest {
        ($($n:literal)*) => {
            None$(.or_else(|| words.try_into().ok().map(fastest_strategy::<$n>)))*
        };
    }
    let number = fastest!(
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    );
    let number = number.expect("1,024 bits are at most 32 words");
    Ok((STRATEGY_NAMES[number], default_generator(p.as_words())))
}
