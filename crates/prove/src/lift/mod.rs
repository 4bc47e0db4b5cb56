//! Runs a routine on symbolic inputs. It follows calls, and branches whose way is known. If it
//! reaches the end, no branch and no address has depended on an input.

mod aarch64;
mod aarch64_encodings;
mod aarch64_operands;
mod aarch64_vector;
mod arm_flags;
mod machine;
#[cfg(test)]
mod tests;
mod thumb;
mod thumb_memory;
mod value;
mod x86_64;
mod x86_64_operands;
mod x86_64_vector;

use std::time::Instant;

use crate::builder::Builder;
use crate::form::Form;
use crate::image::{Cpu, Image};
use crate::refusal::Refusal;
use machine::{Convention, Machine};
use value::{Fault, Flags, Region, Value};

const MOST_INSTRUCTIONS: usize = 200_000;
const MOST_VARIABLES: usize = 16_000;
/// An interval can be wider than its word, and each squaring then doubles the excess.
const MOST_BOUND_BITS: u64 = 4096;

const STRAY_STACK: &str = "the stack pointer is unknown or out of place";

/// A call of `fn(result: &mut T, a: &T, b: &T)`.
pub struct Call<'a> {
    pub entry: u64,
    /// The words of `a`, of which the result has as many, and those of `b` that are known.
    pub operands: [&'a [Form]; 2],
    pub word_bits: u32,
    /// The address of the byte that chooses the backend, and its value.
    pub switch: Option<(u64, u8)>,
    pub deadline: Instant,
}

/// Adds the call's computation to the builder, and returns the words of its result.
pub fn lift(image: &Image, builder: Builder, call: &Call) -> Result<(Builder, Vec<Form>), Refusal> {
    let convention = match image.cpu {
        Cpu::X86_64 => &x86_64::CONVENTION,
        Cpu::Aarch64 => &aarch64::CONVENTION,
        Cpu::Thumb => &thumb::CONVENTION,
    };
    let (words, len) = (call.operands[0].len() as i64, i64::from(call.word_bits / 8));
    let mut machine = Machine::new(image, builder, words * len, call.switch);
    for (number, operand) in call.operands.iter().enumerate() {
        for (i, word) in (0..).zip(*operand) {
            machine.put(
                (Region::Operand(number), i * len),
                len,
                Value::Word(word.clone()),
            );
        }
    }
    let result = run(&mut machine, convention, call).and_then(|()| {
        let word = |i| {
            let value = machine.load((Region::Result, i * len), len)?;
            Ok(machine.builder.word(&value, call.word_bits))
        };
        (0..words).map(word).collect()
    });
    match result {
        Ok(words) => Ok((machine.builder, words)),
        Err(fault) => Err(Refusal::new(fault, machine.builder.address)),
    }
}

fn run(machine: &mut Machine, convention: &Convention, call: &Call) -> Result<(), Fault> {
    let regions = [Region::Result, Region::Operand(0), Region::Operand(1)];
    for (register, region) in convention.arguments.into_iter().zip(regions) {
        machine.registers[register] = Value::Pointer(region, 0);
    }
    machine.registers[convention.stack] = Value::Pointer(Region::Stack, 0);
    let before = kept(machine, convention);
    let caller = Value::Pointer(Region::Caller, 0);
    match convention.link {
        Some(link) => machine.registers[link] = caller,
        None => x86_64::push(machine, caller)?,
    }

    let mut next = (Region::Image, call.entry as i64);
    for _ in 0..MOST_INSTRUCTIONS {
        let known = machine.builder.program.bounds.len();
        let target = match next {
            (Region::Caller, 0) if kept(machine, convention) == before => return Ok(()),
            (Region::Caller, 0) => {
                return Err("the routine does not restore its caller's registers".into());
            }
            (region @ (Region::Copy | Region::Fill), 0) => {
                call_library(machine, convention, region)?
            }
            (Region::Image, address) if let Some(code) = machine.image.code(address as u64) => {
                machine.builder.address = address as u64;
                (convention.step)(machine, address as u64, code)?
            }
            _ => return Err("a jump leaves the program's code".into()),
        };
        next = machine.place(&target)?;
        match machine.registers[convention.stack] {
            Value::Pointer(Region::Stack, top @ ..=0) if top % convention.stack_alignment == 0 => {
                machine.release_stack(top.saturating_sub(convention.red_zone));
            }
            _ => return Err(STRAY_STACK.into()),
        }
        if machine.builder.program.ops.len() > MOST_VARIABLES {
            return Err(format!(
                "the routine computes more than {MOST_VARIABLES} values"
            ));
        }
        let new = &machine.builder.program.bounds[known..];
        if new
            .iter()
            .any(|it| it.low.bits().max(it.high.bits()) > MOST_BOUND_BITS)
        {
            return Err(format!(
                "a value's bound has more than {MOST_BOUND_BITS} bits"
            ));
        }
        if Instant::now() > call.deadline {
            return Err("the time limit is reached".into());
        }
    }
    Err(format!(
        "the routine runs more than {MOST_INSTRUCTIONS} instructions"
    ))
}

/// What a call must leave as it was.
fn kept(machine: &Machine, convention: &Convention) -> Vec<Value> {
    let registers = convention.kept.iter().map(|i| &machine.registers[*i]);
    let vectors = convention
        .kept_vectors
        .iter()
        .map(|i| &machine.vectors[*i][0]);
    registers.chain(vectors).cloned().collect()
}

/// Stands in for a function of the C library, and returns the address to which it returns.
fn call_library(
    machine: &mut Machine,
    convention: &Convention,
    function: Region,
) -> Result<Value, Fault> {
    let arguments = convention.arguments.map(|i| machine.registers[i].clone());
    // The function may use the stack below its caller's, before the copy and after it.
    let Value::Pointer(Region::Stack, top) = machine.registers[convention.stack] else {
        return Err(STRAY_STACK.into());
    };
    machine.release_stack(top);
    machine.copy(function == Region::Fill, &arguments)?;
    machine.release_stack(top);
    let back = match convention.link {
        Some(link) => machine.registers[link].clone(),
        None => x86_64::pop(machine)?,
    };
    for i in 0..32 {
        if !convention.kept.contains(&i) {
            machine.registers[i] = Value::Word(machine.builder.unknown(64));
        }
        for half in usize::from(convention.kept_vectors.contains(&i))..2 {
            machine.vectors[i][half] = Value::Word(machine.builder.unknown(64));
        }
    }
    machine.flags = Flags::default();
    machine.registers[convention.returned] = arguments[0].clone();
    Ok(back)
}
