//! One-shot Poly1305 against OpenSSL, libsodium, aws-lc and the `poly1305` crate.

use primefold::Backend;
use race::{Kind, Race};
use rivals::mac;

use crate::fields::OURS;
use crate::report::{Result, Table, credited, ratio, time};
use crate::run::Run;

const LENGTHS: [usize; 6] = [16, 64, 256, 1 << 10, 16 << 10, 1 << 20];

pub fn run(run: &Run) -> Result {
    if !run.options.wants_field("poly1305") {
        return Ok(());
    }
    let rows = LENGTHS.map(|length| {
        let mut contenders = mac::contenders(length);
        contenders.push(mac::contender(
            OURS,
            Kind::Ours,
            length,
            primefold::poly1305::mac,
        ));
        let title = format!("Poly1305, {length} bytes");
        (length, [Race { title, contenders }])
    });

    let title = format!(
        "Poly1305 on `{}`: the fastest peer's time over ours",
        Backend::active()
    );
    let mut table = Table::new("poly1305", &title, &["Bytes", "Ours", "Peer", "Ratio"]);
    for (length, [times]) in run.measure(rows.into())? {
        let peer = times.peer().expect("peers were entered");
        table.row([
            length.to_string(),
            time(times[OURS]),
            credited(peer),
            ratio(peer.nanos / times[OURS]),
        ]);
    }
    run.report.add(table);
    Ok(())
}
