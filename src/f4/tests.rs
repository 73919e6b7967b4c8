//! The ways to reduce a matrix and to prune pairs, against each other. Whole bases are tested from
//! outside.

use rand::Rng;

use super::matrix::{Goal, Matrix};
use super::pairs::Pairs;
use super::reduce_lanes::LaneReducer;
use super::reduce_rows::RowReducer;
use super::tiles::Tiling;
use super::*;
use crate::arith::FiniteField;
use crate::context::test_job;
use crate::linalg::{LANES, LaneField};
use crate::poly::PolysBuilder;

const ECHELON: Goal = Goal::Echelon { rank_bound: usize::MAX };

/// Six random cubics in six variables, with a part of the terms left out.
fn random_system(job: &Job, field: PrimeField, keep_one_in: u32) -> Result<Polys<u64>> {
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 6), job.random());
    for _ in 0..6 {
        for code in 0..729 {
            let monomial = [1, 3, 9, 27, 81, 243].map(|place| code / place % 3);
            if monomial.iter().sum::<u32>() <= 3 && random.random_ratio(1, keep_one_in) {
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

/// The pairs that are kept generate the syzygies of the leading monomials: any two members are
/// joined by a path of kept or coprime pairs whose lcms divide theirs.
#[test]
fn the_pairs_kept_join_all_members() {
    for (variables, batch) in [(4, 1), (5, 60), (30, 7), (30, 60)] {
        let layout = Layout::new(&Order::Grevlex, variables, 8);
        test_job(|job| {
            let (mut random, mut leads) = (job.random(), Vec::<Vec<u32>>::new());
            while leads.len() < 60 {
                let mut lead = vec![0; variables];
                (0..7).for_each(|_| lead[random.random_range(0..variables)] += 1);
                if !leads.contains(&lead) {
                    leads.push(lead);
                }
            }
            let mut packed = vec![vec![0; layout.words()]; leads.len()];
            leads.iter().zip(&mut packed).try_for_each(|(lead, words)| layout.pack(lead, words))?;
            let (mut pairs, mut edges) = (Pairs::new(job), Vec::new());
            for first in (0..60).step_by(batch as usize) {
                pairs.update(job, &layout, first..60.min(first + batch), |at| {
                    &packed[at as usize]
                })?;
            }
            while let Some(degree) = pairs.least_degree() {
                pairs.select(&layout, degree, |_, [a, b]| {
                    edges.push((a as usize, b as usize));
                    Ok(())
                })?;
            }
            let all = || (0..60).flat_map(|b| (0..b).map(move |a| (a, b)));
            assert!(edges.len() < all().count());
            edges.extend(
                all().filter(|&(a, b)| (0..variables).all(|v| leads[a][v] * leads[b][v] == 0)),
            );
            for (a, b) in all() {
                let below =
                    |c: usize| (0..variables).all(|v| leads[c][v] <= leads[a][v].max(leads[b][v]));
                let usable: Vec<_> = edges.iter().filter(|&&(c, d)| below(c) && below(d)).collect();
                let mut reached = vec![a];
                while let Some(&&(c, d)) =
                    usable.iter().find(|(c, d)| reached.contains(c) != reached.contains(d))
                {
                    reached.extend([c, d]);
                }
                assert!(reached.contains(&b));
            }
            Ok(())
        });
    }
}
