//! Turns a file's bytes into text: unpacks gzip, transcodes UTF-16, and names what is not text.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::fault::{Fault, Stop};
use super::text::leading_comments;

/// UTF-8 or a legacy code page, with no byte-order mark.
pub enum Content<'a> {
    Lines(Box<dyn BufRead + 'a>),
    Json(Box<dyn BufRead + 'a>),
}

type Bytes<'a> = Box<dyn Read + 'a>;

/// How many of a file's first bytes tell what it is.
const SAMPLE: u64 = 4096;

const GZIP: &[u8] = b"\x1f\x8b";

/// An offset, the bytes that stand there, and the kind of archive that they show.
const ARCHIVES: [(usize, &[u8], &str); 9] = [
    (0, b"PK\x03\x04", "a zip archive"),
    (0, b"PK\x05\x06", "a zip archive"),
    (257, b"ustar", "a tar archive"),
    (0, b"7z\xbc\xaf", "a 7z archive"),
    (0, b"Rar!\x1a", "a RAR archive"),
    (0, b"\xfd7zXZ", "an xz archive"),
    (4, b"1AY&SY", "a bzip2 archive"),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive"),
    (0, GZIP, "a gzip archive inside another"),
];

pub fn open<'a>(source: &'a mut dyn Read) -> Result<Content<'a>, Stop> {
    let (start, mut text) = peek(transcode(unpack(Box::new(source))?)?)?;
    let refuse = |cause: String| Err(Stop::NotText(Fault::whole(cause)));
    for (offset, mark, archive) in ARCHIVES {
        if start.get(offset..offset + mark.len()) == Some(mark) {
            return refuse(format!("this is {archive}; unpack it first"));
        }
    }
    if is_binary(&start) {
        return refuse("this is a binary file, not text".into());
    }

    let marks = start.chunks(3).take_while(|c| *c == "\u{feff}".as_bytes());
    let (marks, start) = start.split_at(3 * marks.count());
    text.read_exact(&mut marks.to_vec())?;
    let mut signs = start[leading_comments(start)..]
        .iter()
        .filter(|b| !b.is_ascii_whitespace());
    let text = Box::new(BufReader::new(text));
    Ok(match (signs.next(), signs.next()) {
        (Some(b'{'), _) | (Some(b'['), Some(b'{')) => Content::Json(text),
        _ => Content::Lines(text),
    })
}

/// The first bytes, and a source that still has them.
fn peek(mut source: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    source.by_ref().take(SAMPLE).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(source))))
}

fn unpack(source: Bytes) -> io::Result<Bytes> {
    let (start, source) = peek(source)?;
    Ok(match start.starts_with(GZIP) {
        true => Box::new(Gzip(MultiGzDecoder::new(source))),
        false => source,
    })
}

/// A decoder whose errors say that they are gzip's.
struct Gzip<'a>(MultiGzDecoder<Bytes<'a>>);

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            kind @ (io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof) => io::Error::new(
                kind,
                format!("the gzip data is damaged or cut short ({error})"),
            ),
            _ => error,
        })
    }
}

/// The source with UTF-16 turned into UTF-8, and anything else as it is.
fn transcode(source: Bytes) -> Result<Bytes, Stop> {
    let (start, source) = peek(source)?;
    // Every format is mostly ASCII and starts so, and zero bytes give away unmarked wide text.
    let is_wide = 8 * start.iter().filter(|&&byte| byte == 0).count() >= start.len();
    let encoding = match start[..] {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [(1..), 0, 0, 0, (1..), 0, 0, 0, ..]
        | [0, 0, 0, (1..), 0, 0, 0, (1..), ..] => {
            let cause = "this is UTF-32 or binary data; save it as UTF-8 or UTF-16";
            return Err(Stop::NotText(Fault::whole(cause)));
        }
        [0xff, 0xfe, ..] => UTF_16LE,
        [0xfe, 0xff, ..] => UTF_16BE,
        [(1..), 0, ..] if is_wide => UTF_16LE,
        [0, (1..), ..] if is_wide => UTF_16BE,
        _ => return Ok(source),
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(Some(encoding)).bom_sniffing(false);
    Ok(Box::new(builder.build(source)))
}

/// A tenth of random bytes are control characters that no text has. One or two are a slip, and
/// spoil only their lines.
fn is_binary(start: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 0x0e..=0x19 | 0x1c..=0x1f);
    start.iter().filter(is_control).count() > (start.len() / 32).max(2)
        || start.starts_with(b"%PDF-")
}
