//! The secret paths of `primefold-curves`, and of the traits that RustCrypto's curves call.

use core::hint::black_box;

use primefold::PrimeElement;
use primefold::ff::{Field, PrimeField};
use primefold::fields::p256;
use primefold::primeorder::{AffinePoint, PrimeCurveParams};
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use primefold_curves::dstu9041::{self, Point};
use primefold_curves::elliptic_curve::NonZeroScalar;
use primefold_curves::elliptic_curve::ctutils::{CtEq, CtSelect};
use primefold_curves::elliptic_curve::group::Group;
use primefold_curves::elliptic_curve::ops::BatchInvert;
use primefold_curves::elliptic_curve::point::AffineCoordinates;
use primefold_curves::elliptic_curve::scalar::IsHigh;
use primefold_curves::hash2curve::MapToCurve;
use primefold_curves::{diffie_hellman, ed25519, x448, x25519};

use crate::field::element;
use crate::probe::{Probe, changed, watch};
use crate::values::Values;

fn rfc7748(probe: &mut Probe) {
    let mut x: [[u8; 32]; 2] = [(); 2].map(|()| probe.values.bytes());
    probe.subject(format_args!("curve:x25519"), &mut x);
    watch! { probe, x;
        "public_key" long => x25519::public_key(&x[0]),
        "shared_secret" long => x25519::shared_secret(&x[0], &x[1]),
    }
    // Elsewhere this is eight of the above, and slow to emulate.
    if cfg!(target_arch = "x86_64") {
        let mut x = [(); 2].map(|()| [(); 8].map(|()| probe.values.bytes()));
        probe.subject(format_args!("curve:eight"), &mut x);
        watch! { probe, x; "multiply_eight" long => x25519::multiply_eight(&x[0], &x[1]), }
    }

    let mut x: [[u8; 56]; 2] = [(); 2].map(|()| probe.values.bytes());
    probe.subject(format_args!("curve:x448"), &mut x);
    watch! { probe, x;
        "public_key" long => x448::public_key(&x[0]),
        "shared_secret" long => x448::shared_secret(&x[0], &x[1]),
    }
}

macro_rules! eddsa {
    ($probe:ident, $curve:ident, $length:literal) => {
        // The first hash detects the CPU, which would set its trace apart.
        if $probe.values.case == 0 {
            black_box($curve::SigningKey::from_seed(&[0; $length]));
        }
        let mut x: ([u8; $length], [u8; 200], [u8; 64]) =
            ($probe.values.bytes(), $probe.values.bytes(), $probe.values.bytes());
        let context = $curve::Context::new(b"public").unwrap();
        $probe.subject(format_args!("curve:{}", stringify!($curve)), &mut x);
        watch! { $probe, x;
            "from_seed+sign" long => {
                let key = $curve::SigningKey::from_seed(&x.0);
                (key.sign(&x.1), key.sign_in_context(context, &x.1), key.sign_prehashed(context, &x.2))
            },
        }
    };
}

/// A secret in a field whose type parameters cannot be named.
fn scalar<F: PrimeField>(values: &mut Values) -> F {
    let radix = F::from(1 << 32).square();
    (0..F::NUM_BITS / 64).fold(F::ZERO, |sum, _| sum * radix + F::from(values.integer()))
}

fn dstu9041<C: dstu9041::Curve>(probe: &mut Probe) {
    let values = &mut probe.values;
    let (k, coordinate) = (
        scalar::<C::Scalar>(values),
        scalar::<C::FieldElement>(values),
    );
    let choice = Choice::from(values.case as u8 & 1);
    let points = [Point::<C>::generator(), Point::default()];
    let point = points[values.case as usize % 2];
    let mut x = (k, coordinate, choice, point, points[0]);
    let bits = C::FieldElement::NUM_BITS;
    probe.subject(format_args!("curve:dstu{bits}"), &mut x);
    watch! { probe, x;
        "mul" long => x.4 * x.0,
        "mul_by_generator" long => Point::<C>::mul_by_generator(&x.0),
        "add" => x.3 + -x.4,
        "ct_eq" => x.3.ct_eq(&x.4),
        "is_identity" => x.3.is_identity(),
        "select" => Point::conditional_select(&x.3, &x.4, x.2),
        "coordinates" => x.3.coordinates(),
        "from_coordinates" long => Point::<C>::from_coordinates(x.1, x.1),
        "decompress" long => Point::<C>::decompress(x.1, x.2),
    }
}

/// ECDH, and the point product of key generation and ECDSA. The rest of signing is arithmetic on
/// scalars, between RustCrypto's own branches on values that it then publishes or throws away.
fn weierstrass<C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>>(
    probe: &mut Probe,
    name: &str,
) {
    let secret = NonZeroScalar::<C>::new(scalar(&mut probe.values));
    let mut x = secret.unwrap_or(NonZeroScalar::new(Field::ONE).unwrap());
    probe.subject(format_args!("curve:{name}"), &mut x);
    watch! { probe, x;
        "diffie_hellman" long => {
            *diffie_hellman(x, AffinePoint::<C>::GENERATOR).raw_secret_bytes()
        },
        "mul_by_generator" long => C::ProjectivePoint::mul_by_generator(x).to_affine().x(),
        "point*scalar" long => C::ProjectivePoint::generator() * **x,
    }
}

fn hash_to_curve<C>(probe: &mut Probe, name: &str)
where
    C: MapToCurve<FieldElement: PrimeField>,
{
    let mut x = scalar::<C::FieldElement>(&mut probe.values);
    probe.subject(format_args!("curve:{name}"), &mut x);
    watch! { probe, x; "map_to_curve" long => C::map_to_curve(*x), }
}

/// The traits that do more than forward to a method of the element.
fn traits(probe: &mut Probe) {
    let scalars: [p256::Scalar; 2] = [(); 2].map(|()| element(&mut probe.values));
    let mut x = (scalars, Choice::from(probe.values.case as u8 & 1));
    probe.subject(format_args!("curve:traits"), &mut x);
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
    }
    #[cfg(feature = "serde")]
    watch! { probe, x; "serialize" => crate::serde::hex(&x.0[0]), }
}

pub fn run(probe: &mut Probe) {
    rfc7748(probe);
    eddsa!(probe, ed25519, 32);
    dstu9041::<dstu9041::E256>(probe);
    weierstrass::<primefold_curves::NistP256>(probe, "p256");
    hash_to_curve::<primefold_curves::NistP256>(probe, "p256");
    traits(probe);
    #[cfg(feature = "every-size")]
    {
        use primefold_curves::ed448;
        use primefold_curves::elliptic_curve::ProjectivePoint;

        use crate::own_curve::Own;

        eddsa!(probe, ed448, 57);
        // The first product fills the table, from public values.
        black_box(ProjectivePoint::<Own>::mul_by_generator(&Field::ONE));
        weierstrass::<Own>(probe, "own");
    }
    #[cfg(feature = "every-strategy")]
    {
        dstu9041::<dstu9041::E384>(probe);
        dstu9041::<dstu9041::E512>(probe);
        weierstrass::<primefold_curves::NistP192>(probe, "p192");
        weierstrass::<primefold_curves::NistP224>(probe, "p224");
        weierstrass::<primefold_curves::NistP384>(probe, "p384");
        weierstrass::<primefold_curves::NistP521>(probe, "p521");
        weierstrass::<primefold_curves::Secp256k1>(probe, "secp256k1");
        hash_to_curve::<primefold_curves::Secp256k1>(probe, "secp256k1");
    }
}
