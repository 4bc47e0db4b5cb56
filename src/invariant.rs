//! The assertions of this crate's own tests.

/// Whether this is a debug build with the hidden feature `__assertions`.
///
/// This project's tests turn it on. Users' debug builds are spared: the assertions would take much
/// of their time, and they branch on secrets.
macro_rules! asserting {
    () => {
        cfg!(all(debug_assertions, feature = "__assertions"))
    };
}

/// Says, once, that a test cannot run on this CPU. The harness would hide an `eprintln!`.
#[cfg(test)]
#[allow(unused_macros, reason = "only x86-64's tests depend on the CPU")]
macro_rules! skipped {
    ($reason:expr) => {{
        use std::io::Write;
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| _ = writeln!(std::io::stderr(), "SKIPPED: {}", $reason));
    }};
}

/// Asserts a bound that the code relies on, if [`asserting!`].
macro_rules! invariant {
    ($($arguments:tt)*) => {
        if asserting!() {
            assert!($($arguments)*);
        }
    };
}
