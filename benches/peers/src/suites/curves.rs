//! Key agreement. In ECDH both sides run the same `primeorder` point code, on different fields.

use primefold_curves::{NistP256, NistP384, NistP521, x25519};
use race::{Kind, Race};
use rivals::agreement::{AWS_LC, Curve, DALEK, RUSTCRYPTO};

use crate::Result;
use crate::fields::OURS;
use crate::report::{Table, ratio, target, time};
use crate::run::Run;

pub fn run(run: &Run) -> Result {
    let curves = [
        ("p256", Curve::P256, "ECDH P-256", RUSTCRYPTO, 2.0),
        ("p384", Curve::P384, "ECDH P-384", RUSTCRYPTO, 2.0),
        ("p521", Curve::P521, "ECDH P-521", RUSTCRYPTO, 1.3),
        ("curve25519", Curve::X25519, "X25519", DALEK, 1.5),
    ];
    let wanted = curves.into_iter().filter(|row| run.options.wants_field(row.0));
    let rows = wanted.map(|(_, curve, title, peer, least)| ((title, peer, least), [race(curve, title)]));

    let header = ["Work", "Target", "Ours", "Peer", "Ratio", AWS_LC, "Ratio"];
    let title = "Key agreement: each peer's time over ours";
    let mut table = Table::new("curves", title, &header);
    for ((title, peer, least), [times]) in run.measure(rows.collect())? {
        table.row([
            title.into(),
            target(Some(least)),
            time(times[OURS]),
            format!("{} {peer}", time(times[peer])),
            run.report.judge(times[peer] / times[OURS], Some(least)),
            time(times[AWS_LC]),
            ratio(times[AWS_LC] / times[OURS]),
        ]);
    }
    run.report.add(table);
    Ok(())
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
