//! The integer instructions of aarch64.

use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::{InstDecoder, Opcode, Opcode::*, Operand};

use super::aarch64_encodings::is_modelled;
use super::aarch64_operands::Operands;
use super::machine::{Convention, Machine, beyond};
use super::value::{Fault, Region, Shift, Value, is_taken, not};
use crate::form::Form;
use crate::program::Logic;

const LINK: usize = 30;

pub const CONVENTION: Convention = Convention {
    arguments: [0, 1, 2],
    returned: 0,
    stack: 31,
    stack_alignment: 16,
    link: Some(LINK),
    kept: &[19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 31],
    kept_vectors: &[8, 9, 10, 11, 12, 13, 14, 15],
    red_zone: 0,
    step,
};

fn step(machine: &mut Machine, address: u64, code: &[u8]) -> Result<Value, Fault> {
    let decoded = InstDecoder::default().decode(&mut U8Reader::new(code)).ok();
    let decoded = decoded.filter(|it| it.opcode != Invalid && address.is_multiple_of(4));
    let instruction = decoded.ok_or("the bytes are no instruction that the prover knows")?;
    let mut it = Operands {
        machine,
        instruction,
        address,
    };
    if !is_modelled(code) {
        return Err(it.unknown());
    }
    let next = Value::Pointer(Region::Image, address.wrapping_add(4) as i64);
    let (bit, target) = match instruction.opcode {
        B | BR | RET => return it.read(0),
        BL | BLR => {
            let target = it.read(0)?;
            it.machine.registers[LINK] = next;
            return Ok(target);
        }
        Bcc(condition) => (it.condition(condition)?, 0),
        CBZ | CBNZ => {
            let (word, bits) = (it.word(0)?, it.bits()?);
            (it.machine.builder.is_set(&word, bits), 1)
        }
        TBZ | TBNZ => {
            let (word, place) = (it.word(0)?, it.position(1)?);
            (it.machine.builder.slice(&word, place, 1), 2)
        }
        opcode => return it.compute(opcode).map(|()| next),
    };
    match is_taken(&bit)? != matches!(instruction.opcode, CBZ | TBZ) {
        true => it.read(target),
        false => Ok(next),
    }
}

impl Operands<'_, '_> {
    fn condition(&mut self, number: u8) -> Result<Form, Fault> {
        self.machine
            .builder
            .arm_condition(&self.machine.flags, number)
    }

    fn compute(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let operands = self.instruction.operands;
        // `nop`, and the four forms of `bti`.
        if let (HINT, [Operand::ControlReg(high), Operand::Immediate(low), ..]) = (opcode, operands)
            && matches!((high, low), (0, 0) | (4, 0 | 2 | 4 | 6))
        {
            return Ok(());
        }
        if self.bits().is_err() || matches!(opcode, FMOV | UMOV) {
            return self.vector(opcode);
        }
        let value = match opcode {
            LDR | LDUR | LDRB | LDURB | LDRH | LDURH | LDP | STR | STUR | STRB | STURB | STRH
            | STURH | STP => {
                return self.transfer(opcode);
            }
            ADR | MOVZ => self.read(1)?,
            ADRP if let Operand::PCOffset(pages) = operands[1] => Value::Pointer(
                Region::Image,
                pages.wrapping_add(self.address as i64 & !0xfff),
            ),
            ADD | ADDS | ADC | ADCS | SUB | SUBS | SBC | SBCS => self.sum(opcode)?,
            AND | ANDS | BIC | BICS | ORR | ORN | EOR | EON => self.logic(opcode)?,
            CSEL | CSINC | CSINV | CSNEG => self.choose(opcode)?,
            _ => Value::Word(self.word_for(opcode)?),
        };
        self.write(0, value)
    }

    fn transfer(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let len = match opcode {
            LDRB | LDURB | STRB | STURB => 1,
            LDRH | LDURH | STRH | STURH => 2,
            _ => i64::from(self.bits()? / 8),
        };
        let count = if matches!(opcode, LDP | STP) { 2 } else { 1 };
        if opcode == LDP && self.instruction.operands[0] == self.instruction.operands[1] {
            return Err("an instruction's result is unpredictable".into());
        }
        let start = self.place(count)?;
        for i in 0..count {
            let place = beyond(start, i as i64 * len);
            if matches!(opcode, STR | STUR | STRB | STURB | STRH | STURH | STP) {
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

    fn sum(&mut self, opcode: Opcode) -> Result<Value, Fault> {
        let (x, y, bits) = (self.read(1)?, self.read(2)?, self.bits()?);
        let Machine { builder, flags, .. } = self.machine;
        let carry = matches!(opcode, ADC | ADCS | SBC | SBCS).then_some(&*flags);
        let (sum, new) = builder.arm_add(
            &x,
            &y,
            carry,
            matches!(opcode, SUB | SUBS | SBC | SBCS),
            bits,
        )?;
        if matches!(opcode, ADDS | ADCS | SUBS | SBCS) {
            *flags = new;
        }
        Ok(sum)
    }

    fn logic(&mut self, opcode: Opcode) -> Result<Value, Fault> {
        let (x, bits) = (self.read(1)?, self.bits()?);
        let y = match opcode {
            BIC | BICS | ORN | EON => Value::Word(not(&self.word(2)?, bits)),
            _ => self.read(2)?,
        };
        let (logic, x, y) = match opcode {
            // This is how a pointer is moved.
            ORR if x == Value::number(0) => (Logic::Or, y, x),
            ORR | ORN => (Logic::Or, x, y),
            EOR | EON => (Logic::Xor, x, y),
            _ => (Logic::And, x, y),
        };
        let (value, flags) = self.machine.builder.logic(logic, &x, &y, bits);
        if matches!(opcode, ANDS | BICS) {
            self.machine.flags = flags;
        }
        Ok(value)
    }

    fn choose(&mut self, opcode: Opcode) -> Result<Value, Fault> {
        let Operand::ConditionCode(condition) = self.instruction.operands[3] else {
            return Err(self.unknown());
        };
        let (bit, if_set, bits) = (self.condition(condition)?, self.read(1)?, self.bits()?);
        let if_clear = match opcode {
            CSEL => self.read(2)?,
            CSINV => Value::Word(not(&self.word(2)?, bits)),
            // These add a bit. As selections, they would each make two cases.
            CSINC if if_set == self.read(2)? => {
                let sum = self.word(2)? + not(&bit, 1);
                return Ok(Value::Word(self.machine.builder.wrap(&sum, bits)));
            }
            _ => {
                let word = self.word(2)?;
                let exact = if opcode == CSINC {
                    word + Form::number(1)
                } else {
                    Form::default() - &word
                };
                Value::Word(self.machine.builder.wrap(&exact, bits))
            }
        };
        Ok(self.machine.builder.choose(&bit, &if_set, &if_clear, bits))
    }

    fn word_for(&mut self, opcode: Opcode) -> Result<Form, Fault> {
        let bits = self.bits()?;
        Ok(match opcode {
            MOVN => not(&self.word(1)?, bits),
            MOVK if let Operand::ImmShift(piece, at) = self.instruction.operands[1]
                && u32::from(at) < bits =>
            {
                let word = self.word(0)?;
                self.machine
                    .builder
                    .insert(&word, &Form::number(piece), at.into(), 16)
            }
            MADD | MSUB | UMADDL | UMSUBL | UMULH => {
                let (x, y) = (self.word(1)?, self.word(2)?);
                let product = self.machine.builder.product(&x, &y);
                let (high, low) = self.machine.builder.split(&product, bits);
                let exact = match opcode {
                    UMULH => return Ok(high),
                    MADD | UMADDL => self.word(3)? + low,
                    _ => self.word(3)? - &low,
                };
                self.machine.builder.wrap(&exact, bits)
            }
            EXTR => {
                let (high, low, from) = (self.word(1)?, self.word(2)?, self.position(3)?);
                self.machine.builder.extract(&high, &low, from, bits)
            }
            LSLV | LSRV | ASRV => {
                let count = self
                    .read(2)?
                    .as_number()
                    .ok_or("the count of a shift is unknown")?;
                let shift = match opcode {
                    LSLV => Shift::Left,
                    LSRV => Shift::Right,
                    _ => Shift::Signed,
                };
                let word = self.word(1)?;
                self.machine
                    .builder
                    .shift(shift, &word, count as u32 % bits, bits)
            }
            UBFM | SBFM | BFM => {
                let (old, source) = (self.word(0)?, self.word(1)?);
                let (turn, last) = (self.position(2)?, self.position(3)?);
                let (from, at) = if last >= turn {
                    (turn, 0)
                } else {
                    (0, bits - turn)
                };
                let (builder, len) = (&mut self.machine.builder, last + 1 - from);
                let piece = builder.slice(&source, from, len);
                match opcode {
                    UBFM => piece.raised(at),
                    SBFM => builder.extend(&piece.raised(at), at + len, bits),
                    _ => builder.insert(&old, &piece, at, len),
                }
            }
            _ => return Err(self.unknown()),
        })
    }
}
