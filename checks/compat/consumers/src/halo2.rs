//! halo2's `MockProver`, on a declared Pallas field.

use halo2_proofs::arithmetic::VartimeField;
use halo2_proofs::circuit::{Layouter, SimpleFloorPlanner, Value};
use halo2_proofs::dev::MockProver;
use halo2_proofs::pasta::Fp;
use halo2_proofs::plonk::{
    Advice, Assigned, Circuit, Column, ConstraintSystem, Error, Instance, Selector,
};
use halo2_proofs::poly::Rotation;
use primefold::ff::{Field, FromUniformBytes, PrimeField, WithSmallOrderMulGroup};

primefold::prime_field! {
    struct Pallas: "0x40000000000000000000000000000000224698fc094cf91b992d30ed00000001",
    generator = 5, byte_order = little
}

impl VartimeField for Pallas {}

impl WithSmallOrderMulGroup<3> for Pallas {
    const ZETA: Self =
        Self::from_hex("12ccca834acdba712caad5dc57aab1b01d1f8bd237ad31491dad5ebdfdfe4ab9").unwrap();
}

/// Knows the inverse of the public input.
#[derive(Default)]
struct Inverse(Value<Pallas>);

impl Circuit<Pallas> for Inverse {
    type Config = (Selector, Column<Advice>, Column<Instance>);
    type FloorPlanner = SimpleFloorPlanner;

    fn without_witnesses(&self) -> Self {
        Self::default()
    }

    fn configure(meta: &mut ConstraintSystem<Pallas>) -> Self::Config {
        let (selector, advice, instance) = (
            meta.selector(),
            meta.advice_column(),
            meta.instance_column(),
        );
        meta.create_gate("inverse", |cells| {
            let secret = cells.query_advice(advice, Rotation::cur());
            let public = cells.query_instance(instance, Rotation::cur());
            let one = halo2_proofs::plonk::Expression::Constant(Pallas::ONE);
            [cells.query_selector(selector) * (secret * public - one)]
        });
        (selector, advice, instance)
    }

    fn synthesize(
        &self,
        (selector, advice, _): Self::Config,
        mut layouter: impl Layouter<Pallas>,
    ) -> Result<(), Error> {
        layouter.assign_region(
            || "only row",
            |mut region| {
                selector.enable(&mut region, 0)?;
                let inverse = self.0.map(|x| Assigned::from(x).invert());
                region
                    .assign_advice(|| "inverse", advice, 0, || inverse)
                    .map(drop)
            },
        )
    }
}

#[test]
fn the_mock_prover_accepts_only_the_right_input() {
    let x = Pallas::from_uniform_bytes(&[0xa5; 64]);
    let verdict = |input| {
        let prover = MockProver::run(4, &Inverse(Value::known(x)), vec![vec![input]]);
        prover.unwrap().verify()
    };
    assert_eq!(verdict(x), Ok(()));
    assert!(verdict(x + Pallas::ONE).is_err());
}

#[test]
fn the_field_is_that_of_pasta_curves() {
    fn values<F: FromUniformBytes<64> + WithSmallOrderMulGroup<3>>() -> Vec<Vec<u8>> {
        let x = F::from_uniform_bytes(&std::array::from_fn(|i| 3 * i as u8));
        let root = x.square().sqrt().unwrap();
        let values = [
            x,
            x.invert().unwrap(),
            if root.is_odd().into() { root } else { -root },
            F::ZETA,
            F::DELTA,
            F::ROOT_OF_UNITY,
            F::ROOT_OF_UNITY_INV,
            F::TWO_INV,
        ];
        values.map(|x| x.to_repr().as_ref().to_vec()).into()
    }
    assert_eq!(values::<Pallas>(), values::<Fp>());
    assert_eq!(Pallas::MODULUS, Fp::MODULUS);
    assert_eq!(Pallas::from(true).to_repr(), Fp::ONE.to_repr());
}
