//! Reads an ELF file.

use std::collections::BTreeMap;

use object::read::elf::{FileHeader, ProgramHeader, Rela, SectionHeader, Sym};
use object::{LittleEndian as LE, SymbolIndex, elf};

use crate::image::{Cpu, Image, Link, Segment, little_endian};

type Header = elf::FileHeader64<LE>;

/// More than any linker makes. Finding an address takes a step for each.
const MOST_SEGMENTS: usize = 64;

/// Each link takes memory, and a packed list names 63 in a word.
const MOST_LINKS: usize = 1 << 22;

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("the ELF file is truncated or damaged ({cause})")
}

fn cpu(file: &[u8]) -> Result<Cpu, String> {
    let Some(&[_, _, _, _, class, order, .., first, second]) = file.get(..20) else {
        return Err(damaged("its header is cut short"));
    };
    let machine = if order == 2 {
        [second, first]
    } else {
        [first, second]
    };
    let name = match (u16::from_le_bytes(machine), class, order) {
        (62, 2, 1) => return Ok(Cpu::X86_64),
        (183, 2, 1) => return Ok(Cpu::Aarch64),
        (62 | 183, ..) => "32-bit pointers or big-endian words".to_owned(),
        (3, ..) => "32-bit x86".to_owned(),
        (22, ..) => "s390x".to_owned(),
        (40, ..) => "32-bit Arm".to_owned(),
        (243, ..) => "RISC-V".to_owned(),
        (number, ..) => format!("ELF machine {number}"),
    };
    Err(format!(
        "it is built for another CPU ({name}): only x86-64 and aarch64 can be proved"
    ))
}

pub fn read(file: &[u8]) -> Result<Image<'_>, String> {
    let cpu = cpu(file)?;
    let header = Header::parse(file).map_err(damaged)?;
    let kind = header.e_type(LE);
    if kind != elf::ET_EXEC && kind != elf::ET_DYN {
        return Err("it is not linked: give a program or a shared library".into());
    }
    let mut image = Image {
        cpu,
        is_fixed: kind == elf::ET_EXEC,
        segments: Vec::new(),
        sealed: Vec::new(),
        links: BTreeMap::new(),
    };
    let parts = header.program_headers(LE, file).map_err(damaged)?;
    if parts.len() > MOST_SEGMENTS {
        return Err(damaged("it has too many segments"));
    }
    let mut free_from = 0;
    for part in parts {
        let address = part.p_vaddr(LE);
        let end = address.checked_add(part.p_memsz(LE).max(part.p_filesz(LE)));
        let end = end.ok_or_else(|| damaged("a segment has no end"))?;
        if part.p_type(LE) == elf::PT_GNU_RELRO {
            image.sealed.push(address..end);
        } else if part.p_type(LE) == elf::PT_LOAD {
            if address < std::mem::replace(&mut free_from, end) {
                return Err(damaged("its segments overlap"));
            }
            image.segments.push(Segment {
                address,
                bytes: part
                    .data(LE, file)
                    .map_err(|()| damaged("a segment is cut short"))?,
                is_writable: part.p_flags(LE).contains(elf::PF_W),
                is_code: part.p_flags(LE).contains(elf::PF_X),
            });
        }
    }
    read_links(header, file, &mut image)?;
    Ok(image)
}

fn read_links(header: &Header, file: &[u8], image: &mut Image) -> Result<(), String> {
    let (relative, to_symbols) = match image.cpu {
        Cpu::X86_64 => (
            elf::R_X86_64_RELATIVE,
            [elf::R_X86_64_GLOB_DAT, elf::R_X86_64_JUMP_SLOT],
        ),
        Cpu::Aarch64 => (
            elf::R_AARCH64_RELATIVE,
            [elf::R_AARCH64_GLOB_DAT, elf::R_AARCH64_JUMP_SLOT],
        ),
    };
    let sections = header.sections(LE, file).map_err(damaged)?;
    if sections.is_empty() {
        return Err("it has no section headers, which say where its relocations are".into());
    }
    let symbols = sections
        .symbols(LE, file, elf::SHT_DYNSYM)
        .map_err(damaged)?;
    let mut count = 0;
    let mut add = |place, link| {
        image.links.insert(place, link);
        count += 1;
        (count <= MOST_LINKS)
            .then_some(())
            .ok_or(format!("it has more than {MOST_LINKS} relocations"))
    };
    for section in sections
        .iter()
        .filter(|it| it.sh_flags(LE).contains(elf::SHF_ALLOC))
    {
        for entry in section
            .rela(LE, file)
            .map_err(damaged)?
            .map_or(&[][..], |found| found.0)
        {
            let kind = entry.r_type(LE, false);
            let link = if kind == relative {
                Link::Address(entry.r_addend(LE) as u64)
            } else if to_symbols.contains(&kind) {
                let symbol = symbols
                    .symbol(SymbolIndex(entry.r_sym(LE, false) as usize))
                    .map_err(damaged)?;
                Link::to_symbol(symbol.name(LE, symbols.strings()).map_err(damaged)?)
            } else {
                Link::Unknown
            };
            add(entry.r_offset(LE), link)?;
        }
        // A packed list leaves each address in its place.
        for place in section
            .relr(LE, file)
            .map_err(damaged)?
            .into_iter()
            .flatten()
        {
            let word = image.segments.iter().find_map(|segment| {
                let offset = usize::try_from(place.checked_sub(segment.address)?).ok()?;
                segment.bytes.get(offset..)?.get(..8)
            });
            add(
                place,
                word.map_or(Link::Unknown, |word| Link::Address(little_endian(word))),
            )?;
        }
    }
    Ok(())
}
