//! Each operation on each named field. In this folder: `cargo bench -- p384/mul`.
//!
//! An operation takes its own last result, so the times are those of a dependent chain.
//! `benches/peers` compares them with other libraries.

use std::hint::black_box;
use std::time::{Duration, Instant};

use chacha20::ChaCha8Rng;
use chacha20::rand_core::SeedableRng;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion};
use primefold::__private::{Declaration, FieldVisitor, visit_fields};
use primefold::{Lanes, PrimeElement};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Takes `dyn`, so that Criterion's machinery is compiled once and not for each operation.
fn register(group: &mut Group, name: &str, run: &mut dyn FnMut(u64) -> Duration) {
    group.bench_function(name, |bencher| bencher.iter_custom(&mut *run));
}

fn chain<T: Copy>(group: &mut Group, name: &str, first: T, mut step: impl FnMut(&mut T)) {
    register(group, name, &mut |steps| {
        let mut x = black_box(first);
        let start = Instant::now();
        (0..steps).for_each(|_| step(&mut x));
        black_box(x);
        start.elapsed()
    });
}

struct Operations(Criterion);

impl FieldVisitor for Operations {
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        let group = &mut self.0.benchmark_group(field.name);
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        let values: [_; 16] = std::array::from_fn(|_| F::random(rng).square());
        let [x, y, z, ..] = black_box(values);
        let exponent = &vec![u64::MAX / 3; F::BYTES.div_ceil(8)];

        chain(group, "add", x, |x| *x += y);
        chain(group, "sub", x, |x| *x -= y);
        chain(group, "neg", x, |x| *x = -*x);
        chain(group, "double", x, |x| *x = x.double());
        chain(group, "half", x, |x| *x = x.half());
        chain(group, "mul", x, |x| *x *= y);
        chain(group, "square", x, |x| *x = x.square());
        chain(group, "square_n(100)", x, |x| *x = x.square_n(100));
        chain(group, "mul_small", x, |x| *x = x.mul_small(121_666));
        chain(group, "sum_of_products(2)", [x, y], |a| {
            *a = [F::sum_of_products(a, &[y, z]), a[0]];
        });
        chain(group, "pow", x, |x| *x = x.pow(exponent));
        chain(group, "pow_vartime", x, |x| *x = x.pow_vartime(exponent));
        chain(group, "invert", x, |x| *x = x.invert().unwrap());
        chain(group, "batch_invert(16)", values, |xs| F::batch_invert(xs));
        chain(group, "legendre", x, |x| {
            _ = black_box(black_box(x).legendre())
        });
        chain(group, "sqrt", x, |x| *x = x.sqrt().unwrap().square());
        chain(group, "sqrt_ratio", x, |x| *x = F::sqrt_ratio(x, &y).1);
        chain(group, "ct_eq and select", x, |x| {
            x.conditional_assign(&z, x.ct_eq(&y))
        });
        chain(group, "lookup(16)", x, |x| {
            *x = F::lookup(&values, x.is_odd().unwrap_u8().into()).unwrap();
        });
        chain(group, "encode and decode", x, |x| {
            *x = F::from_be_bytes(&black_box(x.to_be_bytes())).unwrap();
        });
        chain(group, "from_be_bytes_reduced(128)", x, |x| {
            *black_box(x) = F::from_be_bytes_reduced(black_box(&[0xa5; 128]));
        });
        chain(group, "random", x, |x| *black_box(x) = F::random(rng));

        let lanes = Lanes::splat(y);
        chain(group, "Lanes::mul", lanes, |x| *x *= &lanes);
    }
}

fn main() {
    let criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .sample_size(20)
        .nresamples(10_000);
    let mut operations = Operations(criterion.configure_from_args());
    visit_fields(&mut operations);
    operations.0.final_summary();
}
