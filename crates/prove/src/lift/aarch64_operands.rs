//! The operands of an aarch64 instruction.

use yaxpeax_arm::armv8::a64::{Instruction, Operand, ShiftStyle, SizeCode};

use super::machine::{Machine, Place};
use super::value::{Fault, Region, Shift, Value};
use crate::form::Form;

/// An instruction, with the machine that it runs on. Register 31 of the machine is `sp`.
pub struct Operands<'a, 'b> {
    pub machine: &'a mut Machine<'b>,
    pub instruction: Instruction,
    pub address: u64,
}

fn length(size: SizeCode) -> u32 {
    if size == SizeCode::X { 64 } else { 32 }
}

impl Operands<'_, '_> {
    pub fn unknown(&self) -> Fault {
        format!(
            "the prover has no model of this form of `{}`",
            self.instruction.opcode
        )
    }

    /// The length of the first operand, which is that of the operation.
    pub fn bits(&self) -> Result<u32, Fault> {
        match self.instruction.operands[0] {
            Operand::Register(size, _) | Operand::RegisterOrSP(size, _) => Ok(length(size)),
            _ => Err(self.unknown()),
        }
    }

    pub fn read(&mut self, operand: usize) -> Result<Value, Fault> {
        self.value(self.instruction.operands[operand])
    }

    pub fn word(&mut self, operand: usize) -> Result<Form, Fault> {
        let (value, bits) = (self.read(operand)?, self.bits()?);
        Ok(self.machine.builder.word(&value, bits))
    }

    /// An immediate that is a place in a word.
    pub fn position(&mut self, operand: usize) -> Result<u32, Fault> {
        let (number, bits) = (self.read(operand)?.as_number(), self.bits()?);
        number
            .filter(|it| *it < bits.into())
            .map(|it| it as u32)
            .ok_or_else(|| self.unknown())
    }

    fn value(&mut self, operand: Operand) -> Result<Value, Fault> {
        Ok(match operand {
            Operand::Register(_, 31) => Value::number(0),
            Operand::Register(size, number) | Operand::RegisterOrSP(size, number) => self
                .machine
                .builder
                .narrow(&self.machine.registers[usize::from(number)], length(size)),
            Operand::Immediate(number) => Value::number(number.into()),
            Operand::Imm16(number) => Value::number(number.into()),
            Operand::Imm64(number) => Value::number(number),
            Operand::ImmShift(number, shift) if u32::from(shift) < self.bits()? => {
                Value::number(u64::from(number) << shift)
            }
            Operand::PCOffset(offset) => {
                Value::Pointer(Region::Image, offset.wrapping_add(self.address as i64))
            }
            Operand::RegShift(style, count, size, number) => {
                let value = self.value(Operand::Register(size, number))?;
                self.shifted(value, style, count.into(), self.bits()?)?
            }
            _ => return Err(self.unknown()),
        })
    }

    fn shifted(
        &mut self,
        value: Value,
        style: ShiftStyle,
        count: u32,
        bits: u32,
    ) -> Result<Value, Fault> {
        let (shift, kept) = match style {
            _ if count >= bits => return Err(self.unknown()),
            ShiftStyle::LSL | ShiftStyle::UXTX if count == 0 => return Ok(value),
            ShiftStyle::LSL | ShiftStyle::UXTX => (Shift::Left, bits),
            ShiftStyle::LSR => (Shift::Right, bits),
            ShiftStyle::ASR => (Shift::Signed, bits),
            ShiftStyle::ROR => (Shift::Rotate, bits),
            ShiftStyle::UXTB => (Shift::Left, 8),
            ShiftStyle::UXTH => (Shift::Left, 16),
            ShiftStyle::UXTW => (Shift::Left, 32),
            _ => return Err(self.unknown()),
        };
        let word = self.machine.builder.word(&value, kept);
        Ok(Value::Word(
            self.machine.builder.shift(shift, &word, count, bits),
        ))
    }

    /// Writes a value that fits the operand.
    pub fn write(&mut self, operand: usize, value: Value) -> Result<(), Fault> {
        match self.instruction.operands[operand] {
            Operand::Register(_, 31) => {}
            Operand::Register(_, number) | Operand::RegisterOrSP(_, number) => {
                self.machine.registers[usize::from(number)] = value;
            }
            _ => return Err(self.unknown()),
        }
        Ok(())
    }

    /// The place that a memory operand names. It moves the base register if the operand says so.
    pub fn place(&mut self, operand: usize) -> Result<Place, Fault> {
        let signed = |offset: i32| Value::number(i64::from(offset) as u64);
        let (base, offset, is_added_first, is_kept) = match self.instruction.operands[operand] {
            Operand::RegPreIndex(base, offset, is_kept) => (base, signed(offset), true, is_kept),
            Operand::RegPostIndex(base, offset) => (base, signed(offset), false, true),
            Operand::RegRegOffset(base, index, size, style, count) => {
                let index = self.value(Operand::Register(size, index))?;
                (
                    base,
                    self.shifted(index, style, count.into(), 64)?,
                    true,
                    false,
                )
            }
            _ => return Err(self.unknown()),
        };
        let is_base = |it: &Operand| matches!(it, Operand::Register(_, number) if *number == base && base != 31);
        if is_kept && self.instruction.operands[..operand].iter().any(is_base) {
            return Err("an instruction's result is unpredictable".into());
        }
        let before = self.machine.registers[usize::from(base)].clone();
        let after = self.machine.builder.offset(&before, &offset);
        let place = self
            .machine
            .place(if is_added_first { &after } else { &before })?;
        if is_kept {
            self.machine.registers[usize::from(base)] = after;
        }
        Ok(place)
    }
}
