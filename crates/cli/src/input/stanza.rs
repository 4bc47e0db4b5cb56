//! Records made of `Key = value` lines, which BoringSSL's and NIST's files share.

use super::fault::Fault;
use super::format::{Reader, Sink};
use super::names::{self, NamedField};
use super::record::{Answer, Check, CurveOp, Entry, Point, Task};
use super::text::Line;
use super::value::{self, integer, quote};

/// The `Format` of that name whose stanzas have that `Layout`.
macro_rules! stanza_format {
    ($name:literal, $layout:expr) => {
        Format {
            name: $name,
            score: |line| $layout.score(line),
            reader: || const { &$layout }.reader(),
        }
    };
}
pub(super) use stanza_format;

/// Why a stanza gives no checks.
pub enum Unchecked {
    Skip(&'static str),
    Fault(Fault),
}

/// One format's stanzas. `S` is what its `[section]` headers say.
pub struct Layout<S> {
    /// The first is the one that a record starts with.
    pub keys: &'static [&'static str],
    /// Reads a header. `Ok(Err(reason))` skips the records under it.
    pub section: fn(&str) -> Result<Result<S, &'static str>, String>,
    pub checks: fn(&Stanza, Option<&S>) -> Result<Vec<Check>, Unchecked>,
}

impl<S> Layout<S> {
    fn key(&self, word: &str) -> Option<&'static str> {
        let mut keys = self.keys.iter().copied();
        keys.find(|key| key.eq_ignore_ascii_case(word.trim()))
    }

    fn split<'a>(&self, line: &'a Line) -> Result<(&'static str, &'a str), String> {
        let Some((word, value)) = line.content().split_once('=') else {
            return Err(format!(
                "expected `Key = value`, not {}",
                quote(line.content())
            ));
        };
        let key = self.key(word).ok_or_else(|| {
            let nearest = value::suggestion(word.trim(), self.keys.iter().copied());
            format!("unknown key {}{nearest}", quote(word.trim()))
        })?;
        Ok((key, value.trim()))
    }

    pub fn score(&self, line: &Line) -> usize {
        let key = line
            .text
            .split_once('=')
            .and_then(|(word, _)| self.key(word));
        usize::from(key.is_some() || line.header().is_some())
    }

    pub fn reader(&'static self) -> Box<dyn Reader> {
        Box::new(Stanzas {
            layout: self,
            section: None,
            open: None,
        })
    }
}

/// `Layout::section` for a format that has none.
pub fn no_sections(_: &str) -> Result<Result<(), &'static str>, String> {
    Err("this format has no `[section]` headers".into())
}

struct Stanzas<S: 'static> {
    layout: &'static Layout<S>,
    section: Option<Result<S, &'static str>>,
    open: Option<Stanza>,
}

impl<S> Reader for Stanzas<S> {
    fn line(&mut self, line: &Line, sink: Sink) {
        if let Some(title) = line.header() {
            self.end(sink);
            let section = title.and_then(self.layout.section);
            self.section = Some(section.unwrap_or_else(|cause| {
                sink(Entry::Fault(Fault::at(line.number, cause)));
                Err(names::UNUSABLE_SECTION)
            }));
            return;
        }
        // A blank line alone ends no record, because doubled line ends put one after each line.
        let pair = self.layout.split(line);
        if let (Ok((key, _)), Some(open)) = (&pair, &self.open)
            && (open.find(key).is_some() || (line.after_blank && *key == self.layout.keys[0]))
        {
            self.end(sink);
        }
        let open = self.open.get_or_insert_with(|| Stanza {
            line: line.number,
            values: Vec::new(),
            fault: None,
        });
        match pair {
            Ok((key, value)) => open.values.push((key, line.number, value.to_owned())),
            Err(cause) => _ = open.fault.get_or_insert(Fault::at(line.number, cause)),
        }
    }

    fn end(&mut self, sink: Sink) {
        let Some(mut stanza) = self.open.take() else {
            return;
        };
        let checks = match (
            stanza.fault.take(),
            self.section.as_ref().map(Result::as_ref),
        ) {
            (Some(fault), _) => Err(Unchecked::Fault(fault)),
            (None, Some(Err(reason))) => Err(Unchecked::Skip(reason)),
            (None, section) => (self.layout.checks)(&stanza, section.and_then(Result::ok)),
        };
        let line = stanza.line;
        sink(match checks {
            Ok(checks) => Entry::Record { line, checks },
            Err(Unchecked::Skip(reason)) => Entry::Skip { line, reason },
            Err(Unchecked::Fault(fault)) => Entry::Fault(fault),
        });
    }
}

/// One record's values, with their keys and lines. No key is there twice.
pub struct Stanza {
    line: u64,
    values: Vec<(&'static str, u64, String)>,
    /// The first of its lines that was malformed.
    fault: Option<Fault>,
}

impl Stanza {
    fn find(&self, key: &str) -> Option<&(&'static str, u64, String)> {
        self.values.iter().find(|value| value.0 == key)
    }

    pub fn fault(&self, cause: impl Into<String>) -> Unchecked {
        Unchecked::Fault(Fault::at(self.line, cause))
    }

    pub fn get<T>(
        &self,
        key: &str,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<T, Unchecked> {
        let missing = || self.fault(format!("the record that starts here has no `{key}`"));
        let (_, line, text) = self.find(key).ok_or_else(missing)?;
        parse(text).map_err(|cause| Unchecked::Fault(Fault::at(*line, format!("{key}: {cause}"))))
    }

    pub fn point(&self, x: &str, y: &str) -> Result<Point, Unchecked> {
        Ok([self.get(x, integer)?, self.get(y, integer)?])
    }

    /// A key agreement: the private key gives the public one, and with the peer's the secret.
    pub fn ecdh(
        &self,
        field: &'static NamedField,
        [private, x, y, peer_x, peer_y, secret]: [&str; 6],
    ) -> Result<Vec<Check>, Unchecked> {
        let k = self.get(private, integer)?;
        let public = Task::Curve(field, CurveOp::MulBase(k.clone()));
        let shared = Task::Curve(field, CurveOp::Ecdh(k, self.point(peer_x, peer_y)?));
        Ok(vec![
            public.expecting(Answer::Point(self.point(x, y)?)),
            shared.expecting(Answer::Integer(self.get(secret, integer)?)),
        ])
    }
}
