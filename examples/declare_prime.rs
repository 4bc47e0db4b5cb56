//! Declares a prime, and shares a secret in its field so that any three of five shares recover it.

primefold::prime_field! { Fe: "2^414 - 17" }

/// The value at zero of the polynomial through these points, or none if two have the same `x`.
fn recover(shares: &[(Fe, Fe)]) -> Option<Fe> {
    let mut secret = Fe::ZERO;
    for (i, (x, y)) in shares.iter().enumerate() {
        let others = || shares[..i].iter().chain(&shares[i + 1..]);
        let numerator: Fe = others().map(|(other, _)| other).product();
        let denominator: Fe = others().map(|(other, _)| other - x).product();
        secret += y * numerator * denominator.invert().into_option()?;
    }
    Some(secret)
}

fn main() {
    let secret = Fe::from_be_bytes_reduced(b"attack at dawn");

    // Real coefficients come from `ff::Field::random`.
    let (a, b) = (Fe::from(3).pow([1000]), Fe::from(5).pow([1000]));
    let shares = [1, 2, 3, 4, 5]
        .map(Fe::from)
        .map(|x| (x, (a * x + b) * x + secret));

    assert_eq!(recover(&shares[..3]), Some(secret));
    assert_eq!(recover(&shares[2..]), Some(secret));
    assert_ne!(recover(&shares[..2]), Some(secret));
    println!("three shares of {} bytes each recover {secret}", Fe::BYTES);
}
