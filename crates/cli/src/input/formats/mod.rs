//! The formats, in a file for each project that defines some.

mod acvp;
mod boringssl;
mod botan;
mod ed25519;
mod kat;
mod mbedtls;
mod nist;
mod openssl;
mod rfc9380;

use super::format::Format;
use super::json::Schema;

/// Of two formats with the same score, the earlier wins.
pub(super) static FORMATS: [&dyn Format; 21] = [
    &kat::Kat,
    &mbedtls::Data,
    &boringssl::NISTZ,
    &boringssl::POLY1305,
    &boringssl::BASE_MULT,
    &boringssl::ECDH,
    &openssl::MODULAR,
    &openssl::POLY1305,
    &botan::MODULAR,
    &botan::BASE_MULT,
    &botan::POLY1305,
    &botan::AGREEMENT,
    &botan::ED25519,
    &botan::ED448,
    &nist::CDH,
    &nist::KEY_PAIR,
    &nist::PKV,
    &nist::SIG_VER,
    &nist::SIG_GEN_COMPONENT,
    &nist::SIG_GEN,
    &ed25519::SignInput,
];

pub(super) static SCHEMAS: [&Schema; 2] = [&acvp::SCHEMA, &rfc9380::SCHEMA];

pub fn names() -> impl Iterator<Item = &'static str> {
    let lines = FORMATS.into_iter().map(Format::name);
    lines.chain(SCHEMAS.map(|schema| schema.name))
}
