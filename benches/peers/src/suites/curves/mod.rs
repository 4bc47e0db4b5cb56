//! Key agreement and signatures, through each library's public calls.

mod eight;
mod groups;

use std::hint::black_box;

use primefold::PrimeElement;
use primefold::ff::Field;
use primefold::primeorder::PrimeCurveParams;
use primefold_curves::dstu9041::{self, E256, E384, E512, Point};
use primefold_curves::ecdsa::signature::{Signer, Verifier};
use primefold_curves::ecdsa::{DigestAlgorithm, EcdsaCurve, Signature, SigningKey};
use primefold_curves::{
    BrainpoolP256r1, BrainpoolP384r1, NistP256, NistP384, NistP521, Secp256k1, diffie_hellman,
    ed25519, x25519,
};
use race::{Contender, Kind, Race};
use rivals::agreement::{Curve, Keys};
use rivals::signatures::{MESSAGES, Signed};

use crate::fields::OURS;
use crate::report::{Result, Table, credited, ratio, time};
use crate::run::Run;

type Races = fn() -> Vec<Race>;

pub fn run(run: &Run) -> Result {
    let curves: [(&str, Races); 10] = [
        ("p256", || nist::<NistP256>("P-256", Curve::P256)),
        ("p384", || nist::<NistP384>("P-384", Curve::P384)),
        ("p521", || nist::<NistP521>("P-521", Curve::P521)),
        ("secp256k1", secp256k1),
        ("curve25519", curve25519),
        ("p256", || brainpool::<BrainpoolP256r1>("brainpoolP256r1")),
        ("p384", || brainpool::<BrainpoolP384r1>("brainpoolP384r1")),
        ("dstu256_435", || dstu::<E256>("E256/1")),
        ("dstu384_2147", || dstu::<E384>("E384/1")),
        ("dstu512_875", || dstu::<E512>("E512/1")),
    ];
    report(run, ("curves", "Whole operations"), &curves)?;
    let groups: [(&str, Races); 3] = [
        ("curve25519", groups::ristretto255),
        ("secp256k1", groups::secp256k1),
        ("curve25519", groups::baby_jubjub),
    ];
    report(run, ("groups", "Groups"), &groups)?;
    eight::run(run)
}

/// Runs the races of each field that is wanted, for one table.
fn report(run: &Run, (id, title): (&str, &str), races: &[(&str, Races)]) -> Result {
    let wanted = races.iter().filter(|row| run.options.wants_field(row.0));
    let races = wanted.flat_map(|(_, races)| races());
    let rows = races.map(|race| (race.title.clone(), [race]));

    let mut table = Table::new(id, title, &["Work", "Ours", "Peer", "Ratio"]);
    for (title, [times]) in run.measure(rows.collect())? {
        let peer = times
            .peer()
            .or(times.fastest(|it| it.kind == Kind::VariableTime));
        let peer = peer.expect("each race has one");
        table.row([
            title,
            time(times[OURS]),
            credited(peer),
            ratio(peer.nanos / times[OURS]),
        ]);
    }
    run.report.add(table);
    Ok(())
}

/// What our side needs of a curve.
trait Ours:
    PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement> + EcdsaCurve + DigestAlgorithm
{
}

impl<C> Ours for C where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>
        + EcdsaCurve
        + DigestAlgorithm
{
}

fn race(title: String, ours: Contender, mut contenders: Vec<Contender>) -> Race {
    contenders.push(ours);
    Race { title, contenders }
}

/// Signing and verification.
fn signatures(name: &str, ours: [Contender; 2], peers: Vec<[Contender; 2]>) -> [Race; 2] {
    let ([sign, verify], (signers, verifiers)) = (ours, peers.into_iter().map(Into::into).unzip());
    [
        race(format!("{name} sign"), sign, signers),
        race(format!("{name} verify"), verify, verifiers),
    ]
}

/// The first byte is 1, which keeps it below the order.
fn ecdsa_key<C: Ours>(step: usize) -> SigningKey<C> {
    let bytes: Vec<_> = (0..C::Scalar::BYTES)
        .map(|i| (1 + i * step) as u8)
        .collect();
    SigningKey::from_slice(&bytes).unwrap()
}

fn public_bytes<C: Ours>(key: &SigningKey<C>) -> Vec<u8> {
    key.verifying_key().to_sec1_point(false).as_bytes().into()
}

fn ecdsa<C: Ours>(name: &str, peer: fn(&Signed) -> [Contender; 2]) -> [Race; 2] {
    let key = ecdsa_key::<C>(37);
    let public = *key.verifying_key();
    let (secret, encoded) = (key.to_bytes().to_vec(), public_bytes(&key));
    let sign = move |message: &[u8]| -> Signature<C> { key.sign(message) };
    let signed = Signed {
        secret,
        public: encoded,
        signatures: MESSAGES.map(|message| sign(&message).to_bytes().to_vec()),
    };
    let ours = signed.contenders(
        (OURS, Kind::Ours),
        sign,
        |bytes| Signature::<C>::from_slice(bytes).unwrap(),
        move |message, signature| public.verify(message, signature).is_ok(),
    );
    signatures(name, ours, vec![peer(&signed)])
}

fn ecdh<C: Ours>(name: &str, keys: &Keys, peers: Vec<Contender>) -> Race {
    race(
        format!("{name} ECDH"),
        keys.ecdh::<C>(OURS, Kind::Ours, diffie_hellman),
        peers,
    )
}

fn nist<C: Ours>(name: &str, curve: Curve) -> Vec<Race> {
    let keys = curve.keys(0);
    let [sign, verify] = ecdsa::<C>(name, Signed::aws_lc_ecdsa);
    vec![ecdh::<C>(name, &keys, keys.contenders(curve)), sign, verify]
}

fn secp256k1() -> Vec<Race> {
    ecdsa::<Secp256k1>("secp256k1", Signed::libsecp256k1).into()
}

fn brainpool<C: Ours>(name: &str) -> Vec<Race> {
    let keys = Keys {
        secret: ecdsa_key::<C>(37).to_bytes().to_vec(),
        public: public_bytes(&ecdsa_key::<C>(101)),
    };
    let [sign, verify] = ecdsa::<C>(name, rivals::brainpool::ecdsa);
    vec![
        ecdh::<C>(name, &keys, vec![rivals::brainpool::ecdh(&keys)]),
        sign,
        verify,
    ]
}

fn curve25519() -> Vec<Race> {
    let keys = Curve::X25519.keys(0);
    let agree = keys.x25519(OURS, Kind::Ours, |k, u| x25519::multiply(&k, &u));
    let generate = keys.x25519(OURS, Kind::Ours, |k, _| x25519::public_key(&k));

    let key = ed25519::SigningKey::from_seed(&keys.arrays()[0]);
    let public = key.public_key();
    let signed = Signed {
        secret: key.seed().into(),
        public: public.into(),
        signatures: MESSAGES.map(|message| key.sign(&message).into()),
    };
    let ours = signed.contenders(
        (OURS, Kind::Ours),
        move |message| key.sign(message),
        |bytes| bytes.try_into().unwrap(),
        move |message, signature| ed25519::verify(&public, message, signature).is_ok(),
    );
    let [sign, verify] = signatures(
        "Ed25519",
        ours,
        vec![signed.aws_lc_ed25519(), signed.dalek()],
    );
    vec![
        race("X25519".into(), agree, keys.contenders(Curve::X25519)),
        race(
            "X25519 public key".into(),
            generate,
            keys.x25519_generators(),
        ),
        sign,
        verify,
    ]
}

/// No other library has these curves, so the table races our product of any point.
fn dstu<C: dstu9041::Curve + 'static>(name: &str) -> Vec<Race> {
    let k = C::Scalar::from(3).pow_vartime([1000]);
    let contender = |name, kind, product: fn(&C::Scalar) -> Point<C>| {
        let job = move || product(black_box(&k)).coordinates().0;
        Contender::repeating(name, kind, job, |x| x.to_le_bytes().as_ref().into())
    };
    let ours = contender(OURS, Kind::Ours, Point::mul_by_generator);
    let plain = contender("without a table", Kind::ConstantTime, |k| {
        Point::generator() * *k
    });
    vec![race(format!("{name} public key"), ours, vec![plain])]
}
