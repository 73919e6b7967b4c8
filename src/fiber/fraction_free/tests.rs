//! Contents that are planted, and bases beside the block order's.

use rand::{Rng, SeedableRng};

use super::*;
use crate::arith::{FiniteField, PrimeField};
use crate::context::{Random, test_job};
use crate::f4::System;
use crate::fiber::{Request, Routes};
use crate::poly::PolysBuilder;
use ring::Shared;

const FIELD: PrimeField = PrimeField::new(1073741827);

fn polynomial(ring: &Ring<PrimeField>, random: &mut Random, terms: usize) -> Result<Shared<u64>> {
    let mut monomials = vec![0];
    for _ in 0..terms {
        let exponents: Vec<u32> =
            (0..ring.packing.parameters).map(|_| random.random_range(0..3)).collect();
        monomials.push(ring.packing.pack(&exponents)?);
    }
    monomials.sort_unstable();
    monomials.dedup();
    let terms = monomials.into_iter().map(|monomial| (monomial, FIELD.random_unit(random)));
    ring.normalized(&ring.polynomial(ring.job.collect(terms)?)?)
}

/// With random coefficients and a constant term, the cofactors are coprime.
#[test]
fn a_planted_content_is_removed() {
    let mut interpolated = 0;
    for seed in 0..60 {
        test_job(|job| {
            let random = &mut Random::seed_from_u64(seed);
            let ring = &mut Ring::new(job, FIELD, Packing::new([1, 2, 5, 16][seed as usize % 4])?);
            let mut draw = |terms| polynomial(ring, random, terms);
            let (factors, cofactors) = ([draw(3)?, draw(seed as usize % 3)?], [draw(2)?, draw(4)?]);
            let mut known = Factors(Vec::new());
            if seed % 5 == 0 {
                ring.remember(&mut known, &factors[0])?;
            }
            let (before, mut products) = (known.0.len(), cofactors.clone());
            for (product, factor) in (0..2).flat_map(|at| [(at, &factors[0]), (at, &factors[1])]) {
                products[product] = ring.sum_of_products(&[[&products[product], factor]])?.unwrap();
            }
            ring.remove_content(&mut products, &mut known)?;
            assert!(products.iter().zip(&cofactors).all(|(a, b)| a.terms == b.terms), "{seed}");
            interpolated += usize::from(known.0.len() > before);
            Ok(())
        });
    }
    assert!(interpolated > 20, "{interpolated}");
}

#[test]
fn an_exponent_that_outgrows_its_field_is_an_error() {
    let packing = Packing::new(32).unwrap();
    let four = packing.pack(&[4; 32]).unwrap();
    assert!(packing.pack(&[8]).is_err() && packing.product(four, four).is_err());
    assert_eq!(packing.product(four, packing.pack(&[3; 32]).unwrap()), packing.pack(&[7; 32]));
    assert!(Packing::new(65).is_err());
}

/// In three unknowns and two parameters.
fn system(job: &Job, random: &mut Random, count: usize) -> Result<Polys<u64>> {
    let mut builder = PolysBuilder::new(job, FIELD, 5);
    for _ in 0..count {
        for _ in 0..3 {
            let mut monomial = [0; 5];
            (0..random.random_range(0..4)).for_each(|_| monomial[random.random_range(0..5)] += 1);
            builder.push(&monomial, FIELD.random_unit(random))?;
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

#[test]
fn every_goal_agrees_with_the_block_order_however_often_it_is_stopped() {
    use Goal::*;
    let goals = [Basis, Fiber, Eliminant, Leads, Elimination(1), Saturation, Colon, NormalForms];
    let mut stops = 0;
    for seed in 0..64 {
        test_job(|job| {
            let random = &mut Random::seed_from_u64(seed);
            let (goal, order) = (goals[seed as usize % 8], [Order::Lex, Order::Grevlex]);
            let count = if matches!(goal, Fiber | Eliminant) { 3 } else { 2 };
            let (ideal, operand) = (system(job, random, count)?, system(job, random, 1)?);
            let request = Request { parameters: &[1, 4], order: &order[seed as usize / 32], goal };
            let ideal = System::generators(FIELD, &Order::Grevlex, &ideal);
            let question = Question::new(job, ideal, &operand, request, Routes::F4)?;
            let (mut state, mut budget) = (FractionFree::new(), 1000);
            let found = loop {
                let run = |job: &Job| state.run(job, &question, &Order::Grevlex);
                match job.within(budget, run).transpose() {
                    Some(outcome) => break outcome.map(|attempt| attempt.unwrap()),
                    None => (budget, stops) = (budget + budget / 4, stops + 1),
                }
            };
            assert_eq!(found, question.by_block_order(job, &Order::Grevlex), "seed {seed}");
            Ok(())
        });
    }
    assert!(stops > 200, "{stops}");
}
