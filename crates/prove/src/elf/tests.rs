//! What the loader's links hide, on an x86-64 library that is put together here.

use super::read;
use crate::image::Link;

const COPY: u64 = 5;
const GLOB_DAT: u64 = 6;

/// An address in the library's one segment, which is read-only.
const PLACE: u64 = 8;

fn words(words: &[u64]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// It has one symbol of 24 bytes, defined in `section` unless that is 0, and one link to it at
/// [`PLACE`]. `tables` headers name that link.
fn library(name: &[u8], section: u64, kind: u64, tables: u64) -> Vec<u8> {
    let (symbols, link, names) = (120, 168, 192);
    let headers = (names + name.len() as u64 + 1).next_multiple_of(8);
    let mut file = words(&[
        u64::from_le_bytes(*b"\x7fELF\x02\x01\x01\0"),
        0,
        3 | 62 << 16 | 1 << 32, // type, machine, version
        0,
        64,
        headers,
        64 << 32 | 56 << 48,                         // the sizes of headers
        1 | 64 << 16 | (3 + tables) << 32 | 1 << 48, // their counts
    ]);
    file.extend(words(&[1 | 4 << 32, 0, 0, 0, 64, 64, 8])); // the segment
    file.extend(words(&[0, 0, 0, section << 48, 0, 24]));
    file.extend(words(&[PLACE, kind | 1 << 32, 0]));
    file.extend(name);
    file.resize(headers as usize + 64, 0);
    let mut add_section = |kind: u64, start, end: u64, linked| {
        file.extend(words(&[
            kind << 32,
            2,
            0,
            start,
            end - start,
            linked,
            8,
            24,
        ]));
    };
    add_section(3, names, headers, 0);
    add_section(11, symbols, link, 1);
    (0..tables).for_each(|_| add_section(4, link, names, 2));
    file
}

#[test]
fn a_copied_object_is_no_constant_up_to_its_end() {
    let file = library(b"table", 1, COPY, 1);
    let image = read(&file).unwrap();
    let is_constant = [0, 8, 16, 24, 32].map(|address| image.constant(address, 8).is_some());
    assert_eq!(is_constant, [true, false, false, false, true]);
}

#[test]
fn only_an_imported_memcpy_is_trusted() {
    let link = |section| {
        read(&library(b"memcpy", section, GLOB_DAT, 1))
            .unwrap()
            .link(PLACE)
    };
    assert_eq!([link(0), link(1)], [Some(Link::Copy), None]);
}

#[test]
fn a_table_counts_each_time_that_it_is_named() {
    let error = |tables| read(&library(&[b'x'; 1 << 16], 0, GLOB_DAT, tables)).err();
    assert_eq!(error(2000), None);
    assert_eq!(
        error(2100).unwrap(),
        "it has more than 128 MiB of relocations"
    );
}
