//! Ristretto255, sums of multiples, and an Edwards curve declared as a user would.

use std::hint::black_box;

use primefold::prime_field;
use primefold_curves::elliptic_curve::{Group, ProjectivePoint};
use primefold_curves::{Secp256k1, edwards, edwards_curve, ristretto255, sum_of_multiples_vartime};
use race::{Contender, Kind, Race};
use rivals::groups::{arkworks, dalek, dalek_sum, k256_sum, operations, sum, terms};

use crate::fields::OURS;

prime_field! { Fe: "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001" }
prime_field! { Fr: "0x060c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1" }

edwards_curve! {
    struct BabyJubjub {
        field: Fe,
        scalar: Fr,
        cofactor: 8,
        a: "168700",
        d: "168696",
        x: "5299619240641551281634865583518297030282874472190772894086521144482721001553",
        y: "16950150798460657717958625567821834550301663161624707787222815936182638968203",
    }
}

fn race(title: String, ours: Contender, peer: Contender) -> Race {
    let contenders = vec![ours, peer];
    Race { title, contenders }
}

pub fn ristretto255() -> Vec<Race> {
    let ours = operations(OURS, Kind::Ours, ristretto255::Point::mul_by_generator);
    let titles = ["product", "base product", "encoding", "decoding"];
    let single = (titles.iter().zip(ours).zip(dalek()))
        .map(|((title, ours), peer)| race(format!("Ristretto255 {title}"), ours, peer));
    let sums = [64, 1024].map(|count| {
        let ours = sum::<ristretto255::Point>(OURS, Kind::Ours, count, sum_of_multiples_vartime);
        race(
            format!("Ristretto255 sum of {count}"),
            ours,
            dalek_sum(count),
        )
    });
    single.chain(sums).collect()
}

pub fn secp256k1() -> Vec<Race> {
    type Point = ProjectivePoint<Secp256k1>;
    let sums = [64, 1024].map(|count| {
        let ours = sum::<Point>(OURS, Kind::Ours, count, sum_of_multiples_vartime);
        race(format!("secp256k1 sum of {count}"), ours, k256_sum(count))
    });
    sums.into()
}

pub fn baby_jubjub() -> Vec<Race> {
    let (point, k) = terms::<edwards::Point<BabyJubjub>>(1)[0];
    let y = |point: edwards::Point<BabyJubjub>| point.coordinates().1.to_le_bytes().to_vec();
    let ours = Contender::repeating(OURS, Kind::Ours, move || black_box(point) * black_box(k), y);
    vec![race(
        "Baby Jubjub product".into(),
        ours,
        arkworks(&y(point)),
    )]
}
