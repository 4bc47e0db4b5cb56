//! Defines brainpoolP256r1 (RFC 5639) from scratch, and signs with RustCrypto's `ecdsa`.
//!
//! It needs `primefold-curves` and `sha2`. That crate also has this curve by name.

use primefold::prime_field;
use primefold_curves::ecdsa::signature::{Signer, Verifier};
use primefold_curves::{ecdsa, weierstrass_curve};

prime_field! { Fe: "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377" }
prime_field! { Scalar: "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7" }

weierstrass_curve! {
    struct Brainpool {
        field: Fe,
        scalar: Scalar,
        a: "0x7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
        b: "0x26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
        x: "0x8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
        y: "0x547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
        digest: sha2::Sha256,
    }
}

fn main() -> Result<(), ecdsa::Error> {
    let key = ecdsa::SigningKey::<Brainpool>::from_slice(&[7; 32])?; // Use a random key.
    let signature: ecdsa::Signature<Brainpool> = key.sign(b"message");
    println!("signature = {signature:x}");

    // RFC 6979 makes it deterministic, and this is what OpenSSL gives.
    let r = "8c95603342aca17c077f7c993d6b5553e91fc7f5109039120fa632c074fd5afe";
    let s = "0f20cb6ad831207e9ab6e6b3c9cb4e70ffe237e9dbc717ab9b1b6e9531d34106";
    assert_eq!(format!("{signature:x}"), [r, s].concat());
    key.verifying_key().verify(b"message", &signature)
}
