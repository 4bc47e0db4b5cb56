//! The project's own format: `[section]` headers, and one `name operands = result` to a line.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use crate::input::checks::{NEEDS_ODD, NEEDS_PRIME};
use crate::input::fault::{Fault, Refusal};
use crate::input::format::{Format, Opening, Reader, Sink};
use crate::input::names::{self, NamedField, Subject};
use crate::input::record::{Answer, Check, CurveOp, Entry, FieldOp, Hint, RingOp, Task};
use crate::input::text::Line;
use crate::input::value::{self, array, bytes, exponent, integer, is_hex, quote, residue, wide};

pub struct Kat;

impl Format for Kat {
    fn name(&self) -> &'static str {
        "kat"
    }

    fn claims(&self, line: &Line) -> bool {
        line.is_statement() || weight(line) > 0
    }

    fn score(&self, opening: &Opening) -> usize {
        let lines = || opening.lines.iter();
        match lines().map(weight).sum() {
            // Many formats have headers, above assignments of their own.
            0 if lines().any(|line| line.content().contains('=')) => 0,
            records => records + lines().filter(|line| line.header().is_some()).count(),
        }
    }

    fn reader(&'static self) -> Box<dyn Reader> {
        Box::new(Section::None)
    }
}

/// For how many lines a record vouches, even with a slip in it: itself, and any header it spares.
fn weight(line: &Line) -> usize {
    let (left, assigns) = match line.content().split_once('=') {
        Some((left, _)) => (left, true),
        None => (line.content(), false),
    };
    let mut words = left.split_whitespace().peekable();
    let (Some(name), Some(_)) = (words.next(), words.peek()) else {
        return 0;
    };
    let has_operands = words.all(|word| word == "-" || is_hex(word));
    match form(name) {
        Some((.., Needs::Nothing)) if assigns => 2,
        Some(_) => usize::from(assigns || has_operands),
        None => usize::from(assigns && has_operands),
    }
}

/// What a record needs of its section.
#[derive(Clone, Copy, PartialEq)]
enum Needs {
    Nothing,
    Modulus,
    Field,
}

/// Each record as an error message shows it.
const FORMS: [(&str, &str, Needs); 17] = [
    ("add", "a b = r", Needs::Modulus),
    ("sub", "a b = r", Needs::Modulus),
    ("mul", "a b = r", Needs::Modulus),
    ("neg", "a = r", Needs::Modulus),
    ("square", "a = r", Needs::Modulus),
    ("pow", "a e = r", Needs::Modulus),
    ("reduce", "x = r", Needs::Modulus),
    ("half", "a = r", Needs::Modulus),
    ("invert", "a = r|none", Needs::Modulus),
    ("sqrt", "a = r|none", Needs::Modulus),
    ("legendre", "a = 1|0|-1", Needs::Modulus),
    ("decode", "bytes = r|none", Needs::Field),
    ("mul-base", "k = x y|none", Needs::Field),
    ("mul-point", "k x y = x y|none", Needs::Field),
    ("poly1305", "key message = tag", Needs::Nothing),
    ("x25519", "k u = out", Needs::Nothing),
    ("x448", "k u = out", Needs::Nothing),
];

fn form(word: &str) -> Option<(&'static str, &'static str, Needs)> {
    let mut forms = FORMS.into_iter();
    forms.find(|(name, ..)| name.eq_ignore_ascii_case(word))
}

enum Section {
    None,
    Unusable,
    Field(&'static NamedField),
    /// With whether it is prime, once a record has asked.
    Modulus(Rc<BigUint>, OnceCell<bool>),
}

impl Reader for Section {
    fn line(&mut self, line: &Line, sink: Sink) {
        let Some(title) = line.header() else {
            let mut entry = Entry::on_line(line.number, self.checks(line.content()));
            if let Entry::Record { hint, .. } = &mut entry {
                *hint = self.in_decimal(line.content());
            }
            return sink(entry);
        };
        *self = match title.and_then(names::subject) {
            Ok(Subject::Field(field)) => Self::Field(field),
            Ok(Subject::Modulus(modulus)) => Self::Modulus(Rc::new(modulus), OnceCell::new()),
            Err(cause) => {
                sink(Entry::Fault(Fault::at(line.number, cause)));
                Self::Unusable
            }
        };
    }
}

impl Section {
    /// The record as its writer meant it if its numbers are decimal, when they can be.
    fn in_decimal(&self, text: &str) -> Option<Hint> {
        let (name, values) = text.split_once(char::is_whitespace)?;
        let (name, _, needs) = form(name)?;
        if needs == Needs::Nothing || name == "decode" || text.len() > value::DECIMAL_LIMIT {
            return None;
        }
        let mut hex = name.to_owned();
        for word in values.replace('=', " = ").split_whitespace() {
            hex += &match value::decimal(word) {
                Some(value) => format!(" {value:x}"),
                None if is_hex(word) && !word.contains(['x', 'X']) => return None,
                None => format!(" {word}"),
            };
        }
        Some(Hint {
            checks: self.checks(&hex).ok()?,
            text: "values are hex, and this record would pass in decimal",
        })
    }

    fn checks(&self, text: &str) -> Result<Vec<Check>, Refusal> {
        let (left, right) = text.split_once('=').unwrap_or((text, ""));
        let mut left = left.split_whitespace();
        let word = left.next();
        let word = word.ok_or_else(|| "the record has no name before its `=`".to_owned())?;
        let (name, usage, needs) = form(word).ok_or_else(|| {
            let nearest = value::suggestion(word, FORMS.iter().map(|form| form.0));
            format!("unknown record {}{nearest}", quote(word))
        })?;
        // One word more than any record has is enough to see that there are too many.
        let operands: Vec<&str> = left.take(4).collect();
        let results: Vec<&str> = right.split_whitespace().take(3).collect();
        let words = Words {
            name,
            usage,
            operands: &operands,
            results: &results,
        };
        let arity = usage.split(' ').position(|word| word == "=");
        if arity != Some(operands.len()) || results.is_empty() {
            return Err(words.malformed().into());
        }

        let skip = |reason| Err(Refusal::Skip(reason));
        let check = match (needs, self) {
            (Needs::Nothing, _) => words.byte_strings()?,
            (_, Self::None) => {
                return Err(Refusal::Fault(format!(
                    "`{name}` needs a section above it, such as `[p256]` or `[2^127 - 1]`"
                )));
            }
            (_, Self::Unusable) => return skip(names::UNUSABLE_SECTION),
            (Needs::Field, Self::Modulus(..)) => {
                return skip("the record needs a named field, and its section gives a modulus");
            }
            (Needs::Field, Self::Field(field)) => words.on_field(field)?,
            (Needs::Modulus, Self::Field(field)) => {
                let op = FieldOp::Ring(words.ring_op(&field.modulus)?);
                Task::Field(field, op).expecting(words.ring_answer()?)
            }
            (Needs::Modulus, Self::Modulus(modulus, is_prime)) => {
                let (op, expected) = (words.ring_op(modulus)?, words.ring_answer()?);
                match op {
                    RingOp::Half(_) | RingOp::Legendre(_) if !modulus.bit(0) => {
                        return skip(NEEDS_ODD);
                    }
                    RingOp::Sqrt(_) if !is_prime.get_or_init(|| names::is_prime(modulus)) => {
                        return skip(NEEDS_PRIME);
                    }
                    _ => Task::Modular(modulus.clone(), op).expecting(expected),
                }
            }
        };
        Ok(vec![check])
    }
}

/// A record split into words.
struct Words<'a> {
    name: &'static str,
    usage: &'static str,
    operands: &'a [&'a str],
    results: &'a [&'a str],
}

impl Words<'_> {
    fn malformed(&self) -> String {
        format!("malformed record: expected `{} {}`", self.name, self.usage)
    }

    fn is_none(&self) -> bool {
        matches!(self.results, [word] if word.eq_ignore_ascii_case("none"))
    }

    fn integer(&self) -> Result<Answer, String> {
        match self.results {
            [r] if !self.is_none() => integer(r).map(Answer::Integer),
            _ => Err(self.malformed()),
        }
    }

    fn integer_or_none(&self) -> Result<Answer, String> {
        if self.is_none() {
            Ok(Answer::None)
        } else {
            self.integer()
        }
    }

    fn point_or_none(&self) -> Result<Answer, String> {
        match self.results {
            [x, y] => Ok(Answer::Pair([integer(x)?, integer(y)?])),
            _ if self.is_none() => Ok(Answer::None),
            _ => Err(self.malformed()),
        }
    }

    fn symbol(&self) -> Result<Answer, String> {
        match self.results {
            [word] if let Ok(symbol @ -1..=1) = word.parse() => Ok(Answer::Symbol(symbol)),
            _ => Err(self.malformed()),
        }
    }

    fn ring_answer(&self) -> Result<Answer, String> {
        match self.name {
            "invert" | "sqrt" => self.integer_or_none(),
            "legendre" => self.symbol(),
            _ => self.integer(),
        }
    }

    fn ring_op(&self, m: &BigUint) -> Result<RingOp, String> {
        Ok(match (self.name, self.operands) {
            ("add", [a, b]) => RingOp::Add(residue(a, m)?, residue(b, m)?),
            ("sub", [a, b]) => RingOp::Sub(residue(a, m)?, residue(b, m)?),
            ("mul", [a, b]) => RingOp::Mul(residue(a, m)?, residue(b, m)?),
            ("neg", [a]) => RingOp::Neg(residue(a, m)?),
            ("square", [a]) => RingOp::Square(residue(a, m)?),
            ("pow", [a, e]) => RingOp::Pow(residue(a, m)?, exponent(e)?),
            ("reduce", [x]) => RingOp::Reduce(wide(x)?),
            ("half", [a]) => RingOp::Half(residue(a, m)?),
            ("invert", [a]) => RingOp::Invert(residue(a, m)?),
            ("sqrt", [a]) => RingOp::Sqrt(residue(a, m)?),
            ("legendre", [a]) => RingOp::Legendre(residue(a, m)?),
            _ => return Err(self.malformed()),
        })
    }

    fn on_field(&self, field: &'static NamedField) -> Result<Check, String> {
        let element = |op, expected| Task::Field(field, op).expecting(expected);
        let point = |op| Ok(Task::Curve(field, op).expecting(self.point_or_none()?));
        Ok(match (self.name, self.operands) {
            ("decode", [a]) => element(FieldOp::Decode(bytes(a)?), self.integer_or_none()?),
            ("mul-base", [k]) => return point(CurveOp::MulBase(integer(k)?)),
            ("mul-point", [k, x, y]) => {
                return point(CurveOp::MulPoint(integer(k)?, [integer(x)?, integer(y)?]));
            }
            _ => return Err(self.malformed()),
        })
    }

    fn byte_strings(&self) -> Result<Check, String> {
        Ok(match (self.name, self.operands, self.results) {
            ("poly1305", [key, message], [tag]) => {
                Check::poly1305(array(key)?, bytes(message)?, array(tag)?)
            }
            ("x25519", [k, u], [out]) => {
                let (scalar, u) = (array(k)?, array(u)?);
                Task::X25519 { scalar, u }.expecting(Answer::Bytes(array::<32>(out)?.into()))
            }
            ("x448", [k, u], [out]) => {
                let (scalar, u) = (array(k)?, array(u)?);
                Task::X448 { scalar, u }.expecting(Answer::Bytes(array::<56>(out)?.into()))
            }
            _ => return Err(self.malformed()),
        })
    }
}
