//! BoringSSL's tests of P-256, Poly1305 and curves. Those of big integers are in OpenSSL's layout.

use crate::input::layout::{Layout, PLAIN};
use crate::input::names;
use crate::input::record::{Answer, Check, CurveOp, FieldOp, RingOp, Task};
use crate::input::stanza::{Checks, Stanza};
use crate::input::value::{self, array, integer, quote, quoted_or_hex, residue};

pub static NISTZ: Layout = Layout {
    name: "BoringSSL P-256",
    kinds: &[
        ("Test A B Result?", nistz),
        ("Test A.X A.Y A.Z B.X B.Y B.Z Result.X Result.Y", nistz),
    ],
    ..PLAIN
};

pub static POLY1305: Layout = Layout {
    name: "BoringSSL Poly1305",
    kinds: &[("Key Input MAC", poly1305)],
    ..PLAIN
};

pub static BASE_MULT: Layout = Layout {
    name: "BoringSSL base mult",
    kinds: &[("Curve N X Y", base_mult)],
    ..PLAIN
};

pub static ECDH: Layout = Layout {
    name: "BoringSSL ECDH",
    kinds: &[("Curve Private X Y PeerX PeerY Z", |stanza| {
        let field = stanza.get("Curve", names::curve)?;
        stanza.ecdh(field, ["Private", "X", "Y", "PeerX", "PeerY", "Z"])
    })],
    ..PLAIN
};

fn nistz(stanza: &Stanza) -> Checks {
    const TESTS: [&str; 4] = ["Negate", "MulMont", "OrdMulMont", "PointAdd"];
    let test = stanza.get("Test", |word| {
        let known = TESTS
            .into_iter()
            .find(|test| test.eq_ignore_ascii_case(word));
        let nearest = || value::suggestion(word, TESTS.into_iter());
        known.ok_or_else(|| format!("unknown test {}{}", quote(word), nearest()))
    })?;
    let name = match test {
        "PointAdd" => return stanza.skip("PointAdd tests BoringSSL's Jacobian formulas"),
        "OrdMulMont" => "p256-scalar",
        _ => "p256",
    };
    let field = names::field(name).map_err(|cause| stanza.refuse(cause))?;
    let operand = |key| stanza.get(key, |text| residue(text, &field.modulus));
    let (op, result) = match test {
        "Negate" if stanza.has("Result") => {
            return Err(stanza.refuse("`Negate` has its result in `B`, and no `Result`".to_owned()));
        }
        "Negate" => (FieldOp::Ring(RingOp::Neg(operand("A")?)), "B"),
        _ => (FieldOp::MulMont(operand("A")?, operand("B")?), "Result"),
    };
    let expected = Answer::Integer(stanza.get(result, integer)?);
    Ok(vec![Task::Field(field, op).expecting(expected)])
}

fn poly1305(stanza: &Stanza) -> Checks {
    let message = stanza.get("Input", quoted_or_hex)?;
    let (key, tag) = (stanza.get("Key", array)?, stanza.get("MAC", array)?);
    Ok(vec![Check::poly1305(key, message, tag)])
}

fn base_mult(stanza: &Stanza) -> Checks {
    let field = stanza.get("Curve", names::curve)?;
    let task = Task::Curve(field, CurveOp::MulBase(stanza.get("N", integer)?));
    let expected = match stanza.point("X", "Y")? {
        [x, y] if x.bits() == 0 && y.bits() == 0 => Answer::None,
        point => Answer::Pair(point),
    };
    Ok(vec![task.expecting(expected)])
}
