//! The lines of standard input. Each comes after its length, in four decimal digits.
//!
//! - `WATCHER BACKEND CASE SUBJECT OPERATION OPERAND…` is a request. The operands are hex.
//! - `poke ADDRESS BYTE` writes to the program's memory, to change what it remembers of its CPU.

use core::ops::{Deref, DerefMut};

use crate::system::read;
use crate::watchers::Watcher;

pub struct Request<'a> {
    pub watcher: Watcher,
    pub backend: &'a str,
    /// Chooses the secrets, where there are no operands.
    pub case: u32,
    pub subject: &'a str,
    pub operation: &'a str,
    operands: [Option<&'a str>; 3],
}

/// Whether `label` starts with the colon-separated parts of `start`, of which there may be none.
pub fn covers(start: &str, label: &str) -> bool {
    let rest = label.strip_prefix(start);
    start.is_empty() || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
}

impl<'a> Request<'a> {
    pub fn read(buffer: &'a mut [u8]) -> Option<Self> {
        let len = read(&mut [0; 4])?.parse().unwrap();
        if let Some(poke) = read(&mut buffer[..len])?.strip_prefix("poke ") {
            let (address, byte) = poke.split_once(' ').unwrap();
            let place = core::ptr::with_exposed_provenance_mut::<u8>(address.parse().unwrap());
            // SAFETY: the caller read the address of an `AtomicU8` from this program's symbol table.
            unsafe { place.write_volatile(byte.parse().unwrap()) };
            return Self::read(buffer);
        }
        let mut words = str::from_utf8(&buffer[..len]).unwrap().split(' ');
        let [watcher, backend, case, subject, operation] = [(); 5].map(|()| words.next().unwrap());
        Some(Self {
            watcher: Watcher::named(watcher),
            backend,
            case: case.parse().unwrap(),
            subject,
            operation,
            operands: [(); 3].map(|()| words.next()),
        })
    }

    /// Whether it gives operands, as it does for a known answer.
    pub fn has_operands(&self) -> bool {
        self.operands[0].is_some()
    }

    pub fn operand(&self, index: usize) -> Option<Bytes> {
        let text = self.operands[index]?;
        let mut bytes = Bytes::zeros(text.len() / 2);
        hex::decode_to_slice(text, &mut bytes).unwrap();
        Some(bytes)
    }
}

/// An operand, of at most the length of the longest message.
pub struct Bytes([u8; 3500], usize);

impl Bytes {
    pub fn zeros(len: usize) -> Self {
        Self([0; _], len)
    }

    pub fn array<const LEN: usize>(&self) -> [u8; LEN] {
        self[..].try_into().unwrap()
    }

    /// The same big-endian integer in a buffer of its own length, if it fits.
    pub fn padded<R: AsMut<[u8]>>(&self, mut buffer: R) -> Option<R> {
        let start = buffer.as_mut().len().checked_sub(self.len())?;
        buffer.as_mut()[start..].copy_from_slice(self);
        Some(buffer)
    }

    /// The same big-endian integer as little-endian words.
    pub fn words<'a>(&self, buffer: &'a mut [u64; 80]) -> &'a mut [u64] {
        for (i, &byte) in self.iter().rev().enumerate() {
            buffer[i / 8] |= u64::from(byte) << (i % 8 * 8);
        }
        &mut buffer[..self.len().div_ceil(8)]
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0[..self.1]
    }
}

impl DerefMut for Bytes {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0[..self.1]
    }
}
