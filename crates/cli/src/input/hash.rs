//! The hashes that files name. Messages are hashed here, so that no curve is compiled for each.

use sha1::Sha1;
use sha2::{Digest, Sha224, Sha256, Sha384, Sha512, Sha512_224, Sha512_256};
use shake::Shake256;
use shake::digest::ExtendableOutput;

use super::fault::Refusal;
use super::record::Edwards;
use super::value::{fold, quote, suggestion};

pub type Hash = fn(&[u8]) -> Vec<u8>;

const HASHES: [(&str, Hash); 7] = [
    ("SHA-1", digest::<Sha1>),
    ("SHA-224", digest::<Sha224>),
    ("SHA-256", digest::<Sha256>),
    ("SHA-384", digest::<Sha384>),
    ("SHA-512", digest::<Sha512>),
    ("SHA-512/224", digest::<Sha512_224>),
    ("SHA-512/256", digest::<Sha512_256>),
];

/// How the folded names start of the hashes that the runner does not have.
const OTHERS: &str = "sha3224 sha3256 sha3384 sha3512 shake keccak blake md5 ripemd sm3";

fn digest<D: Digest>(message: &[u8]) -> Vec<u8> {
    D::digest(message).to_vec()
}

/// `SHA-256` is also `SHA2-256`.
pub fn named(name: &str) -> Result<Hash, Refusal> {
    let folded = fold(name);
    let is_it = |own: String| own == folded || own.replace("sha", "sha2") == folded;
    if let Some(&(_, hash)) = HASHES.iter().find(|(own, _)| is_it(fold(own))) {
        return Ok(hash);
    }
    if OTHERS.split(' ').any(|other| folded.starts_with(other)) {
        return Err(Refusal::Skip("the hash is neither SHA-1 nor SHA-2"));
    }
    let nearest = suggestion(name, HASHES.iter().map(|hash| hash.0));
    Err(format!("unknown hash {}{nearest}", quote(name)).into())
}

/// `PH(message)` of Ed25519ph or Ed448ph.
pub fn prehash(curve: Edwards, message: &[u8]) -> [u8; 64] {
    let mut digest = [0; 64];
    match curve {
        Edwards::Ed25519 => digest = Sha512::digest(message).0,
        Edwards::Ed448 => Shake256::digest_xof(message, &mut digest),
    }
    digest
}
