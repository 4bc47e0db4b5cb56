//! What a format of lines provides.

use super::record::Entry;
use super::text::Line;

pub trait Format: Sync {
    fn name(&self) -> &'static str;

    /// Whether the line is of the format, or was meant to be. Those above the first are a title.
    fn claims(&self, line: &Line) -> bool;

    /// How many of the lines show the file to be of the format.
    fn score(&self, opening: &Opening) -> usize;

    fn reader(&'static self) -> Box<dyn Reader>;
}

/// The start of a file.
pub struct Opening<'a> {
    /// From the first that the format claims.
    pub lines: &'a [Line],
    pub comments: &'a str,
    /// Whether the file ends here. If not, the last record may be cut.
    pub is_all: bool,
}

pub type Sink<'a> = &'a mut dyn FnMut(Entry);

pub trait Reader {
    fn line(&mut self, line: &Line, sink: Sink);

    fn end(&mut self, _sink: Sink) {}
}
