//! What a register holds, and the arithmetic that every CPU has.

use num_traits::ToPrimitive;

use crate::builder::Builder;
use crate::form::{Form, power};
use crate::program::Logic;

/// Why an instruction cannot be followed.
pub type Fault = String;

/// A block of memory whose address is unknown. No two overlap, but for the operands, which are
/// only read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Region {
    /// Offset 0 is aligned to two registers, and the caller owns what lies from there on.
    Stack,
    Result,
    Operand(usize),
    /// The program's file. Offset 0 is aligned to a page.
    Image,
    /// The code to which the routine returns.
    Caller,
    /// The C library's `memcpy` or `memmove`.
    Copy,
    /// Its `memset`.
    Fill,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    Word(Form),
    Pointer(Region, i64),
}

impl Value {
    pub fn number(number: u64) -> Self {
        Self::Word(Form::number(number))
    }

    pub fn as_number(&self) -> Option<u64> {
        match self {
            Self::Word(form) => form.as_number()?.to_u64(),
            Self::Pointer(..) => None,
        }
    }
}

/// Most flags are never read, so each is worked out only when it is.
#[derive(Clone, Default)]
pub enum Flag {
    #[default]
    Undefined,
    Bit(Form),
    Zero(Form, u32),
    /// The bit of a word at a place.
    Slice(Form, u32),
    /// Whether `x + y + carry`, or `x − y − carry`, leaves the range of signed words.
    Overflow {
        x: Form,
        y: Form,
        carry: Form,
        is_difference: bool,
        bits: u32,
    },
}

#[derive(Clone, Default)]
pub struct Flags {
    pub carry: Flag,
    pub zero: Flag,
    pub sign: Flag,
    pub overflow: Flag,
}

impl Flags {
    /// Those of a result, with the carry and the overflow clear.
    pub fn of(word: &Form, bits: u32) -> Self {
        Self {
            carry: Flag::Bit(Form::default()),
            zero: Flag::Zero(word.clone(), bits),
            sign: Flag::Slice(word.clone(), bits - 1),
            overflow: Flag::Bit(Form::default()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shift {
    Left,
    Right,
    Signed,
    Rotate,
}

pub fn not(word: &Form, bits: u32) -> Form {
    Form::number(power(bits) - 1) - word
}

impl Builder {
    /// Any word at all. What is proved of it holds for the word that is really there.
    pub fn unknown(&mut self, bits: u32) -> Form {
        Form::var(self.free(&power(bits)))
    }

    /// The low bits of a value.
    pub fn word(&mut self, value: &Value, bits: u32) -> Form {
        match value {
            Value::Word(form) if bits >= self.register_bits => form.clone(),
            Value::Word(form) => self.wrap(form, bits),
            // These hold words, so all that is known of them is their low two bits.
            Value::Pointer(Region::Stack | Region::Result | Region::Operand(_), offset) => {
                self.unknown(bits - 2).raised(2) + Form::number(offset & 3)
            }
            Value::Pointer(..) => self.unknown(bits),
        }
    }

    /// The same, but a whole pointer stays one.
    pub fn narrow(&mut self, value: &Value, bits: u32) -> Value {
        if bits == self.register_bits {
            value.clone()
        } else {
            Value::Word(self.word(value, bits))
        }
    }

    pub fn flag(&mut self, flag: &Flag) -> Result<Form, Fault> {
        Ok(match flag {
            Flag::Undefined => return Err("an instruction reads a flag that is undefined".into()),
            Flag::Bit(bit) => bit.clone(),
            Flag::Zero(word, bits) => not(&self.is_set(word, *bits), 1),
            Flag::Slice(word, place) => self.slice(word, *place, 1),
            Flag::Overflow {
                x,
                y,
                carry,
                is_difference,
                bits,
            } => {
                let (x, y) = (self.signed(x, *bits), self.signed(y, *bits) + carry);
                let exact = if *is_difference { x - &y } else { x + y };
                // This quotient is −1, 0 or 1.
                let excess = self
                    .split(&(exact + Form::number(power(bits - 1))), *bits)
                    .0;
                self.wrap(&excess, 1)
            }
        })
    }

    /// The condition "less" of signed numbers, or "less or equal".
    pub fn is_less(&mut self, flags: &Flags, or_equal: bool) -> Result<Form, Fault> {
        let (sign, overflow) = (self.flag(&flags.sign)?, self.flag(&flags.overflow)?);
        let less = self.bitwise(Logic::Xor, &sign, &overflow, 1);
        if or_equal {
            self.or_zero(&less, flags)
        } else {
            Ok(less)
        }
    }

    pub fn or_zero(&mut self, bit: &Form, flags: &Flags) -> Result<Form, Fault> {
        let zero = self.flag(&flags.zero)?;
        Ok(self.bitwise(Logic::Or, bit, &zero, 1))
    }

    /// `x + y + carry`, or `x − y − carry`. After a difference, the carry flag is the borrow.
    pub fn add(
        &mut self,
        x: &Value,
        y: &Value,
        carry: &Form,
        is_difference: bool,
        bits: u32,
    ) -> (Value, Flags) {
        if bits == self.register_bits && *carry == Form::default() {
            let step = |value: &Value| {
                value
                    .as_number()
                    .map(|number| (number as i64) << (64 - bits) >> (64 - bits))
            };
            let moved = match (x, y, is_difference) {
                (Value::Pointer(region, at), by, true) => {
                    step(by).map(|by| (region, at.wrapping_sub(by)))
                }
                (Value::Pointer(region, at), by, false)
                | (by, Value::Pointer(region, at), false) => {
                    step(by).map(|by| (region, at.wrapping_add(by)))
                }
                _ => None,
            };
            if let Some((region, offset)) = moved {
                return (Value::Pointer(*region, offset), Flags::default());
            }
            // Nearby addresses in one region compare as their offsets do.
            if let (Value::Pointer(left, x), Value::Pointer(right, y), true) = (x, y, is_difference)
                && left == right
                && (*left == Region::Stack || *x.min(y) >= 0)
                && let (Ok(x), Ok(y)) = (i16::try_from(*x), i16::try_from(*y))
            {
                let [x, y] =
                    [x, y].map(|offset| Value::Word(Form::number(i32::from(offset) + (1 << 16))));
                let (gap, flags) = self.add(&x, &y, carry, true, bits);
                return (
                    gap,
                    Flags {
                        overflow: Flag::Undefined,
                        ..flags
                    },
                );
            }
        }
        let (x, y) = (self.word(x, bits), self.word(y, bits));
        self.note_addend(&x, &y, Some(bits));
        self.note_addend(&y, &x, Some(bits));
        let exact = if is_difference {
            x.clone() - &y - carry
        } else {
            x.clone() + &y + carry
        };
        let (quotient, word) = self.split(&exact, bits);
        let flags = Flags {
            carry: Flag::Bit(if is_difference {
                Form::default() - &quotient
            } else {
                quotient
            }),
            overflow: Flag::Overflow {
                x,
                y,
                carry: carry.clone(),
                is_difference,
                bits,
            },
            ..Flags::of(&word, bits)
        };
        (Value::Word(word), flags)
    }

    /// `x + y`, for an address.
    pub fn offset(&mut self, x: &Value, y: &Value) -> Value {
        self.add(x, y, &Form::default(), false, self.register_bits)
            .0
    }

    pub fn logic(&mut self, logic: Logic, x: &Value, y: &Value, bits: u32) -> (Value, Flags) {
        if let (Value::Pointer(region, offset), Some(pattern), true) =
            (x, y.as_number(), bits == self.register_bits)
        {
            // Compilers use the stack's alignment to add by `or`.
            if logic == Logic::Or
                && (pattern == 0 || pattern < (bits / 4).into() && *region == Region::Stack)
            {
                return (
                    Value::Pointer(*region, offset | pattern as i64),
                    Flags::default(),
                );
            }
        }
        let (x, y) = (self.word(x, bits), self.word(y, bits));
        let word = self.bitwise(logic, &x, &y, bits);
        let flags = Flags::of(&word, bits);
        (Value::Word(word), flags)
    }

    /// Shifts a word by a count below its length.
    pub fn shift(&mut self, shift: Shift, word: &Form, count: u32, bits: u32) -> Form {
        match shift {
            Shift::Left => self.wrap(&word.raised(count), bits),
            Shift::Right => self.split(word, count).0,
            Shift::Signed => {
                let signed = self.signed(word, bits);
                let shifted = self.split(&signed, count).0;
                self.wrap(&shifted, bits)
            }
            Shift::Rotate => self.extract(word, word, count, bits),
        }
    }

    /// The word that starts at bit `from` of the double word `high`, `low`.
    pub fn extract(&mut self, high: &Form, low: &Form, from: u32, bits: u32) -> Form {
        self.split(low, from).0 + self.wrap(high, from).raised(bits - from)
    }

    /// Extends the sign of a word of `from` bits.
    pub fn extend(&mut self, word: &Form, from: u32, bits: u32) -> Form {
        word.clone()
            + self
                .split(word, from - 1)
                .0
                .times(&(power(bits) - power(from)))
    }

    /// Puts a piece of `len` bits into a word, at bit `at`.
    pub fn insert(&mut self, word: &Form, piece: &Form, at: u32, len: u32) -> Form {
        self.split(word, at + len).0.raised(at + len) + piece.raised(at) + self.wrap(word, at)
    }

    pub fn choose(&mut self, bit: &Form, if_set: &Value, if_clear: &Value, bits: u32) -> Value {
        match bit.as_number() {
            Some(bit) => self.narrow(if bit.bit(0) { if_set } else { if_clear }, bits),
            None => {
                let (if_set, if_clear) = (self.word(if_set, bits), self.word(if_clear, bits));
                Value::Word(self.select(bit, &if_set, &if_clear))
            }
        }
    }
}

/// Whether a branch on `bit` is taken.
pub fn is_taken(bit: &Form) -> Result<bool, Fault> {
    let bit = bit
        .as_number()
        .ok_or("a branch depends on an operand, or on something else that is unknown")?;
    Ok(bit.bit(0))
}
