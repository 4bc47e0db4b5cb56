//! The use that Knežević, Batina and Verbauwhede aim at: a new modulus, then a few reductions.

use std::hint::black_box;

use adapters::bigint::NAME as BIGINT;
use num_bigint::BigUint;
use primefold::crypto_bigint::Uint;
use primefold::strategy::{
    Barrett, BarrettNoPrecompute, Montgomery, MontgomeryNoPrecompute, Strategy,
};
use primefold::{Modulus, MontgomeryStep};
use race::{Contender, Inputs, Kind, Race, join, split};

use crate::report::{BLANK, Result, Table, ratio, time};
use crate::run::{Row, Run};

/// A method without precomputation, and the classic one that it modifies.
#[derive(Clone, Copy, PartialEq)]
struct Method {
    title: &'static str,
    name: &'static str,
    classic: &'static str,
}

const S2: Method = Method {
    title: "Barrett, S2",
    name: BarrettNoPrecompute::NAME,
    classic: Barrett::NAME,
};
const S3: Method = Method {
    title: "Montgomery, S3",
    name: MontgomeryNoPrecompute::NAME,
    classic: Montgomery::NAME,
};
const BARE: Method = Method {
    title: "Bare step, S3",
    ..S3
};

/// The method, the bits of the modulus, and the number of reductions.
type Key = (Method, u32, u32);

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    for method in [S2, S3, BARE] {
        rows.extend(sized::<4>(method, 256));
        rows.extend(sized::<9>(method, 521));
        rows.extend(sized::<32>(method, 2048));
    }
    let others = [Barrett::NAME, Montgomery::NAME, BIGINT];
    let header = ["Method", "Bits", "Reductions", "No precomputation"];
    let header = [&header[..], &others, &["Ratio"]].concat();
    let title = "Set-up and reductions: the classic method's time over the one without set-up";
    let mut table = Table::new("knezevic", title, &header);
    for ((method, bits, count), [times]) in run.measure(rows)? {
        let mut cells = vec![method.title.into(), bits.to_string(), count.to_string()];
        cells.push(time(times[method.name]));
        cells.extend(others.map(|name| times.of(name).map_or(BLANK.into(), time)));
        cells.push(ratio(times[method.classic] / times[method.name]));
        table.row(cells);
    }
    run.report.add(table);
    Ok(())
}

/// A modulus of the method's set. Its Δ is dense and as long as the set allows, the slowest case.
fn modulus(method: Method, bits: u32) -> BigUint {
    let (one, half) = (BigUint::from(1u8), bits / 2);
    let delta = (BigUint::from(3u8).pow(bits) % (&one << half)) | (&one << (half - 1));
    match method {
        S2 => (one << bits) - delta,
        _ => (delta << (bits - half)) + one,
    }
}

fn sized<const N: usize>(method: Method, bits: u32) -> [Row<Key, 1>; 3] {
    let inputs = Inputs::new(modulus(method, bits));
    let product = &inputs.starts[0] * &inputs.operand;
    let uint = |x: &BigUint| Uint::<N>::from_words(split(x, 64));
    [1, 10, 100].map(|count| {
        let job = Job {
            modulus: uint(&inputs.modulus),
            wide: (uint(&product), uint(&(&product >> (64 * N)))),
            count,
        };
        let title = format!("{}, {bits} bits, {count} reductions", method.title);
        let contenders = job.contenders(method);
        ((method, bits, count), [Race { title, contenders }])
    })
}

type Wide<const N: usize> = (Uint<N>, Uint<N>);

/// Prepare `modulus`, then reduce `wide` `count` times.
#[derive(Clone, Copy)]
struct Job<const N: usize> {
    modulus: Uint<N>,
    wide: Wide<N>,
    count: u32,
}

impl<const N: usize> Job<N> {
    fn contenders(self, method: Method) -> Vec<Contender> {
        macro_rules! bare {
            ($strategy:ty) => {{
                let set_up = |m: &_| MontgomeryStep::<$strategy, N>::new(m).unwrap();
                let radix_bits = set_up(&self.modulus).radix_bits();
                self.timed(<$strategy>::NAME, radix_bits, set_up, |step, x| {
                    step.reduce_wide(&x.0, &x.1).unwrap()
                })
            }};
        }
        let own = match method {
            S2 => self.full::<BarrettNoPrecompute>(),
            S3 => self.full::<MontgomeryNoPrecompute>(),
            _ => {
                return vec![
                    bare!(MontgomeryNoPrecompute),
                    bare!(Montgomery),
                    self.textbook(),
                ];
            }
        };
        // It divides each time. The `vartime` form varies with the modulus alone, which is public.
        let non_zero = |m: &Uint<N>| m.to_nz().unwrap();
        vec![
            own,
            self.full::<Barrett>(),
            self.full::<Montgomery>(),
            self.timed(BIGINT, 0, non_zero, |m, &x| Uint::rem_wide(x, m)),
            self.timed(BIGINT, 0, non_zero, |m, &x| Uint::rem_wide_vartime(x, m)),
        ]
    }

    fn full<S: Strategy>(self) -> Contender {
        let set_up = |m: &_| Modulus::<S, N>::new(m).unwrap();
        self.timed(S::NAME, 0, set_up, |m, (low, high)| {
            m.reduce_wide(low, high).unwrap()
        })
    }

    /// Montgomery's step as the paper states it, on crypto-bigint. It inverts m at full length,
    /// where our word-by-word `Montgomery` inverts one word.
    fn textbook(self) -> Contender {
        let set_up = |m: &Uint<N>| {
            let inverse = m.invert_mod2k_vartime(Uint::<N>::BITS).unwrap();
            (m.to_nz().unwrap(), inverse)
        };
        self.timed(BIGINT, Uint::<N>::BITS, set_up, |(m, inverse), x| {
            let (low, high) = x;
            high.sub_mod(&low.wrapping_mul(inverse).widening_mul(m.as_ref()).1, m)
        })
    }

    /// `reduce` returns x/2^`radix_bits`.
    fn timed<T>(
        self,
        name: &str,
        radix_bits: u32,
        set_up: impl Fn(&Uint<N>) -> T + 'static,
        reduce: impl Fn(&T, &Wide<N>) -> Uint<N> + 'static,
    ) -> Contender {
        let job = move || {
            let prepared = set_up(black_box(&self.modulus));
            for _ in 1..self.count {
                black_box(&reduce(&prepared, black_box(&self.wide)));
            }
            reduce(&prepared, black_box(&self.wide))
        };
        let modulus = join(self.modulus.as_words(), 64);
        let encode =
            move |x: Uint<N>| ((join(x.as_words(), 64) << radix_bits) % &modulus).to_bytes_le();
        let kind = if name == BIGINT {
            Kind::ConstantTime
        } else {
            Kind::Ours
        };
        Contender::repeating(name, kind, job, encode)
    }
}
