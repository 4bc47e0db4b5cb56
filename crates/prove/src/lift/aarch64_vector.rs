//! The NEON instructions with which compilers copy, clear, mask and shift pairs of words.

use yaxpeax_arm::armv8::a64::{Opcode, Opcode::*, Operand, SIMDSizeCode as Size};

use super::aarch64_operands::Operands;
use super::machine::beyond;
use super::value::{Fault, Shift, Value};
use crate::form::Form;
use crate::program::Logic;

impl Operands<'_, '_> {
    /// The number of a whole vector register, whose elements have this size.
    fn whole(&self, operand: usize, elements: Size) -> Result<usize, Fault> {
        match self.instruction.operands[operand] {
            Operand::SIMDRegisterElements(Size::Q, number, size) if size == elements => {
                Ok(number.into())
            }
            _ => Err(self.unknown()),
        }
    }

    fn pair(&self, operand: usize, elements: Size) -> Result<[Value; 2], Fault> {
        Ok(self.machine.vectors[self.whole(operand, elements)?].clone())
    }

    /// A general register of 64 bits, or half of a vector register.
    fn read_half(&mut self, operand: usize) -> Result<Value, Fault> {
        use yaxpeax_arm::armv8::a64::SizeCode::X;
        let (number, half) = match self.instruction.operands[operand] {
            Operand::Register(X, _) => return self.read(operand),
            Operand::SIMDRegister(Size::D, number) => (number, 0),
            Operand::SIMDRegisterElementsLane(_, number, Size::D, half @ 0..2) => (number, half),
            _ => return Err(self.unknown()),
        };
        Ok(self.machine.vectors[usize::from(number)][usize::from(half)].clone())
    }

    fn transfer_vectors(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let count = if matches!(opcode, LDP | STP) { 2 } else { 1 };
        if opcode == LDP && self.instruction.operands[0] == self.instruction.operands[1] {
            return Err("an instruction's result is unpredictable".into());
        }
        let mut place = self.place(count)?;
        for operand in 0..count {
            let (number, halves) = match self.instruction.operands[operand] {
                Operand::SIMDRegister(Size::Q, number) => (usize::from(number), 2),
                Operand::SIMDRegister(Size::D, number) => (usize::from(number), 1),
                _ => return Err(self.unknown()),
            };
            let is_load = matches!(opcode, LDR | LDUR | LDP);
            if is_load {
                self.machine.vectors[number][1] = Value::number(0);
            }
            for half in 0..halves {
                match is_load {
                    true => self.machine.vectors[number][half] = self.machine.load(place, 8)?,
                    false => {
                        self.machine
                            .store(place, 8, self.machine.vectors[number][half].clone())?
                    }
                }
                place = beyond(place, 8);
            }
        }
        Ok(())
    }

    pub fn vector(&mut self, opcode: Opcode) -> Result<(), Fault> {
        let (elements, pair) = match (opcode, self.instruction.operands) {
            (LDR | LDUR | LDP | STR | STUR | STP, _) => return self.transfer_vectors(opcode),
            (FMOV | UMOV | INS, [to, ..]) => {
                let value = self.read_half(1)?;
                match to {
                    Operand::SIMDRegister(Size::D, number) => {
                        self.machine.vectors[usize::from(number)] = [value, Value::number(0)];
                    }
                    Operand::SIMDRegisterElementsLane(_, number, Size::D, half @ 0..2) => {
                        self.machine.vectors[usize::from(number)][usize::from(half)] = value;
                    }
                    _ if self.bits()? == 64 => self.write(0, value)?,
                    _ => return Err(self.unknown()),
                }
                return Ok(());
            }
            (MOVI, [_, Operand::Imm64(word), ..]) => (Size::D, [word; 2].map(Value::number)),
            (DUP, _) => (Size::D, [self.read_half(1)?, self.read_half(1)?]),
            (EXT, [.., Operand::Imm16(8)]) => {
                let ([_, low], [high, _]) = (self.pair(1, Size::B)?, self.pair(2, Size::B)?);
                (Size::B, [low, high])
            }
            (AND | ORR | EOR, _) => {
                let logic = match opcode {
                    AND => Logic::And,
                    ORR => Logic::Or,
                    _ => Logic::Xor,
                };
                let (x, y) = (self.pair(1, Size::B)?, self.pair(2, Size::B)?);
                (
                    Size::B,
                    [0, 1].map(|i| self.machine.builder.logic(logic, &x[i], &y[i], 64).0),
                )
            }
            (ADD | SUB, _) => {
                let (x, y, carry) = (
                    self.pair(1, Size::D)?,
                    self.pair(2, Size::D)?,
                    Form::default(),
                );
                (
                    Size::D,
                    [0, 1].map(|i| {
                        self.machine
                            .builder
                            .add(&x[i], &y[i], &carry, opcode == SUB, 64)
                            .0
                    }),
                )
            }
            (SHL | USHR, [_, _, Operand::Immediate(count @ ..64), _]) => {
                let shift = if opcode == SHL {
                    Shift::Left
                } else {
                    Shift::Right
                };
                let shifted = self.pair(1, Size::D)?.map(|half| {
                    let word = self.machine.builder.word(&half, 64);
                    Value::Word(self.machine.builder.shift(shift, &word, count, 64))
                });
                (Size::D, shifted)
            }
            _ => return Err(self.unknown()),
        };
        let number = self.whole(0, elements)?;
        self.machine.vectors[number] = pair;
        Ok(())
    }
}
