//! Field arithmetic: the adapters that the models share, and the libraries that only race.

mod ark;
mod crrl;

use adapters::{bigint, rustcrypto, s2n};
use race::{Entries, split};

pub use adapters::fiat::NAME as FIAT_CRYPTO;
pub use adapters::rustcrypto::NAME as RUSTCRYPTO;
pub use adapters::s2n::GENERIC as S2N_GENERIC;

/// Enters every peer's operations on the field of these entries.
pub fn enter(entries: &mut Entries) {
    let field = entries.field;
    adapters::enter(field, entries);
    rustcrypto::enter_scalars(field, entries);
    s2n::enter_generic(field, split(&entries.inputs.modulus, 64), entries);
    crrl::enter(field, entries);
    inlined::enter(entries);

    macro_rules! any_prime {
        ($($params:ident $name:literal $ours:ident::$element:ident $generator:tt $modulus:tt)*) => {
            match field {
                $($name => {
                    bigint::montgomery::<bigint::$params, _>(entries);
                    ark::enter::<ark::$params, _>(entries);
                })*
                _ => {}
            }
        };
    }
    adapters::with_fields!(any_prime);
}
