//! The interpolation of polynomials, and what it costs.

use std::ops::Range;
use std::sync::Arc;

use rand::Rng;

use super::ben_or_tiwari::interpolate;
use super::polynomial::Progression;
use crate::arith::{Arithmetic, FiniteField, PrimeField};
use crate::context::test_job;
use crate::poly::{Order, PolysBuilder};
use crate::upoly::{Interpolation, Univariate};

const VARIABLES: usize = 20;
const DEGREE: u32 = 3;

/// The evaluations that find a random polynomial with no guess, and then with its support as one.
fn evaluations(prime: u64, terms: usize) -> [usize; 2] {
    test_job(|job| {
        let (field, mut random) = (PrimeField::new(prime), job.random());
        let (ring, mut builder) =
            (Univariate::new(job, field), PolysBuilder::new(job, field, VARIABLES));
        for _ in 0..terms {
            builder.push(
                &[(); VARIABLES].map(|()| random.random_range(0..=DEGREE)),
                field.random_unit(&mut random),
            )?;
        }
        builder.end_polynomial()?;
        let hidden = builder.finish(&Order::Lex)?;
        let monomial = |powers: &[u32], point: &[u64]| {
            powers
                .iter()
                .zip(point)
                .fold(1, |value, (&power, &z)| field.mul(value, field.pow(z, power.into())))
        };
        Ok([None, Some(Arc::clone(hidden.support()))].map(|guess| {
            let mut count = 0;
            let mut black_box =
                |progression: &Progression<PrimeField>, range: Range<usize>, _: &[usize]| {
                    let mut values = job.filled(range.len(), 0)?;
                    for (powers, coefficient) in hidden.get(0).terms() {
                        let ratio = monomial(powers, &progression.ratio);
                        let first = field.mul(
                            monomial(powers, &progression.start),
                            field.pow(ratio, range.start as u64),
                        );
                        values.iter_mut().fold(field.mul(coefficient, first), |term, value| {
                            *value = field.add(*value, term);
                            field.mul(term, ratio)
                        });
                    }
                    count += range.len();
                    Ok(Ok(vec![values]))
                };
            let found =
                interpolate(&ring, &[DEGREE; VARIABLES], vec![guess.as_ref()], 2, &mut black_box);
            assert_eq!(found.unwrap().unwrap()[0].poly, hidden);
            count
        }))
    })
}

#[test]
fn evaluations_follow_the_terms() {
    for terms in [1, 30, 200] {
        let [blind, guided] = evaluations(1073741827, terms);
        assert!(
            blind <= 6 * terms + 16 && guided <= terms + 10,
            "{blind} and {guided} for {terms}"
        );
    }
}

/// Here about half of the monomials share their ratio with another.
#[test]
fn collisions_in_a_small_field_are_left_to_later_rounds() {
    assert!(evaluations(251, 150)[0] < 30 * 150);
}

#[test]
fn long_power_sums_are_inverse_to_their_system() {
    test_job(|job| {
        let (field, mut random) = (PrimeField::new(1073741827), job.random());
        let (ring, ratios) = (Univariate::new(job, field), (1..600).collect::<Vec<u64>>());
        let amplitudes: Vec<u64> = ratios.iter().map(|_| field.random(&mut random)).collect();
        let sums = ring.power_sums(&amplitudes, &ratios, 700)?;
        assert_eq!(sums[..20], ring.power_sums(&amplitudes, &ratios, 20)?);
        assert_eq!(Interpolation::new(&ring, &ratios)?.amplitudes(&ring, &sums)?, amplitudes);
        Ok(())
    });
}
