//! The integer instructions of x86-64.

use iced_x86::{Code, Decoder, DecoderOptions, Mnemonic, Mnemonic::*, OpKind, Register};

use super::machine::{Convention, Machine};
use super::value::{Fault, Flag, Flags, Region, Shift, Value, is_taken, not};
use super::x86_64_operands::Operands;
use crate::form::Form;
use crate::program::Logic;

const RSP: usize = 4;

/// System V's.
pub const CONVENTION: Convention = Convention {
    arguments: [7, 6, 2],
    returned: 0,
    stack: RSP,
    stack_alignment: 1,
    link: None,
    kept: &[3, RSP, 5, 12, 13, 14, 15],
    kept_vectors: &[],
    red_zone: 128,
    step,
};

/// Jumps, moves and settings of a byte, by the number of their condition. Each odd condition is
/// the opposite of the one before it.
const CONDITIONAL: [[Mnemonic; 16]; 3] = [
    [
        Jo, Jno, Jb, Jae, Je, Jne, Jbe, Ja, Js, Jns, Jp, Jnp, Jl, Jge, Jle, Jg,
    ],
    [
        Cmovo, Cmovno, Cmovb, Cmovae, Cmove, Cmovne, Cmovbe, Cmova, Cmovs, Cmovns, Cmovp, Cmovnp,
        Cmovl, Cmovge, Cmovle, Cmovg,
    ],
    [
        Seto, Setno, Setb, Setae, Sete, Setne, Setbe, Seta, Sets, Setns, Setp, Setnp, Setl, Setge,
        Setle, Setg,
    ],
];

pub fn push(machine: &mut Machine, value: Value) -> Result<(), Fault> {
    let top = machine
        .builder
        .offset(&machine.registers[RSP], &Value::number(8u64.wrapping_neg()));
    machine.store(machine.place(&top)?, 8, value)?;
    machine.registers[RSP] = top;
    Ok(())
}

pub fn pop(machine: &mut Machine) -> Result<Value, Fault> {
    let value = machine.load(machine.place(&machine.registers[RSP])?, 8)?;
    machine.registers[RSP] = machine
        .builder
        .offset(&machine.registers[RSP], &Value::number(8));
    Ok(value)
}

fn step(machine: &mut Machine, address: u64, code: &[u8]) -> Result<Value, Fault> {
    // Intel ignores a prefix that makes a branch short on AMD. Decoded as AMD does, it is refused.
    let instruction = Decoder::with_ip(64, code, address, DecoderOptions::AMD).decode();
    if instruction.is_invalid() {
        return Err("the bytes are no instruction that the prover knows".into());
    }
    let mut it = Operands {
        machine,
        instruction,
    };
    if instruction.has_lock_prefix()
        || instruction.has_rep_prefix()
        || instruction.has_repne_prefix()
    {
        return Err(it.unknown());
    }
    let next = Value::Pointer(Region::Image, instruction.next_ip() as i64);
    let mnemonic = instruction.mnemonic();
    let conditions = CONDITIONAL.map(|family| family.iter().position(|it| *it == mnemonic));
    match (instruction.code(), conditions) {
        (Code::Retnq, _) => return pop(it.machine),
        (Code::Jmp_rel8_64 | Code::Jmp_rel32_64 | Code::Jmp_rm64, _) => return it.read(0),
        (Code::Call_rel32_64 | Code::Call_rm64, _) => {
            let target = it.read(0)?;
            push(it.machine, next)?;
            return Ok(target);
        }
        (Code::Push_r64 | Code::Push_rm64 | Code::Pushq_imm8 | Code::Pushq_imm32, _) => {
            let value = it.read(0)?;
            push(it.machine, value)?;
        }
        (Code::Pop_r64, _) => {
            let value = pop(it.machine)?;
            it.write(0, value)?;
        }
        (_, [Some(_), _, _]) if instruction.op0_kind() != OpKind::NearBranch64 => {
            return Err(it.unknown());
        }
        (_, [Some(jump), _, _]) if is_taken(&it.condition(jump)?)? => return it.read(0),
        (_, [Some(_), _, _]) => {}
        (_, [_, Some(condition), _]) => {
            let (bit, old, new, bits) = (
                it.condition(condition)?,
                it.read(0)?,
                it.read(1)?,
                it.bits(0)?,
            );
            let chosen = it.machine.builder.choose(&bit, &new, &old, bits);
            it.write(0, chosen)?;
        }
        (_, [_, _, Some(condition)]) => {
            let bit = it.condition(condition)?;
            it.write(0, Value::Word(bit))?;
        }
        _ => it.compute(mnemonic)?,
    }
    Ok(next)
}

impl Operands<'_, '_> {
    fn condition(&mut self, number: usize) -> Result<Form, Fault> {
        let Machine { builder, flags, .. } = self.machine;
        let bit = match number / 2 {
            0 => builder.flag(&flags.overflow)?,
            1 => builder.flag(&flags.carry)?,
            2 => builder.flag(&flags.zero)?,
            3 => builder
                .flag(&flags.carry)
                .and_then(|carry| builder.or_zero(&carry, flags))?,
            4 => builder.flag(&flags.sign)?,
            5 => return Err(self.unknown()),
            pair => builder.is_less(flags, pair == 7)?,
        };
        Ok(if number % 2 == 1 { not(&bit, 1) } else { bit })
    }

    fn word(&mut self, operand: u32, bits: u32) -> Result<Form, Fault> {
        let value = self.read(operand)?;
        Ok(self.machine.builder.word(&value, bits))
    }

    fn compute(&mut self, mnemonic: Mnemonic) -> Result<(), Fault> {
        match mnemonic {
            Nop | Endbr64 => Ok(()),
            Mov | Movzx | Lea => {
                let value = if mnemonic == Lea {
                    self.address()?
                } else {
                    self.read(1)?
                };
                let bits = self.bits(0)?;
                let value = self.machine.builder.narrow(&value, bits);
                self.write(0, value)
            }
            Movsx | Movsxd => {
                let (from, bits) = (self.bits(1)?, self.bits(0)?);
                let word = self.word(1, from)?;
                let extended = self.machine.builder.extend(&word, from, bits);
                self.write(0, Value::Word(extended))
            }
            Xchg => {
                let (x, y) = (self.read(0)?, self.read(1)?);
                self.write(0, y)?;
                self.write(1, x)
            }
            Not => {
                let bits = self.bits(0)?;
                let word = self.word(0, bits)?;
                self.write(0, Value::Word(not(&word, bits)))
            }
            Add | Adc | Adcx | Adox | Inc | Sub | Sbb | Cmp | Dec | Neg => self.sum(mnemonic),
            And | Test => self.logic(Logic::And, mnemonic == And),
            Or => self.logic(Logic::Or, true),
            Xor => self.logic(Logic::Xor, true),
            Mul | Mulx | Imul => self.product(mnemonic),
            Shl | Shr | Sar | Rol | Ror | Shld | Shrd | Shlx | Shrx | Sarx | Rorx => {
                self.shift(mnemonic)
            }
            Bt if self.instruction.op0_register() != Register::None => {
                let bits = self.bits(0)?;
                let (word, place) = (self.word(0, bits)?, self.count(1, bits)?);
                let carry = Flag::Bit(self.machine.builder.slice(&word, place, 1));
                self.machine.flags = Flags {
                    carry,
                    ..Flags::default()
                };
                Ok(())
            }
            _ => self.vector(mnemonic),
        }
    }

    /// The operands of a difference or a `xor`. A register cancels itself even if it holds a
    /// pointer, of which each reading is a new unknown.
    fn opposed(&mut self) -> Result<(Value, Value), Fault> {
        let register = self.instruction.op0_register();
        if register != Register::None && register == self.instruction.op1_register() {
            return Ok((Value::number(0), Value::number(0)));
        }
        Ok((self.read(0)?, self.read(1)?))
    }

    fn sum(&mut self, mnemonic: Mnemonic) -> Result<(), Fault> {
        let bits = self.bits(0)?;
        let (x, y) = match mnemonic {
            Inc | Dec => (self.read(0)?, Value::number(1)),
            Neg => (Value::number(0), self.read(0)?),
            Sub | Sbb | Cmp => self.opposed()?,
            _ => (self.read(0)?, self.read(1)?),
        };
        let Machine { builder, flags, .. } = self.machine;
        let carry = match mnemonic {
            Adc | Adcx | Sbb => builder.flag(&flags.carry)?,
            Adox => builder.flag(&flags.overflow)?,
            _ => Form::default(),
        };
        let (sum, new) = builder.add(
            &x,
            &y,
            &carry,
            matches!(mnemonic, Sub | Sbb | Cmp | Dec | Neg),
            bits,
        );
        match mnemonic {
            Adcx => flags.carry = new.carry,
            Adox => flags.overflow = new.carry,
            Inc | Dec => {
                *flags = Flags {
                    carry: flags.carry.clone(),
                    ..new
                }
            }
            _ => *flags = new,
        }
        if mnemonic == Cmp {
            Ok(())
        } else {
            self.write(0, sum)
        }
    }

    fn logic(&mut self, logic: Logic, is_written: bool) -> Result<(), Fault> {
        let bits = self.bits(0)?;
        let (x, y) = match logic {
            Logic::Xor => self.opposed()?,
            _ => (self.read(0)?, self.read(1)?),
        };
        let value;
        (value, self.machine.flags) = self.machine.builder.logic(logic, &x, &y, bits);
        if is_written {
            self.write(0, value)
        } else {
            Ok(())
        }
    }

    fn product(&mut self, mnemonic: Mnemonic) -> Result<(), Fault> {
        let bits = self.bits(0)?;
        let (rax, rdx) = match bits {
            64 => (Register::RAX, Register::RDX),
            32 => (Register::EAX, Register::EDX),
            _ => return Err(self.unknown()),
        };
        let count = self.instruction.op_count();
        let x = match mnemonic {
            Mul => self.get(rax)?,
            Mulx => self.get(rdx)?,
            _ if count > 1 => self.read(count - 2)?,
            _ => return Err(self.unknown()),
        };
        let y = self.word(count - 1, bits)?;
        let builder = &mut self.machine.builder;
        let x = builder.word(&x, bits);
        let product = builder.product(&x, &y);
        let (high, low) = builder.split(&product, bits);
        let (high, low) = (Value::Word(high), Value::Word(low));
        if mnemonic == Mulx {
            self.write(1, low)?;
            return self.write(0, high);
        }
        // The carry and the overflow are defined, but no routine needs them.
        self.machine.flags = Flags::default();
        if mnemonic == Imul {
            return self.write(0, low);
        }
        self.set(rax, low)?;
        self.set(rdx, high)
    }

    /// The count of a shift, which the CPU takes modulo 32 or 64.
    fn count(&mut self, operand: u32, bits: u32) -> Result<u32, Fault> {
        let count = self.word(operand, 8)?;
        let count = Value::Word(count)
            .as_number()
            .ok_or("the count of a shift is unknown")?;
        let count = count as u32 % bits.max(32);
        if count < bits {
            Ok(count)
        } else {
            Err(self.unknown())
        }
    }

    fn shift(&mut self, mnemonic: Mnemonic) -> Result<(), Fault> {
        let (bits, last) = (self.bits(0)?, self.instruction.op_count() - 1);
        let count = self.count(last, bits)?;
        let (first, source) = (self.word(0, bits)?, self.word(last - 1, bits)?);
        let Machine { builder, flags, .. } = self.machine;
        let word = match mnemonic {
            Shl | Shlx => builder.shift(Shift::Left, &source, count, bits),
            Shr | Shrx => builder.shift(Shift::Right, &source, count, bits),
            Sar | Sarx => builder.shift(Shift::Signed, &source, count, bits),
            Ror | Rorx => builder.shift(Shift::Rotate, &source, count, bits),
            Rol => builder.shift(Shift::Rotate, &source, (bits - count) % bits, bits),
            Shld => builder.extract(&first, &source, bits - count, bits),
            _ => builder.extract(&source, &first, count, bits),
        };
        // The bit that is shifted out is defined too, but no routine needs it.
        match mnemonic {
            Shlx | Shrx | Sarx | Rorx => {}
            _ if count == 0 => {}
            Rol | Ror => (flags.carry, flags.overflow) = Default::default(),
            _ => {
                *flags = Flags {
                    carry: Flag::Undefined,
                    overflow: Flag::Undefined,
                    ..Flags::of(&word, bits)
                }
            }
        }
        self.write(0, Value::Word(word))
    }
}
