//! One-shot Poly1305 against OpenSSL, libsodium, aws-lc and the `poly1305` crate.

use primefold::Backend;
use race::{Kind, Race};
use rivals::mac;

use crate::fields::OURS;
use crate::report::{Result, Table, versus};
use crate::run::Run;

const LENGTHS: [usize; 6] = [16, 64, 256, 1 << 10, 16 << 10, 1 << 20];

pub fn run(run: &Run) -> Result {
    if !run.options.wants_field("poly1305") {
        return Ok(());
    }
    let races = LENGTHS.map(|length| {
        let mut race = Race::new(length.to_string(), mac::contenders(length));
        let ours = mac::contender(OURS, Kind::Ours, length, primefold::poly1305::mac);
        race.contenders.push(ours);
        ((), race)
    });
    let backend = Backend::active();
    let title = format!("Poly1305 on `{backend}`: the fastest peer's time over ours");
    let table = Table::new("poly1305", &title, &["Bytes", "Ours", "Peer", "Ratio"]);
    run.tabulate(table, races, |(), times| {
        versus(times[OURS], times.peer().expect("peers were entered"))
    })
}
