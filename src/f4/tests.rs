//! The two ways to reduce a matrix, against each other. Whole bases are tested from outside.

use super::matrix::Goal;
use super::reduce_lanes::LaneReducer;
use super::reduce_rows::RowReducer;
use super::tiles::Tiling;
use super::*;
use crate::arith::Field;
use crate::context::test_job;
use crate::poly::PolysBuilder;

/// Random polynomials of degree 2 in each of four variables, with a part of the terms left out.
fn random_system(job: &Job, field: PrimeField, keep_one_in: u32) -> Result<Polys<u64>> {
    use rand::Rng;
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 4), job.random());
    for _ in 0..4 {
        for code in 0..81 {
            let monomial = [code % 3, code / 3 % 3, code / 9 % 3, code / 27];
            if monomial.iter().sum::<u32>() <= 3 && random.random_ratio(1, keep_one_in) {
                builder.push(&monomial, field.random(&mut random))?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

#[test]
fn lanes_and_single_rows_agree_on_every_matrix() {
    for (prime, keep_one_in) in [(2, 1), (7, 4), (32003, 1), (2147483647, 3), ((1 << 61) - 1, 2)] {
        let field = PrimeField::new(prime);
        let rounds = test_job(|job| {
            let polys = random_system(job, field, keep_one_in)?;
            with_engine!(job, System::generators(field, &Order::Grevlex, &polys), |engine| {
                let mut rounds = 0;
                while engine.next_degree().is_some() {
                    engine.round(usize::MAX)?;
                    rounds += 1;
                    let (field, matrix, tails) =
                        (engine.field, &engine.preprocessor.matrix, &engine.store.tails);
                    for goal in [
                        Goal::Echelon { rank_bound: usize::MAX },
                        Goal::Remainders,
                        Goal::Relations,
                    ] {
                        let by_rows = RowReducer::new(job, field, matrix, tails, goal)?
                            .run(|_, _| usize::MAX)?;
                        let tiling = Tiling::new(job, matrix)?;
                        let by_lanes =
                            LaneReducer { job, field, matrix, tails, tiling, goal }.run()?;
                        assert_eq!(by_rows, Some(by_lanes), "{goal:?} modulo {prime}");
                    }
                }
                Ok(rounds)
            })
        });
        assert!(rounds > 3);
    }
}
