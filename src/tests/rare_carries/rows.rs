//! The kernels by themselves, at each length that has its own assembly or resumes another.

extern crate std;

use std::format;

use num_bigint::BigUint;

use super::{Edges, Tally, low, power, tuned_kernel, value, word, words};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide};
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::Kernel;
use crate::kernel::sums::finish;

/// [`Tally::add`], which also notes each carry that passes through a word of all ones.
fn chain(
    tally: &mut Tally,
    names: [&'static str; 2],
    [x, y]: [&BigUint; 2],
    len: usize,
) -> BigUint {
    let sum = tally.add(names[0], x, y, len);
    let first = y
        .trailing_zeros()
        .map_or(len, |zeros| zeros as usize / W + 1);
    for i in first..len {
        let passed = word(x, i) + word(y, i) + 1u8 == power(W) && word(&sum, i).bits() == 0;
        tally.note_at(names[1], i, passed);
    }
    sum
}

/// The low words of the products `a[i]·x`, and their high words one place up.
fn halves(a: &BigUint, x: &BigUint, len: usize) -> [BigUint; 2] {
    [0, 1].map(|half| {
        (0..len)
            .map(|i| word(&(word(a, i) * x), half) << ((i + half) * W))
            .sum()
    })
}

/// `a·x`, or `sum + a·x`, from each row of `kernel` that gives it.
fn check_rows(kernel: impl Kernel, sum: Option<&[Word]>, a: &[Word], x: Word, expected: &BigUint) {
    for row in if sum.is_some() { 1..4 } else { 0..1 } {
        let mut out = sum.unwrap_or(a).to_vec();
        let top = match row {
            0 => kernel.mul_row(&mut out, a, x),
            1 => kernel.mul_add_row(&mut out, a, x),
            2 => kernel.mul_add_stored_row(&mut out, a, x),
            _ => kernel.mul_add_fresh_row(&mut out, a, x),
        };
        out.push(top);
        assert_eq!(value(&out), *expected, "row {row}: {sum:x?} + {a:x?}·{x:x}");
    }
}

#[test]
fn rows_of_every_length() {
    let (mut edges, tuned) = (Edges::new(), tuned_kernel());
    for len in 1..=19 {
        let (mut tally, size) = (Tally::default(), power(len * W));
        for _ in 0..700 {
            // With an odd x, any low words of a product can be had.
            let (x, target) = (edges.below(&power(W)), edges.below(&size));
            let a = match x.modinv(&power(W)) {
                Some(inverse) if edges.up_to(1) == 0 => quotient(&target, &x, &inverse, len),
                _ => edges.below(&size),
            };
            let [lows, highs] = halves(&a, &x, len);
            let names = ["carry of a product", "ripple of a product"];
            let product = chain(&mut tally, names, [&lows, &highs], len);

            // ADX adds the high words first, and the other kernels the low ones.
            let aimed = [&highs, &lows, &product][edges.up_to(2)];
            let sum = low(
                &((power(W) << (len * W)) + edges.below(&size) - aimed),
                len * W,
            );
            let first = chain(
                &mut tally,
                ["adox carry", "adox ripple"],
                [&sum, &highs],
                len,
            );
            let total = chain(
                &mut tally,
                ["adcx carry", "adcx ripple"],
                [&first, &lows],
                len,
            );

            let first = chain(&mut tally, ["low carry", "low ripple"], [&sum, &lows], len);
            chain(
                &mut tally,
                ["high carry", "high ripple"],
                [&first, &highs],
                len,
            );

            let (sum, a, x) = (words(&sum, len), words(&a, len), words(&x, 1)[0]);
            for (sum, expected) in [(None, &product), (Some(&sum[..]), &total)] {
                check_rows(Portable, sum, &a, x, expected);
                tuned.inspect(|&kernel| check_rows(kernel, sum, &a, x, expected));
            }
        }
        tally.assert_complete(&format!("rows of {len}"));
    }
}

/// `target/x` modulo `b^len`, given the inverse of `x` modulo `b`.
fn quotient(target: &BigUint, x: &BigUint, inverse: &BigUint, len: usize) -> BigUint {
    (0..len).fold(BigUint::ZERO, |a, i| {
        let rest = power((len + 1) * W) + target - &a * x;
        a + (low(&(word(&rest, i) * inverse), W) << (i * W))
    })
}

fn check_squares(kernel: impl Kernel, sum: &[Word], a: &[Word], expected: &BigUint) {
    let mut out = sum.to_vec();
    kernel.double_add_squares(&mut out, a);
    assert_eq!(value(&out), *expected, "{sum:x?}, {a:x?}");
}

#[test]
fn diagonals_of_every_length() {
    let (mut edges, tuned) = (Edges::new(), tuned_kernel());
    for len in 2..=13 {
        let (mut tally, inner) = (Tally::default(), (2 * len - 2) * W);
        for _ in 0..500 {
            let a = edges.below(&power(len * W));
            let squares: BigUint = (0..len).map(|i| word(&a, i).pow(2) << (2 * i * W)).sum();
            // The first and last words of the sum are zero.
            let target = edges.below(&power(inner + 1));
            let twice = power(2 * len * W) + target - (&squares >> W);
            let sum = low(&(twice >> 1), inner) << W;

            let doubled = tally.add("adcx carry", &sum, &sum, 2 * len - 1);
            let names = ["adox carry", "adox ripple"];
            let total = chain(&mut tally, names, [&squares, &doubled], 2 * len - 1);
            if total.bits() > (2 * len * W) as u64 {
                continue;
            }
            // Between pieces of four words, both flags travel in one register.
            for at in (8..2 * len).step_by(8) {
                let carry = (low(&sum, at * W) * 2u8 + low(&squares, at * W)) >> (at * W);
                tally.note_at("one carried on", at, carry == power(0));
                tally.note_at("two carried on", at, carry == power(1));
            }

            let (sum, a) = (words(&sum, 2 * len), words(&a, len));
            check_squares(Portable, &sum, &a, &total);
            tuned.inspect(|&kernel| check_squares(kernel, &sum, &a, &total));
        }
        tally.assert_complete(&format!("diagonals of {len}"));
    }
}

fn check_corrections<const N: usize>(edges: &mut Edges) {
    let (mut tally, size) = (Tally::default(), power(N * W));
    for _ in 0..1000 {
        let m = edges.below(&size) | power(0);
        let x = edges.below(&m) + &m * edges.up_to(1);
        // On x86-64 a correction adds b^N − m.
        chain(
            &mut tally,
            ["carry", "ripple"],
            [&low(&x, N * W), &(&size - &m)],
            N,
        );
        tally.note("a word more", x >= size);

        let (rest, top) = (
            words(&low(&x, N * W), N).try_into().unwrap(),
            words(&x, N + 1)[N],
        );
        let actual = finish::<N>(&rest, top, &words(&m, N).try_into().unwrap(), 1);
        assert_eq!(
            value(&actual),
            tally.correct(x, &m, N),
            "{rest:x?} modulo {m:x}"
        );
    }
    tally.assert_complete(&format!("corrections of {N}"));
}

#[test]
fn corrections_of_every_length() {
    let edges = &mut Edges::new();
    check_corrections::<1>(edges);
    check_corrections::<2>(edges);
    check_corrections::<3>(edges);
    check_corrections::<4>(edges);
    check_corrections::<5>(edges);
    check_corrections::<6>(edges);
    check_corrections::<7>(edges);
    check_corrections::<8>(edges);
    check_corrections::<9>(edges);
}

/// Products of `N` words, and those whose top words are short.
fn check_products<const N: usize>(kernel: impl Kernel, edges: &mut Edges) {
    for (short_top, bits) in [(false, N * W), (N > 1, N * W - W / 2 - 1)] {
        let ones = power(bits) - 1u8;
        let others = (0..200).map(|_| [(); 2].map(|()| edges.below(&ones)));
        for [a, b] in others.chain([[ones.clone(), ones.clone()]]) {
            let [x, y] = [&a, &b].map(|it| Limbs::<N>::try_from(words(it, N)).unwrap());
            let read = |wide: &Wide<N>| value(wide.as_flattened());
            assert_eq!(kernel.with_product([&x, &y], short_top, read), &a * &b);
            assert_eq!(kernel.with_square(&x, short_top, read), &a * &a);
        }
    }
}

fn check_lengths(kernel: impl Kernel) {
    macro_rules! lengths {
        ($($len:literal)*) => { $(check_products::<$len>(kernel, &mut Edges::new());)* };
    }
    lengths!(1 2 3 4 5 7 8 9 10 16 17);
}

#[test]
fn whole_products() {
    check_lengths(Portable);
    tuned_kernel().into_iter().for_each(check_lengths);
    #[cfg(all(target_pointer_width = "64", not(cpubits = "32")))]
    check_lengths(crate::kernel::wasm32::rows::Columns);
}
