//! The ways to watch an operation.

use core::hint::black_box;

use crate::system::write;
use crate::valgrind;

/// A tracer records from a write to this file until a write to [`END`]. Neither file exists.
const BEGIN: i32 = 0x7ac0;
const END: i32 = 0x7ac1;

#[derive(Clone, Copy)]
pub enum Watcher {
    /// Marks it for a tracer, and counts valgrind's reports.
    Marks,
    /// Finds the bytes of stack that it takes, up to 80 KiB.
    Stack,
    /// Times it in WebAssembly, in picoseconds.
    Clock,
}

impl Watcher {
    pub fn named(name: &str) -> Self {
        match name {
            "marks" => Self::Marks,
            "stack" => Self::Stack,
            "clock" => Self::Clock,
            _ => panic!("no watcher is called {name}"),
        }
    }

    /// `work` runs the operation as many times as it is told.
    #[inline(never)]
    pub fn measure(self, work: &mut dyn FnMut(u32)) -> usize {
        match self {
            Self::Marks => {
                let before = valgrind::reports();
                write(BEGIN, &[]);
                work(1);
                write(END, &[]);
                valgrind::reports() - before
            }
            Self::Stack => depth(work),
            Self::Clock => laps(work),
        }
    }
}

/// Paints the stack below its own frame, and finds the lowest word that `work` changed.
#[inline(never)]
fn depth(work: &mut dyn FnMut(u32)) -> usize {
    const PAINT: u64 = 0xa5c3_96f0_5a3c_690f;
    const WORDS: usize = 10 << 10;
    #[inline(never)]
    fn paint() -> *const u64 {
        black_box(&mut [PAINT; WORDS]).as_ptr()
    }
    let (here, bottom) = (0u32, paint());
    work(1);
    // SAFETY: not by Rust's rules, since that frame is gone. The stack is still there to be read.
    let is_painted = |i: &usize| unsafe { bottom.add(*i).read_volatile() } == PAINT;
    let lowest = bottom.wrapping_add((0..WORDS).take_while(is_painted).count());
    black_box(&raw const here).addr() - lowest.addr()
}

/// The least time for one run, over six batches.
#[cfg(target_arch = "wasm32")]
fn laps(work: &mut dyn FnMut(u32)) -> usize {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn nanoseconds() -> u64;
    }
    let (mut least, mut steps) = (u64::MAX, 1);
    for _ in 0..6 {
        let start = nanoseconds();
        work(steps as u32);
        least = least.min((nanoseconds() - start) * 1000 / steps).max(1);
        // A batch takes 200 µs.
        steps = 200_000_000u64.div_ceil(least);
    }
    least.min(u32::MAX.into()) as usize
}

#[cfg(not(target_arch = "wasm32"))]
fn laps(_: &mut dyn FnMut(u32)) -> usize {
    panic!("only WebAssembly has a clock")
}
