//! Reads a Mach-O file.

use object::macho::{self, MachHeader64, SegmentCommand64};
use object::read::macho::{Fixup, LoadCommandVariant, MachHeader, Segment as _};
use object::{LittleEndian as LE, read};

use crate::image::{Cpu, Image, Link, Segment};

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("the Mach-O file is truncated or damaged ({cause})")
}

/// C's names have an underscore before them here.
fn link_to(symbol: &[u8], addend: i64) -> Link {
    symbol
        .strip_prefix(b"_")
        .filter(|_| addend == 0)
        .map_or(Link::Unknown, Link::to_symbol)
}

pub fn read(file: &[u8]) -> Result<Image<'_>, String> {
    let header = MachHeader64::<LE>::parse(file, 0).map_err(damaged)?;
    let cpu = match header.cputype(LE) {
        macho::CPU_TYPE_X86_64 => Cpu::X86_64,
        macho::CPU_TYPE_ARM64 => Cpu::Aarch64,
        _ => return Err(Cpu::refuse("PowerPC or an unknown one")),
    };
    if ![macho::MH_EXECUTE, macho::MH_DYLIB, macho::MH_BUNDLE].contains(&header.filetype(LE)) {
        return Err(Image::NOT_LINKED.into());
    }
    let commands = header.load_commands(LE, file, 0).map_err(damaged)?;
    let commands: read::Result<Vec<_>> = commands.map(|command| command?.variant()).collect();
    let commands = commands.map_err(damaged)?;

    let mut image = Image::new(cpu, false);
    let mut segments: Vec<&SegmentCommand64<LE>> = Vec::new();
    for command in &commands {
        if let LoadCommandVariant::Segment64(segment, _) = command {
            let (address, len) = (segment.vmaddr(LE), segment.vmsize(LE));
            let bytes = segment
                .data(LE, file)
                .map_err(|()| damaged("a segment is cut short"))?;
            let is_writable = segment.initprot(LE).contains(macho::VM_PROT_WRITE);
            let is_code = segment.initprot(LE).contains(macho::VM_PROT_EXECUTE);
            image
                .add_segment(
                    Segment {
                        address,
                        bytes,
                        is_writable,
                        is_code,
                    },
                    len,
                )
                .map_err(damaged)?;
            if segment.flags(LE).contains(macho::SG_READ_ONLY) {
                image.sealed.push(address..address + len);
            }
            segments.push(segment);
        }
    }
    for command in &commands {
        match command {
            LoadCommandVariant::DyldInfo(info) => read_lists(info, file, &mut image)?,
            LoadCommandVariant::LinkeditData(data)
                if data.cmd.get(LE) == macho::LC_DYLD_CHAINED_FIXUPS =>
            {
                let header = segments
                    .iter()
                    .find(|it| it.fileoff(LE) == 0 && it.filesize(LE) > 0);
                read_chains(data, header.map_or(0, |it| it.vmaddr(LE)), file, &mut image)?;
            }
            _ => {}
        }
    }
    Ok(image)
}

fn place(image: &Image, segment: usize, offset: u64) -> Result<u64, String> {
    let segment = image
        .segments
        .get(segment)
        .ok_or_else(|| damaged("a link has no segment"))?;
    Ok(segment.address.wrapping_add(offset))
}

/// The older form of links, which leaves each address in its place.
fn read_lists(
    info: &macho::DyldInfoCommand<LE>,
    file: &[u8],
    image: &mut Image,
) -> Result<(), String> {
    for size in [
        info.rebase_size,
        info.bind_size,
        info.lazy_bind_size,
        info.weak_bind_size,
    ] {
        image.count_table(size.get(LE).into())?;
    }
    for rebase in info.rebases(LE, file, 8).map_err(damaged)? {
        let rebase = rebase.map_err(damaged)?;
        let place = place(image, rebase.segment_index.into(), rebase.segment_offset)?;
        image.add_link(
            place,
            image.word(place).map_or(Link::Unknown, Link::Address),
        )?;
    }
    for binds in [
        info.binds(LE, file, 8),
        info.lazy_binds(LE, file, 8),
        info.weak_binds(LE, file, 8),
    ] {
        for bind in binds.map_err(damaged)? {
            let bind = bind.map_err(damaged)?;
            let place = place(image, bind.segment_index.into(), bind.segment_offset)?;
            image.add_link(place, link_to(bind.symbol, bind.addend))?;
        }
    }
    Ok(())
}

/// The newer form, whose addresses count from the header's, `base`.
fn read_chains(
    data: &macho::LinkeditDataCommand<LE>,
    base: u64,
    file: &[u8],
    image: &mut Image,
) -> Result<(), String> {
    image.count_table(data.datasize.get(LE).into())?;
    let chains = data.chained_fixups(LE, file).map_err(damaged)?;
    let mut imports = Vec::new();
    for import in chains.imports(LE).map_err(damaged)? {
        let import = import.map_err(damaged)?;
        image.count_table((size_of::<Link>() + import.name.len()) as u64)?;
        imports.push(link_to(import.name, import.addend));
    }
    for chain in chains.segments(LE).map_err(damaged)? {
        let chain = chain.map_err(damaged)?;
        let start = place(image, chain.index() as usize, 0)?;
        for fixup in chain.fixups(LE, base, image.segments[chain.index() as usize].bytes) {
            let (offset, fixup) = fixup.map_err(damaged)?;
            let link = match fixup {
                Fixup::Rebase(it) if it.auth.is_none() => {
                    Some(Link::Address(base.wrapping_add(it.target_offset)))
                }
                Fixup::Bind(it) if it.auth.is_none() && it.addend == 0 => {
                    imports.get(it.ordinal as usize).copied()
                }
                _ => None,
            };
            image.add_link(start.wrapping_add(offset), link.unwrap_or(Link::Unknown))?;
        }
    }
    Ok(())
}
