//! The table of a user's curve, computed when it is first used.

use core::ops::Deref;

use super::group::{Addend, Group};
use super::table::Layout;

/// Declares the static `$NAME`, the table of the group `$G`. It is empty if `$is_wanted` is false.
#[doc(hidden)]
#[macro_export]
macro_rules! __table {
    ($NAME:ident: $G:ty, $K:literal $(, $is_wanted:literal)?) => {
        static $NAME: $crate::__private::Lazy<
            $G,
            $K,
            { $crate::__private::entries::<$G, $K>(true $(&& $is_wanted)?) },
        > = $crate::__private::Lazy::empty();
    };
}

/// The length of the table.
pub const fn entries<G: Group<K>, const K: usize>(is_wanted: bool) -> usize {
    match is_wanted {
        true => Layout::of::<G, K>().entries(),
        false => 0,
    }
}

cfg_select! {
    all(feature = "tables", target_has_atomic = "ptr") => {
        use primefold::ff::Field;
        use spin::{RwLock, RwLockReadGuard};

        use super::table::compute;

        /// Whether the table is computed, and the table. As zeros they take no room in the binary.
        pub struct Lazy<G: Group<K>, const K: usize, const ENTRIES: usize>(
            RwLock<(bool, [Addend<G, K>; ENTRIES])>,
        );

        impl<G: Group<K>, const K: usize, const ENTRIES: usize> Lazy<G, K, ENTRIES> {
            /// A table that is not yet computed.
            pub const fn empty() -> Self {
                Self(RwLock::new((false, [[Field::ZERO; K]; ENTRIES])))
            }

            /// The table, or an empty one while another caller computes it. Nothing waits for the
            /// lock, so an interrupt cannot deadlock on it.
            pub fn get(&self) -> impl Deref<Target = [Addend<G, K>]> {
                if const { ENTRIES == 0 } {
                    return Lent(None);
                }
                let ready = self.0.try_read().filter(|table| table.0);
                Lent(ready.or_else(|| {
                    let mut table = self.0.try_write()?;
                    compute::<G, K>(&mut table.1);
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
        pub struct Lazy<G: Group<K>, const K: usize, const ENTRIES: usize>([Addend<G, K>; 0]);

        impl<G: Group<K>, const K: usize, const ENTRIES: usize> Lazy<G, K, ENTRIES> {
            /// The only value.
            pub const fn empty() -> Self {
                Self([])
            }

            /// No entries.
            pub fn get(&self) -> impl Deref<Target = [Addend<G, K>]> {
                self.0.as_slice()
            }
        }
    }
}
