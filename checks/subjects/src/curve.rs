//! The operations of `primefold-curves`, and of the traits that RustCrypto's curves call.
//!
//! An operation's name ends in `:primeorder` if it makes one of that crate's points from a secret.

use core::fmt;
use core::hint::black_box;

use primefold::PrimeElement;
use primefold::ff::{Field, PrimeField};
use primefold::fields::p256;
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold_curves::dstu9041::{self, Point};
use primefold_curves::elliptic_curve::NonZeroScalar;
use primefold_curves::elliptic_curve::ctutils::{CtEq, CtSelect};
use primefold_curves::elliptic_curve::group::Group;
use primefold_curves::elliptic_curve::ops::{BatchInvert, MulByGeneratorVartime};
use primefold_curves::elliptic_curve::point::AffineCoordinates;
use primefold_curves::elliptic_curve::scalar::IsHigh;
use primefold_curves::hash2curve::MapToCurve;
use primefold_curves::{diffie_hellman, multiple, sum_of_multiples_vartime, x25519};
use probe::system::{Line, show};
use probe::{Probe, secret, watch};
use serde_core::Serialize;

use crate::changed;
use crate::field::{element, show_element};

/// The functions of RFC 7748.
macro_rules! ladder {
    ($probe:ident, $curve:ident, $length:literal) => {
        if $probe.enter(format_args!("curve:{}", stringify!($curve))) {
            use primefold_curves::$curve::{multiply, public_key, shared_secret};
            use probe::system::show;

            let mut x: [[u8; $length]; 2] = [0, 1].map(|i| $probe.operand(i, $length).array());
            probe::secret(&mut x);
            if $probe.request.has_operands() {
                $probe.update(
                    "multiply",
                    x[0],
                    &x[1],
                    |k, u| *k = multiply(k, u),
                    |u| show(u),
                );
            }
            probe::watch! { $probe, x, |u| show(u); "public_key" long => public_key(&x[0]), }
            probe::watch! { $probe, x; "shared_secret" long => shared_secret(&x[0], &x[1]), }
        }
    };
}
pub(crate) use ladder;

pub fn eight(probe: &mut Probe) {
    if probe.enter(format_args!("curve:eight")) {
        let mut x = [(); 2].map(|()| [(); 8].map(|()| probe.values.bytes()));
        secret(&mut x);
        watch! { probe, x, |all| show(all.as_flattened());
            "multiply_eight" long => x25519::multiply_eight(&x[0], &x[1]),
        }
    }
}

/// The functions of RFC 8032, on a seed and a message.
macro_rules! eddsa {
    ($probe:ident, $curve:ident, $length:literal) => {
        if $probe.enter(format_args!("curve:{}", stringify!($curve))) {
            use primefold_curves::$curve::{Context, SigningKey, verify};
            use probe::system::show;

            let mut message = $probe.operand(1, 200);
            let mut x = ($probe.operand(0, $length).array(), $probe.values.bytes());
            // The first hash detects the CPU, which would set its trace apart.
            let known = SigningKey::from_seed(&x.0);
            probe::secret(&mut x);
            probe::secret(&mut message[..]);
            let context = Context::new(b"public").unwrap();
            probe::watch! { $probe, x, |all| show(all[0]);
                "sign" long => {
                    let key = SigningKey::from_seed(&x.0);
                    let others = [key.sign_in_context(context, &message), key.sign_prehashed(context, &x.1)];
                    [key.sign(&message), others[0], others[1]]
                },
            }
            if $probe.request.has_operands() {
                let x = (known.public_key(), known.sign(&message));
                probe::watch! { $probe, x, |it| it.iter().for_each(show);
                    "sign:verify" => verify(&x.0, &message, &x.1).ok().map(|()| x.1),
                }
            }
        }
    };
}
pub(crate) use eddsa;

/// The point that the second and third operands name, if they are valid. Without them it is `usual`.
fn point<F: PrimeField, P>(probe: &Probe, usual: P, new: fn(F, F) -> CtOption<P>) -> Option<P> {
    let [Some(x), Some(y)] = [1, 2].map(|i| probe.request.operand(i)) else {
        return Some(usual);
    };
    let [x, y] = [x, y].map(|it| F::from_repr(it.padded(F::Repr::default())?).into_option());
    new(x?, y?).into_option()
}

pub fn dstu9041<C: dstu9041::Curve>(probe: &mut Probe, name: &str) {
    if !probe.enter(format_args!("curve:{name}")) {
        return;
    }
    let Some(point) = point(probe, Point::<C>::generator(), Point::from_coordinates) else {
        return probe.refuse();
    };
    let (k, coordinate): (C::Scalar, C::FieldElement) = (element(probe, 0), element(probe, 1));
    let is_odd = probe.request.case as u8 & 1;
    let other = [point, Point::default()][usize::from(is_odd)];
    let mut x = (k, coordinate, Choice::from(is_odd), other, point);
    secret(&mut x);
    watch! { probe, x, |it| <[_; 2]>::from(it.coordinates()).iter().for_each(show_element);
        "mul-point" long => x.4 * x.0,
        "mul-base" long => Point::<C>::mul_by_generator(&x.0),
        "add" => x.3 + -x.4,
        "select" => Point::conditional_select(&x.3, &x.4, x.2),
    }
    watch! { probe, x;
        "ct_eq" => x.3.ct_eq(&x.4),
        "is_identity" => x.3.is_identity(),
        "coordinates" => x.3.coordinates(),
        "from_coordinates" long => Point::<C>::from_coordinates(x.1, x.1),
        "decompress" long => Point::<C>::decompress(x.1, x.2),
    }
}

fn show_point<C: PrimeCurveParams>(point: &AffinePoint<C>) {
    if *point != AffinePoint::IDENTITY {
        [point.x(), point.y()].iter().for_each(show);
    }
}

/// ECDH, and the point product of key generation and ECDSA. The rest of signing is arithmetic on
/// scalars, between RustCrypto's own branches on values that it then publishes or throws away.
pub fn weierstrass<C>(probe: &mut Probe, name: &str)
where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    if !probe.enter(format_args!("curve:{name}")) {
        return;
    }
    let new = |x: C::FieldElement, y: C::FieldElement| {
        AffinePoint::<C>::from_coordinates(&x.to_repr(), &y.to_repr())
    };
    let Some(point) = point(probe, AffinePoint::GENERATOR, new) else {
        return probe.refuse();
    };
    // The first product fills a user's table, from public values.
    if probe.request.case == 0 && !probe.request.has_operands() {
        black_box(ProjectivePoint::<C>::mul_by_generator(&Field::ONE));
    }
    let k: C::Scalar = element(probe, 0);
    let (is_given, nonzero) = (probe.request.has_operands(), NonZeroScalar::<C>::new(k));
    let mut x = (
        k,
        nonzero.unwrap_or(NonZeroScalar::new(Field::ONE).unwrap()),
    );
    secret(&mut x);
    let mut projective = ProjectivePoint::<C>::from(point);
    secret(&mut projective);
    watch! { probe, x, show_point::<C>;
        "mul-base:primeorder" long => ProjectivePoint::<C>::mul_by_generator(&x.0).to_affine(),
        "mul-point:multiple:primeorder" long => multiple(&projective, &x.0).to_affine(),
        "mul-point:primeorder" long => (projective * x.0).to_affine(),
    }
    if !is_given || nonzero.is_some().into() {
        watch! { probe, x, |x| show(x);
            "mul-point:x" long => *diffie_hellman(x.1, point).raw_secret_bytes(),
        }
    }
    // Verification's product, for public scalars.
    if is_given {
        let both = ProjectivePoint::<C>::mul_by_generator_and_mul_add_vartime;
        watch! { probe, x, show_point::<C>;
            "mul-point:vartime" => both(&Field::ZERO, &x.0, &projective).to_affine(),
        }
    }
}

/// With a scalar `k` it gives `k·G`, from terms that are equal, opposite and neutral.
pub fn sum<C>(probe: &mut Probe, name: &str)
where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    if probe.enter(format_args!("curve:{name}")) {
        let (g, k): (_, C::Scalar) = (ProjectivePoint::<C>::GENERATOR, element(probe, 0));
        crate::group::sum(probe, [g; 2], k, sum_of_multiples_vartime);
        if probe.request.has_operands() {
            let terms = [g, g, ProjectivePoint::IDENTITY, -g, g.double(), -g, -g].map(|it| (it, k));
            watch! { probe, terms, show_point::<C>;
                "mul-base:sum" => sum_of_multiples_vartime(terms).to_affine(),
            }
        }
    }
}

pub fn hash_to_curve<C: MapToCurve<FieldElement: PrimeElement>>(probe: &mut Probe, name: &str) {
    if probe.enter(format_args!("curve:{name}")) {
        let mut x: C::FieldElement = element(probe, 0);
        secret(&mut x);
        watch! { probe, x; "map_to_curve:primeorder" long => C::map_to_curve(*x), }
    }
}

/// The traits that do more than forward to a method of the element.
pub fn traits(probe: &mut Probe) {
    if !probe.enter(format_args!("curve:traits")) {
        return;
    }
    let scalars: [p256::Scalar; 2] = [0, 1].map(|i| element(probe, i));
    let mut x = (scalars, Choice::from(probe.request.case as u8 & 1));
    secret(&mut x);
    watch! { probe, x;
        "lookup_row" => changed(x.0, |row| {
            primefold::lookup_row(black_box(&[x.0; 3]), x.1.unwrap_u8().into(), row);
        }),
        "is_high" => x.0[0].is_high(),
        "batch_invert_in_place" => BatchInvert::batch_invert_in_place(
            black_box(&mut { x.0 }),
            &mut { x.0 },
        ),
        "ct_eq" => CtEq::ct_eq(&x.0[0], &x.0[1]),
        "ct_select" => x.0[0].ct_select(&x.0[1], x.1.into()),
        // A `Formatter` is a serializer, so this needs no format's crate.
        "serialize" => Line::new(format_args!("{}", fmt::from_fn(|f| x.0[0].serialize(f)))),
    }
}
