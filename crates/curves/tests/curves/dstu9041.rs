//! The standard's worked examples, as the uacrypt project transcribed them, and the affine group
//! law in `num-bigint`.

use num_bigint::BigUint;
use primefold::ff::{Field, PrimeField};
use primefold::strategy::Barrett;
use primefold::zeroize::Zeroize;
use primefold_curves::dstu9041::{Curve, E256, E256With, E384, E512, Point};

type Affine = [BigUint; 2];

fn parse(hex: &str) -> BigUint {
    BigUint::parse_bytes(hex.trim_start_matches("0x").as_bytes(), 16).unwrap()
}

fn integer(element: impl PrimeField) -> BigUint {
    BigUint::from_bytes_be(element.to_repr().as_ref())
}

fn affine<C: Curve>(point: Point<C>) -> Affine {
    <[_; 2]>::from(point.coordinates()).map(integer)
}

/// `k·point`, or none if a sum is at infinity.
fn multiply<C: Curve>(k: &BigUint, point: &Affine) -> Option<Affine> {
    let (p, d) = (&parse(C::FieldElement::MODULUS), &integer(C::D));
    let add = |[x1, y1]: &Affine, [x2, y2]: &Affine| {
        let product = d * x1 * x2 * y1 * y2 % p;
        let x = (x1 * x2 + 2u8 * (p - y1) * y2) * (p + 1u8 - &product).modinv(p)?;
        let y = (x1 * y2 + y1 * x2) * (product + 1u8).modinv(p)?;
        Some([x % p, y % p])
    };
    (0..k.bits())
        .rev()
        .try_fold([1u8, 0].map(BigUint::from), |sum, i| {
            let sum = add(&sum, &sum)?;
            if k.bit(i) {
                add(&sum, point)
            } else {
                Some(sum)
            }
        })
}

/// `example` is the coordinates of `Q = 0x25·P`, `R = 7·P` and `T = 7·Q`.
fn check<C: Curve>(example: [&str; 6]) {
    let p = Point::<C>::generator();
    let (q, r) = (p * 0x25.into(), p * 7.into());
    assert_eq!(
        [q, r, q * 7.into()].map(affine).concat(),
        example.map(parse)
    );

    let k = C::Scalar::random(&mut crate::rng());
    assert_eq!(Some(affine(q * k)), multiply::<C>(&integer(k), &affine(q)));
    assert_eq!(
        Some(affine(Point::<C>::mul_by_generator(&k))),
        multiply::<C>(&integer(k), &affine(p))
    );
    assert_eq!(q + r, p * 0x2c.into());
    assert_ne!(q, -q);
    assert_eq!(affine(q * C::Scalar::ZERO), [1u8, 0].map(BigUint::from));

    let (x, y) = r.coordinates();
    assert_eq!(Point::from_coordinates(x, y).into_option(), Some(r));
    assert_eq!(Point::decompress(x, y.is_odd()).into_option(), Some(r));
    assert_eq!(Point::decompress(x, !y.is_odd()).into_option(), Some(-r));
    refuses_the_rest_of_the_plane::<C>(x, y);
}

/// `(x, y)` is in the subgroup.
fn refuses_the_rest_of_the_plane<C: Curve>(x: C::FieldElement, y: C::FieldElement) {
    let (zero, one) = (C::FieldElement::ZERO, C::FieldElement::ONE);
    let is_point = |x, y| bool::from(Point::<C>::from_coordinates(x, y).is_some());
    let has_point = |x, odd: u8| bool::from(Point::<C>::decompress(x, odd.into()).is_some());

    assert!(!is_point(x, y + one) && !is_point(y, x) && !is_point(zero, zero));
    assert!(is_point(one, zero) && has_point(one, 0) && !has_point(one, 1));

    // The three points of order 2 are (−1, 0) and (±√(2/d), ∞). Each gives a coset.
    let root = (one.double() * C::D.invert().unwrap()).sqrt().unwrap();
    let far_x = root * x.invert().unwrap();
    let far_y = (root * C::D * y).invert().unwrap();
    for (x, y) in [(-one, zero), (-x, -y), (far_x, far_y), (-far_x, -far_y)] {
        let (xx, yy) = (x.square(), y.square());
        assert_eq!(xx + yy.double(), one + C::D * xx * yy, "it is on the curve");
        assert!(!is_point(x, y) && !has_point(x, 0) && !has_point(x, 1));
    }
    assert!(!has_point(root, 0) && !has_point(-root, 0));
}

#[test]
fn e256() {
    check::<E256>([
        "19eb06bea98ac21efc739590179433b9b68dedf3ce2f1571755616a4b3e4932f",
        "ab2dfb4ecb2a536be738fd47bcdbc181b4d792c0bb7b12e7664fa669b6097851",
        "94b65e516e115e1491d7504065287770916401727ea6e82e128f9a9951e136be",
        "07041278b6f4c1b9624dfb7ac9489a19b6f68d982204b1fa35b181a4f98e9c41",
        "0c2e58c96e3e9135181bcea59972c376545b499b1b80e8f78b6ffe6adfd69265",
        "be799708ebea3f60959f1a957f21532c524fbb51220cc9ac75201ca2b028c809",
    ]);
}

#[test]
fn e384() {
    check::<E384>([
        "a1ceaac37594b34668e9eb6990099048a60fef7ee85a9629f4ac3f613201d2a14de2f755199da9ccb11be0ec4985d752",
        "1fa6d7ad65274de5bd21b95fd5662ec9fc6c33ce5feab7fa644cf06e352e2389a0939f956dd10e23db30cda43548eb43",
        "68dae99e63caebd09a8bfcc872c26ba2d5295d8c9cc892bbfa290dc9d19e59e18818200c5e62608f7107c39954ce2f0c",
        "e809c038a075c247b218f810229385238b758e8c88dfb87489a3a4310950855d64f36ef9045475636ae1f8c20d6790b5",
        "a7f84e927b831606f276894ff23317b908dfbf9f39ac501934ebe0287cb44dc8c98e361392a1b083e056882556c352b9",
        "22e77a3aadd0b56bffc3d3b6913b3f45e0d5e53011bbb0935359cfa91164ab8d9f99ceabf875d5e3f0fd08e2c8d442cf",
    ]);
}

#[test]
fn e512() {
    check::<E512>([
        "e98a73bd0d40c22597796f9d20fdc4c14c7cd73814856e7e6a000605a7ac69a9815c503a457873ac974f65c2ee5713609f59a33cdc3e817e82e71b90c4e11635",
        "52db4c4b91414c2d4abe10de55054bdc58c4b1b5aca469119c48fdf10ed1280f5d0e90017f6c893fca619bbc07be79e504b23f7cf9aeedc00a11ba579bdf314a",
        "235b1d790ae696a100a99424649f7929923b110145ecd5856d25769e28c6430b498510e09e640eedb615c9eb06594b0c70e9c26ec059765e2c9a133a8af2b229",
        "c91a0fdbfd6b4d857aeb6ba3d61cacef48d173b6d6562fd45e0398cef42424f2c6d3758f9d7153f936bd204170f7c96b7839fa6225be8cfe27007348df81cb79",
        "7eba74d39ccae3824331fd858ef35820bc5c23cfa826e20c3d4aacceba36030f24d33588f2af498f6ff1860ab0cce30c0f81af16ff5c7cab4c3be90c86b0bac9",
        "77ef9cc974c8fc1f442fcc0408ece1ec1119cec149fe616a3c4b845c297e8e202beed66e289ef4d9ff83ca3a0288ae74a56c08f071e85efc1d6950d8b553a5aa",
    ]);
}

#[test]
fn small_x_decompresses_only_into_the_subgroup() {
    let p = &parse(<E256 as Curve>::FieldElement::MODULUS);
    let order = parse(<E256 as Curve>::Scalar::MODULUS);
    let mut accepted = 0;
    for x in 30..60u64 {
        let yy = (p + 1u8 - x * x) * (p + 2u8 - 24 * x * x).modinv(p).unwrap() % p;
        // Atkin's square root, for p ≡ 5 (mod 8).
        let power = (2u8 * &yy).modpow(&(p >> 3), p);
        let y = &yy * &power * (2u8 * &yy * &power * &power - 1u8) % p;
        let point = [x.into(), y.clone()];
        let is_member = &y * &y % p == yy
            && multiply::<E256>(&order, &point) == Some([1u8, 0].map(BigUint::from));

        let ours = Point::<E256>::decompress(x.into(), u8::from(y.bit(0)).into());
        assert_eq!(ours.into_option().map(affine), is_member.then_some(point));
        accepted += u32::from(is_member);
    }
    assert_eq!(accepted, 3);
}

#[test]
fn another_strategy_gives_the_same_point() {
    let k = Field::random(&mut crate::rng());
    let point = Point::<E256With<Barrett>>::generator();
    assert_eq!(
        Some(affine(point * k)),
        multiply::<E256>(&integer(k), &affine(point))
    );
}

#[test]
fn zeroizing_leaves_the_neutral_element() {
    let mut point = Point::<E256>::generator();
    assert!(!bool::from(point.is_identity()));
    point.zeroize();
    assert!(bool::from(point.is_identity()));
}
