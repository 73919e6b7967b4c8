//! Algorithm 1 of the paper: a basis modulo p, lifted until its fractions pass the test at other
//! primes. An unlucky p costs a fresh start, never a wrong answer.

use num_bigint::BigInt;

use super::Component;
use super::cell::CellPoint;
use super::image::image;
use super::newton::Lifting;
use super::reconstruction::Reconstruction;
use super::witness::{WITNESS_BITS, Witnesses, height_bound, random_field};
use crate::arith::{Field, PrimeField, Rational};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::Polys;
use crate::upoly::{IntegerProducts, Univariate};

/// A centred digit has one bit less than its prime.
const LIFTING_BITS: u32 = IntegerProducts::COEFFICIENT_BITS + 1;
/// So many unlucky primes in a row are not chance.
const ATTEMPTS: usize = 64;
/// Fractions are sought whenever the precision has grown by this part of itself.
const GROWTH: usize = 16;

/// The reduced lex basis, wrong with probability below 2^-`failure_bits`.
pub(super) fn lift(
    job: &Job,
    generators: &Polys<BigInt>,
    component: Component,
    failure_bits: u32,
) -> Result<Polys<Rational>> {
    let mut random = job.random();
    let fields = (0..ATTEMPTS).map(|_| random_field(&mut random, LIFTING_BITS));
    lift_from(job, generators, component, failure_bits, fields)
}

/// [`lift`], from the first of these primes that is lucky.
pub(super) fn lift_from(
    job: &Job,
    generators: &Polys<BigInt>,
    component: Component,
    failure_bits: u32,
    fields: impl Iterator<Item = PrimeField>,
) -> Result<Polys<Rational>> {
    let image = |field: PrimeField| {
        image(&Univariate::new(job, field), generators, |value| field.integer(value), component)
    };
    let witness = |field| image(field)?.map(|basis| basis.to_polys(job, field)).transpose();
    let height = height_bound(generators);
    let mut witnesses = Witnesses::new(job, &witness, height, failure_bits);
    for field in fields {
        job.report("basis modulo p", 0, 0)?;
        let Some(start) = image(field)? else {
            witnesses.require_finite()?;
            continue;
        };
        // With the right staircase, a solution of the equations can only be the basis.
        let second = image(random_field(&mut job.random(), WITNESS_BITS))?;
        if second.is_none_or(|second| second.staircase() != start.staircase()) {
            continue;
        }
        let point = CellPoint::new(&Univariate::new(job, field), &start)?;
        if let Some(lifting) = Lifting::new(job, field, generators, &point, component)?
            && let Some(basis) = iterate(job, lifting, &mut witnesses, height)?
        {
            return Ok(basis);
        }
    }
    Err(Error::internal("the bivariate basis lifted from none of the primes"))
}

/// `None` if the prime turns out to be unlucky.
fn iterate(
    job: &Job,
    mut lifting: Lifting,
    witnesses: &mut Witnesses,
    height: f64,
) -> Result<Option<Polys<Rational>>> {
    let mut reconstruction = Reconstruction::default();
    let enough = (2.0 * height + 256.0) / f64::from(lifting.prime().ilog2());
    while (lifting.precision() as f64) < enough {
        for _ in 0..=lifting.precision() / GROWTH {
            job.report("p-adic digits", lifting.precision(), 0)?;
            if !lifting.advance()? {
                return Ok(None);
            }
        }
        if let Some(candidate) = reconstruction.attempt(job, &lifting)?
            && witnesses.confirm(&candidate)?
        {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
