//! `multiple` and sums on real curves. Every point has a known logarithm, so the scalars give the
//! answer, and RustCrypto's product turns it into a point.

use elliptic_curve::{Field, Group, ProjectivePoint};
use primefold_curves::{NistP256, NistP384, multiple, sum_of_multiples_vartime};

macro_rules! tests {
    ($($name:ident: $Curve:ty, $counts:expr;)*) => {$(
        #[test]
        fn $name() {
            type Point = ProjectivePoint<$Curve>;
            type Scalar = <Point as Group>::Scalar;

            let (mut rng, base) = (crate::rng(), Point::GENERATOR);
            let [r, s] = [(); 2].map(|()| Scalar::random(&mut rng));
            let edges = [Scalar::ZERO, Scalar::ONE, -Scalar::ONE, r, -r, r, s];
            for j in edges {
                let point = base * j;
                for k in edges {
                    assert_eq!(multiple(&point, &k), base * (j * k));
                    assert_eq!(sum_of_multiples_vartime(&[(point, k), (-point, k)]), Point::IDENTITY);
                }
            }

            // Every pair of those values, and then others.
            let pairs = edges.iter().flat_map(|&j| edges.map(|k| (j, k)));
            let others = std::iter::successors(Some((r, s)), |&(j, k)| Some((j * k, k + j)));
            for count in $counts {
                let pairs = || pairs.clone().chain(others.clone()).take(count);
                let terms: Vec<_> = pairs().map(|(j, k)| (Point::mul_by_generator(&j), k)).collect();
                let expected: Scalar = pairs().map(|(j, k)| j * k).sum();
                assert_eq!(sum_of_multiples_vartime(&terms), base * expected, "{count} terms");
            }
        }
    )*};
}

tests! {
    // The last count takes digits of more than eight bits.
    p256: NistP256, [0, 1, 31, 32, 33, 64, 127, 128, 4000];
    p384: NistP384, [16, 17, 60, 128];
}
