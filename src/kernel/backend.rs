//! The names of the sets of kernels.

use core::fmt;
use core::sync::atomic::AtomicU8;

/// A set of kernels. All give the same answers, and the best one that the CPU has is the default.
///
/// Tests and benchmarks can switch between them:
///
/// ```
/// use primefold::{Backend, fields::p256::FieldElement};
///
/// for backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
///     backend.select()?;
///     assert_eq!(FieldElement::from(7).square(), FieldElement::from(49));
/// }
/// # Ok::<(), primefold::BackendError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust products, on any CPU. On 32-bit Arm and WebAssembly the kernels are fixed at
    /// compile time, and this is the only backend.
    Portable,
    /// Products on the x86-64 instructions `mulx`, `adcx` and `adox`.
    Adx,
    /// Poly1305 and lanes on AVX2, and ADX products if the CPU has them.
    Avx2,
    /// Poly1305 and lanes on AVX-512 IFMA, and ADX products.
    Ifma,
    /// Products in AArch64 assembly.
    Aarch64,
    /// Poly1305 on NEON, and products in AArch64 assembly.
    Neon,
}

impl Backend {
    /// Every backend. Those of one architecture come slowest first.
    pub const ALL: &[Self] = &[
        Self::Portable,
        Self::Adx,
        Self::Avx2,
        Self::Ifma,
        Self::Aarch64,
        Self::Neon,
    ];

    /// The backend's name, in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Adx => "adx",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
            Self::Aarch64 => "aarch64",
            Self::Neon => "neon",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The selected [`Backend`] cannot run here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BackendError(pub(super) Backend);

impl fmt::Display for BackendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this CPU or build has no {} backend", self.0)
    }
}

impl core::error::Error for BackendError {}

/// The byte that chooses a product's kernel, as `primefold prove` needs to know it.
#[repr(C)]
pub struct Switch {
    pub byte: Option<&'static AtomicU8>,
    /// Bit `i` is set if the value `i` stands for the tuned kernel.
    pub tuned: u16,
    /// The same for [`Backend::Portable`].
    pub portable: u16,
}
