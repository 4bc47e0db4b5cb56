//! Runs a library's operations. Each prints a line, which benches/model checks:
//! `subject operation library radix_bits x y result`, in little-endian hex.

use ff::PrimeField;

use crate::system::print;
use crate::watch::{Operation, call};

/// Bytes in the longest element.
pub const LONGEST: usize = 96;

/// A little-endian integer.
pub type Number = [u8; LONGEST];

fn report(label: [&str; 3], radix_bits: usize, values: [&mut dyn Iterator<Item = u8>; 3]) {
    print(format_args!(
        "{} {} {} {radix_bits}",
        label[0], label[1], label[2]
    ));
    for value in values {
        print(format_args!(" "));
        value.for_each(|byte| print(format_args!("{byte:02x}")));
    }
    print(format_args!("\n"));
}

/// Fixed bytes, different for each `seed`.
fn bytes<const LEN: usize>(seed: usize) -> [u8; LEN] {
    core::array::from_fn(|i| ((i + seed).wrapping_mul(0x9e37_79b9) >> 11) as u8)
}

/// One library's elements of one field.
pub struct Field<T> {
    pub name: &'static str,
    pub library: &'static str,
    /// Operands have this many bytes, which keeps them below the modulus.
    pub len: usize,
    /// `load` and `store` see an element `x` as `x·2^radix_bits`.
    pub radix_bits: usize,
    pub load: fn(&Number) -> T,
    pub store: fn(&T) -> Number,
}

impl<T: Copy> Field<T> {
    fn operand(&self, seed: usize) -> Number {
        let mut number: Number = bytes(seed);
        number[self.len..].fill(0);
        number
    }

    #[inline(never)]
    pub fn enter(&self, name: &str, operation: Operation<T>) -> &Self {
        self.enter_several(name, |[x], [y]| (x, y), operation)
    }

    /// An operation on a point in Jacobian coordinates.
    #[inline(never)]
    pub fn enter_point(&self, name: &str, operation: Operation<[T; 3]>) -> &Self {
        self.enter_several(name, |x, y| (x, y), operation)
    }

    fn enter_several<U: Copy, const K: usize>(
        &self,
        name: &str,
        view: for<'a> fn(&'a mut [T; K], &'a [T; K]) -> (&'a mut U, &'a U),
        operation: Operation<U>,
    ) -> &Self {
        let numbers = [1, 500].map(|seed| core::array::from_fn(|i| self.operand(seed + 100 * i)));
        let [mut x, y] = numbers.map(|numbers: [Number; K]| numbers.each_ref().map(self.load));
        let operands = view(&mut x, &y);
        call(operands.0, operands.1, operation);
        let [mut x, mut y, mut result] = [numbers[0], numbers[1], x.each_ref().map(self.store)]
            .map(|numbers| numbers.into_iter().flatten());
        let label = [self.name, name, self.library];
        report(label, self.radix_bits, [&mut x, &mut y, &mut result]);
        self
    }
}

impl<F: PrimeField> Field<F> {
    pub fn of(name: &'static str, library: &'static str) -> Self {
        fn is_little_endian<F: PrimeField>() -> bool {
            F::ONE.to_repr().as_ref()[0] == 1
        }
        Self {
            name,
            library,
            len: (F::NUM_BITS as usize - 1) / 8,
            radix_bits: 0,
            load: |number| {
                let mut repr = F::Repr::default();
                let bytes = repr.as_mut();
                bytes.copy_from_slice(&number[..bytes.len()]);
                if !is_little_endian::<F>() {
                    bytes.reverse();
                }
                F::from_repr(repr).unwrap()
            },
            store: |x| {
                let mut repr = x.to_repr();
                if !is_little_endian::<F>() {
                    repr.as_mut().reverse();
                }
                padded(repr.as_ref())
            },
        }
    }
}

pub fn padded(bytes: &[u8]) -> Number {
    core::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0))
}

/// A function of a key and a message, whose result replaces the start of the key.
pub fn enter_keyed<const LEN: usize>(label: [&str; 3], operation: Operation<[u8; 32], [u8; LEN]>) {
    let (key, message) = (bytes::<32>(1), bytes::<LEN>(100));
    let mut result = key;
    call(&mut result, &message, operation);
    let values: [&mut dyn Iterator<Item = u8>; 3] = [
        &mut key.into_iter(),
        &mut message.into_iter(),
        &mut result.into_iter(),
    ];
    report(label, 0, values);
}

/// Enters Poly1305 at each length.
macro_rules! enter_mac {
    ($library:expr, $mac:expr) => {
        $crate::entry::enter_mac!(@ $library, $mac, 64 1024 16384)
    };
    (@ $library:expr, $mac:expr, $($len:literal)*) => {$(
        $crate::entry::enter_keyed::<$len>(["poly1305", concat!("mac-", $len), $library], |key, message| {
            let tag: [u8; 16] = $mac(key, core::hint::black_box(&message[..]));
            key[..16].copy_from_slice(&tag);
        });
    )*};
}
pub(crate) use enter_mac;
