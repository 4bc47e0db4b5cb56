//! What a reader provides.

use super::record::Entry;
use super::text::Line;

/// A file format.
pub struct Format {
    pub name: &'static str,
    /// How many lines this one shows to be of the format.
    pub score: fn(&Line) -> usize,
    pub reader: fn() -> Box<dyn Reader>,
}

pub type Sink<'a> = &'a mut dyn FnMut(Entry);

pub trait Reader {
    fn line(&mut self, line: &Line, sink: Sink);

    fn end(&mut self, _sink: Sink) {}
}
