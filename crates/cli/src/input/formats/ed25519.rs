//! Bernstein's `sign.input`: `seed‖public:public:message:signature‖message:` on each line.

use crate::input::checks::Signed;
use crate::input::fault::Refusal;
use crate::input::format::{Format, Opening, Reader, Sink};
use crate::input::record::{Check, Edwards, Entry, Message};
use crate::input::text::Line;
use crate::input::value::{array, bytes, is_hex};

pub struct SignInput;

impl Format for SignInput {
    fn name(&self) -> &'static str {
        "Ed25519 sign.input"
    }

    fn claims(&self, line: &Line) -> bool {
        let mut parts = line
            .content()
            .split(|c: char| c == ':' || c.is_whitespace());
        parts.any(|part| part.len() >= 64 && is_hex(part))
    }

    fn score(&self, opening: &Opening) -> usize {
        let secrets = opening
            .lines
            .iter()
            .filter_map(|line| line.text.split_once(':'));
        let records = secrets.filter(|(secret, _)| array::<64>(secret.trim()).is_ok());
        // No other text looks like one of these.
        2 * records.count()
    }

    fn reader(&'static self) -> Box<dyn Reader> {
        Box::new(Self)
    }
}

impl Reader for SignInput {
    fn line(&mut self, line: &Line, sink: Sink) {
        let checks = checks(line.content()).map_err(Refusal::Fault);
        sink(Entry::on_line(line.number, checks));
    }
}

fn checks(text: &str) -> Result<Vec<Check>, String> {
    let parts: Vec<&str> = text.split(':').map(str::trim).take(6).collect();
    let ([secret, public, message, signed] | [secret, public, message, signed, ""]) = parts[..]
    else {
        return Err("expected `secret:public:message:signed message:`".into());
    };
    let (secret, signed) = (bytes(secret)?, bytes(signed)?);
    let (key, message) = (array::<32>(public)?, bytes(message)?);
    let Some((seed, _)) = secret.split_at_checked(32).filter(|(_, rest)| *rest == key) else {
        return Err("the secret must be a 32-byte seed and then the public key".into());
    };
    let Some((signature, _)) = signed
        .split_at_checked(64)
        .filter(|(_, rest)| *rest == message)
    else {
        return Err("the last part must be a 64-byte signature and then the message".into());
    };
    let signed = Signed {
        curve: Edwards::Ed25519,
        key: key.into(),
        message: Message::Plain(message),
        signature: signature.into(),
    };
    Ok(signed.made_by(seed.into()))
}
