//! Labels each operation, and marks where it begins and ends.
//!
//! An operation gives one line: the active backend, the case, the label, and what its watcher saw.

use core::fmt;
use core::hint::black_box;

use primefold::Backend;

use crate::system::{BEGIN, END, Line, print, write};
use crate::valgrind;
use crate::values::Values;

/// The cases in which the long operations run too.
const LONG_CASES: u32 = 3;

pub struct Probe {
    pub filter: &'static str,
    pub values: Values,
    subject: Line,
    reports: usize,
}

impl Probe {
    pub fn new(filter: &'static str, case: u32) -> Self {
        Self {
            filter,
            values: Values::new(case),
            subject: Line::new(format_args!("")),
            reports: 0,
        }
    }

    /// Starts on a subject, all of whose `operands` are secret from now on.
    #[inline(always)]
    pub fn subject<T>(&mut self, subject: fmt::Arguments<'_>, operands: &mut T) {
        self.subject = Line::new(subject);
        let start = core::ptr::from_mut(black_box(operands));
        valgrind::make_undefined(start.cast(), size_of::<T>());
    }

    /// Whether the filter admits any subject of this group.
    pub fn wants(&self, group: &str) -> bool {
        group.starts_with(self.filter) || self.filter.starts_with(group)
    }

    /// Whether the operation is to run. If so, it begins now.
    #[inline(never)]
    pub fn begin(&mut self, operation: &str, is_long: bool) -> bool {
        let label = Line::new(format_args!("{}/{operation}", self.subject.as_str()));
        let (label, case) = (label.as_str(), self.values.case);
        if !label.starts_with(self.filter) || is_long && case >= LONG_CASES {
            return false;
        }
        print(format_args!("{} {case} {label} ", Backend::active()));
        self.reports = valgrind::reports();
        write(BEGIN, &[]);
        true
    }

    #[inline(never)]
    pub fn end(&mut self, result: *const u8, len: usize) {
        let result = black_box(result);
        write(END, &[]);
        if valgrind::is_running() {
            let reports = valgrind::reports() - self.reports;
            let is_secret = valgrind::has_undefined(result, len);
            print(format_args!("{reports} {is_secret}\n"));
        }
    }
}

/// Runs each operation between its marks. Inside one, `$operands` is a reference that the compiler
/// knows nothing about, so no work moves out of the marks or is shared between operations.
macro_rules! watch {
    ($probe:ident, $operands:ident; $($name:literal $($long:ident)? => $operation:expr,)*) => {$(
        if $probe.begin($name, stringify!($($long)?) == "long") {
            let $operands = core::hint::black_box(&$operands);
            let result = $operation;
            $probe.end((&raw const result).cast(), size_of_val(&result));
        }
    )*};
}
pub(crate) use watch;

/// `value` after `change`.
#[inline(always)]
pub fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}
