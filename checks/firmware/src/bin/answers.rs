//! Answers `.kat` records where the runner cannot go. checks/promises/answers.py asks and compares.
//!
//! A line of input is `section operation operands…`, in whole bytes of hex. The section is a field's
//! name or a modulus. A line of output is the results, or `none`.
#![no_std]
#![no_main]

#[allow(dead_code, reason = "other programs use the rest")]
#[path = "../../../secrets/src/system.rs"]
mod system;

use primefold::__private::{Declaration, FieldVisitor, visit_fields};
use primefold::crypto_bigint::{U256, U576, U4096, Uint};
use primefold::ff::PrimeField;
use primefold::strategy::{Barrett, Montgomery, Strategy};
use primefold::{Modulus, PrimeElement, fields, poly1305};
use primefold_curves::dstu9041::{E256, E384, E512, Point};
use primefold_curves::elliptic_curve::point::AffineCoordinates;
use primefold_curves::elliptic_curve::{CurveArithmetic, CurveGroup, Group};
use primefold_curves::{self as curves, x448, x25519};
use system::{print, read};

/// Bytes in the longest operand.
const LONGEST: usize = 8 << 10;

/// Each function on a record prints its results, or returns none.
struct Record<'a> {
    section: &'a str,
    operation: &'a str,
    operands: [&'a [u8]; 3],
}

fn show(bytes: impl AsRef<[u8]>) -> Option<()> {
    bytes
        .as_ref()
        .iter()
        .for_each(|byte| print(format_args!("{byte:02x}")));
    print(format_args!(" "));
    Some(())
}

/// The big-endian integer in a buffer of its own length, if it fits.
fn padded<R: AsMut<[u8]>>(mut buffer: R, integer: &[u8]) -> Option<R> {
    let start = buffer.as_mut().len().checked_sub(integer.len())?;
    buffer.as_mut()[start..].copy_from_slice(integer);
    Some(buffer)
}

fn exponent(integer: &[u8]) -> impl AsRef<[u64]> {
    struct Words([u64; LONGEST / 8], usize);
    impl AsRef<[u64]> for Words {
        fn as_ref(&self) -> &[u64] {
            &self.0[..self.1]
        }
    }
    let mut words = Words([0; _], integer.len().div_ceil(8));
    for (i, &byte) in integer.iter().rev().enumerate() {
        words.0[i / 8] |= u64::from(byte) << (i % 8 * 8);
    }
    words
}

impl Record<'_> {
    fn field<F: PrimeElement>(&self) -> Option<()> {
        let [a, b, _] = self.operands.map(F::from_be_bytes_reduced);
        let result = match self.operation {
            "add" => a + b,
            "sub" => a - b,
            "mul" => a * b,
            "neg" => -a,
            "square" => a.square(),
            "half" => a.half(),
            "reduce" => a,
            "pow" => a.pow(exponent(self.operands[1])),
            "invert" => a.invert().into_option()?,
            "sqrt" => a.sqrt().into_option()?,
            "legendre" => return show(a.legendre().to_be_bytes()),
            "decode" => {
                let mut repr = F::Repr::default();
                let bytes = self.operands[0];
                (bytes.len() == F::BYTES).then(|| repr.as_mut().copy_from_slice(bytes))?;
                F::from_repr(repr).into_option()?
            }
            other => panic!("no `{other}` on a field"),
        };
        show(result.to_be_bytes())
    }

    /// Odd moduli take Montgomery's method, and even ones Barrett's.
    fn modular<const N: usize>(&self, modulus: &[u8]) -> Option<()> {
        let m = Self::uint::<N>(modulus)?;
        match Modulus::<Montgomery, N>::new(&m) {
            Ok(odd) => self.on_modulus(&odd),
            Err(_) => self.on_modulus(&Modulus::<Barrett, N>::new(&m).ok()?),
        }
    }

    fn uint<const N: usize>(integer: &[u8]) -> Option<Uint<N>> {
        let buffer = &mut [0; U4096::BYTES][..Uint::<N>::BYTES];
        Some(Uint::from_be_slice(padded(buffer, integer)?))
    }

    fn on_modulus<S: Strategy, const N: usize>(&self, m: &Modulus<S, N>) -> Option<()> {
        let [a, b, _] = self.operands.map(Self::uint);
        let result = match self.operation {
            "add" => m.add(&a?, &b?),
            "sub" => m.sub(&a?, &b?),
            "mul" => m.mul(&a?, &b?),
            "neg" => m.neg(&a?),
            "square" => m.square(&a?),
            "pow" => m.pow(&a?, exponent(self.operands[1])),
            "reduce" => return show(m.reduce_be_bytes(self.operands[0]).to_be_bytes()),
            other => panic!("no `{other}` on a modulus"),
        };
        show(result.into_option()?.to_be_bytes())
    }

    /// The point of a `mul-point` record.
    fn coordinates<R: Default + AsMut<[u8]>>(&self) -> Option<[R; 2]> {
        let [_, x, y] = self.operands.map(|integer| padded(R::default(), integer));
        Some([x?, y?])
    }

    fn weierstrass<C: CurveArithmetic>(&self, k: C::Scalar) -> Option<()> {
        let product = if self.operation == "mul-point" {
            let [x, y] = self.coordinates()?;
            C::AffinePoint::from_coordinates(&x, &y).into_option()? * k
        } else {
            C::ProjectivePoint::mul_by_generator(&k)
        };
        let product = Some(product)
            .filter(|it| (!it.is_identity()).into())?
            .to_affine();
        show(product.x()).and(show(product.y()))
    }

    fn dstu<C: curves::dstu9041::Curve>(&self, k: C::Scalar) -> Option<()> {
        let product = if self.operation == "mul-point" {
            let [x, y] = self
                .coordinates()?
                .map(|it| C::FieldElement::from_repr(it).into_option());
            Point::from_coordinates(x?, y?).into_option()? * k
        } else {
            Point::<C>::mul_by_generator(&k)
        };
        let (x, y) = product.coordinates();
        show(x.to_repr()).and(show(y.to_repr()))
    }

    fn curve(&self) -> Option<()> {
        macro_rules! curves {
            ($($field:ident $kind:ident $curve:ty,)*) => {
                match self.section {
                    $(stringify!($field) => {
                        let k = fields::$field::Scalar::from_be_bytes_reduced(self.operands[0]);
                        self.$kind::<$curve>(k)
                    })*
                    other => panic!("no curve on {other}"),
                }
            };
        }
        curves! {
            p192 weierstrass curves::NistP192, p224 weierstrass curves::NistP224,
            p256 weierstrass curves::NistP256, p384 weierstrass curves::NistP384,
            p521 weierstrass curves::NistP521, secp256k1 weierstrass curves::Secp256k1,
            dstu256_435 dstu E256, dstu384_2147 dstu E384, dstu512_875 dstu E512,
        }
    }

    fn answer(&self) -> Option<()> {
        let ([a, b, _], buffer) = (self.operands, &mut [0; U4096::BYTES]);
        match (self.operation, decode(self.section, buffer)) {
            ("poly1305", _) => show(poly1305::mac(a.try_into().ok()?, b)),
            ("x25519", _) => show(x25519::multiply(a.try_into().ok()?, b.try_into().ok()?)),
            ("x448", _) => show(x448::multiply(a.try_into().ok()?, b.try_into().ok()?)),
            ("mul-base" | "mul-point", _) => self.curve(),
            (_, Some(m)) if m.len() <= U256::BYTES => self.modular::<{ U256::LIMBS }>(m),
            (_, Some(m)) if m.len() <= U576::BYTES => self.modular::<{ U576::LIMBS }>(m),
            (_, Some(m)) => self.modular::<{ U4096::LIMBS }>(m),
            (_, None) => {
                let mut search = Search(self, None);
                visit_fields(&mut search);
                search.1.expect("the section names a field")
            }
        }
    }
}

struct Search<'a>(&'a Record<'a>, Option<Option<()>>);

impl FieldVisitor for Search<'_> {
    #[inline(never)]
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        if field.name == self.0.section {
            self.1 = Some(self.0.field::<F>());
        }
    }
}

fn decode<'a>(text: &str, buffer: &'a mut [u8]) -> Option<&'a [u8]> {
    let bytes = &mut buffer[..text.len() / 2];
    hex::decode_to_slice(text, bytes).ok()?;
    Some(bytes)
}

/// The next line, which is preceded by its length in four little-endian bytes.
fn line(buffer: &mut [u8]) -> Option<&str> {
    let mut len = [0; 4];
    read(&mut len)?;
    let line = &mut buffer[..u32::from_le_bytes(len) as usize];
    read(line)?;
    str::from_utf8(line).ok()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> core::ffi::c_int {
    let (mut text, mut buffers) = ([0; 4 * LONGEST], [[0; LONGEST]; 3]);
    while let Some(line) = line(&mut text) {
        let mut words = line.split(' ');
        let mut word = || words.next().unwrap_or_default();
        let record = Record {
            section: word(),
            operation: word(),
            operands: buffers
                .each_mut()
                .map(|buffer| decode(word(), buffer).unwrap()),
        };
        print(format_args!(
            "{}\n",
            record.answer().map_or("none", |()| "")
        ));
    }
    0
}
