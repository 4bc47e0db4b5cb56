//! X25519 on `Lanes`.

use std::hint::black_box;

use primefold::Backend;
use primefold_curves::x25519;
use race::{Contender, Kind, Lap, Race};
use rivals::agreement::{AWS_LC, Curve};

use crate::fields::OURS;
use crate::report::{Result, Table, ratio, time};
use crate::run::Run;

const SINGLY: &str = "Ours, one by one";
const EIGHT_KEYS: &str = "X25519, eight keys at once";

pub fn run(run: &Run) -> Result {
    if !run.options.wants_field("curve25519") || !run.report.has(Backend::Avx2, EIGHT_KEYS) {
        return Ok(());
    }
    let keys: [_; 8] = std::array::from_fn(|i| Curve::X25519.keys(i as u8));
    let [k, u] = [0, 1].map(|i| keys.each_ref().map(|keys| keys.arrays()[i]));
    let job = move || x25519::multiply_eight(black_box(&k), black_box(&u));
    let ours = Contender::repeating(OURS, Kind::Ours, job, |all| all.concat()).per(8);
    let job = move || std::array::from_fn::<_, 8, _>(|i| x25519::multiply(black_box(&k[i]), &u[i]));
    let singly = Contender::repeating(SINGLY, Kind::Ours, job, |all| all.concat()).per(8);
    let is_aws_lc = |contender: &Contender| contender.name == AWS_LC;
    let each = keys
        .iter()
        .flat_map(|keys| keys.contenders(Curve::X25519))
        .filter(is_aws_lc);
    let race = Race::new(EIGHT_KEYS, [ours, singly, in_turn(each.collect())]);

    let header = ["Work", "Ours", SINGLY, "Ratio", AWS_LC, "Ratio"];
    let table = Table::new("x25519-eight", "X25519 per key on `Lanes`", &header);
    run.tabulate(table, [((), race)], |(), times| {
        let cells = |name| [time(times[name]), ratio(times[name] / times[OURS])];
        [&[time(times[OURS])][..], &cells(SINGLY), &cells(AWS_LC)].concat()
    })
}

/// Runs aws-lc-rs on each key in turn, and joins the answers.
fn in_turn(each: Vec<Contender>) -> Contender {
    let run = move |steps| {
        let laps: Vec<_> = each.iter().map(|one| (one.run)(steps)).collect();
        Lap {
            elapsed: laps.iter().map(|lap| lap.elapsed).sum(),
            answers: vec![laps.iter().flat_map(|lap| lap.answers.concat()).collect()],
        }
    };
    Contender::new(AWS_LC, Kind::ConstantTime, run).per(8)
}
