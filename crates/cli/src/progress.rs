//! A progress line on standard error, once a run has proved long. Only a terminal gets one.

use std::cell::Cell;
use std::io::Read;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const QUIET_START: Duration = Duration::from_millis(300);

pub struct Progress {
    started: Instant,
    files: usize,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        Self {
            started: Instant::now(),
            files,
        }
    }

    /// The line for the file at `index`, which is cleared when dropped.
    pub fn start(&self, index: usize, path: &str, size: Option<u64>) -> FileBar {
        let gauge = match size {
            Some(_) => "[{bar:20}] {percent:>3}%",
            None => "{bytes} read,",
        };
        let (file, files) = (index + 1, self.files);
        let template = format!("{gauge} {{prefix}} records, file {file} of {files}: {{wide_msg}}");
        let style = ProgressStyle::with_template(&template).expect("the template is well formed");
        let bar = ProgressBar::with_draw_target(size, ProgressDrawTarget::hidden())
            .with_style(style.progress_chars("=> "))
            .with_message(path.to_owned())
            .with_finish(ProgressFinish::AndClear);
        FileBar {
            bar,
            records: Cell::new(0),
            show_at: Cell::new(Some(self.started + QUIET_START)),
        }
    }
}

pub struct FileBar {
    bar: ProgressBar,
    records: Cell<u64>,
    show_at: Cell<Option<Instant>>,
}

impl FileBar {
    pub fn watch(&self, source: impl Read) -> impl Read {
        self.bar.wrap_read(source)
    }

    pub fn count_record(&self) {
        self.records.update(|records| records + 1);
        if self
            .show_at
            .get()
            .is_some_and(|time| time <= Instant::now())
        {
            self.show_at.set(None);
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_prefix(self.records.get().to_string());
    }
}
