//! The deepest stack use at 768 bits, found by running each operation on a painted stack.

use std::hint::black_box;

use primefold::fields::dstu768_22467::FieldElement;
use primefold::{Backend, Lanes};
use race::{Inputs, load};

use crate::report::{Result, Table};
use crate::run::Run;

const PAINT: u64 = 0xa5c3_96f0_5a3c_690f;

/// One cache line. Starting on one keeps the padding of aligned frames the same in every run.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([u64; 8]);

/// The bytes of stack that `work` writes to, down to the deepest.
fn depth(work: &dyn Fn()) -> usize {
    let mut stack = vec![Line([PAINT; 8]); 1 << 16];
    let size = size_of_val(&stack[..]);
    // SAFETY: the region is ours, aligned, and at 4 MiB far more than is used. Nothing unwinds.
    unsafe { psm::on_stack(stack.as_mut_ptr().cast(), size, black_box(work)) };
    let words = stack.iter().flat_map(|line| line.0);
    size - 8 * words.take_while(|&word| word == PAINT).count()
}

pub fn run(run: &Run) -> Result {
    if !run.options.wants_field("dstu768_22467") {
        return Ok(());
    }
    let backends = Backend::ALL.iter().filter(|backend| backend.is_available());
    let backends: Vec<_> = backends.collect();
    let header = ["Operation"]
        .into_iter()
        .chain(backends.iter().map(|backend| backend.name()));
    let title = "Deepest stack use at 768 bits in bytes, on each backend";
    let mut table = Table::new("stack", title, &header.collect::<Vec<_>>());

    let values = Inputs::of::<FieldElement>()
        .starts
        .each_ref()
        .map(load::<FieldElement>);
    let before = Backend::active();
    macro_rules! rows {
        ([$x:ident, $y:ident] = $operands:expr; $($name:literal => $work:expr,)*) => {$(
            let mut cells = vec![format!("`{}`", $name)];
            for backend in &backends {
                backend.select()?;
                let operands = $operands;
                let work = || {
                    #[allow(unused_variables)]
                    let [$x, $y] = black_box(&operands);
                    black_box(&$work);
                };
                cells.push((depth(&work) - depth(&|| ())).to_string());
            }
            table.row(cells);
        )*};
    }
    let exponent = black_box([u64::MAX / 3; 12]);
    rows! {
        [x, y] = [values[0], values[1]];
        "mul" => x * y,
        "square" => x.square(),
        "invert" => x.invert(),
        "batch_invert" => FieldElement::batch_invert(&mut [*x, *y]),
        "pow" => x.pow(exponent),
        "pow_vartime" => x.pow_vartime(exponent),
        "legendre" => x.legendre(),
        "sqrt" => x.sqrt(),
        "sqrt_ratio" => FieldElement::sqrt_ratio(x, y),
        "from_be_bytes_reduced" => FieldElement::from_be_bytes_reduced(black_box(&[0xff; 256])),
    }
    rows! {
        [x, y] = [Lanes::from(values), Lanes::splat(values[0])];
        "Lanes::mul" => x * y,
        "Lanes::invert" => x.invert(),
        "Lanes::pow" => x.pow(exponent),
    }
    before.select()?;
    run.report.add(table);
    Ok(())
}
