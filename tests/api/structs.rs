//! What a struct has beside the methods that the other tests reach through the bound.

use primefold::{Lanes, PrimeElement, WithStrategy, strategy::Barrett};

/// The expansion must take nothing from here, with every feature on.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod hostile {
    struct u8;
    struct u64;
    struct usize;
    struct bool;
    struct Option;
    struct Result;
    struct From;
    struct Element;

    // Named as a trait is that it implements.
    ::primefold::prime_field! { pub struct Field: "97", strategy = Montgomery, byte_order = little }
    // No array has a length for its non-adjacent form.
    ::primefold::__declare! { tested [(struct) pub Long "2^607 - 1"] [] [] [] }

    impl Field {
        pub fn hold(self) -> Self {
            self.double()
        }
    }
}

use hostile::Field as F;

/// Modulo 97, with no trait in scope but the bound, whose methods lose to a struct's own.
#[test]
fn methods_need_no_import() {
    let [two, three, four] = [2, 3, 4].map(F::from);
    let results = [
        three.hold(),
        three.square(),
        three.half(),
        three.square_n(2),
        three.mul_small(40),
        two.pow([7]),
        two.pow_vartime([8]),
        three.invert().unwrap(),
        four.invert_vartime().unwrap(),
        four.sqrt().unwrap().square(),
        F::sqrt_ratio(&F::ONE, &four).1.square(),
        F::sum_of_products(&[two, three], &[four, four]),
        F::lookup(&[two, three], 1).unwrap(),
        F::from_i64(-1),
        F::from_hex("60").unwrap(),
        F::from_be_bytes_reduced(&[1, 0]),
        F::from_le_bytes_reduced(&[1, 0]),
        F::from_bytes(&[5].into()).unwrap(),
    ];
    let expected = [
        6, 9, 50, 81, 23, 31, 62, 65, 73, 4, 73, 20, 3, 96, 96, 62, 1, 5,
    ];
    assert_eq!(results.map(|x| x.to_be_bytes()[0]), expected);
    assert_eq!((F::BITS, F::BYTES, F::from(5).legendre()), (7, 1, -1));
    assert_eq!(
        [three.is_odd(), three.is_zero()].map(bool::from),
        [true, false]
    );

    let mut values = [two, F::ZERO, three];
    F::batch_invert(&mut values);
    assert_eq!(values.map(|x| x.to_le_bytes()), [[49], [0], [65]]);
    assert_eq!(hostile::Long::from(2).pow([608]).to_string(), "2");
}

#[test]
fn lanes_and_other_strategies() {
    let lanes = Lanes::from([0, 1, 2, 3, 10, 20, 30, 96].map(F::from));
    let squares = (lanes * lanes).to_array();
    assert_eq!(squares.map(|x| x.to_bytes()[0]), [0, 1, 4, 9, 3, 12, 27, 1]);
    assert_eq!(
        WithStrategy::<F, Barrett>::from(10).square().to_string(),
        "3"
    );
    assert_eq!(
        <F as PrimeElement>::Strategy::default(),
        primefold::strategy::Montgomery
    );
}

#[test]
fn serde_has_the_alias_s_forms() {
    assert_eq!(serde_json::to_string(&F::from(0x5a)).unwrap(), r#""5a""#);
    assert_eq!(serde_json::from_str(r#""5a""#).ok(), Some(F::from(0x5a)));
    assert!(serde_json::from_str::<F>(r#""61""#).is_err());
}
