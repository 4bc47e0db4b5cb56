//! What the suites share: the options, the clock and the report.

use primefold::Backend;
use race::{Contender, Kind, Race, Timing};

use crate::options::Options;
use crate::report::{Report, Result, Table, credited};

pub struct Run {
    pub options: Options,
    pub report: Report,
}

/// The races of one row of a table, and what the suite needs to know to print that row.
pub type Row<K, const RACES: usize> = (K, [Race; RACES]);

impl Run {
    pub fn new(options: Options) -> Self {
        let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let cpu = |wanted| {
            let mut pairs = info.lines().filter_map(|line| line.split_once(": "));
            let pair = pairs.find(|(key, _)| key.trim() == wanted);
            pair.map_or("unknown", |(_, value)| value)
        };
        let name = if cfg!(target_arch = "x86_64") {
            let [name, family, model] = ["model name", "cpu family", "model"].map(cpu);
            format!("{name} (family {family}, model {model})")
        } else {
            let [implementer, part] = ["CPU implementer", "CPU part"].map(cpu);
            format!("Arm (implementer {implementer}, part {part})")
        };
        let method = format!(
            "{name}, backend `{}`. Each time is the least of {} interleaved batches of {} µs.",
            Backend::active(),
            options.pace().rounds,
            options.pace().batch.as_micros(),
        );
        let report = Report::new(method);
        Self { options, report }
    }

    /// Times all the races together.
    pub fn measure<K, const RACES: usize>(
        &self,
        rows: Vec<Row<K, RACES>>,
    ) -> Result<Vec<(K, [Times; RACES])>> {
        let (keys, races): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let races = races.as_flattened();
        let timings = race::measure(races, self.options.pace())?;
        if self.options.all {
            let mut table = Table::new("all", "Every contender", &["Race", "Times"]);
            for (race, timings) in races.iter().zip(&timings).filter(|(_, t)| !t.is_empty()) {
                let cells: Vec<_> = timings.iter().map(credited).collect();
                table.row([race.title.clone(), cells.join(", ")]);
            }
            self.report.add(table);
        }
        let mut times = timings.into_iter().map(Times);
        let mut next = || std::array::from_fn(|_| times.next().expect("one for each race"));
        Ok(keys.into_iter().map(|key| (key, next())).collect())
    }

    /// Times the races, and reports `table` with a row for each: its title, and then its `cells`.
    pub fn tabulate<K, C: IntoIterator<Item = String>>(
        &self,
        mut table: Table,
        races: impl IntoIterator<Item = (K, Race)>,
        cells: impl Fn(K, &Times) -> C,
    ) -> Result {
        let rows = races
            .into_iter()
            .map(|(key, race)| ((race.title.clone(), key), [race]));
        for ((title, key), [times]) in self.measure(rows.collect())? {
            table.titled(&title, cells(key, &times));
        }
        self.report.add(table);
        Ok(())
    }
}

/// Makes `contender` run on `backend`, which must be available, whatever runs before and after it.
pub fn on_backend(backend: Backend, contender: Contender) -> Contender {
    let Contender { run, .. } = contender;
    let run = Box::new(move |steps| {
        let before = Backend::active();
        backend.select().expect("the suite checked");
        let lap = run(steps);
        before.select().expect("it was active");
        lap
    });
    Contender { run, ..contender }
}

/// Whether this is a constant-time peer, or any peer if `variable_time_too`.
pub fn is_peer(timing: &Timing, variable_time_too: bool) -> bool {
    timing.kind == Kind::ConstantTime || variable_time_too && timing.kind == Kind::VariableTime
}

/// The results of one race.
pub struct Times(pub Vec<Timing>);

impl Times {
    pub fn fastest(&self, admit: impl Fn(&Timing) -> bool) -> Option<&Timing> {
        let admitted = self.0.iter().filter(|timing| admit(timing));
        admitted.min_by(|a, b| a.nanos.total_cmp(&b.nanos))
    }

    /// The best time entered under `name`.
    pub fn of(&self, name: &str) -> Option<f64> {
        Some(self.fastest(|timing| timing.name == name)?.nanos)
    }

    /// The fastest constant-time peer.
    pub fn peer(&self) -> Option<&Timing> {
        self.fastest(|timing| is_peer(timing, false))
    }
}

impl std::ops::Index<&str> for Times {
    type Output = f64;

    /// [`Self::of`], for a contender that is always entered.
    fn index(&self, name: &str) -> &f64 {
        let fastest = self.fastest(|timing| timing.name == name);
        &fastest.expect("it was entered").nanos
    }
}
