//! The sequence by leaps, against single steps and the scalar sequence.

use super::leaps::Plan;
use super::*;
use crate::arith::{Field, PrimeField};
use crate::context::{Job, test_job};
use crate::error::Result;
use crate::f4::{System, with_engine};
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::Univariate;

/// Two random curves of a degree, in x^stride and y. With a stride, y separates no points.
fn curves(job: &Job, field: PrimeField, degree: u32, stride: u32) -> Result<Polys<u64>> {
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 2), job.random());
    for _ in 0..2 {
        for x in (0..=degree).step_by(stride as usize) {
            for y in 0..=degree - x {
                builder.push(&[x, y], field.random(&mut random))?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

#[test]
fn leaps_agree_with_single_steps_and_leave_the_matrix_as_it_was() {
    for (prime, stride) in [(101, 1), (32003, 2), (2147483647, 1), ((1 << 61) - 1, 2)] {
        let field = PrimeField::new(prime);
        test_job(|job| {
            let (ring, polys) = (Univariate::new(job, field), curves(job, field, 40, stride)?);
            with_engine!(job, System::generators(field, &Order::Grevlex, &polys), |engine| {
                let mut quotient = Quotient::new(&mut engine, "a test")?;
                let mut matrix = Multiplication::by_variable(&mut quotient, 1)?;
                assert!(Plan::new(&matrix)?.is_some());
                let probe = job
                    .collect((0..matrix.size() as u64).map(|c| matrix.field.element(c % prime)))?;
                let before = matrix.multiplied(&probe)?;
                let scalar = quotient.project(&ring, &mut matrix, 1, Krylov::Scalar)?;
                let block = quotient.project(&ring, &mut matrix, 1, Krylov::Block)?;
                assert_eq!(matrix.multiplied(&probe)?, before);
                assert_eq!((&block.minimal, block.cyclic), (&scalar.minimal, stride == 1));
                if block.cyclic {
                    let ratios =
                        |of: &projection::Projection| of.ratios(&ring, 1, &[1], &of.minimal);
                    assert_eq!(ratios(&block)?, ratios(&scalar)?);
                } else {
                    let basis = quotient.engine.reduced_basis()?;
                    quotient.project_by_last(&ring, None, Krylov::Block)?;
                    assert_eq!(
                        quotient.engine.reduced_basis()?,
                        basis,
                        "the loan was not returned"
                    );
                }
                Ok(())
            })
        });
    }
}
