//! The encodings of aarch64 that are modelled. The decoder overlooks some bits that must be fixed,
//! and would take a word on which the CPU faults for its neighbour.

/// The bits that each class fixes, and their values.
const CLASSES: &[(u32, u32)] = &[
    (0x1f00_0000, 0x1000_0000), // adr, adrp
    (0x1f80_0000, 0x1100_0000), // sums with an immediate
    (0x9f80_0000, 0x9200_0000), // logic with an immediate, on 64 bits
    (0x9fc0_0000, 0x1200_0000), // and on 32
    (0x1f80_0000, 0x1280_0000), // movn, movz, movk
    (0x1f80_0000, 0x1300_0000), // bit fields
    (0xffe0_0000, 0x93c0_0000), // extr, on 64 bits
    (0xffe0_8000, 0x1380_0000), // and on 32
    (0x7c00_0000, 0x1400_0000), // b, bl
    (0xff00_0010, 0x5400_0000), // b with a condition
    (0x7c00_0000, 0x3400_0000), // cbz, cbnz, tbz, tbnz
    (0xffdf_fc1f, 0xd61f_0000), // br, blr
    (0xffff_fc1f, 0xd65f_0000), // ret
    (0xffff_f01f, 0xd503_201f), // hints
    (0x1f00_0000, 0x0a00_0000), // logic with a register
    (0x1fa0_0000, 0x0b00_0000), // sums with a register and lsl or lsr
    (0x1fe0_0000, 0x0b80_0000), // with asr
    (0x1fe0_1000, 0x0b20_0000), // extended, and shifted by up to 3
    (0x1fe0_1c00, 0x0b20_1000), // and by 4
    (0x1fe0_fc00, 0x1a00_0000), // sums with the carry
    (0x3fe0_0800, 0x1a80_0000), // selections
    (0x7fe0_f000, 0x1ac0_2000), // shifts by a register
    (0x7fe0_0000, 0x1b00_0000), // madd, msub
    (0xffe0_0000, 0x9ba0_0000), // umaddl, umsubl
    (0xffe0_fc00, 0x9bc0_7c00), // umulh
    (0x3f80_0000, 0x3900_0000), // loads and stores, with a scaled offset
    (0x3fa0_0c00, 0x3800_0000), // an unscaled one
    (0x3fa0_0400, 0x3800_0400), // one that moves the base
    (0x3fa0_4c00, 0x3820_4800), // and a register
    (0xff80_0000, 0xfd00_0000), // the same four, for half a vector
    (0xffa0_0c00, 0xfc00_0000),
    (0xffa0_0400, 0xfc00_0400),
    (0xffa0_4c00, 0xfc20_4800),
    (0xff80_0000, 0x3d80_0000), // and for a whole one
    (0xffa0_0c00, 0x3c80_0000),
    (0xffa0_0400, 0x3c80_0400),
    (0xffa0_4c00, 0x3ca0_4800),
    (0x7f00_0000, 0x2900_0000), // pairs, with the offset added first or last
    (0x7f80_0000, 0x2880_0000),
    (0xff00_0000, 0x6d00_0000), // of half vectors
    (0xff80_0000, 0x6c80_0000),
    (0xff00_0000, 0xad00_0000), // and of whole ones
    (0xff80_0000, 0xac80_0000),
    (0xfffe_fc00, 0x9e66_0000), // fmov, to and from a low half
    (0xfffe_fc00, 0x9eae_0000), // a high half
    (0xffff_fc00, 0x1e60_4000), // and between low halves
    (0xffef_dc00, 0x4e08_1c00), // umov, and ins from a register
    (0xffef_bc00, 0x6e08_0400), // ins from a half
    (0xffff_fc00, 0x4e08_0c00), // dup of a register
    (0xffef_fc00, 0x4e08_0400), // and of a half
    (0xfff8_fc00, 0x6f00_e400), // movi
    (0xffe0_fc00, 0x6e00_4000), // ext by 8
    (0xff60_fc00, 0x4e20_1c00), // and, orr of vectors
    (0xffe0_fc00, 0x6e20_1c00), // eor
    (0xdfe0_fc00, 0x4ee0_8400), // add, sub
    (0xffc0_fc00, 0x4f40_5400), // shl
    (0xffc0_fc00, 0x6f40_0400), // ushr
];

/// Whether `code` starts with a word of one of the classes.
pub fn is_modelled(code: &[u8]) -> bool {
    let word = code.first_chunk().map(|bytes| u32::from_le_bytes(*bytes));
    word.filter(|word| !has_reserved_mask(*word))
        .is_some_and(|word| CLASSES.iter().any(|(fixed, value)| word & fixed == *value))
}

/// Whether it is logic with an immediate of all ones. The top bit of `N:NOT(imms)` is the length of
/// the mask's pattern, and the bits below it count the pattern's zeros.
fn has_reserved_mask(word: u32) -> bool {
    let pattern = word >> 16 & 0x40 | !word >> 10 & 0x3f;
    word & 0x1f80_0000 == 0x1200_0000 && pattern.count_ones() < 2
}
