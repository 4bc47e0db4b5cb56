//! Mbed TLS's `.data` files. A test is a description, perhaps a `depends_on:` line, and a call
//! whose arguments are separated by colons.

use std::rc::Rc;

use super::fault::Fault;
use super::format::{Format, Reader, Sink};
use super::names;
use super::record::{Answer, Check, Entry, FieldOp, RingOp, Task};
use super::text::Line;
use super::value::{array, bytes, integer, quote, wide};

pub static FORMAT: Format = Format {
    name: "Mbed TLS",
    score: |line| match function(line).as_deref() {
        // A call vouches for its description too.
        Some(REDUCE | POLY1305) => 2,
        Some(DEPENDS_ON) => 1,
        _ => 0,
    },
    reader: || Box::new(Tests { description: None }),
};

const REDUCE: &str = "ecp_mod_p_generic_raw";
const POLY1305: &str = "mbedtls_poly1305";
const DEPENDS_ON: &str = "depends_on";
const SELF_TEST: &str = "poly1305_selftest";

/// The name that the line would call, in lower case.
fn function(line: &Line) -> Option<String> {
    let name = line.content().split(':').next()?.trim();
    let is_identifier = name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    (is_identifier && !name.is_empty()).then(|| name.to_ascii_lowercase())
}

struct Tests {
    /// The line of a description whose call is still to come.
    description: Option<u64>,
}

impl Reader for Tests {
    fn line(&mut self, line: &Line, sink: Sink) {
        let arguments = line.content().split(':').skip(1).take(5);
        let arguments: Vec<&str> = arguments
            .map(|text| text.trim().trim_matches('"'))
            .collect();
        let record = |check: Result<_, _>| Entry::on_line(line.number, check.map(|c| vec![c]));
        match (function(line).as_deref(), self.description) {
            (Some(DEPENDS_ON), _) => return,
            (Some(REDUCE), _) => sink(record(reduce(&arguments))),
            (Some(POLY1305), _) => sink(record(poly1305(&arguments))),
            (Some(SELF_TEST), _) => {}
            (Some(_), Some(_)) if !(line.after_blank && arguments.is_empty()) => {
                sink(Entry::Skip {
                    line: line.number,
                    reason: "the test function is neither ecp_mod_p_generic_raw nor mbedtls_poly1305",
                })
            }
            (None, Some(_)) if !line.after_blank => {
                let cause = format!("expected a test function, not {}", quote(&line.text));
                sink(record(Err(cause)));
            }
            _ => {
                self.end(sink);
                self.description = Some(line.number);
                return;
            }
        }
        self.description = None;
    }

    fn end(&mut self, sink: Sink) {
        if let Some(line) = self.description {
            let cause = "no test function follows this description";
            sink(Entry::Fault(Fault::at(line, cause)));
        }
    }
}

fn reduce(arguments: &[&str]) -> Result<Check, String> {
    let [_, modulus, input, result] = arguments else {
        return Err(format!(
            r#"expected `{REDUCE}:ID:"modulus":"input":"result"`"#
        ));
    };
    let modulus = names::in_range(wide(modulus)?)?;
    let op = RingOp::Reduce(wide(input)?);
    let task = match names::with_modulus(&modulus) {
        Some(field) => Task::Field(field, FieldOp::Ring(op)),
        None => Task::Modular(Rc::new(modulus), op),
    };
    Ok(task.expecting(Answer::Integer(integer(result)?)))
}

fn poly1305(arguments: &[&str]) -> Result<Check, String> {
    let [key, tag, message] = arguments else {
        return Err(format!(r#"expected `{POLY1305}:"key":"tag":"message"`"#));
    };
    Ok(Check::poly1305(array(key)?, bytes(message)?, array(tag)?))
}
