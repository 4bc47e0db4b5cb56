//! The flags that aarch64 and Thumb share. Their carry is the opposite of a borrow.

use super::value::{Fault, Flag, Flags, Value, not};
use crate::builder::Builder;
use crate::form::Form;

impl Builder {
    /// Each odd condition is the opposite of the one before it.
    pub fn arm_condition(&mut self, flags: &Flags, number: u8) -> Result<Form, Fault> {
        let bit = match number / 2 {
            0 => self.flag(&flags.zero)?,
            1 => self.flag(&flags.carry)?,
            2 => self.flag(&flags.sign)?,
            3 => self.flag(&flags.overflow)?,
            4 => {
                let borrow = not(&self.flag(&flags.carry)?, 1);
                not(&self.or_zero(&borrow, flags)?, 1)
            }
            pair @ (5 | 6) => not(&self.is_less(flags, pair == 6)?, 1),
            _ => return Ok(Form::number(1)),
        };
        Ok(if number % 2 == 1 { not(&bit, 1) } else { bit })
    }

    /// A sum or a difference, which takes its carry from `flags` if they are given.
    pub fn arm_add(
        &mut self,
        x: &Value,
        y: &Value,
        flags: Option<&Flags>,
        is_difference: bool,
        bits: u32,
    ) -> Result<(Value, Flags), Fault> {
        let carry = match flags {
            Some(flags) if is_difference => not(&self.flag(&flags.carry)?, 1),
            Some(flags) => self.flag(&flags.carry)?,
            None => Form::default(),
        };
        let (sum, mut new) = self.add(x, y, &carry, is_difference, bits);
        if let (true, Flag::Bit(borrow)) = (is_difference, &mut new.carry) {
            *borrow = not(borrow, 1);
        }
        Ok((sum, new))
    }
}
