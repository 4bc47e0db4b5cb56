//! Uses a named field: recovers `y` from a compressed point of P-384.

use primefold::fields::p384::FieldElement;

const B: FieldElement = FieldElement::from_hex(
    "b3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
)
.unwrap();

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The curve's base point has this x, and an odd y.
    let x: FieldElement = "0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7".parse()?;

    let root = (x.square() * x - x.mul_small(3) + B).sqrt();
    let root = root.into_option().ok_or("no point has this x")?;
    let y = if root.is_odd().into() { root } else { -root };

    println!("y = {y:x}");
    assert_eq!(y, "0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f".parse()?);

    // Decoding takes only canonical bytes.
    assert_eq!(FieldElement::from_be_bytes(&y.to_be_bytes()).unwrap(), y);
    assert!(bool::from(
        FieldElement::from_be_bytes(&[0xff; 48]).is_none()
    ));
    Ok(())
}
