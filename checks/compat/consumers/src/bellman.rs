//! A bellman gadget that needs the bits of an element and of the modulus.

use bellman::ConstraintSystem;
use bellman::gadgets::num::AllocatedNum;
use bellman::gadgets::test::TestConstraintSystem;
use primefold::ff::PrimeFieldBits;

primefold::prime_field! {
    struct Fr: "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    generator = 7, byte_order = little
}

/// `p − 1` has the bits of the modulus, but for the lowest.
fn unpacks_the_largest_element<F: PrimeFieldBits>(modulus: &str) {
    let mut system = TestConstraintSystem::<F>::new();
    let number = AllocatedNum::alloc(&mut system, || Ok(-F::ONE)).unwrap();
    let bits = number
        .to_bits_le_strict(system.namespace(|| "bits"))
        .unwrap();
    assert!(system.is_satisfied());

    let digits = modulus.chars().rev().map(|it| it.to_digit(16).unwrap());
    let mut expected: Vec<_> = digits
        .flat_map(|it| [1, 2, 4, 8].map(|bit| it & bit != 0))
        .collect();
    expected.truncate(F::NUM_BITS as usize);
    expected[0] = false;
    assert!(bits.iter().map(|bit| bit.get_value().unwrap()).eq(expected));

    system.set("num", F::ONE);
    assert!(!system.is_satisfied());
}

#[test]
fn a_struct() {
    unpacks_the_largest_element::<Fr>(
        "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    );
}

#[test]
fn a_big_endian_alias_with_spare_bits() {
    let modulus = format!("1{}", "f".repeat(130));
    unpacks_the_largest_element::<primefold::fields::p521::FieldElement>(&modulus);
}
