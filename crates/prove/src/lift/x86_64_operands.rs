//! The operands of an x86-64 instruction.

use iced_x86::{Instruction, OpKind, Register};

use super::machine::{Machine, Place};
use super::value::{Fault, Region, Value};

/// An instruction, with the machine that it runs on.
pub struct Operands<'a, 'b> {
    pub machine: &'a mut Machine<'b>,
    pub instruction: Instruction,
}

/// A general register's number, its lowest bit and its length.
fn locate(register: Register) -> Option<(usize, u32, u32)> {
    let after = |first: Register| register as usize - first as usize;
    let within = |first: Register, last: Register| (first..=last).contains(&register);
    Some(match register {
        _ if within(Register::AL, Register::BL) => (after(Register::AL), 0, 8),
        _ if within(Register::AH, Register::BH) => (after(Register::AH), 8, 8),
        _ if within(Register::SPL, Register::R15L) => (after(Register::SPL) + 4, 0, 8),
        _ if within(Register::AX, Register::R15W) => (after(Register::AX), 0, 16),
        _ if within(Register::EAX, Register::R15D) => (after(Register::EAX), 0, 32),
        _ if within(Register::RAX, Register::R15) => (after(Register::RAX), 0, 64),
        _ => return None,
    })
}

impl Operands<'_, '_> {
    pub fn unknown(&self) -> Fault {
        let name = format!("{:?}", self.instruction.mnemonic()).to_lowercase();
        format!("the prover has no model of this form of `{name}`")
    }

    /// The length of a register or memory operand.
    pub fn bits(&self, operand: u32) -> Result<u32, Fault> {
        use iced_x86::MemorySize::*;
        let bits = match (
            self.instruction.op_kind(operand),
            self.instruction.memory_size(),
        ) {
            (OpKind::Register, _) => locate(self.instruction.op_register(operand)).map(|it| it.2),
            (OpKind::Memory, UInt8 | Int8) => Some(8),
            (OpKind::Memory, UInt16 | Int16) => Some(16),
            (OpKind::Memory, UInt32 | Int32) => Some(32),
            (OpKind::Memory, UInt64 | Int64 | QwordOffset) => Some(64),
            _ => None,
        };
        bits.ok_or_else(|| self.unknown())
    }

    pub fn get(&mut self, register: Register) -> Result<Value, Fault> {
        let (number, at, bits) = locate(register).ok_or_else(|| self.unknown())?;
        let Machine {
            builder, registers, ..
        } = self.machine;
        if at == 0 {
            return Ok(builder.narrow(&registers[number], bits));
        }
        let whole = builder.word(&registers[number], 64);
        Ok(Value::Word(builder.slice(&whole, at, bits)))
    }

    /// A write of 32 bits clears those above it. A shorter one leaves them.
    pub fn set(&mut self, register: Register, value: Value) -> Result<(), Fault> {
        let (number, at, bits) = locate(register).ok_or_else(|| self.unknown())?;
        let Machine {
            builder, registers, ..
        } = self.machine;
        registers[number] = if bits >= 32 {
            value
        } else {
            let (whole, piece) = (
                builder.word(&registers[number], 64),
                builder.word(&value, bits),
            );
            Value::Word(builder.insert(&whole, &piece, at, bits))
        };
        Ok(())
    }

    /// The address of the memory operand.
    pub fn address(&mut self) -> Result<Value, Fault> {
        let displacement = self.instruction.memory_displacement64();
        if self.instruction.memory_base() == Register::RIP {
            return Ok(Value::Pointer(Region::Image, displacement as i64));
        }
        if self.instruction.memory_displ_size() == 4 {
            return Err(self.unknown());
        }
        let (base, index) = (
            self.instruction.memory_base(),
            self.instruction.memory_index(),
        );
        let mut part = |register| match locate(register) {
            Some((_, _, 64)) => self.get(register),
            None if register == Register::None => Ok(Value::number(0)),
            _ => Err(self.unknown()),
        };
        let (base, index) = (part(base)?, part(index)?);
        let builder = &mut self.machine.builder;
        let index = match self.instruction.memory_index_scale() {
            1 => index,
            scale => {
                let scaled = builder.word(&index, 64).times(&scale.into());
                Value::Word(builder.wrap(&scaled, 64))
            }
        };
        let sum = builder.offset(&base, &index);
        Ok(builder.offset(&sum, &Value::number(displacement)))
    }

    pub fn place(&mut self) -> Result<Place, Fault> {
        if matches!(
            self.instruction.segment_prefix(),
            Register::FS | Register::GS
        ) {
            return Err("an instruction uses thread-local memory".into());
        }
        let address = self.address()?;
        self.machine.place(&address)
    }

    /// An immediate has its sign extended to 64 bits, or to the length of the operation.
    pub fn read(&mut self, operand: u32) -> Result<Value, Fault> {
        match self.instruction.op_kind(operand) {
            OpKind::Register => self.get(self.instruction.op_register(operand)),
            OpKind::Memory => {
                let (place, bits) = (self.place()?, self.bits(operand)?);
                self.machine.load(place, (bits / 8).into())
            }
            OpKind::NearBranch64 => Ok(Value::Pointer(
                Region::Image,
                self.instruction.near_branch64() as i64,
            )),
            _ => self
                .instruction
                .try_immediate(operand)
                .map(Value::number)
                .map_err(|_| self.unknown()),
        }
    }

    /// Writes a value that fits the operand.
    pub fn write(&mut self, operand: u32, value: Value) -> Result<(), Fault> {
        if self.instruction.op_kind(operand) == OpKind::Register {
            return self.set(self.instruction.op_register(operand), value);
        }
        let (bits, place) = (self.bits(operand)?, self.place()?);
        self.machine.store(place, (bits / 8).into(), value)
    }
}
