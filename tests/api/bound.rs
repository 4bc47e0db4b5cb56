//! Calls that `PrimeElement`'s many methods and traits must not make ambiguous.

use std::fmt;
use std::hint::black_box;

use primefold::PrimeElement;
use primefold::elliptic_curve::ops::Invert;
use primefold::subtle::CtOption;

use crate::on_each_kind;

on_each_kind!(fmt_is_debug, from_infers_u64, invert_vartime_beside_invert);

fn fmt_is_debug<F: PrimeElement>(zero: F) {
    struct Wrapper<F>(F);
    impl<F: PrimeElement> fmt::Debug for Wrapper<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
    let expected = format!("0x{}", "00".repeat(F::BYTES));
    assert_eq!(format!("{:?}", Wrapper(zero)), expected);
}

fn from_infers_u64<F: PrimeElement>(_: F) {
    assert_eq!(F::from(7u32.into()).to_string(), "7");
}

fn invert_vartime_beside_invert<F: PrimeElement + Invert<Output = CtOption<F>>>(zero: F) {
    let two = F::from(2);
    let inverses = [two.invert_vartime(), black_box(&two).invert_vartime()];
    for inverse in inverses {
        assert_eq!(inverse.unwrap() * two, F::ONE);
    }
    assert_eq!(zero.invert_vartime().into_option(), None);
}

#[test]
#[allow(unused_imports, reason = "they must do no harm")]
fn comparisons_with_the_traits_of_both_crates_imported() {
    use primefold::crypto_bigint::{CtGt, CtLt};
    use primefold::subtle::{ConstantTimeGreater, ConstantTimeLess};

    let [one, two] = [1, 2].map(primefold::fields::p256::Scalar::from);
    assert_eq!(
        [one.ct_lt(&two), one.ct_gt(&two)].map(|it| it.unwrap_u8()),
        [1, 0]
    );
    let [one, two] = [1, 2].map(crate::OneWord::from);
    assert_eq!(
        [one.ct_lt(&two), one.ct_gt(&two)].map(|it| it.unwrap_u8()),
        [1, 0]
    );
}
