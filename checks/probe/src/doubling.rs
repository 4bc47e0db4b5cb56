//! The doubling of a point in Jacobian coordinates, for `a = −3`: 4 products and 4 squares.

use ff::Field;

#[inline(always)]
pub fn double<F: Field>([x, y, z]: &mut [F; 3], _: &[F; 3]) {
    let (zz, yy) = (z.square(), y.square().double());
    let m = (*x - zz) * (*x + zz);
    let (m, s) = (m.double() + m, (*x * yy).double());
    *z = (*y * *z).double();
    *x = m.square() - s.double();
    *y = m * (s - *x) - yy.square().double();
}
