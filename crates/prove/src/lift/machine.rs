//! The state of a CPU on symbolic inputs, and its memory.

use std::collections::BTreeMap;

use super::value::{Fault, Flags, Region, Value};
use crate::builder::Builder;
use crate::form::Form;
use crate::image::{Image, Link};

/// How deep the stack may go, in bytes.
const STACK: i64 = 1 << 16;

pub type Place = (Region, i64);

pub struct Machine<'a> {
    pub image: &'a Image<'a>,
    pub builder: Builder,
    pub registers: Vec<Value>,
    /// The low and high halves of each vector register.
    pub vectors: Vec<[Value; 2]>,
    pub flags: Flags,
    /// What is left of Thumb's `it`: a condition, and a mask below it.
    pub block: u8,
    /// The address of the byte that chooses the backend, and its value.
    switch: Option<(u64, u8)>,
    /// The length of the result, and of each operand.
    size: i64,
    /// Values of one to eight bytes, with their lengths. They do not overlap.
    cells: BTreeMap<Place, (i64, Value)>,
}

impl<'a> Machine<'a> {
    pub fn new(
        image: &'a Image,
        mut builder: Builder,
        size: i64,
        switch: Option<(u64, u8)>,
    ) -> Self {
        builder.register_bits = image.cpu.bits();
        let mut unknown = || Value::Word(builder.unknown(image.cpu.bits()));
        let registers = (0..32).map(|_| unknown()).collect();
        let vectors = (0..32).map(|_| [unknown(), unknown()]).collect();
        Self {
            image,
            builder,
            registers,
            vectors,
            flags: Flags::default(),
            block: 0,
            switch,
            size,
            cells: BTreeMap::new(),
        }
    }

    pub fn place(&self, address: &Value) -> Result<Place, Fault> {
        match (address, address.as_number()) {
            (Value::Pointer(region, offset), _) => Ok((*region, *offset)),
            (_, Some(number)) if self.image.is_fixed => Ok((Region::Image, number as i64)),
            _ => {
                Err("an address depends on an operand, or on something else that is unknown".into())
            }
        }
    }

    fn holds(&self, (region, offset): Place, len: i64) -> bool {
        match region {
            Region::Stack => (-STACK..=-len).contains(&offset),
            Region::Result | Region::Operand(_) => (0..=self.size - len).contains(&offset),
            _ => false,
        }
    }

    /// Reads `len` bytes, at most eight.
    pub fn load(&mut self, place @ (region, start): Place, len: i64) -> Result<Value, Fault> {
        if region == Region::Image {
            return self.load_constant(start as u64, len as u64);
        }
        if !self.holds(place, len) {
            return Err("a load is outside the operands and the routine's stack".into());
        }
        let (mut word, mut at) = (Form::default(), start);
        while at < start + len {
            let (piece, count) = match self.cell(region, at) {
                Some((from, size, value)) if (from, size) == (start, len) => return Ok(value),
                Some((from, size, value)) => {
                    let count = (from + size).min(start + len) - at;
                    (self.bytes_of(&value, at - from, count), count)
                }
                None => (self.builder.unknown(8), 1),
            };
            word = word + piece.raised(8 * (at - start) as u32);
            at += count;
        }
        Ok(Value::Word(word))
    }

    fn load_constant(&self, address: u64, len: u64) -> Result<Value, Fault> {
        match (self.switch, self.image.link(address), len) {
            (Some((switch, state)), _, 1) if switch == address => Ok(Value::number(state.into())),
            (_, Some(Link::Address(target)), 8) => Ok(Value::Pointer(Region::Image, target as i64)),
            (_, Some(Link::Copy), 8) => Ok(Value::Pointer(Region::Copy, 0)),
            (_, Some(Link::Fill), 8) => Ok(Value::Pointer(Region::Fill, 0)),
            _ => match self.image.constant(address, len) {
                Some(number) => Ok(Value::number(number)),
                None => Err(format!(
                    "a load reads {address:#x}, which is not a known constant"
                )),
            },
        }
    }

    /// The start, length and value of the cell that holds a byte.
    fn cell(&self, region: Region, at: i64) -> Option<(i64, i64, Value)> {
        let (&(_, from), (size, value)) = self
            .cells
            .range((region, at - 7)..=(region, at))
            .next_back()?;
        (at < from + size).then(|| (from, *size, value.clone()))
    }

    fn bytes_of(&mut self, value: &Value, from: i64, count: i64) -> Form {
        let word = self.builder.word(value, 64);
        self.builder.slice(&word, 8 * from as u32, 8 * count as u32)
    }

    /// Writes a value that fits `len` bytes, at most eight.
    pub fn store(&mut self, place: Place, len: i64, value: Value) -> Result<(), Fault> {
        if matches!(place.0, Region::Operand(_)) || !self.holds(place, len) {
            return Err("a store is outside the result and the routine's stack".into());
        }
        self.put(place, len, value);
        Ok(())
    }

    /// [`Self::store`], anywhere.
    pub fn put(&mut self, (region, start): Place, len: i64, value: Value) {
        for edge in [start, start + len] {
            if let Some((from, size, old)) = self.cell(region, edge)
                && from < edge
            {
                for (at, count) in [(from, edge - from), (edge, from + size - edge)] {
                    let piece = self.bytes_of(&old, at - from, count);
                    self.cells.insert((region, at), (count, Value::Word(piece)));
                }
            }
        }
        for at in start + 1..start + len {
            self.cells.remove(&(region, at));
        }
        self.cells.insert((region, start), (len, value));
    }

    /// Forgets the stack below `offset`, which a signal may overwrite.
    pub fn release_stack(&mut self, offset: i64) {
        while let Some(cell) = self.cells.first_entry()
            && *cell.key() < (Region::Stack, offset)
        {
            cell.remove();
        }
    }

    /// Does what `memcpy` does, or `memset` if it `fills`.
    pub fn copy(&mut self, fills: bool, [to, from, len]: &[Value; 3]) -> Result<(), Fault> {
        let len = len.as_number().filter(|len| *len <= STACK as u64);
        let len = len.ok_or("the length of a copy is unknown or too great")? as i64;
        if let (false, Ok(to), Ok(from)) = (fills, self.place(to), self.place(from))
            && to.0 == from.0
            && to.1.abs_diff(from.1) < len as u64
        {
            return Err("a copy overlaps its source".into());
        }
        for at in (0..len).step_by(8) {
            let count = (len - at).min(8);
            let value = if fills {
                let ones = (u64::MAX / 255) >> (64 - 8 * count);
                Value::Word(self.builder.word(from, 8).times(&ones.into()))
            } else {
                self.load(beyond(self.place(from)?, at), count)?
            };
            self.store(beyond(self.place(to)?, at), count, value)?;
        }
        Ok(())
    }
}

pub fn beyond((region, offset): Place, step: i64) -> Place {
    (region, offset.wrapping_add(step))
}

/// A calling convention, with registers by their places in [`Machine::registers`].
pub struct Convention {
    pub arguments: [usize; 3],
    pub returned: usize,
    pub stack: usize,
    /// What the stack pointer must always be a multiple of.
    pub stack_alignment: i64,
    /// The register that holds the return address. Without one it is on the stack.
    pub link: Option<usize>,
    /// The registers that a call must leave as they were.
    pub kept: &'static [usize],
    /// The same, for the low halves of vector registers.
    pub kept_vectors: &'static [usize],
    /// How many bytes below the stack pointer are safe from signals.
    pub red_zone: i64,
    /// Runs the instruction at an address, and returns the address of the next.
    pub step: fn(&mut Machine, u64, &[u8]) -> Result<Value, Fault>,
}
