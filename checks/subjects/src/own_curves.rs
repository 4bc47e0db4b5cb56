//! Curves as a user declares them: with the formulas for any `a`, and tables computed at run time.

use primefold::prime_field;
use primefold_curves::{edwards_curve, weierstrass_curve};

prime_field! { pub Fe: "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377" }
prime_field! { pub Fr: "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7" }

weierstrass_curve! {
    pub struct Brainpool {
        field: Fe, scalar: Fr,
        a: "0x7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
        b: "0x26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
        x: "0x8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
        y: "0x547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
    }
}

prime_field! { pub Fq: "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001" }
prime_field! { pub Fs: "0x060c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1" }

edwards_curve! {
    pub struct BabyJubjub {
        field: Fq, scalar: Fs, cofactor: 8, a: "168700", d: "168696",
        x: "5299619240641551281634865583518297030282874472190772894086521144482721001553",
        y: "16950150798460657717958625567821834550301663161624707787222815936182638968203",
    }
}
