//! The integer instructions of Thumb-2, as a Cortex-M4 has them. The image is at a fixed address,
//! so the address of code is a number, with its low bit set when it is in a register.

use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv7::{
    InstDecoder, Opcode, Opcode::*, Operand, RegShiftStyle::RegImm, ShiftStyle,
};

use super::machine::{Convention, Machine};
use super::thumb_memory::{Operands, SP};
use super::value::{Fault, Flag, Flags, Shift, Value, is_taken, not};
use crate::form::Form;
use crate::program::Logic;

const LINK: usize = 14;
const ALWAYS: u8 = 14;

pub const CONVENTION: Convention = Convention {
    arguments: [0, 1, 2],
    returned: 0,
    stack: SP,
    stack_alignment: 4,
    link: Some(LINK),
    kept: &[4, 5, 6, 7, 8, 9, 10, 11, SP],
    kept_vectors: &[],
    red_zone: 0,
    step,
};

fn step(machine: &mut Machine, address: u64, code: &[u8]) -> Result<Value, Fault> {
    let decoded = InstDecoder::default_thumb()
        .decode(&mut U8Reader::new(code))
        .ok();
    let mut instruction = decoded.ok_or("the bytes are no instruction that the prover knows")?;
    let next = address + if code[1] >= 0xe8 { 4 } else { 2 };

    // The decoder drops the top bit of the last place of a field.
    if matches!(instruction.opcode, BFC | BFI) {
        instruction.operands[3] = Operand::Imm32((code[2] & 31).into());
    }

    // `it` gives a condition to up to four instructions, of which the short ones then set no flags.
    let (block, mut condition) = (machine.block, instruction.condition as u8);
    if block != 0 {
        if condition != ALWAYS || matches!(instruction.opcode, IT | CBZ | CBNZ | BKPT) {
            return Err("an instruction's result is unpredictable".into());
        }
        condition = block >> 4;
        instruction.s &= next == address + 4;
        machine.block = if block & 7 == 0 {
            0
        } else {
            block & 0xe0 | (block << 1) & 0x1f
        };
    }
    let bit = machine.builder.arm_condition(&machine.flags, condition)?;
    if !is_taken(&bit)? {
        return Ok(Value::number(next));
    }

    let mut it = Operands {
        machine,
        instruction,
        address,
        jump: None,
    };
    match (instruction.opcode, instruction.operands) {
        (IT, [Operand::Imm32(first @ ..14), Operand::Imm32(mask), ..]) => {
            it.machine.block = (first << 4 | mask) as u8
        }
        (opcode @ (B | BL), [Operand::BranchThumbOffset(halves), ..])
        | (opcode @ (CBZ | CBNZ), [_, Operand::BranchThumbOffset(halves), ..]) => {
            // The decoder counts from the next instruction, except for a short `b` with no condition.
            let from = if opcode == B && instruction.condition as u8 == ALWAYS {
                address + 4
            } else {
                next
            };
            let is_skipped = matches!(opcode, CBZ | CBNZ) && {
                let word = it.word(0)?;
                is_taken(&it.machine.builder.is_set(&word, 32))? == (opcode == CBZ)
            };
            it.jump = (!is_skipped)
                .then(|| Value::number(from.wrapping_add_signed(2 * i64::from(halves)) | 1));
        }
        (BX | BLX, [Operand::Reg(_), ..]) => it.jump = Some(it.read(0)?),
        (opcode, _) => it.compute(opcode)?,
    }
    if matches!(instruction.opcode, BL | BLX) {
        it.machine.registers[LINK] = Value::number(next | 1);
    }
    match it.jump {
        None => Ok(Value::number(next)),
        Some(_) if it.machine.block != 0 => Err("an instruction's result is unpredictable".into()),
        Some(target) => match target.as_number() {
            Some(number) if number & 1 == 0 => Err("a jump leaves Thumb code".into()),
            Some(number) => Ok(Value::number(number - 1)),
            None => Ok(target),
        },
    }
}

impl Operands<'_, '_> {
    fn compute(&mut self, opcode: Opcode) -> Result<(), Fault> {
        // With two operands, the first is also a source.
        let last = self
            .instruction
            .operands
            .iter()
            .rposition(|it| *it != Operand::Nothing)
            .unwrap_or(0);
        match opcode {
            NOP => Ok(()),
            LDR | LDRB | LDRH | LDRD | STR | STRB | STRH | STRD => self.transfer(opcode),
            LDM(goes_up, ..) => self.transfer_list(true, goes_up),
            STM(goes_up, ..) => self.transfer_list(false, goes_up),
            POP | PUSH => self.transfer_list(opcode == POP, opcode == POP),
            ADD | ADC | SUB | SBC | RSB | CMP | CMN if last > 0 => self.sum(opcode, last),
            MOV | MVN | AND | BIC | ORR | ORN | EOR | TST | TEQ if last > 0 => {
                self.logic(opcode, last)
            }
            LSL | LSR | ASR | ROR if last > 0 => self.shift(opcode, last),
            MUL | MLA | MLS | UMULL | UMLAL | UMAAL => self.product(opcode),
            _ => {
                let word = self.piece(opcode)?;
                self.write(0, Value::Word(word))
            }
        }
    }

    fn sum(&mut self, opcode: Opcode, last: usize) -> Result<(), Fault> {
        let (x, y) = (self.read(last - 1)?, self.read(last)?);
        let (x, y) = if opcode == RSB { (y, x) } else { (x, y) };
        let Machine { builder, flags, .. } = self.machine;
        let is_difference = matches!(opcode, SUB | SBC | RSB | CMP);
        let (sum, new) = builder.arm_add(
            &x,
            &y,
            matches!(opcode, ADC | SBC).then_some(&*flags),
            is_difference,
            32,
        )?;
        if self.instruction.s || matches!(opcode, CMP | CMN) {
            *flags = new;
        }
        if matches!(opcode, CMP | CMN) {
            Ok(())
        } else {
            self.write(0, sum)
        }
    }

    /// Sets the sign and zero flags, and the carry if one is given.
    fn set_flags(&mut self, value: &Value, carry: Option<Flag>) {
        let Machine { builder, flags, .. } = self.machine;
        let Flags { zero, sign, .. } = Flags::of(&builder.word(value, 32), 32);
        (flags.zero, flags.sign) = (zero, sign);
        flags.carry = carry.unwrap_or(flags.carry.clone());
    }

    fn logic(&mut self, opcode: Opcode, last: usize) -> Result<(), Fault> {
        let y = match opcode {
            MVN | BIC | ORN => Value::Word(not(&self.word(last)?, 32)),
            _ => self.read(last)?,
        };
        let value = if matches!(opcode, MOV | MVN) {
            y
        } else {
            let logic = match opcode {
                ORR | ORN => Logic::Or,
                EOR | TEQ => Logic::Xor,
                _ => Logic::And,
            };
            let x = self.read(last - 1)?;
            self.machine.builder.logic(logic, &x, &y, 32).0
        };
        if self.instruction.s || matches!(opcode, TST | TEQ) {
            // A shifted operand sets the carry too, but no routine needs that.
            let is_plain = match self.instruction.operands[last] {
                Operand::RegShift(it) => {
                    matches!(it.into_shift(), RegImm(it) if it.stype() == ShiftStyle::LSL && it.imm() == 0)
                }
                operand => matches!(operand, Operand::Reg(_) | Operand::Imm32(..256)),
            };
            self.set_flags(&value, (!is_plain).then_some(Flag::Undefined));
        }
        if matches!(opcode, TST | TEQ) {
            Ok(())
        } else {
            self.write(0, value)
        }
    }

    fn shift(&mut self, opcode: Opcode, last: usize) -> Result<(), Fault> {
        let count = self.word(last)?;
        let count = Value::Word(self.machine.builder.wrap(&count, 8)).as_number();
        let count = count.ok_or("the count of a shift is unknown")? as u32;
        // The wide encodings write a count of 32, and `rrx`, as zero.
        let is_immediate = !matches!(self.instruction.operands[last], Operand::Reg(_));
        if count == 0 && is_immediate && opcode != LSL {
            return Err(self.unknown());
        }
        let (mut value, mut carry) = (self.read(last - 1)?, None);
        if count > 0 {
            let (shift, out) = match opcode {
                _ if count >= 32 => return Err(self.unknown()),
                LSL => (Shift::Left, 32 - count),
                LSR => (Shift::Right, count - 1),
                ASR => (Shift::Signed, count - 1),
                _ => (Shift::Rotate, count - 1),
            };
            let builder = &mut self.machine.builder;
            let word = builder.word(&value, 32);
            value = Value::Word(builder.shift(shift, &word, count, 32));
            carry = Some(Flag::Slice(word, out));
        }
        if self.instruction.s {
            self.set_flags(&value, carry);
        }
        self.write(0, value)
    }

    fn product(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let is_long = matches!(opcode, UMULL | UMLAL | UMAAL);
        if is_long && self.instruction.operands[0] == self.instruction.operands[1] {
            return Err("an instruction's result is unpredictable".into());
        }
        let first = if is_long { 2 } else { 1 };
        let (x, y) = (self.word(first)?, self.word(first + 1)?);
        let addend = match opcode {
            MLA | MLS => self.word(3)?,
            UMLAL => self.word(0)? + self.word(1)?.raised(32),
            UMAAL => self.word(0)? + self.word(1)?,
            _ => Form::default(),
        };
        let builder = &mut self.machine.builder;
        let product = builder.product(&x, &y);
        builder.note_addend(&product, &addend, None);
        let (high, low) = builder.split(
            &if opcode == MLS {
                addend - &product
            } else {
                addend + product
            },
            32,
        );
        if is_long {
            // Only this one can leave two words.
            let high = if opcode == UMLAL {
                builder.wrap(&high, 32)
            } else {
                high
            };
            self.write(1, Value::Word(high))?;
        } else if self.instruction.s {
            self.set_flags(&Value::Word(low.clone()), None);
        }
        self.write(0, Value::Word(low))
    }

    /// The instructions that take a piece of a word, or replace one.
    fn piece(&mut self, opcode: Opcode) -> Result<Form, Fault> {
        let number = |operand| match operand {
            Operand::Imm12(number) => Some(u32::from(number)),
            Operand::Imm32(number) => Some(number),
            _ => None,
        };
        let operands = self.instruction.operands;
        let (source, from, at, len) = match (opcode, number(operands[2]), number(operands[3])) {
            (MOVT, ..) => (self.word(1)?, 0, Some(16), 16),
            (UXTB | UXTH, ..) if operands[2] == Operand::Nothing => {
                (self.word(1)?, 0, None, if opcode == UXTB { 8 } else { 16 })
            }
            (UBFX, Some(from), Some(len)) if from + len <= 32 => (self.word(1)?, from, None, len),
            (BFC | BFI, Some(at), Some(last @ ..32)) if at <= last => (
                if opcode == BFC {
                    Form::default()
                } else {
                    self.word(1)?
                },
                0,
                Some(at),
                last + 1 - at,
            ),
            _ => return Err(self.unknown()),
        };
        let (piece, old) = (
            self.machine.builder.slice(&source, from, len),
            self.word(0)?,
        );
        Ok(at.map_or(piece.clone(), |at| {
            self.machine.builder.insert(&old, &piece, at, len)
        }))
    }
}
