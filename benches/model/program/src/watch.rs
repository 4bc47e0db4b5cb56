//! Makes one call where a tracer can see it. In WebAssembly it times many instead.

use core::hint::black_box;

use crate::system::{BEGIN, END, write};

/// Updates its first operand.
pub type Operation<T, U = T> = fn(&mut T, &U);

/// The instructions that run outside this function, before it returns, are the operation's.
#[unsafe(no_mangle)]
#[inline(never)]
extern "Rust" fn traced(x: *mut (), y: *const (), operation: unsafe fn(*mut (), *const ())) {
    // SAFETY: `call` passes the operands that go with the operation.
    unsafe { black_box(operation)(black_box(x), black_box(y)) };
    black_box(());
}

pub fn call<T: Copy, U>(x: &mut T, y: &U, operation: Operation<T, U>) {
    // SAFETY: references to sized types are passed as pointers are.
    let operation = unsafe {
        core::mem::transmute::<Operation<T, U>, unsafe fn(*mut (), *const ())>(operation)
    };
    #[cfg(target_arch = "wasm32")]
    {
        #[link(wasm_import_module = "host")]
        unsafe extern "C" {
            /// Takes the time since the last call, for `steps` operations, and says how many to run
            /// next.
            safe fn lap(steps: u32) -> u32;
        }
        let (mut chain, mut steps) = (*x, lap(0));
        while steps != 0 {
            for _ in 0..steps {
                traced((&raw mut chain).cast(), (&raw const *y).cast(), operation);
            }
            steps = lap(steps);
        }
    }
    write(BEGIN, &[]);
    traced((&raw mut *x).cast(), (&raw const *y).cast(), operation);
    write(END, &[]);
}
