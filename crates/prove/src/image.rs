//! A program's file, as its loader would lay it out.

use std::collections::BTreeMap;
use std::ops::Range;

/// More than any linker makes. Finding an address takes a step for each.
const MOST_SEGMENTS: usize = 64;

/// Each link takes memory, and a few bytes of a file can name any number of them.
const MOST_LINKS: usize = 1 << 22;

/// Many headers can name one table of links, and many links one long symbol.
const MOST_TABLE_MEBIBYTES: u64 = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cpu {
    X86_64,
    Aarch64,
    Thumb,
}

impl Cpu {
    /// The length of a register, and so of a pointer.
    pub fn bits(self) -> u32 {
        if self == Self::Thumb { 32 } else { 64 }
    }

    /// The message for a file that is built for another.
    pub fn refuse(name: &str) -> String {
        format!(
            "it is built for another CPU ({name}): only x86-64, aarch64 and Thumb-2 can be proved"
        )
    }
}

pub struct Segment<'a> {
    pub address: u64,
    pub bytes: &'a [u8],
    pub is_writable: bool,
    pub is_code: bool,
}

/// What the loader writes into a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Address(u64),
    /// The C library's `memcpy` or `memmove`.
    Copy,
    /// Its `memset`.
    Fill,
    Unknown,
}

impl Link {
    pub fn to_symbol(name: &[u8]) -> Self {
        match name {
            b"memcpy" | b"memmove" => Self::Copy,
            b"memset" => Self::Fill,
            _ => Self::Unknown,
        }
    }
}

pub struct Image<'a> {
    pub cpu: Cpu,
    /// Whether it is loaded at the addresses that it names, so that they are plain numbers.
    pub is_fixed: bool,
    pub segments: Vec<Segment<'a>>,
    /// Parts of writable segments that only the loader writes.
    pub sealed: Vec<Range<u64>>,
    links: BTreeMap<u64, Link>,
    links_added: usize,
    table_bytes: u64,
    /// The end of the last segment.
    end: u64,
}

impl<'a> Image<'a> {
    pub const NOT_LINKED: &'static str = "it is not linked: give a program or a shared library";

    pub fn new(cpu: Cpu, is_fixed: bool) -> Self {
        Self {
            cpu,
            is_fixed,
            segments: Vec::new(),
            sealed: Vec::new(),
            links: BTreeMap::new(),
            links_added: 0,
            table_bytes: 0,
            end: 0,
        }
    }

    /// Adds a segment that takes `len` bytes of memory, after the others.
    pub fn add_segment(&mut self, segment: Segment<'a>, len: u64) -> Result<(), &'static str> {
        if segment.address < self.end || len < segment.bytes.len() as u64 {
            return Err("its segments overlap");
        }
        if self.segments.len() == MOST_SEGMENTS {
            return Err("it has too many segments");
        }
        self.end = segment
            .address
            .checked_add(len)
            .ok_or("a segment has no end")?;
        self.segments.push(segment);
        Ok(())
    }

    pub fn add_link(&mut self, address: u64, link: Link) -> Result<(), String> {
        self.links.insert(address, link);
        self.links_added += 1;
        match self.links_added {
            ..=MOST_LINKS => Ok(()),
            _ => Err(format!("it has more than {MOST_LINKS} relocations")),
        }
    }

    /// Counts `len` bytes of links or of their symbols, each time that they are read.
    pub fn count_table(&mut self, len: u64) -> Result<(), String> {
        self.table_bytes = self.table_bytes.saturating_add(len);
        if self.table_bytes > MOST_TABLE_MEBIBYTES << 20 {
            return Err(format!(
                "it has more than {MOST_TABLE_MEBIBYTES} MiB of relocations"
            ));
        }
        Ok(())
    }

    /// The pointer's worth of bytes that the file has for `address`.
    pub fn word(&self, address: u64) -> Option<u64> {
        self.find(address)?
            .1
            .get(..self.cpu.bits() as usize / 8)
            .map(little_endian)
    }

    /// The segment that holds `address`, and its bytes from there on.
    fn find(&self, address: u64) -> Option<(&Segment<'a>, &'a [u8])> {
        self.segments.iter().find_map(|segment| {
            let offset = usize::try_from(address.checked_sub(segment.address)?).ok()?;
            let rest = segment.bytes.get(offset..)?;
            (!rest.is_empty()).then_some((segment, rest))
        })
    }

    fn is_linked(&self, address: u64, len: u64) -> bool {
        let overlapping = address.saturating_sub(7)..address.saturating_add(len);
        self.links.range(overlapping).next().is_some()
    }

    /// The code from `address` on, with at least one whole instruction if there is one.
    pub fn code(&self, address: u64) -> Option<&'a [u8]> {
        let (segment, bytes) = self.find(address)?;
        (segment.is_code && !segment.is_writable && !self.is_linked(address, 15)).then_some(bytes)
    }

    /// A little-endian number of up to eight bytes, which neither the loader nor the program changes.
    pub fn constant(&self, address: u64, len: u64) -> Option<u64> {
        let (segment, bytes) = self.find(address)?;
        let bytes = bytes.get(..len as usize)?;
        let is_sealed = |part: &Range<u64>| part.contains(&address) && len <= part.end - address;
        let is_constant = !segment.is_writable || self.sealed.iter().any(is_sealed);
        (is_constant && !self.is_linked(address, len)).then(|| little_endian(bytes))
    }

    /// The address in the word at `address`, when the program starts.
    pub fn pointer(&self, address: u64) -> Option<u64> {
        match self.links.get(&address) {
            Some(Link::Address(target)) => Some(*target),
            None if self.is_fixed => self.word(address).filter(|target| *target != 0),
            _ => None,
        }
    }

    /// What the loader puts at `address`, if the program cannot change it or it names a function
    /// of the C library, which may be bound late.
    pub fn link(&self, address: u64) -> Option<Link> {
        let is_sealed = self.sealed.iter().any(|part| part.contains(&address));
        let link = *self.links.get(&address)?;
        (is_sealed || matches!(link, Link::Copy | Link::Fill)).then_some(link)
    }
}

pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .rev()
        .fold(0, |number, byte| number << 8 | u64::from(*byte))
}
