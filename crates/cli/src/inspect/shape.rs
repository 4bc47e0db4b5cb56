//! Names the form of a modulus.

use num_bigint::BigUint;

/// The most terms in a sum that is shown as the shape.
const SPARSE_TERMS: usize = 6;

/// What kind of number this is, and a short way to write it if there is one.
pub fn shape(m: &BigUint) -> (&'static str, Option<String>) {
    let bits = m.bits();
    let power = |k: u64| BigUint::from(1u8) << k;
    let below = power(bits) - m;
    let above = m - power(bits - 1);
    let is_small = |c: &BigUint| c.bits() <= bits / 2;
    let sum = signed_powers(m);

    if above.bits() == 0 {
        ("a power of two", Some(format!("2^{}", bits - 1)))
    } else if below.bits() == 1 {
        ("Mersenne", Some(format!("2^{bits} - 1")))
    } else if is_small(&below) && below.bits() <= 64 {
        let forms = [format!("2^{bits} - {below}")].into_iter().chain(sum);
        ("pseudo-Mersenne", forms.min_by_key(String::len))
    } else if is_small(&above) && above.bits() <= 64 {
        (
            "just above a power of two",
            Some(format!("2^{} + {above}", bits - 1)),
        )
    } else if sum.is_some() {
        ("a sparse sum of powers of two", sum)
    } else if is_small(&below) {
        (
            "near a power of two",
            Some(format!("2^{bits} - {below:#x}")),
        )
    } else if is_small(&above) {
        (
            "near a power of two",
            Some(format!("2^{} + {above:#x}", bits - 1)),
        )
    } else {
        let near_multiple = [(m - 1u8, '+'), (m + 1u8, '-')]
            .into_iter()
            .find_map(|(n, sign)| {
                let k = n.trailing_zeros().filter(|k| 2 * k >= bits)?;
                Some(format!("{:#x}*2^{k} {sign} 1", n >> k))
            });
        match near_multiple {
            Some(_) => ("Montgomery-friendly", near_multiple),
            None => ("general", None),
        }
    }
}

/// The non-adjacent form, which has the fewest terms, if they are few for the number's length.
fn signed_powers(m: &BigUint) -> Option<String> {
    let (mut rest, mut terms) = (m.clone(), Vec::new());
    while let Some(k) = rest.trailing_zeros() {
        let (power, negative) = (BigUint::from(1u8) << k, rest.bit(k + 1));
        rest = if negative { rest + power } else { rest - power };
        let sign = if negative { " - " } else { " + " };
        terms.push(if k == 0 {
            format!("{sign}1")
        } else {
            format!("{sign}2^{k}")
        });
    }
    terms.reverse();
    let is_sparse = terms.len() <= SPARSE_TERMS.min(m.bits() as usize / 8);
    is_sparse.then(|| terms.concat().split_off(" + ".len()))
}
