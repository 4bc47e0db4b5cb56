//! The operands of a Thumb instruction, and its loads and stores.

use yaxpeax_arm::armv7::{
    Instruction, Opcode, Opcode::*, Operand, RegShift, RegShiftStyle, ShiftStyle,
};

use super::machine::{Machine, Place, beyond};
use super::value::{Fault, Region, Shift, Value};
use crate::form::Form;

pub const SP: usize = 13;
pub const PC: usize = 15;

/// An instruction, with the machine that it runs on. It may write the program counter, but reads
/// it only to find a constant.
pub struct Operands<'a, 'b> {
    pub machine: &'a mut Machine<'b>,
    pub instruction: Instruction,
    pub address: u64,
    /// What it has written to the program counter.
    pub jump: Option<Value>,
}

impl Operands<'_, '_> {
    pub fn unknown(&self) -> Fault {
        let name = format!("{:?}", self.instruction.opcode).to_lowercase();
        format!("the prover has no model of this form of `{name}`")
    }

    fn register(&self, number: impl Into<usize>) -> Result<Value, Fault> {
        match number.into() {
            PC => Err(self.unknown()),
            number => Ok(self.machine.registers[number].clone()),
        }
    }

    pub fn read(&mut self, operand: usize) -> Result<Value, Fault> {
        match self.instruction.operands[operand] {
            Operand::Reg(register) => self.register(register.number()),
            Operand::Imm12(number) => Ok(Value::number(number.into())),
            Operand::Imm32(number) => Ok(Value::number(number.into())),
            Operand::RegShift(shifted) => self.shifted(shifted),
            _ => Err(self.unknown()),
        }
    }

    pub fn word(&mut self, operand: usize) -> Result<Form, Fault> {
        let value = self.read(operand)?;
        Ok(self.machine.builder.word(&value, 32))
    }

    fn shifted(&mut self, shifted: RegShift) -> Result<Value, Fault> {
        let RegShiftStyle::RegImm(shifted) = shifted.into_shift() else {
            return Err(self.unknown());
        };
        let value = self.register(shifted.shiftee().number())?;
        let shift = match (shifted.stype(), shifted.imm()) {
            (ShiftStyle::LSL, 0) => return Ok(value),
            (ShiftStyle::LSL, ..32) => Shift::Left,
            (ShiftStyle::LSR, ..32) => Shift::Right,
            (ShiftStyle::ASR, ..32) => Shift::Signed,
            (ShiftStyle::ROR, ..32) => Shift::Rotate,
            _ => return Err(self.unknown()),
        };
        let word = self.machine.builder.word(&value, 32);
        Ok(Value::Word(self.machine.builder.shift(
            shift,
            &word,
            shifted.imm().into(),
            32,
        )))
    }

    pub fn write(&mut self, operand: usize, value: Value) -> Result<(), Fault> {
        match self.instruction.operands[operand] {
            Operand::Reg(register) if usize::from(register.number()) != PC => {
                self.machine.registers[usize::from(register.number())] = value;
                Ok(())
            }
            _ => Err(self.unknown()),
        }
    }

    /// A pair or a list of words faults unless it is aligned.
    fn aligned(&self, address: &Value) -> Result<Place, Fault> {
        let place = self.machine.place(address)?;
        (place.1 % 4 == 0)
            .then_some(place)
            .ok_or_else(|| "an address is not aligned".into())
    }

    /// The address that a memory operand names. It moves the base register if the operand says so.
    fn address(&mut self, operand: usize) -> Result<Value, Fault> {
        let number = |offset: u16| Value::number(offset.into());
        let (base, offset, adds, is_added_first, is_kept) = match self.instruction.operands[operand]
        {
            Operand::RegDerefPreindexOffset(base, offset, adds, is_kept) => {
                (base, number(offset), adds, true, is_kept)
            }
            // In Thumb these always move the base, though the decoder does not always say so.
            Operand::RegDerefPostindexOffset(base, offset, adds, _) => {
                (base, number(offset), adds, false, true)
            }
            Operand::RegDerefPreindexReg(base, index, true, false) => {
                (base, self.register(index.number())?, true, true, false)
            }
            Operand::RegDerefPreindexRegShift(base, index, true, false) => {
                (base, self.shifted(index)?, true, true, false)
            }
            _ => return Err(self.unknown()),
        };
        if is_kept && self.instruction.operands.contains(&Operand::Reg(base)) {
            return Err("an instruction's result is unpredictable".into());
        }
        let before = match usize::from(base.number()) {
            PC if !is_kept => Value::Pointer(Region::Image, (self.address as i64 + 4) & !3),
            base => self.register(base)?,
        };
        let after = self
            .machine
            .builder
            .add(&before, &offset, &Form::default(), !adds, 32)
            .0;
        if is_kept {
            self.machine.registers[usize::from(base.number())] = after.clone();
        }
        Ok(if is_added_first { after } else { before })
    }

    pub fn transfer(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let (count, len) = match opcode {
            LDRB | STRB => (1, 1),
            LDRH | STRH => (1, 2),
            LDRD | STRD => (2, 4),
            _ => (1, 4),
        };
        if opcode == LDRD && self.instruction.operands[0] == self.instruction.operands[1] {
            return Err("an instruction's result is unpredictable".into());
        }
        let address = self.address(count)?;
        let start = if count == 2 {
            self.aligned(&address)?
        } else {
            self.machine.place(&address)?
        };
        for i in 0..count {
            let place = beyond(start, 4 * i as i64);
            if matches!(opcode, STR | STRB | STRH | STRD) {
                let value = self.read(i)?;
                let value = self.machine.builder.narrow(&value, 8 * len as u32);
                self.machine.store(place, len, value)?;
            } else {
                let value = self.machine.load(place, len)?;
                self.write(i, value)?;
            }
        }
        Ok(())
    }

    /// Thumb's lists go up from their base, or end just below it.
    pub fn transfer_list(&mut self, is_load: bool, goes_up: bool) -> Result<(), Fault> {
        let (base, is_kept, list) = match self.instruction.operands {
            [Operand::RegList(list), ..] => (SP, true, list),
            [Operand::RegWBack(base, is_kept), Operand::RegList(list), ..] => {
                (base.number().into(), is_kept, list)
            }
            _ => return Err(self.unknown()),
        };
        let has = |number: &usize| list >> number & 1 == 1;
        if list.count_ones() <= self.instruction.wide.into() || has(&SP) || is_kept && has(&base) {
            return Err("an instruction's result is unpredictable".into());
        }
        let (before, len) = (
            self.register(base)?,
            Value::number(4 * u64::from(list.count_ones())),
        );
        let after = self
            .machine
            .builder
            .add(&before, &len, &Form::default(), !goes_up, 32)
            .0;
        let mut place = self.aligned(if goes_up { &before } else { &after })?;
        for number in (0..16).filter(has) {
            match (is_load, number) {
                (true, PC) => self.jump = Some(self.machine.load(place, 4)?),
                (true, _) => self.machine.registers[number] = self.machine.load(place, 4)?,
                (false, _) => self.machine.store(place, 4, self.register(number)?)?,
            }
            place = beyond(place, 4);
        }
        if is_kept {
            self.machine.registers[base] = after;
        }
        Ok(())
    }
}
