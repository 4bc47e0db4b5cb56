//! Runs operations on request, on any CPU, where a check or a model can watch them.
//!
//! A program is a function that offers its subjects and their operations to a [`Probe`]. It is called
//! for each [`Request`] on standard input, after a line `asked`. An operation that the request names
//! then runs between two marks, and prints `saw SUBJECT/OPERATION MEASURE RESULT…`.
#![no_std]

pub mod doubling;
mod request;
pub mod system;
mod valgrind;
mod values;
mod watchers;

use core::fmt;
use core::hint::black_box;
use core::mem::{MaybeUninit, transmute};

use request::{Bytes, Request, covers};
use system::{Line, print};
use values::Values;
pub use watchers::Watcher;

/// Makes `$subjects`, a `fn(&mut Probe)`, the whole of a `no_main` program.
#[macro_export]
macro_rules! main {
    ($subjects:path) => {
        #[cfg(target_os = "linux")]
        extern crate std;

        #[cfg(not(target_os = "linux"))]
        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
            $crate::system::fail(format_args!("{info}\n"))
        }

        #[unsafe(no_mangle)]
        extern "C" fn main() -> core::ffi::c_int {
            $crate::serve($subjects);
            0
        }
    };
}

pub fn serve(subjects: fn(&mut Probe)) {
    let buffer = &mut [0; 8 << 10];
    while let Some(request) = Request::read(buffer) {
        print(format_args!("asked\n"));
        subjects(&mut Probe {
            values: Values::new(request.case),
            subject: Line::new(format_args!("")),
            request,
        });
    }
}

pub struct Probe<'a> {
    pub request: Request<'a>,
    pub values: Values,
    subject: Line,
}

/// An operation with its types erased, so that one copy of the code around it serves all.
struct Step {
    x: *mut (),
    /// The size of `x`.
    len: usize,
    y: *const (),
    run: unsafe fn(*mut (), *const ()),
    show: unsafe fn(*const ()),
}

impl Probe<'_> {
    /// Whether the request may name a subject whose label starts with these parts.
    pub fn wants(&self, group: &str) -> bool {
        covers(group, self.request.subject) || covers(self.request.subject, group)
    }

    /// Whether the request names this subject. If so, the next operations are its own.
    #[inline(never)]
    pub fn enter(&mut self, subject: fmt::Arguments<'_>) -> bool {
        (self.subject, self.values) = (Line::new(subject), Values::new(self.request.case));
        covers(self.request.subject, self.subject.as_str())
    }

    /// Whether the long operations run too. They take the first three cases only.
    pub fn runs_long(&self) -> bool {
        self.request.case < 3
    }

    /// One of the request's operands, or if it gives none, `len` bytes of its case.
    #[inline(never)]
    pub fn operand(&mut self, index: usize, len: usize) -> Bytes {
        self.request.operand(index).unwrap_or_else(|| {
            let mut bytes = Bytes::zeros(len);
            self.values.fill(&mut bytes);
            bytes
        })
    }

    /// Runs an operation that changes `x`. `show` prints that, with [`system::show`].
    #[inline(always)]
    pub fn update<T, U>(&self, name: &str, mut x: T, y: &U, run: fn(&mut T, &U), show: fn(&T)) {
        // SAFETY: references to sized types are passed as pointers are, and these go with the
        // functions.
        unsafe {
            let step = Step {
                x: (&raw mut x).cast(),
                len: size_of::<T>(),
                y: (&raw const *y).cast(),
                run: transmute::<fn(&mut T, &U), unsafe fn(*mut (), *const ())>(run),
                show: transmute::<fn(&T), unsafe fn(*const ())>(show),
            };
            self.run(name, &step);
        }
    }

    /// Runs an operation that returns its result.
    #[inline(always)]
    pub fn watch<U, T, F: Fn(&U) -> T>(&self, name: &str, y: &U, operation: F, show: fn(&T)) {
        // SAFETY: the two types are laid out alike, and `show` comes after the operation.
        let show = unsafe { transmute::<fn(&T), fn(&MaybeUninit<T>)>(show) };
        let run = |x: &mut MaybeUninit<T>, (operation, y): &(F, &U)| _ = x.write(operation(y));
        self.update(name, MaybeUninit::uninit(), &(operation, y), run, show);
    }

    /// Answers that the request's operands are not valid.
    pub fn refuse(&self) {
        let (subject, name) = (self.subject.as_str(), self.request.operation);
        print(format_args!("saw {subject}/{name} 0\n"));
    }

    /// # Safety
    ///
    /// The step's functions must take its pointers.
    #[inline(never)]
    unsafe fn run(&self, name: &str, step: &Step) {
        if !covers(self.request.operation, name) {
            return;
        }
        // SAFETY: the caller's promise.
        let mut work = |count| (0..count).for_each(|_| unsafe { traced(step) });
        let (measure, subject) = (
            self.request.watcher.measure(&mut work),
            self.subject.as_str(),
        );
        print(format_args!("saw {subject}/{name} {measure}"));
        match valgrind::is_running() {
            true => system::show([valgrind::has_undefined(step.x, step.len).into()]),
            // SAFETY: the caller's promise.
            false => unsafe { (step.show)(step.x) },
        }
        print(format_args!("\n"));
    }
}

/// The compiler knows nothing of the operands, so no work moves out of the marks or is shared between
/// operations. To a model, the instructions that run between this function's own are the step's.
#[inline(never)]
unsafe fn traced(step: &Step) {
    // SAFETY: as for `Probe::run`.
    unsafe { black_box(step.run)(black_box(step.x), black_box(step.y)) };
    black_box(());
}

/// From now on valgrind reports any branch or address that depends on `value`.
pub fn secret<T: ?Sized>(value: &mut T) {
    valgrind::make_undefined(black_box(value));
}

/// Runs each operation on a reference to `$operands`, and prints its result with `$show`. One marked
/// `long` runs only if the probe [`runs_long`](Probe::runs_long).
#[macro_export]
macro_rules! watch {
    ($probe:ident, $operands:ident; $($rest:tt)*) => {
        $crate::watch! { $probe, $operands, |_| (); $($rest)* }
    };
    ($probe:ident, $operands:ident, $show:expr; $($name:literal $($long:ident)? => $operation:expr,)*) => {$(
        if stringify!($($long)?) != "long" || $probe.runs_long() {
            $probe.watch($name, &$operands, |$operands| $operation, $show);
        }
    )*};
}
