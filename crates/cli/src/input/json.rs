//! Reads a JSON file. `serde_json` parses it a level at a time into slices of the text, so values
//! keep their lines, and memory stays near the file's size.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufRead};

use serde_core::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::fault::{Fault, Stop};
use super::format::Sink;
use super::record::Entry;
use super::stanza::{Checks, Stanza, Unchecked, Value};
use super::value::quote;
use super::{memory, text};

const SIZE_LIMIT: usize = 16 << 20;
const DEPTH_LIMIT: usize = 32;
const KEY_LIMIT: usize = 256;
/// The most bytes in a value that records share, since each of them reads it.
const SHARED_LIMIT: usize = 4096;

/// A format of JSON files.
pub struct Schema {
    pub name: &'static str,
    /// Whether the text has the format's keys. It may be cut short or malformed.
    pub claims: fn(&str) -> bool,
    pub read: fn(Node, Sink) -> Result<(), Fault>,
}

/// Passes each entry to `sink`, and returns the name of the format and how the reading ended.
pub fn read(
    mut source: Box<dyn BufRead + '_>,
    schemas: &[&Schema],
    sink: Sink,
) -> (Option<&'static str>, Result<(), Stop>) {
    let mut bytes = Vec::new();
    if let Err(stop) = slurp(&mut *source, &mut bytes) {
        return (None, Err(stop));
    }
    let text = text::decode(&bytes);
    let Some(schema) = schemas.iter().find(|schema| (schema.claims)(&text)) else {
        return (None, Err(Stop::Unknown));
    };
    let outcome = match bytes.len() {
        ..=SIZE_LIMIT => document(&text).and_then(|document| (schema.read)(document, sink)),
        _ => Err(Fault::whole(format!(
            "the JSON is longer than the limit of {} MiB",
            SIZE_LIMIT >> 20
        ))),
    };
    (Some(schema.name), outcome.map_err(Stop::Unreadable))
}

/// Reads to the end, or to the first byte past the limit.
fn slurp(source: &mut dyn BufRead, bytes: &mut Vec<u8>) -> Result<(), Stop> {
    loop {
        let buffer = match source.fill_buf() {
            Ok(buffer) => &buffer[..buffer.len().min(SIZE_LIMIT + 1 - bytes.len())],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return Err(error.into()),
        };
        let length = buffer.len();
        if length == 0 {
            return memory::afford(bytes, None);
        }
        memory::append(bytes, buffer, None)?;
        source.consume(length);
    }
}

fn document(text: &str) -> Result<Node<'_>, Fault> {
    let (comments, text) = text.split_at(text::leading_comments(text.as_bytes()));
    let line = 1 + comments.matches('\n').count() as u64;
    let all = Node { text, line };
    let value = serde_json::from_str(text).map_err(|error| all.malformed(&error))?;
    if depth(text) > DEPTH_LIMIT {
        let cause = format!("the JSON is nested deeper than the limit of {DEPTH_LIMIT}");
        return Err(Fault::whole(cause));
    }
    Ok(all.cursor()(value))
}

/// How deep well-formed JSON is nested.
fn depth(text: &str) -> usize {
    let (mut depth, mut deepest, mut quoted) = (0, 0, false);
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => quoted = !quoted,
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth -= 1,
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// A well-formed value, not yet parsed.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    text: &'a str,
    pub line: u64,
}

impl<'a> Node<'a> {
    pub fn contains(&self, text: &str) -> bool {
        self.text.contains(text)
    }

    pub fn is_array(&self) -> bool {
        self.text.starts_with('[')
    }

    fn malformed(&self, error: &serde_json::Error) -> Fault {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |it| it.0);
        let line = self.line + error.line().saturating_sub(1) as u64;
        Fault::at(line, format!("malformed JSON: {cause}"))
    }

    /// Gives their lines to the values inside this one, which must come in order.
    fn cursor(mut self) -> impl FnMut(&'a RawValue) -> Self {
        move |value| {
            let text = value.get();
            let (before, rest) = self
                .text
                .split_at(text.as_ptr().addr() - self.text.as_ptr().addr());
            let line = self.line + before.bytes().filter(|&byte| byte == b'\n').count() as u64;
            self = Self { text: rest, line };
            Self { text, line }
        }
    }

    /// Visits an array's items, or an object's values with their keys.
    fn children(self, visit: &mut dyn FnMut(Option<String>, Self)) -> Result<(), Fault> {
        let mut cursor = self.cursor();
        let children = Children(&mut |key, value| visit(key, cursor(value)));
        let parsed = serde_json::Deserializer::from_str(self.text).deserialize_any(children);
        parsed.map_err(|error| self.malformed(&error))
    }

    pub fn each(self, visit: &mut dyn FnMut(Self)) -> Result<(), Fault> {
        if !self.is_array() {
            return Err(Fault::at(self.line, "expected a JSON array"));
        }
        self.children(&mut |_, item| visit(item))
    }

    pub fn object(self) -> Result<Object<'a>, Fault> {
        match self.text.starts_with('{') {
            true => self.members(),
            false => Err(Fault::at(self.line, "expected a JSON object")),
        }
    }

    /// An array's keys are its indices.
    fn members(self) -> Result<Object<'a>, Fault> {
        let (line, mut members, mut fault) = (self.line, Vec::new(), None);
        self.children(&mut |key, value| {
            let key = key.unwrap_or_else(|| members.len().to_string());
            if fault.is_some() {
                return;
            }
            if members.len() == KEY_LIMIT {
                let cause =
                    format!("what starts here has more than the limit of {KEY_LIMIT} values");
                fault = Some(Fault::at(line, cause));
            } else if members.iter().any(|(own, _)| *own == key) {
                // To keep either one could drop records.
                fault = Some(Fault::at(
                    value.line,
                    format!("{} is given twice", quote(&key)),
                ));
            }
            members.push((key, value));
        })?;
        fault.map_or(Ok(Object { line, members }), Err)
    }

    /// A string's content, or any other value as it is written.
    fn scalar(self) -> Result<Cow<'a, str>, Fault> {
        match self
            .text
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(inside) if inside.contains('\\') => serde_json::from_str(self.text)
                .map(Cow::Owned)
                .map_err(|error| self.malformed(&error)),
            inside => Ok(inside.unwrap_or(self.text).into()),
        }
    }
}

struct Children<'v, 'a>(&'v mut dyn FnMut(Option<String>, &'a RawValue));

impl<'a> Visitor<'a> for Children<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.0(None, item);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<(), A::Error> {
        while let Some((key, value)) = members.next_entry()? {
            self.0(Some(key), value);
        }
        Ok(())
    }
}

pub struct Object<'a> {
    line: u64,
    members: Vec<(String, Node<'a>)>,
}

impl<'a> Object<'a> {
    /// The value at a key, or at a path such as `P.x` or `u.0`. A null is no value.
    fn find(&self, path: &str) -> Result<Option<Node<'a>>, Fault> {
        let (key, rest) = path.split_once('.').unwrap_or((path, ""));
        let member = self.members.iter().find(|member| member.0 == key);
        match member
            .map(|member| member.1)
            .filter(|node| node.text != "null")
        {
            Some(node) if rest.is_empty() => Ok(Some(node)),
            Some(node) if node.text.starts_with(['[', '{']) => node.members()?.find(rest),
            _ => Ok(None),
        }
    }

    pub fn get(&self, key: &str) -> Result<Node<'a>, Fault> {
        let missing = || {
            Fault::at(
                self.line,
                format!("the object that starts here has no `{key}`"),
            )
        };
        self.find(key)?.ok_or_else(missing)
    }

    pub fn text(&self, key: &str) -> Result<Cow<'a, str>, Fault> {
        self.get(key)?.scalar()
    }

    /// Its values at `keys`, which all the records inside it share.
    pub fn shared(&self, keys: &'static str) -> Result<Vec<Value<'a>>, Fault> {
        let values = self.values(keys)?;
        match values.iter().find(|value| value.text.len() > SHARED_LIMIT) {
            Some(Value { key, line, .. }) => {
                let cause = format!("{key} is longer than the limit of {SHARED_LIMIT} characters");
                Err(Fault::at(*line, cause))
            }
            None => Ok(values),
        }
    }

    fn values(&self, keys: &'static str) -> Result<Vec<Value<'a>>, Fault> {
        let mut values = Vec::new();
        for key in keys.split(' ') {
            if let Some(node) = self.find(key)? {
                let (line, text) = (node.line, node.scalar()?);
                values.push(Value { key, line, text });
            }
        }
        Ok(values)
    }
}

/// Gives an entry for each object of an array: the checks of its values at `keys`, and of the
/// shared ones that it does not replace.
pub fn records(
    array: Node,
    keys: &'static str,
    shared: &[Value],
    checks: &dyn Fn(&Stanza) -> Checks,
    sink: Sink,
) -> Result<(), Fault> {
    array.each(&mut |node| {
        let mut stanza = Stanza {
            line: node.line,
            section: "",
            values: Vec::new(),
        };
        match node.object().and_then(|object| object.values(keys)) {
            Ok(values) => stanza.values = values,
            Err(fault) => return sink(Entry::Fault(fault)),
        }
        for value in shared {
            if !stanza.has(value.key) {
                let text = Cow::Borrowed(&*value.text);
                stanza.values.push(Value { text, ..*value });
            }
        }
        sink(stanza.entry(checks(&stanza), None));
    })
}

/// A JSON boolean. One that is absent is false.
pub fn flag(stanza: &Stanza, key: &str) -> Result<bool, Unchecked> {
    Ok(stanza.has(key) && stanza.get(key, boolean)?)
}

pub fn boolean(text: &str) -> Result<bool, String> {
    text.parse()
        .map_err(|_| "expected `true` or `false`".into())
}
