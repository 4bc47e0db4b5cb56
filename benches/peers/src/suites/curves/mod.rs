//! Key agreement. In ECDH both sides run the same `primeorder` point code, on different fields.

use std::hint::black_box;

use primefold::Backend;
use primefold_curves::{NistP256, NistP384, NistP521, x25519};
use race::{Contender, Kind, Lap, Race};
use rivals::agreement::{AWS_LC, Curve, DALEK, Keys, RUSTCRYPTO};

use crate::fields::OURS;
use crate::report::{Result, Table, ratio, time};
use crate::run::Run;

const SINGLY: &str = "Ours, one by one";
const EIGHT_KEYS: &str = "X25519, eight keys at once";

pub fn run(run: &Run) -> Result {
    let curves = [
        ("p256", Curve::P256, "ECDH P-256", RUSTCRYPTO),
        ("p384", Curve::P384, "ECDH P-384", RUSTCRYPTO),
        ("p521", Curve::P521, "ECDH P-521", RUSTCRYPTO),
        ("curve25519", Curve::X25519, "X25519", DALEK),
    ];
    let wanted = curves
        .into_iter()
        .filter(|row| run.options.wants_field(row.0));
    let rows = wanted.map(|(_, curve, title, peer)| ((title, peer), [race(curve, title)]));

    let header = ["Work", "Ours", "Peer", "Ratio", AWS_LC, "Ratio"];
    let title = "Key agreement: each peer's time over ours";
    let mut table = Table::new("curves", title, &header);
    for ((title, peer), [times]) in run.measure(rows.collect())? {
        table.row([
            title.into(),
            time(times[OURS]),
            format!("{} {peer}", time(times[peer])),
            ratio(times[peer] / times[OURS]),
            time(times[AWS_LC]),
            ratio(times[AWS_LC] / times[OURS]),
        ]);
    }
    run.report.add(table);
    if run.options.wants_field("curve25519") && run.report.has(Backend::Avx2, EIGHT_KEYS) {
        eight_keys(run)?;
    }
    Ok(())
}

fn eight_keys(run: &Run) -> Result {
    let keys: [_; 8] = std::array::from_fn(|i| Curve::X25519.keys(i as u8));
    let [k, u] = [0, 1].map(|i| keys.each_ref().map(|keys| keys.arrays()[i]));
    let job = move || x25519::multiply_eight(black_box(&k), black_box(&u));
    let ours = Contender {
        operations_per_step: 8,
        ..Contender::repeating(OURS, Kind::Ours, job, |outputs| outputs.concat())
    };
    let job = move || std::array::from_fn::<_, 8, _>(|i| x25519::multiply(black_box(&k[i]), &u[i]));
    let singly = Contender {
        operations_per_step: 8,
        ..Contender::repeating(SINGLY, Kind::Ours, job, |outputs| outputs.concat())
    };
    let is_aws_lc = |contender: &Contender| contender.name == AWS_LC;
    let each = keys.iter().flat_map(Keys::contenders).filter(is_aws_lc);
    let (title, contenders) = (
        EIGHT_KEYS.into(),
        vec![ours, singly, in_turn(each.collect())],
    );

    let header = ["Work", "Ours", SINGLY, "Ratio", AWS_LC, "Ratio"];
    let mut table = Table::new("x25519-eight", "X25519 per key on `Lanes`", &header);
    for ((), [times]) in run.measure(vec![((), [Race { title, contenders }])])? {
        table.row([
            EIGHT_KEYS.into(),
            time(times[OURS]),
            time(times[SINGLY]),
            ratio(times[SINGLY] / times[OURS]),
            time(times[AWS_LC]),
            ratio(times[AWS_LC] / times[OURS]),
        ]);
    }
    run.report.add(table);
    Ok(())
}

/// Runs one library on each key in turn, and joins the answers.
fn in_turn(each: Vec<Contender>) -> Contender {
    Contender {
        name: each[0].name.clone(),
        kind: each[0].kind,
        operations_per_step: each.len() as u32,
        run: Box::new(move |steps| {
            let laps: Vec<_> = each.iter().map(|one| (one.run)(steps)).collect();
            Lap {
                elapsed: laps.iter().map(|lap| lap.elapsed).sum(),
                answers: vec![laps.iter().flat_map(|lap| lap.answers.concat()).collect()],
            }
        }),
    }
}

fn race(curve: Curve, title: &str) -> Race {
    let keys = curve.keys(0);
    let mut contenders = keys.contenders();
    contenders.push(match curve {
        Curve::P256 => keys.ecdh::<NistP256>(OURS, Kind::Ours),
        Curve::P384 => keys.ecdh::<NistP384>(OURS, Kind::Ours),
        Curve::P521 => keys.ecdh::<NistP521>(OURS, Kind::Ours),
        Curve::X25519 => keys.x25519(OURS, Kind::Ours, |k, u| x25519::multiply(&k, &u)),
    });
    let title = title.into();
    Race { title, contenders }
}
