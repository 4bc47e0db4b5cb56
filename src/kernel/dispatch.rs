//! Which kernels run.

use super::backend::{Backend, BackendError};
use super::native::cpu;
use super::portable::rows::Portable;

impl Backend {
    /// Whether this build and this CPU can run the backend.
    pub fn is_available(self) -> bool {
        cpu::is_available(self)
    }

    /// The backend in use.
    pub fn active() -> Self {
        cpu::active()
    }

    /// Switches every thread to this backend. Existing values stay valid.
    ///
    /// # Errors
    ///
    /// Fails, and changes nothing, if the backend [is not available](Self::is_available).
    pub fn select(self) -> Result<(), BackendError> {
        if !self.is_available() {
            return Err(BackendError(self));
        }
        cpu::select(self);
        Ok(())
    }
}

/// Evaluates `$body` with `$kernel` bound to the active [`Kernel`](super::product::Kernel). The
/// tuned copy is inlined, and the portable one is a call.
///
/// A product that is inlined into its caller names its operands, and the call gets copies of them.
/// If it took their addresses, the tuned path would have to keep them in memory too.
macro_rules! with_kernel {
    (|$kernel:ident| $body:expr $(, copying $($operand:ident),+ if $is_inlined:expr)?) => {
        match $crate::kernel::native::cpu::tuned() {
            Some($kernel) => $body,
            None => {
                core::hint::cold_path();
                let call = core::convert::identity(#[inline(always)] |$($($operand),+)?| {
                    $crate::kernel::dispatch::run_portable(#[inline(always)] move |$kernel| $body)
                });
                $(if $is_inlined {
                    use $crate::kernel::limbs::by_words;
                    by_words(&call($(&by_words($operand)),+))
                } else)? {
                    call($($($operand),+)?)
                }
            }
        }
    };
}
pub(crate) use with_kernel;

/// Runs `work` when there is no tuned kernel. The first call lands here, and detects the CPU.
#[inline(never)]
pub fn run_portable<T>(work: impl FnOnce(Portable) -> T) -> T {
    cpu::active();
    work(Portable)
}
