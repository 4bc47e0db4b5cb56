//! The table of a user's curve, computed when it is first used.

use super::jacobian::{Curve, Jacobian};
use crate::multiply::group::Addend;
use crate::multiply::table::Layout;

type Entry<C> = Addend<Jacobian<C>, 2>;

/// The length of the table.
pub const fn entries<C: Curve>() -> usize {
    Layout::of::<Jacobian<C>, 2>().entries()
}

cfg_select! {
    all(feature = "tables", target_has_atomic = "ptr") => {
        use core::ops::Deref;

        use primefold::ff::Field;
        use spin::{RwLock, RwLockReadGuard};

        use crate::multiply::table::compute;

        /// Whether the table is computed, and the table. As zeros they take no room in the binary.
        pub struct Lazy<C: Curve, const ENTRIES: usize>(RwLock<(bool, [Entry<C>; ENTRIES])>);

        impl<C: Curve, const ENTRIES: usize> Lazy<C, ENTRIES> {
            /// A table that is not yet computed.
            pub const fn empty() -> Self {
                Self(RwLock::new((false, [[Field::ZERO; 2]; ENTRIES])))
            }

            /// The table, or an empty one while another caller computes it. Nothing waits for the
            /// lock, so an interrupt cannot deadlock on it.
            pub fn get(&self) -> impl Deref<Target = [Entry<C>]> {
                let ready = self.0.try_read().filter(|table| table.0);
                Lent(ready.or_else(|| {
                    let mut table = self.0.try_write()?;
                    compute::<Jacobian<C>, 2>(&mut table.1);
                    table.0 = true;
                    Some(table.downgrade())
                }))
            }
        }

        struct Lent<'a, T, const ENTRIES: usize>(Option<RwLockReadGuard<'a, (bool, [T; ENTRIES])>>);

        impl<T, const ENTRIES: usize> Deref for Lent<'_, T, ENTRIES> {
            type Target = [T];

            fn deref(&self) -> &[T] {
                self.0.as_ref().map_or(&[], |table| &table.1)
            }
        }
    }
    _ => {
        /// A table that stays empty.
        pub struct Lazy<C: Curve, const ENTRIES: usize>([Entry<C>; 0]);

        impl<C: Curve, const ENTRIES: usize> Lazy<C, ENTRIES> {
            /// The only value.
            pub const fn empty() -> Self {
                Self([])
            }

            /// No entries.
            pub fn get(&self) -> [Entry<C>; 0] {
                self.0
            }
        }
    }
}
