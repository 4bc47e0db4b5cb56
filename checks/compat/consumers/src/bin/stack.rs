//! Prints the stack that each operation takes: of each named field, of its lanes and of Poly1305,
//! on each backend that this CPU has.

use std::hint::black_box;
use std::{array, ptr, thread};

use primefold::__private::{Declaration, FieldVisitor, visit_fields};
use primefold::crypto_bigint::U1024;
use primefold::lanes::{batch_invert, inner_product, mul_elementwise};
use primefold::poly1305::universal_hash::{KeyInit, UniversalHash};
use primefold::poly1305::{Authenticator, Poly1305, mac};
use primefold::subtle::Choice;
use primefold::zeroize::Zeroize;
use primefold::{Backend, Lanes, PrimeElement};

/// The stack is painted from `GAP` bytes below the caller, which leaves room for the painter.
const GAP: usize = 1 << 10;
const PAGE: [u8; 256] = [0xa5; 256];
const PAGES: usize = 1 << 10;

/// The bytes below the caller that `operation` writes to, rounded up.
#[inline(never)]
fn depth(operation: &dyn Fn()) -> usize {
    let marker = black_box(0u8);
    let top = (&raw const marker).addr() - GAP;
    let start = ptr::with_exposed_provenance_mut::<[u8; 256]>(top - PAGES * PAGE.len());
    // SAFETY: `main` made this thread's stack much longer than that, and no frame is there yet.
    unsafe { start.write_bytes(PAGE[0], PAGES) };
    operation();
    // SAFETY: the same memory, which the frames of this loop do not reach.
    let untouched = (0..PAGES).take_while(|&i| unsafe { *start.add(i) == PAGE });
    GAP + (PAGES - untouched.count()) * PAGE.len()
}

fn run(subject: &str, operations: &[(&str, &dyn Fn())]) {
    for backend in Backend::ALL.iter().filter(|it| it.is_available()) {
        backend.select().unwrap();
        for (name, operation) in operations {
            let name = name.replace('\n', " ");
            println!("{} {backend} {subject}: {name}", depth(operation));
        }
    }
}

macro_rules! run {
    ($subject:expr, $($operation:expr,)*) => {
        run($subject, &[$((stringify!($operation), &|| _ = black_box($operation))),*])
    };
}

fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}

struct Fields;

impl FieldVisitor for Fields {
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        let values: Vec<F> = (2..140).map(F::from).collect();
        let (x, y) = (values[0], values[1]);
        run! { field.name,
            (x + y - x * y, -x, x.double(), x.half(), x.square(), x.square_n(2), x.mul_small(3)),
            (x.pow([5]), x.pow_vartime([0x1d])),
            (x.invert(), x.legendre(), x.sqrt(), F::sqrt_ratio(&x, &y)),
            (x == y, x.cmp(&y), x.is_odd(), F::lookup(&values, 1)),
            F::sum_of_products(&[x, y], &[y, x]),
            changed(values.clone(), |all| F::batch_invert(all)),
            (F::from_bytes(&x.to_bytes()), F::from_be_bytes_reduced(&[7; 200])),
            (F::from_uint(&x.to_uint::<{ U1024::LIMBS }>()), F::from_i64(-3)),
            format!("{x} {x:x} {:?}", "7".parse::<F>()),

            changed(values.clone(), |all| batch_invert(all)),
            changed(values.clone(), |all| mul_elementwise(all, &values).unwrap()),
            inner_product(&values, &values),
        }

        // Each operation makes its own lanes, in the form of the active backend. One mixes forms.
        let lanes = || Lanes::from(array::from_fn(|i| values[i]));
        let scalars = {
            Backend::Portable.select().unwrap();
            lanes()
        };
        let choices = [Choice::from(1); 8];
        run! { field.name,
            (lanes() + lanes() - lanes() * lanes()).to_array(),
            changed(lanes(), |x| *x *= -lanes()),
            lanes().square().square_n(2).double().mul_small(3),
            lanes().pow([5]),
            lanes().pow_vartime([0x1d]),
            lanes().invert(),
            changed(scalars, |x| *x *= lanes() + scalars),
            (lanes().is_zero(), lanes() == Lanes::splat(x)),
            Lanes::select(&lanes(), &lanes(), choices),
            changed([lanes(); 2], |[a, b]| Lanes::swap(a, b, choices)),
            changed(lanes(), Zeroize::zeroize),
        }
    }
}

#[inline(never)]
fn planted() {
    black_box(&mut [0u8; 64 << 10]);
}

fn main() {
    let thread = thread::Builder::new().stack_size(4 << 20);
    thread.spawn(measure).unwrap().join().unwrap();
}

fn measure() {
    run("planted", &[("a frame of 64 KiB", &planted)]);
    visit_fields(&mut Fields);
    for len in [0, 33, 1024, 8000] {
        let (key, message) = ([1; 32], &vec![0; len]);
        run! { "poly1305",
            mac(&key, message),
            changed(Authenticator::new(&key), |state| state.update(message)).verify(&[0; 16]),
            changed(Poly1305::new(&key.into()), |state| state.update_padded(message)).finalize(),
        }
    }
}
