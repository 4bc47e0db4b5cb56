//! Bernstein's `sign.input`: `seed‖public:public:message:signature‖message:` on each line.

use super::format::{Format, Reader, Sink};
use super::record::{Answer, Check, Ed25519Op, Entry, Task};
use super::text::Line;
use super::value::{array, bytes};

pub static FORMAT: Format = Format {
    name: "Ed25519 sign.input",
    score: |line| {
        let secret = line.text.split_once(':').map(|(first, _)| first.trim());
        usize::from(secret.is_some_and(|text| array::<64>(text).is_ok()))
    },
    reader: || Box::new(Signatures),
};

struct Signatures;

impl Reader for Signatures {
    fn line(&mut self, line: &Line, sink: Sink) {
        sink(Entry::on_line(line.number, checks(line.content())));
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
    let Some((&seed, _)) = secret.split_first_chunk().filter(|(_, rest)| *rest == key) else {
        return Err("the secret must be a 32-byte seed and then the public key".into());
    };
    let Some((&signature, _)) = signed
        .split_first_chunk()
        .filter(|(_, rest)| *rest == message)
    else {
        return Err("the last part must be a 64-byte signature and then the message".into());
    };

    let sign = Ed25519Op::Sign {
        seed,
        message: message.clone(),
    };
    let verify = Ed25519Op::Verify {
        key,
        message,
        signature,
    };
    Ok(vec![
        Task::Ed25519(Ed25519Op::PublicKey { seed }).expecting(Answer::Bytes(key.into())),
        Task::Ed25519(sign).expecting(Answer::Bytes(signature.into())),
        Task::Ed25519(verify).expecting(Answer::Valid(true)),
    ])
}
