//! Balls and Smith forms, against plain arithmetic and their defining properties.

use num_bigint::BigUint;
use rand::Rng;

use super::ball::{Ball, Balls, INFINITE, Vector};
use super::integers::{Integers, PadicIntegers};
use super::series::PowerSeries;
use super::smith::Smith;
use crate::arith::PrimeField;
use crate::context::test_job;
use crate::error::Result;

type Padic = Ball<PadicIntegers>;

fn in_q3(work: impl Fn(&Balls<PadicIntegers>) -> Result<()>) {
    test_job(|job| {
        work(&Balls { job, integers: &PadicIntegers::new(3), length: 40, digit_bits: 2 })
    })
}

fn ball(balls: &Balls<PadicIntegers>, value: u64, precision: i64) -> Padic {
    let mut unit = BigUint::from(value);
    let valuation = balls.integers.strip(&mut unit).map_or(INFINITE, |zeros| zeros as i64);
    let mut ball = Ball { valuation, precision: INFINITE, unit };
    balls.blur(&mut ball, precision);
    ball
}

fn overlap(balls: &Balls<PadicIntegers>, a: &Padic, b: &Padic) -> bool {
    !balls.sum(a, &balls.negative(b)).unwrap().is_nonzero()
}

#[test]
fn precision_follows_the_valuations() {
    in_q3(|balls| {
        let (a, b) = (ball(balls, 18, 7), ball(balls, 63, 4));
        let facts = |ball: Padic| (ball.valuation, ball.precision, ball.unit);
        assert_eq!(facts(balls.product(&a, &b)?), (4, 6, 5u32.into()));
        assert_eq!(facts(balls.sum(&a, &b)?), (4, 4, 0u32.into()));
        assert_eq!(facts(balls.inverse(&a)), (-2, 3, 122u32.into()));
        assert_eq!(balls.product(&a, &Ball::around_zero(5))?.precision, 7);
        assert!(balls.product(&a, &Ball::zero())?.is_exact_zero());
        Ok(())
    });
}

#[test]
fn newton_inverts_at_every_length() {
    for (prime, length) in [2, 3, 65519].into_iter().flat_map(|p| (1..20).map(move |n| (p, n))) {
        let (integers, unit) = (PadicIntegers::new(prime), BigUint::from(prime * 12345 + 1) * 7u32);
        assert_eq!(integers.product(&unit, &integers.inverse(&unit, length), length), 1u32.into());
        let (series, unit) = (PowerSeries(PrimeField::new(prime)), vec![prime - 1, 1, 0, 1]);
        assert_eq!(series.product(&unit, &series.inverse(&unit, length), length), [1]);
    }
}

/// The columns of a diagonal matrix after random unimodular operations on both sides.
fn disguised(balls: &Balls<PadicIntegers>, factors: &[i64]) -> Result<Vec<Vector<PadicIntegers>>> {
    let (size, mut random) = (factors.len(), balls.job.random());
    let entry = |i, j| Ok(if i == j { balls.power(factors[i]) } else { Ball::zero() });
    let mut matrix: Vec<_> =
        (0..size).map(|j| balls.vector(size, |i| entry(i, j))).collect::<Result<_>>()?;
    for _ in 0..2 {
        for _ in 0..4 * size {
            let (target, step) = (random.random_range(0..size), random.random_range(1..size));
            let factor = ball(balls, random.random_range(0..30), 40);
            balls.add_multiple(&mut matrix, target, &factor, (target + step) % size)?;
        }
        let transposed = (0..size).map(|j| balls.vector(size, |i| Ok(matrix[i][j].clone())));
        matrix = transposed.collect::<Result<_>>()?;
    }
    matrix.iter_mut().flat_map(|column| column.iter_mut()).for_each(|entry| balls.blur(entry, 25));
    Ok(matrix)
}

#[test]
fn the_smith_form_finds_the_invariant_factors_at_once_and_by_updates() {
    in_q3(|balls| {
        for factors in [[0, 0, 0, 0, 0], [-3, -3, 0, 2, 7], [0, 1, 2, 3, 24]].repeat(10) {
            let matrix = disguised(balls, &factors)?;
            let (whole, mut grown) = (Smith::of(balls, &matrix)?.unwrap(), Smith::new(balls, 5)?);
            for column in &matrix {
                let projection = grown.project(column)?;
                assert!(projection.agreement.is_none() && grown.update(&projection)?);
            }
            for form in [whole, grown] {
                assert!(form.invariant_factors().eq(factors));
                assert_eq!(form.condition_number()?, factors[4]);
            }
        }
        assert!(Smith::of(balls, &disguised(balls, &[0, 0, 25])?)?.is_none());
        Ok(())
    });
}

#[test]
fn solutions_lose_the_condition_number_and_the_exact_form_inverts() {
    in_q3(|balls| {
        let matrix = disguised(balls, &[0, 0, 1, 4])?;
        let wanted = [5, 0, 9, 2].map(|value| ball(balls, value, 40));
        let image = balls.vector(4, |i| {
            let row = matrix.iter().map(|column| &column[i]);
            Ok(balls.negative(&balls.dot(&Ball::zero(), row.zip(&wanted))?))
        })?;
        let mut form = Smith::of(balls, &matrix)?.unwrap();
        for (found, wanted) in form.relation(&form.project(&image)?)?.iter().zip(&wanted) {
            assert!(found.precision >= 25 - 4 && overlap(balls, found, wanted));
        }
        assert!(form.make_exact()?);
        for (i, j) in (0..16).map(|k| (k / 4, k % 4)) {
            let row = form.inverse_row(i)?;
            let entry = balls.dot(&Ball::zero(), row.iter().zip(matrix[j].iter()))?;
            let identity = ball(balls, (i == j).into(), 40);
            assert!(entry.precision >= 25 - 2 * 4 && overlap(balls, &entry, &identity));
        }
        Ok(())
    });
}
