//! The ways to reduce a matrix, against each other. Whole bases are tested from outside.

use rand::Rng;

use super::*;
use crate::arith::{FiniteField, PrimeField};
use crate::context::test_job;
use crate::f4::{System, with_engine};
use crate::poly::{Order, Polys, PolysBuilder};

const ECHELON: Goal = Goal::Echelon { rank_bound: usize::MAX };

/// Random quadrics and cubics in six variables, with a part of the terms left out.
fn random_system(job: &Job, field: PrimeField, keep_one_in: u32) -> Result<Polys<u64>> {
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 6), job.random());
    for degree in [2, 2, 3, 3, 3, 3] {
        for code in 0..729 {
            let monomial = [1, 3, 9, 27, 81, 243].map(|place| code / place % 3);
            if monomial.iter().sum::<u32>() <= degree && random.random_ratio(1, keep_one_in) {
                builder.push(&monomial, field.random(&mut random))?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

/// Hands over to the lanes at several ranks, and compares with single rows alone.
fn every_handover_agrees<F: LaneField>(
    job: &Job,
    field: F,
    matrix: &Matrix,
    tails: &[Buffer<F::Element>],
) -> Result<()> {
    for (goal, handover) in
        [(ECHELON, 0), (ECHELON, 3), (Goal::Remainders, 0), (Goal::Relations, 0)]
    {
        if goal != ECHELON && matrix.targets.len() > 4 * LANES {
            continue;
        }
        let expected = RowReducer::new(job, field, matrix, tails, goal)?.run_in_step()?.unwrap();
        let mut by_rows = RowReducer::new(job, field, matrix, tails, goal)?;
        by_rows.run(|_, rank| if rank < handover { usize::MAX } else { 0 })?;
        by_rows.hand_over(0);
        let (tiling, known) = (Tiling::new(job, matrix)?, by_rows.found());
        let by_lanes = LaneReducer { job, field, matrix, tails, tiling, goal, known };
        let mut rows = by_lanes.run(by_rows.waiting())?;
        if goal == ECHELON {
            let more = by_lanes.useful_targets(by_rows.waiting(), &rows)?;
            let useful = matrix.restricted(job, &[&by_rows.useful[..], &more].concat())?;
            assert_eq!(useful.targets.len(), expected.len());
            assert_eq!(
                RowReducer::new(job, field, &useful, tails, goal)?.run_in_step()?.unwrap(),
                expected
            );
            by_rows.adopt(rows)?;
            rows = by_rows.into_rows()?;
        }
        assert_eq!(rows, expected, "{goal:?} modulo {}", field.capped_cardinality());
    }
    Ok(())
}

#[test]
fn lanes_and_single_rows_agree_on_every_matrix() {
    for (prime, keep_one_in) in [(2, 1), (7, 4), (32003, 1), (2147483647, 3), ((1 << 61) - 1, 2)] {
        let field = PrimeField::new(prime);
        let largest_rank = test_job(|job| {
            let polys = random_system(job, field, keep_one_in)?;
            with_engine!(job, System::generators(field, &Order::Grevlex, &polys), |engine| {
                let mut largest_rank = 0;
                while engine.next_degree().is_some() {
                    largest_rank = largest_rank.max(engine.round(usize::MAX)?);
                    let (matrix, tails) = (&engine.preprocessor.matrix, &engine.store.tails);
                    every_handover_agrees(job, engine.field, matrix, tails)?;
                }
                Ok(largest_rank)
            })
        });
        assert!(largest_rank > LANES, "{largest_rank} modulo {prime}");
    }
}
