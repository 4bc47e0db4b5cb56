//! The SSE instructions with which compilers copy, clear, mask and shift pairs of words.

use iced_x86::{Mnemonic, Mnemonic::*, OpKind, Register};

use super::machine::{Place, beyond};
use super::value::{Fault, Region, Shift, Value};
use super::x86_64_operands::Operands;
use crate::form::Form;
use crate::program::Logic;

impl Operands<'_, '_> {
    /// The number of an operand's vector register.
    fn xmm(&self, operand: u32) -> Option<usize> {
        let register = self.instruction.op_register(operand);
        (Register::XMM0..=Register::XMM15)
            .contains(&register)
            .then(|| register as usize - Register::XMM0 as usize)
    }

    /// The place of 16 bytes. All instructions but two fault unless it is aligned.
    fn wide_place(&mut self, operand: u32) -> Result<Place, Fault> {
        if self.instruction.op_kind(operand) != OpKind::Memory {
            return Err(self.unknown());
        }
        let place @ (region, offset) = self.place()?;
        let is_aligned = matches!(region, Region::Stack | Region::Image) && offset % 16 == 0;
        match is_aligned || matches!(self.instruction.mnemonic(), Movups | Movdqu) {
            true => Ok(place),
            false => Err("an instruction needs an address that may not be aligned".into()),
        }
    }

    fn read_pair(&mut self, operand: u32) -> Result<[Value; 2], Fault> {
        if let Some(number) = self.xmm(operand) {
            return Ok(self.machine.vectors[number].clone());
        }
        let place = self.wide_place(operand)?;
        Ok([
            self.machine.load(place, 8)?,
            self.machine.load(beyond(place, 8), 8)?,
        ])
    }

    fn write_pair(&mut self, [low, high]: [Value; 2]) -> Result<(), Fault> {
        if let Some(number) = self.xmm(0) {
            self.machine.vectors[number] = [low, high];
            return Ok(());
        }
        let place = self.wide_place(0)?;
        self.machine.store(place, 8, low)?;
        self.machine.store(beyond(place, 8), 8, high)
    }

    fn each_half(
        &mut self,
        mut work: impl FnMut(&mut Self, &Value, &Value) -> Value,
    ) -> Result<[Value; 2], Fault> {
        let (x, y) = (self.read_pair(0)?, self.read_pair(1)?);
        Ok([0, 1].map(|i| work(self, &x[i], &y[i])))
    }

    pub fn vector(&mut self, mnemonic: Mnemonic) -> Result<(), Fault> {
        let zero = || Value::number(0);
        let immediate = self.instruction.immediate8();
        let pair = match mnemonic {
            Movups | Movaps | Movdqu | Movdqa => self.read_pair(1)?,
            Movq => match (self.xmm(0), self.xmm(1)) {
                (Some(_), Some(from)) => [self.machine.vectors[from][0].clone(), zero()],
                (Some(_), None) => [self.read(1)?, zero()],
                (None, Some(from)) => return self.write(0, self.machine.vectors[from][0].clone()),
                (None, None) => return Err(self.unknown()),
            },
            Xorps | Pxor if self.xmm(0).is_some() && self.xmm(0) == self.xmm(1) => [zero(), zero()],
            Xorps | Pxor | Andps | Pand | Orps | Por => {
                let logic = match mnemonic {
                    Xorps | Pxor => Logic::Xor,
                    Andps | Pand => Logic::And,
                    _ => Logic::Or,
                };
                self.each_half(|it, x, y| it.machine.builder.logic(logic, x, y, 64).0)?
            }
            Paddq | Psubq => self.each_half(|it, x, y| {
                it.machine
                    .builder
                    .add(x, y, &Form::default(), mnemonic == Psubq, 64)
                    .0
            })?,
            Psllq | Psrlq
                if self.instruction.op1_kind() == OpKind::Immediate8 && immediate < 64 =>
            {
                let shift = if mnemonic == Psllq {
                    Shift::Left
                } else {
                    Shift::Right
                };
                self.read_pair(0)?.map(|half| {
                    let word = self.machine.builder.word(&half, 64);
                    Value::Word(
                        self.machine
                            .builder
                            .shift(shift, &word, immediate.into(), 64),
                    )
                })
            }
            Punpcklqdq | Movlhps | Punpckhqdq | Shufpd | Shufps | Pshufd => {
                let (x, y) = (self.read_pair(0)?, self.read_pair(1)?);
                // Of the shuffles of 32-bit pieces, only those that keep words whole.
                let whole = |bits: u8| [4, 14].iter().position(|it| *it == bits);
                let halves = match mnemonic {
                    Punpcklqdq | Movlhps => Some((0, 0)),
                    Punpckhqdq => Some((1, 1)),
                    Shufpd => Some((usize::from(immediate & 1), usize::from(immediate >> 1 & 1))),
                    _ => whole(immediate & 15).zip(whole(immediate >> 4)),
                };
                let (low, high) = halves.ok_or_else(|| self.unknown())?;
                [
                    if mnemonic == Pshufd { &y } else { &x }[low].clone(),
                    y[high].clone(),
                ]
            }
            _ => return Err(self.unknown()),
        };
        self.write_pair(pair)
    }
}
