//! One record's values by key, from `Key = value` lines or from JSON.

use std::borrow::Cow;

use super::fault::{Fault, Refusal};
use super::names::NamedField;
use super::record::{Answer, Check, CurveOp, Entry, Hint, Point, Task};
use super::value::integer;

/// A refusal, and the line of its cause.
pub struct Unchecked(pub u64, pub Refusal);

pub type Checks = Result<Vec<Check>, Unchecked>;

pub struct Value<'a> {
    pub key: &'static str,
    pub line: u64,
    pub text: Cow<'a, str>,
}

pub struct Stanza<'a> {
    pub line: u64,
    /// The title of the header above it. That is empty if there is none.
    pub section: &'a str,
    /// No key is there twice.
    pub values: Vec<Value<'a>>,
}

impl Stanza<'_> {
    /// The record's one entry. A skip is the whole record's, and a fault has a line of its own.
    pub fn entry(&self, checks: Checks, hint: Option<Hint>) -> Entry {
        let line = self.line;
        match checks {
            Ok(checks) => Entry::Record { line, checks, hint },
            Err(Unchecked(_, Refusal::Skip(reason))) => Entry::Skip { line, reason },
            Err(Unchecked(line, Refusal::Fault(cause))) => Entry::Fault(Fault::at(line, cause)),
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.values.iter().any(|value| value.key == key)
    }

    pub fn refuse(&self, refusal: impl Into<Refusal>) -> Unchecked {
        Unchecked(self.line, refusal.into())
    }

    pub fn skip<T>(&self, reason: &'static str) -> Result<T, Unchecked> {
        Err(self.refuse(Refusal::Skip(reason)))
    }

    pub fn get<T, E: Into<Refusal>>(
        &self,
        key: &str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, Unchecked> {
        let value = self.value(key)?;
        parse(&value.text).map_err(|refusal| value.refuse(refusal.into()))
    }

    fn value(&self, key: &str) -> Result<&Value<'_>, Unchecked> {
        let value = self.values.iter().find(|value| value.key == key);
        value.ok_or_else(|| self.refuse(format!("the record that starts here has no `{key}`")))
    }

    /// What the header says, in a layout whose records need one like `example`.
    pub fn header<T>(
        &self,
        example: &str,
        parse: fn(&str) -> Result<T, Refusal>,
    ) -> Result<T, Unchecked> {
        match self.section {
            "" => Err(self.refuse(format!("no header such as `[{example}]` is above"))),
            title => parse(title).map_err(|refusal| self.refuse(refusal)),
        }
    }

    pub fn point(&self, x: &str, y: &str) -> Result<Point, Unchecked> {
        Ok([self.get(x, integer)?, self.get(y, integer)?])
    }

    /// The private key gives the public one.
    pub fn key_pair(
        &self,
        field: &'static NamedField,
        [private, x, y]: [&str; 3],
    ) -> Result<Check, Unchecked> {
        let task = Task::Curve(field, CurveOp::MulBase(self.get(private, integer)?));
        Ok(task.expecting(Answer::Pair(self.point(x, y)?)))
    }

    /// A key agreement: the private key gives the public one, and with the peer's the secret.
    pub fn ecdh(
        &self,
        field: &'static NamedField,
        [private, x, y, peer_x, peer_y, secret]: [&str; 6],
    ) -> Checks {
        let shared = CurveOp::Ecdh(self.get(private, integer)?, self.point(peer_x, peer_y)?);
        Ok(vec![
            self.key_pair(field, [private, x, y])?,
            Task::Curve(field, shared).expecting(Answer::Integer(self.get(secret, integer)?)),
        ])
    }

    pub fn ecdsa_verify(
        &self,
        digest: Vec<u8>,
        [x, y, r, s]: [&str; 4],
    ) -> Result<CurveOp, Unchecked> {
        let (key, [r, s]) = (self.point(x, y)?, self.point(r, s)?);
        Ok(CurveOp::EcdsaVerify { key, digest, r, s })
    }
}

impl Value<'_> {
    fn refuse(&self, refusal: Refusal) -> Unchecked {
        let refusal = match refusal {
            Refusal::Fault(cause) => Refusal::Fault(format!("{}: {cause}", self.key)),
            skip => skip,
        };
        Unchecked(self.line, refusal)
    }
}
