//! The sink that gives each step to the probe.

use probe::Probe;
use probe::system::show;
use sink::Operation::{self, Legendre, Mul, Sqrt};
use sink::{Form, Number, Sink, Step, Steps, padded};

/// Unless `WHOLE` it takes products alone. The other steps would call the product too, and LLVM is
/// readier to inline a function that has one caller.
pub struct Watched<'a, 'b, const WHOLE: bool>(pub &'a mut Probe<'b>);

impl<const WHOLE: bool> Sink for Watched<'_, '_, WHOLE> {
    fn library<T: Copy + 'static>(&mut self, form: Form<T>) -> impl Steps<T> {
        let (subject, radix_bits) = (self.0.request.subject, form.radix_bits);
        self.0
            .enter(format_args!("{subject}:{radix_bits}:{}", form.library));
        let operands = [0, 1, 2].map(|i| {
            let mut bytes = self.0.operand(i, 0);
            bytes.reverse();
            (form.load)(&padded(&bytes))
        });
        Library::<T, WHOLE> {
            probe: self.0,
            form,
            operands,
        }
    }
}

struct Library<'a, 'b, T, const WHOLE: bool> {
    probe: &'a Probe<'b>,
    form: Form<T>,
    operands: [T; 3],
}

/// The elements that a step changes, at its own address, and the way to print them.
#[repr(C)]
struct Changed<T, const K: usize>([T; K], fn(&T) -> Number);

impl<T, const K: usize> Changed<T, K> {
    fn show(&self) {
        for mut bytes in self.0.iter().map(self.1) {
            bytes.reverse();
            show(bytes);
        }
    }
}

impl<T: Copy, const WHOLE: bool> Library<'_, '_, T, WHOLE> {
    /// Inlined, so that a step without a row is left out of the program. `step` travels with the
    /// second operand, and takes no room there, since it captures nothing.
    #[inline(always)]
    fn watch(&mut self, operation: Operation, step: impl Fn(&mut T, &T)) -> &mut Self {
        if operation == Mul || WHOLE && !matches!(operation, Sqrt | Legendre) {
            let [x, y, _] = self.operands;
            let (x, name) = (Changed([x], self.form.store), operation.name());
            self.probe.update(
                name,
                x,
                &(y, step),
                |x, (y, step)| step(&mut x.0[0], y),
                Changed::show,
            );
        }
        self
    }
}

impl<T: Copy, const WHOLE: bool> Steps<T> for Library<'_, '_, T, WHOLE> {
    #[inline(always)]
    fn both(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self {
        self.watch(operation, step)
    }

    #[inline(always)]
    fn dependent(&mut self, operation: Operation, step: impl Step<T>) -> &mut Self {
        self.watch(operation, step)
    }

    #[inline(always)]
    fn slow(&mut self, operation: Operation, step: impl Fn(&T) -> T + 'static) -> &mut Self {
        self.watch(operation, move |x, _| *x = step(x))
    }

    fn doubling(&mut self, step: impl Step<[T; 3]>) -> &mut Self {
        let (x, y) = (
            Changed(self.operands, self.form.store),
            &(self.operands, step),
        );
        self.probe.update(
            "doubling",
            x,
            y,
            |x, (y, step)| step(&mut x.0, y),
            Changed::show,
        );
        self
    }
}
