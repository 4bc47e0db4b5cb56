//! Mbed TLS's `.data` files. A test is a description, perhaps a `depends_on:` line, and a call
//! whose arguments are separated by colons.

use num_bigint::BigUint;

use crate::input::checks::{ERROR_CODE, Modular, NEEDS_ODD};
use crate::input::fault::{Fault, Refusal};
use crate::input::format::{Format, Opening, Reader, Sink};
use crate::input::record::{Check, Entry, RingOp};
use crate::input::text::Line;
use crate::input::value::{array, bytes, integer, quote, wide};

const DEPENDS_ON: &str = "depends_on";
const SELF_TEST: &str = "poly1305_selftest";

/// A test function, its parameters, and its checks.
type Function = (&'static str, &'static str, fn(&Call) -> Checks);
type Checks = Result<Vec<Check>, Refusal>;

/// The numbers are the power of Montgomery's radix that a result carries.
#[rustfmt::skip]
const FUNCTIONS: [Function; 17] = [
    ("ecp_mod_p_generic_raw", "ID:modulus:a:result", |call| call.reduce()),
    ("mbedtls_poly1305", "key:tag:message", |call| call.poly1305()),
    ("mpi_mod_add", "modulus:a:b:result:status", |call| call.binary(RingOp::Add, 0)),
    ("mpi_mod_sub", "modulus:a:b:result:status", |call| call.binary(RingOp::Sub, 0)),
    ("mpi_mod_mul", "a:b:modulus:result", |call| call.binary(RingOp::Mul, -1)),
    ("mpi_mod_inv_mont", "modulus:a:result:status", |call| call.unary(RingOp::Invert, 2)),
    ("mpi_mod_inv_non_mont", "modulus:a:result:status", |call| call.unary(RingOp::Invert, 0)),
    ("mpi_mod_raw_add", "modulus:a:b:result", |call| call.binary(RingOp::Add, 0)),
    ("mpi_mod_raw_sub", "a:b:modulus:result", |call| call.binary(RingOp::Sub, 0)),
    ("mpi_mod_raw_mul", "a:b:modulus:result", |call| call.binary(RingOp::Mul, -1)),
    ("mpi_mod_raw_neg", "modulus:a:result", |call| call.unary(RingOp::Neg, 0)),
    ("mpi_mod_raw_inv_prime", "modulus:a:result", |call| call.unary(RingOp::Invert, 2)),
    ("mpi_mod_raw_to_mont_rep", "modulus:a:result", |call| call.unary(RingOp::Reduce, 1)),
    ("mpi_mod_raw_from_mont_rep", "modulus:a:result", |call| call.unary(RingOp::Reduce, -1)),
    ("mpi_mod_raw_canonical_to_modulus_rep", "modulus:form:a:result", |call| call.convert(1)),
    ("mpi_mod_raw_modulus_to_canonical_rep", "modulus:form:a:result", |call| call.convert(-1)),
    ("mpi_mod_raw_fix_quasi_reduction", "modulus:a:result", |call| call.reduce()),
];

pub struct Data;

impl Format for Data {
    fn name(&self) -> &'static str {
        "Mbed TLS"
    }

    /// The first description is as good as a title. A call is claimed even without its colon.
    fn claims(&self, line: &Line) -> bool {
        let name = callee(line).unwrap_or_default();
        let has_arguments = line.content().contains(':');
        (name.contains('_') && has_arguments) || line.content().contains("\":\"")
    }

    fn score(&self, opening: &Opening) -> usize {
        let weight = |line| match callee(line).as_deref() {
            Some(DEPENDS_ON) => 1,
            // A call vouches for its description too.
            Some(name) if function(name).is_some() => 2,
            Some(name) if name.contains('_') && line.text.contains(":\"") => 2,
            _ => 0,
        };
        opening.lines.iter().map(weight).sum()
    }

    fn reader(&'static self) -> Box<dyn Reader> {
        Box::new(Tests::default())
    }
}

/// The name that the line would call, in lower case.
fn callee(line: &Line) -> Option<String> {
    let name = line.content().split(':').next()?.trim();
    let is_identifier = name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    (is_identifier && !name.is_empty()).then(|| name.to_ascii_lowercase())
}

fn function(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.0 == name)
}

fn is_cut(name: &str, line: &Line) -> bool {
    !line.content().contains(':') && FUNCTIONS.iter().any(|it| it.0.starts_with(name))
}

#[derive(Default)]
struct Tests {
    /// Whether a test has ended. The first one's description was left out with the title.
    past_first: bool,
    /// The line of a description whose call is still to come.
    description: Option<u64>,
    /// The size of limb that this test depends on.
    limb_bits: Option<u64>,
}

impl Reader for Tests {
    fn line(&mut self, line: &Line, sink: Sink) {
        let arguments = line.content().split(':').skip(1);
        let mut arguments = arguments.map(|text| text.trim().trim_matches('"'));
        let record = |checks| Entry::on_line(line.number, checks);
        let described = self.description.is_some() || !self.past_first;
        let may_be_call = !(line.after_blank && self.past_first);
        match callee(line).as_deref() {
            Some(DEPENDS_ON) => {
                self.limb_bits = arguments.find_map(|name| match &*name.to_ascii_uppercase() {
                    "MBEDTLS_HAVE_INT32" => Some(32),
                    "MBEDTLS_HAVE_INT64" => Some(64),
                    _ => None,
                });
                self.description.get_or_insert(line.number);
                return;
            }
            Some(SELF_TEST) => {}
            Some(name) if let Some(function) = function(name) => {
                // One more than any function has is enough to see that there are too many.
                let arguments = arguments.take(6).collect();
                sink(record(Call::checks(function, arguments, self.limb_bits)));
            }
            Some(name) if described && may_be_call && is_cut(name, line) => {
                let cause = "the name of the test function is cut short";
                sink(record(Err(Refusal::Fault(cause.into()))));
            }
            Some(_) if described && (may_be_call || arguments.next().is_some()) => {
                let reason = "the runner does not have the test function";
                sink(record(Err(Refusal::Skip(reason))));
            }
            None if described && may_be_call => {
                let cause = format!("expected a test function, not {}", quote(&line.text));
                sink(record(Err(cause.into())));
            }
            _ => {
                self.end(sink);
                (self.description, self.limb_bits) = (Some(line.number), None);
                return;
            }
        }
        *self = Self {
            past_first: true,
            ..Self::default()
        };
    }

    fn end(&mut self, sink: Sink) {
        if let Some(line) = self.description {
            let cause = "no test function follows this description";
            sink(Entry::Fault(Fault::at(line, cause)));
        }
    }
}

struct Call<'a> {
    parameters: &'static str,
    arguments: Vec<&'a str>,
    limb_bits: Option<u64>,
}

impl<'a> Call<'a> {
    fn checks(function: &Function, arguments: Vec<&'a str>, limb_bits: Option<u64>) -> Checks {
        let &(name, parameters, checks) = function;
        if arguments.len() != parameters.split(':').count() {
            return Err(format!("expected `{name}:{parameters}`").into());
        }
        let call = Self {
            parameters,
            arguments,
            limb_bits,
        };
        match call.get("status") {
            "" | "0" => checks(&call),
            _ => Err(Refusal::Skip(ERROR_CODE)),
        }
    }

    /// The argument, which is empty if the function has no such parameter.
    fn get(&self, parameter: &str) -> &str {
        let index = self.parameters.split(':').position(|own| own == parameter);
        index.map_or("", |index| self.arguments[index])
    }

    fn modular(&self) -> Result<Modular, Refusal> {
        Modular::new(wide(self.get("modulus"))?)
    }

    fn poly1305(&self) -> Checks {
        let (key, tag) = (array(self.get("key"))?, array(self.get("tag"))?);
        Ok(vec![Check::poly1305(key, bytes(self.get("message"))?, tag)])
    }

    fn reduce(&self) -> Checks {
        self.expect(self.modular()?, RingOp::Reduce(wide(self.get("a"))?), 0)
    }

    fn unary(&self, op: fn(BigUint) -> RingOp, power: i8) -> Checks {
        let mut record = self.modular()?;
        let a = record.operand(wide(self.get("a"))?);
        self.expect(record, op(a), power)
    }

    fn binary(&self, op: fn(BigUint, BigUint) -> RingOp, power: i8) -> Checks {
        let mut record = self.modular()?;
        let a = record.operand(wide(self.get("a"))?);
        let b = record.operand(wide(self.get("b"))?);
        self.expect(record, op(a, b), power)
    }

    /// To or from the form in which a modulus keeps its residues.
    fn convert(&self, power: i8) -> Checks {
        match &*self.get("form").to_ascii_uppercase() {
            "MBEDTLS_MPI_MOD_REP_MONTGOMERY" => self.unary(RingOp::Reduce, power),
            "MBEDTLS_MPI_MOD_REP_OPT_RED" => self.unary(RingOp::Reduce, 0),
            _ => Err(format!("unknown representation {}", quote(self.get("form"))).into()),
        }
    }

    /// The result is that of `op`, times the radix to the `power`.
    fn expect(&self, record: Modular, op: RingOp, power: i8) -> Checks {
        let result = integer(self.get("result"))?;
        if power == 0 {
            return Ok(record.expect(op, Some(result)));
        }
        let modulus = &*record.modulus;
        if !modulus.bit(0) {
            return Err(Refusal::Skip(NEEDS_ODD));
        }
        // Modulo an odd number, 1/2 is (modulus + 1)/2.
        let base = if power < 0 {
            (modulus + 1u8) >> 1
        } else {
            BigUint::from(2u8)
        };
        let bits = self.radix_bits()? * u64::from(power.unsigned_abs());
        let factor = base.modpow(&bits.into(), modulus);
        Ok(record.expect_scaled(op, factor, result))
    }

    /// The radix spans the modulus as it is written, leading zeros included, in whole limbs.
    fn radix_bits(&self) -> Result<u64, Refusal> {
        let written = 4 * self.get("modulus").trim_start_matches("0x").len() as u64;
        match (self.limb_bits, written.next_multiple_of(32)) {
            (Some(limb), _) => Ok(written.next_multiple_of(limb)),
            (None, bits) if bits % 64 == 0 => Ok(bits),
            (None, _) => Err(Refusal::Skip("no `depends_on` gives the size of a limb")),
        }
    }
}
