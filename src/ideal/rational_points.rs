//! The solutions in Q, with no separating form.
//!
//! Each coordinate is a rational root of its variable's eliminant. The solutions modulo a prime show
//! which roots may belong together, and substitution decides.

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::arith::{Field, Fractions, Rational, previous_prime};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::f4::{self, System, Trace};
use crate::fglm;
use crate::modular::{self, Answer, Invariants, Operation, Reduced, Replayed, rational_roots};
use crate::poly::{Order, Poly, Polys};

const GREVLEX: &Order = &Order::Grevlex;
/// The primes at which roots are matched lie below this.
const PRIME_BOUND: u64 = 1 << 31;

/// The points, in lexicographic order. The generators are sorted by grevlex.
pub(super) fn rational_points(
    job: &Job,
    generators: &Polys<Rational>,
) -> Result<Vec<Vec<Rational>>> {
    let mut roots = Vec::new();
    for eliminant in modular::lift(job, &Eliminants, &[generators], None)?.polys.iter() {
        let mut dense = vec![BigInt::ZERO; eliminant.degree() as usize + 1];
        let numerators = Fractions::from_rationals(eliminant.coefficients).numerators;
        for ((monomial, _), value) in eliminant.terms().zip(numerators) {
            dense[monomial.iter().sum::<u32>() as usize] = value;
        }
        let found = if dense.len() > 1 { rational_roots(job, &dense)? } else { Vec::new() };
        if found.is_empty() {
            return Ok(Vec::new());
        }
        roots.push(found);
    }
    let mut prime = PRIME_BOUND;
    let candidates = loop {
        prime =
            previous_prime(prime).ok_or_else(|| Error::internal("no prime matches the roots"))?;
        if let Some(candidates) = matched(job, generators, &roots, prime)? {
            break candidates;
        }
    };
    let mut points = Vec::new();
    'candidates: for point in candidates {
        for generator in generators.iter() {
            if !vanishes(job, generator, &point)? {
                continue 'candidates;
            }
        }
        points.push(point);
    }
    points.sort();
    Ok(points)
}

/// The choices of a root for each variable that are solutions modulo the prime. `None` if it divides
/// a denominator, confuses two roots, or leaves infinitely many solutions.
fn matched(
    job: &Job,
    generators: &Polys<Rational>,
    roots: &[Vec<Rational>],
    prime: u64,
) -> Result<Option<Vec<Vec<Rational>>>> {
    let Some(Reduced { field, inputs }) = Reduced::new(job, &[generators], prime)? else {
        return Ok(None);
    };
    let mut tables = Vec::new();
    for roots in roots {
        let table: HashMap<_, _> =
            roots.iter().filter_map(|root| Some((field.fraction(root)?, root))).collect();
        if table.len() < roots.len() {
            return Ok(None);
        }
        tables.push(table);
    }
    let points = match fglm::rational_points(job, System::generators(field, GREVLEX, &inputs[0])) {
        Err(error) if error.kind() == ErrorKind::Precondition => return Ok(None),
        points => points?,
    };
    let lifted = |point: &Vec<u64>| {
        point.iter().zip(&tables).map(|(value, table)| table.get(value).copied().cloned()).collect()
    };
    Ok(Some(points.iter().filter_map(lifted).collect()))
}

/// Over the integers: each variable's denominator is cleared to the highest power that occurs.
fn vanishes(job: &Job, poly: Poly<Rational>, point: &[Rational]) -> Result<bool> {
    let mut terms = Fractions::from_rationals(poly.coefficients).numerators;
    for (variable, value) in point.iter().enumerate() {
        let exponents = || poly.terms().map(|(monomial, _)| monomial[variable]);
        let (top, mut powers) = (exponents().max().unwrap_or(0), HashMap::new());
        for (term, exponent) in terms.iter_mut().zip(exponents()) {
            job.check()?;
            *term *= &*powers.entry(exponent).or_insert_with(|| {
                value.numerator().pow(exponent) * value.denominator().pow(top - exponent)
            });
        }
    }
    Ok(terms.iter().sum::<BigInt>() == BigInt::ZERO)
}

/// The squarefree eliminant of each variable.
struct Eliminants;

impl Operation for Eliminants {
    fn result_order(&self) -> &Order {
        GREVLEX
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        let generators = System::generators(reduced.field, GREVLEX, &reduced.inputs[0]);
        fglm::squarefree_eliminants(job, generators).map(Answer::from)
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        let generators = System::generators(reduced.field, GREVLEX, &reduced.inputs[0]);
        let (basis, trace) = f4::learn_basis(job, generators)?;
        Ok((
            self.resume(
                job,
                reduced,
                &Invariants::None,
                Some(Replayed { polys: basis, order: GREVLEX, uses_operand: false }),
            )?,
            trace,
        ))
    }

    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        _: &Invariants,
        basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        let Some(basis) = basis else { return self.compute(job, reduced) };
        fglm::squarefree_eliminants(job, System::basis(reduced.field, GREVLEX, &basis.polys))
            .map(Answer::from)
    }
}
