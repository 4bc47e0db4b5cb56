//! Reads an ELF file.

use object::read::elf::{FileHeader, ProgramHeader, Rel, Rela, SectionHeader, Sym};
use object::{LittleEndian as LE, SymbolIndex, elf};

use crate::image::{Cpu, Image, Link, Segment};

#[cfg(test)]
mod tests;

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
        (40, 1, 1) => return Ok(Cpu::Thumb),
        (40 | 62 | 183, ..) => "short pointers or big-endian words".to_owned(),
        (3, ..) => "32-bit x86".to_owned(),
        (22, ..) => "s390x".to_owned(),
        (243, ..) => "RISC-V".to_owned(),
        (number, ..) => format!("ELF machine {number}"),
    };
    Err(Cpu::refuse(&name))
}

pub fn read(file: &[u8]) -> Result<Image<'_>, String> {
    match cpu(file)? {
        Cpu::Thumb => read_as::<elf::FileHeader32<LE>>(Cpu::Thumb, file),
        cpu => read_as::<elf::FileHeader64<LE>>(cpu, file),
    }
}

fn read_as<Header: FileHeader<Endian = LE>>(cpu: Cpu, file: &[u8]) -> Result<Image<'_>, String> {
    let header = Header::parse(file).map_err(damaged)?;
    let kind = header.e_type(LE);
    if kind != elf::ET_EXEC && kind != elf::ET_DYN {
        return Err(Image::NOT_LINKED.into());
    }
    let mut image = Image::new(cpu, kind == elf::ET_EXEC);
    for part in header.program_headers(LE, file).map_err(damaged)? {
        let (address, len): (u64, u64) = (part.p_vaddr(LE).into(), part.p_memsz(LE).into());
        // The loader heeds only the last of these.
        if part.p_type(LE) == elf::PT_GNU_RELRO {
            image.sealed.clear();
            image.sealed.push(address..address.saturating_add(len));
        } else if part.p_type(LE) == elf::PT_LOAD {
            let segment = Segment {
                address,
                bytes: part
                    .data(LE, file)
                    .map_err(|()| damaged("a segment is cut short"))?,
                is_writable: part.p_flags(LE).contains(elf::PF_W),
                is_code: part.p_flags(LE).contains(elf::PF_X),
            };
            image.add_segment(segment, len).map_err(damaged)?;
        }
    }
    read_links(header, file, &mut image)?;
    Ok(image)
}

fn read_links(
    header: &impl FileHeader<Endian = LE>,
    file: &[u8],
    image: &mut Image,
) -> Result<(), String> {
    let (relative, copy, to_symbols) = match image.cpu {
        Cpu::X86_64 => (
            elf::R_X86_64_RELATIVE,
            elf::R_X86_64_COPY,
            [elf::R_X86_64_GLOB_DAT, elf::R_X86_64_JUMP_SLOT],
        ),
        Cpu::Aarch64 => (
            elf::R_AARCH64_RELATIVE,
            elf::R_AARCH64_COPY,
            [elf::R_AARCH64_GLOB_DAT, elf::R_AARCH64_JUMP_SLOT],
        ),
        Cpu::Thumb => (
            elf::R_ARM_RELATIVE,
            elf::R_ARM_COPY,
            [elf::R_ARM_GLOB_DAT, elf::R_ARM_JUMP_SLOT],
        ),
    };
    let sections = header.sections(LE, file).map_err(damaged)?;
    if sections.is_empty() {
        return Err("it has no section headers, which say where its relocations are".into());
    }
    let symbols = sections
        .symbols(LE, file, elf::SHT_DYNSYM)
        .map_err(damaged)?;
    for section in sections
        .iter()
        .filter(|it| it.sh_flags(LE).contains(elf::SHF_ALLOC))
    {
        if [elf::SHT_RELA, elf::SHT_REL, elf::SHT_RELR].contains(&section.sh_type(LE)) {
            image.count_table(section.sh_size(LE).into())?;
        }
        for entry in section
            .rela(LE, file)
            .map_err(damaged)?
            .map_or(&[][..], |found| found.0)
        {
            let (kind, addend): (_, i64) = (entry.r_type(LE, false), entry.r_addend(LE).into());
            let place: u64 = entry.r_offset(LE).into();
            let symbol = || {
                symbols
                    .symbol(SymbolIndex(entry.r_sym(LE, false) as usize))
                    .map_err(damaged)
            };
            if kind == copy {
                // The loader fills the whole object from another file.
                for offset in (0..symbol()?.st_size(LE).into()).step_by(8) {
                    image.add_link(place.wrapping_add(offset), Link::Unknown)?;
                }
            }
            let link = if kind == relative {
                Link::Address(addend as u64)
            } else if to_symbols.contains(&kind) && addend == 0 && image.cpu.bits() == 64 {
                let name = symbol()?.name(LE, symbols.strings()).map_err(damaged)?;
                image.count_table(name.len() as u64)?;
                // A `memcpy` of the file's own is not the C library's.
                match symbol()?.is_undefined(LE) {
                    true => Link::to_symbol(name),
                    false => Link::Unknown,
                }
            } else {
                Link::Unknown
            };
            image.add_link(place, link)?;
        }
        for entry in section
            .rel(LE, file)
            .map_err(damaged)?
            .map_or(&[][..], |found| found.0)
        {
            image.add_link(entry.r_offset(LE).into(), Link::Unknown)?;
        }
        // A packed list leaves each address in its place.
        for place in section
            .relr(LE, file)
            .map_err(damaged)?
            .into_iter()
            .flatten()
        {
            let place = place.into();
            image.add_link(
                place,
                image.word(place).map_or(Link::Unknown, Link::Address),
            )?;
        }
    }
    Ok(())
}
