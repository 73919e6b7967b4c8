//! The ways to reduce a matrix, against each other. Whole bases are tested from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::Rng;

use super::*;
use crate::arith::{FiniteField, PrimeField, is_prime};
use crate::context::{Context, test_job};
use crate::f4::{Strategy, System, Traced, part_of_basis, with_engine};
use crate::linalg::PrimeLanes;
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

fn basis_by(
    job: &Job,
    (field, polys): (PrimeField, &Polys<u64>),
    strategy: Strategy,
) -> Result<Traced<u64>> {
    let system = System::generators(field, &Order::Grevlex, polys);
    part_of_basis(job, System { strategy, is_traced: true, ..system }, &Order::Grevlex, 0)
}

#[test]
fn sliced_matrices_give_the_basis_that_divisions_do() {
    for (prime, threads) in [(3, 1), (32003, 1), (32003, 3), ((1 << 61) - 1, 2)] {
        let (field, mut context) = (PrimeField::new(prime), Context::new());
        let slices = Arc::new(AtomicUsize::new(0));
        let count = Arc::clone(&slices);
        context.set_log(move |line| {
            count.fetch_add(line.starts_with("a slice").into(), Ordering::Relaxed);
        });
        context.set_threads(threads).unwrap();
        context.set_seed(prime);
        let compare = |job: &Job| {
            for keep_one_in in [1, 2, 3, 4, 5, 6] {
                let polys = random_system(job, field, keep_one_in)?;
                let (basis, trace) = basis_by(job, (field, &polys), Strategy::Matrices)?;
                assert!(basis == basis_by(job, (field, &polys), Strategy::Buchberger)?.0);
                let replayed = trace.unwrap().replay(job, field, &[&polys], &Order::Grevlex)?;
                assert!(replayed == Some(basis));
            }
            Ok(())
        };
        context.run(compare).unwrap();
        assert!(slices.load(Ordering::Relaxed) > 0, "modulo {prime}");
    }
}

/// The three sizes let four, three and two products into a sum at once.
#[test]
fn tiles_modulo_eight_primes_agree_with_each_prime_alone() {
    for bound in [1 << 30, 5 << 28, 1 << 31] {
        test_job(|job| {
            let primes = (0..bound).rev().filter(|&n| is_prime(n)).take(PrimeLanes::COUNT);
            let fields: Vec<_> = primes.map(PrimeField::new).collect();
            let systems = fields.iter().map(|&field| random_system(job, field, 1));
            let systems = systems.collect::<Result<Vec<_>>>()?;
            let alone =
                |lane: usize| basis_by(job, (fields[lane], &systems[lane]), Strategy::Matrices);
            let inputs: Vec<_> = fields.iter().zip(&systems).map(|(&f, s)| (f, vec![s])).collect();
            let trace = alone(0)?.1.unwrap();
            let together = trace.replay_in_lanes(job, &inputs, &Order::Grevlex)?.unwrap();
            for lane in 0..PrimeLanes::COUNT {
                assert!(together.get(job, lane)? == alone(lane)?.0);
            }
            Ok(())
        });
    }
}
