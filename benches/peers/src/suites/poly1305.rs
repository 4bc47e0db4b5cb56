//! One-shot Poly1305 against OpenSSL, libsodium, aws-lc and the `poly1305` crate.

use primefold::Backend;
use race::{Kind, Race};
use rivals::mac::{self, CRATE, OPENSSL};

use crate::Result;
use crate::fields::OURS;
use crate::report::{Table, credited, ratio, target, time};
use crate::run::{Run, on_backend};

/// The length, our backend, the peer that the target names (or else the fastest), and the target.
type Case = (usize, Backend, Option<&'static str>, f64);

const CASES: [Case; 8] = [
    (16, Backend::Ifma, None, 1.0),
    (64, Backend::Ifma, None, 1.0),
    (256, Backend::Ifma, None, 1.0),
    (1024, Backend::Ifma, None, 1.0),
    (3500, Backend::Ifma, Some(OPENSSL), 1.3),
    (16 << 10, Backend::Ifma, Some(OPENSSL), 1.8),
    (1 << 20, Backend::Ifma, Some(OPENSSL), 2.0),
    (16 << 10, Backend::Avx2, Some(CRATE), 1.3),
];

pub fn run(run: &Run) -> Result {
    if !run.options.wants_field("poly1305") {
        return Ok(());
    }
    let mut rows = Vec::new();
    for case @ (length, backend, ..) in CASES {
        let title = format!("Poly1305, {length} bytes on {backend}");
        if run.report.has(backend, &title) {
            let ours = mac::contender(OURS, Kind::Ours, length, primefold::poly1305::mac);
            let mut contenders = mac::contenders(length);
            contenders.push(on_backend(backend, ours));
            rows.push((case, [Race { title, contenders }]));
        }
    }

    let header = [
        "Bytes",
        "Backend",
        "Target",
        "Ours",
        "Peer",
        "Ratio",
        "Fastest peer",
        "Ratio",
    ];
    let title = "Poly1305, one shot: each peer's time over ours";
    let mut table = Table::new("poly1305", title, &header);
    for ((length, backend, named, least), [times]) in run.measure(rows)? {
        let fastest = times.peer().expect("peers were entered");
        let peer = times
            .fastest(|timing| Some(&*timing.name) == named)
            .unwrap_or(fastest);
        table.row([
            length.to_string(),
            backend.to_string(),
            target(Some(least)),
            time(times[OURS]),
            credited(peer),
            run.report.judge(peer.nanos / times[OURS], Some(least)),
            credited(fastest),
            ratio(fastest.nanos / times[OURS]),
        ]);
    }
    run.report.add(table);
    Ok(())
}
