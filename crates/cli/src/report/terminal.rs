//! Where output goes: a terminal that obeys control characters, or a pipe that may close.

use std::io::{self, Write};

/// Whether the character moves the cursor, starts a command, or reorders the text around it.
fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn replace(text: &str, escape: fn(char) -> String) -> String {
    let pieces = text.split_inclusive(is_unsafe);
    let pieces = pieces.map(|piece| match piece.char_indices().next_back() {
        Some((end, c)) if is_unsafe(c) => piece[..end].to_owned() + &escape(c),
        _ => piece.to_owned(),
    });
    pieces.collect()
}

/// A file's name, made safe to print.
pub fn escaped(name: &str) -> String {
    replace(name, |c| c.escape_default().to_string())
}

/// The same JSON, safe to print. `serde_json` escapes only the characters below a space, so a line
/// end is layout, and all the others are inside strings.
pub fn escaped_json(json: &str) -> String {
    replace(json, |c| match c {
        '\n' => c.into(),
        _ => format!("\\u{:04x}", u32::from(c)),
    })
}

/// Output whose reader may leave, as `head` does. The work goes on unseen, so that the exit status
/// still tells of all of it.
pub struct Pipe<'a>(pub &'a mut dyn Write);

fn unless_closed<T>(result: io::Result<T>, closed: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(closed),
        result => result,
    }
}

impl Write for Pipe<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}
