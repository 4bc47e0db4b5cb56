//! Splits text into lines, however it was saved, holding one line at a time.

use std::borrow::Cow;
use std::io::{self, BufRead};

use encoding_rs::WINDOWS_1252;

use super::fault::{Fault, Stop};
use super::memory;

/// The longest line, in bytes of UTF-8 and without its end.
pub const LINE_LIMIT: usize = 16 << 20;

/// How many bytes of comments are kept, and of one comment.
const COMMENTS_KEPT: usize = 4096;

/// A line that is neither blank nor a comment, trimmed.
pub struct Line {
    pub number: u64,
    pub text: String,
    pub after_blank: bool,
}

impl Line {
    /// The text up to the first `#` outside double quotes.
    pub fn content(&self) -> &str {
        let text = &self.text;
        let mut quoted = false;
        let end = text.bytes().position(|byte| {
            quoted ^= byte == b'"';
            byte == b'#' && !quoted
        });
        text[..end.unwrap_or(text.len())].trim_end()
    }

    /// The title, if the line opens a `[section]`.
    pub fn header(&self) -> Option<Result<&str, String>> {
        let inside = self.content().strip_prefix('[')?;
        let title = inside.strip_suffix(']').map(str::trim);
        Some(title.ok_or("a section header must end in `]`, with no record after it".into()))
    }

    /// Whether it is a header or an assignment, unlike a title such as `[Draft] x` or `== x ==`.
    pub fn is_statement(&self) -> bool {
        let text = self.content();
        let assigns = text.contains('=') && !text.starts_with("==");
        assigns || (text.starts_with('[') && (text.ends_with(']') || !text.contains(']')))
    }
}

pub struct Lines<'a> {
    source: Box<dyn BufRead + 'a>,
    number: u64,
    after_cr: bool,
    comments: String,
    /// How the lines ended, once they have.
    end: Option<Result<(), Stop>>,
}

impl<'a> Lines<'a> {
    pub fn new(source: Box<dyn BufRead + 'a>) -> Self {
        Self {
            source,
            number: 0,
            after_cr: false,
            comments: String::new(),
            end: None,
        }
    }

    /// The first of the comment lines that were passed over.
    pub fn comments(&self) -> &str {
        &self.comments
    }

    pub fn has_ended(&self) -> bool {
        self.end.is_some()
    }

    pub fn finish(self) -> Result<(), Stop> {
        self.end.unwrap_or(Ok(()))
    }

    /// The bytes up to the next line end, or `None` after the last line.
    fn next_bytes(&mut self) -> Result<Option<Vec<u8>>, Stop> {
        let mut line = Vec::new();
        loop {
            let buffer = match self.source.fill_buf() {
                Ok([]) => return Ok((!line.is_empty()).then_some(line)),
                Ok(buffer) => buffer,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error.into()),
            };
            if std::mem::take(&mut self.after_cr) && buffer[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            // 0xa8 and 0xa9 are the last bytes of Unicode's line and paragraph separators.
            let stop = buffer
                .iter()
                .position(|byte| matches!(byte, b'\n' | b'\r' | 0xa8 | 0xa9));
            let taken = stop.map_or(buffer.len(), |index| index + 1);
            memory::append(&mut line, &buffer[..taken], Some(self.number))?;
            self.source.consume(taken);

            self.after_cr = line.ends_with(b"\r");
            let end = match line[..] {
                [.., b'\n' | b'\r'] => 1,
                [.., 0xe2, 0x80, 0xa8 | 0xa9] => 3,
                _ => 0,
            };
            line.truncate(line.len() - end);
            if line.len() > LINE_LIMIT {
                let cause = format!(
                    "the line is longer than the limit of {} MiB; the rest of the file is not read",
                    LINE_LIMIT >> 20
                );
                return Err(Stop::NotText(Fault::at(self.number, cause)));
            }
            if end > 0 {
                return Ok(Some(line));
            }
        }
    }
}

impl Iterator for Lines<'_> {
    type Item = Line;

    fn next(&mut self) -> Option<Self::Item> {
        let mut after_blank = false;
        while self.end.is_none() {
            self.number += 1;
            let bytes = self.next_bytes();
            let afford = |line: Vec<u8>| memory::afford(&line, Some(self.number)).map(|()| line);
            match bytes.and_then(|line| line.map(afford).transpose()) {
                Ok(None) => self.end = Some(Ok(())),
                Ok(Some(bytes)) => match plain(&decode(&bytes)).trim() {
                    "" => after_blank = true,
                    text if text.starts_with('#') => {
                        if self.comments.len().max(text.len()) < COMMENTS_KEPT {
                            self.comments += text;
                        }
                    }
                    text => {
                        return Some(Line {
                            number: self.number,
                            text: text.to_owned(),
                            after_blank,
                        });
                    }
                },
                Err(stop) => self.end = Some(Err(stop)),
            }
        }
        None
    }
}

/// Values are ASCII, so a wrong guess at the code page can only garble a comment or an error.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Undoes what word processors and web pages do to spaces, dashes and quotes.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii() && byte != 0x1a) {
        return text.into();
    }
    let ascii = |c: char| match c {
        // Zero-width characters, byte-order marks, and DOS's end of file.
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{1a}' => None,
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\u{201c}'..='\u{201e}' => Some('"'),
        _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
        _ => Some(c),
    };
    text.chars().filter_map(ascii).collect()
}

/// How many bytes the blank lines and the `#` or `//` comments at the start take up.
pub fn leading_comments(text: &[u8]) -> usize {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    // A lone carriage return may end a line too, and hide the next.
    let is_comment =
        |line: &[u8]| matches!(line, [] | [b'#', ..] | [b'/', b'/', ..]) && !line.contains(&b'\r');
    lines
        .take_while(|line| is_comment(line.trim_ascii()))
        .map(<[u8]>::len)
        .sum()
}
