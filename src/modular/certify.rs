//! Proofs for bases over Q.
//!
//! Exact division shows that a candidate is a Gröbner basis of an ideal that contains the generators.
//! For homogeneous generators that is enough (Arnold, 2003): the candidate has the leading monomials
//! of polynomials found in their ideal modulo a prime, and the Hilbert function over Q is no larger
//! than it is there. Other generators are homogenized first, which gives a proved basis of their
//! ideal, and the candidate is divided by that.

use super::exact::Divisors;
use super::{Answer, Invariants, Operation, Reduced, Replayed, lift};
use crate::arith::{Rational, Rationals, previous_prime};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, Trace};
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Polys, multiply};

const GREVLEX: &Order = &Order::Grevlex;

struct GrevlexBasis;

impl Operation for GrevlexBasis {
    fn result_order(&self) -> &Order {
        GREVLEX
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        f4::basis(job, System::generators(reduced.field, GREVLEX, &reduced.inputs[0]), GREVLEX)
            .map(Answer::from)
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        let (basis, trace) =
            f4::learn_basis(job, System::generators(reduced.field, GREVLEX, &reduced.inputs[0]))?;
        Ok((basis.into(), trace))
    }

    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        _: &Invariants,
        basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        basis.map_or_else(|| self.compute(job, reduced), |basis| Ok(basis.polys.into()))
    }
}

/// Whether reduced polynomials are a basis of an ideal that contains the generators.
pub(crate) fn is_basis_above(
    job: &Job,
    candidate: &Polys<Rational>,
    order: &Order,
    generators: &Polys<Rational>,
) -> Result<bool> {
    let (divisors, pairs) =
        (Divisors::new(job, candidate, order)?, f4::critical_pairs(job, candidate, order)?);
    let verdicts = job.map(pairs.iter().enumerate(), |(done, pair)| {
        job.report("proof", done, pairs.len())?;
        divisors.divide_exactly(divisors.s_polynomial(pair.map(|member| member as usize))?)
    })?;
    Ok(!verdicts.contains(&false) && divisors.divide_all(generators)?)
}

/// Whether any polynomials are a basis.
pub(crate) fn is_basis(job: &Job, polys: &Polys<Rational>, order: &Order) -> Result<bool> {
    is_basis_above(job, &minimal(job, polys, order)?, order, polys)
}

/// A grevlex basis, not reduced, that is proved to be one of the generators' ideal.
fn reference_basis(job: &Job, generators: &Polys<Rational>) -> Result<Polys<Rational>> {
    let (variables, homogeneous) =
        (generators.variables(), generators.homogenized(job, Rationals, GREVLEX)?);
    loop {
        let candidate =
            lift(&job.subjob().randomized(), &GrevlexBasis, &[&homogeneous], None)?.polys;
        if is_basis_above(job, &candidate, GREVLEX, &homogeneous)? {
            return candidate.map_monomials(job, Rationals, variables, GREVLEX, |source, image| {
                image.copy_from_slice(&source[..variables]);
            });
        }
    }
}

/// The reduced basis under `order` of the generators' ideal: the first from `propose` that is proved.
/// `trusted` is an order under which the generators are known to be a basis.
pub(crate) fn proved_basis(
    job: &Job,
    generators: &Polys<Rational>,
    trusted: Option<&Order>,
    order: &Order,
    propose: impl Fn(&Job) -> Result<Polys<Rational>>,
) -> Result<Polys<Rational>> {
    let computed = if trusted.is_some() { None } else { Some(reference_basis(job, generators)?) };
    let (reference, reference_order) =
        (computed.as_ref().unwrap_or(generators), trusted.unwrap_or(GREVLEX));
    let divisors = Divisors::new(job, reference, reference_order)?;
    let leading = |polys: &Polys<Rational>| {
        MonomialIdeal::new(job, polys.variables(), polys.leading_monomials())
    };
    let expected = leading(reference)?;
    loop {
        let candidate = propose(&job.subjob().randomized())?;
        if !divisors.divide_all(&candidate)? {
            // With a basis that was only declared, the fault may be in that.
            if trusted.is_some() && !is_basis(job, reference, reference_order)? {
                return Err(crate::error::Error::not_a_basis());
            }
            continue;
        }
        // Within the ideal, the right leading monomials or the right finite number below them suffice.
        let found = leading(&candidate)?;
        let size = |ideal| HilbertSeries::new(job, ideal)?.dimension_and_degree(job);
        let complete = if order == reference_order {
            found.generators().sorted(job, order)? == expected.generators().sorted(job, order)?
        } else if expected.has_finite_staircase() {
            size(&found)? == size(&expected)?
        } else {
            is_basis_above(job, &candidate, order, generators)?
        };
        if complete {
            return Ok(candidate);
        }
    }
}

/// Whether an ideal that is known to have `count` distinct solutions has no others, and this
/// `degree`. `radical` proposes the grevlex basis of its radical. `trusted` is as above.
pub(crate) fn has_solution_counts(
    job: &Job,
    generators: &Polys<Rational>,
    trusted: Option<&Order>,
    [count, degree]: [usize; 2],
    radical: impl FnOnce(&Job) -> Result<Polys<Rational>>,
) -> Result<bool> {
    if count == degree && trusted.is_none() && projective_degree(job, generators)? == Some(count) {
        return Ok(true);
    }
    let computed = if trusted.is_some() { None } else { Some(reference_basis(job, generators)?) };
    let (basis, order) = (computed.as_ref().unwrap_or(generators), trusted.unwrap_or(GREVLEX));
    if degree_up_to(job, basis, 0)? != Some(degree) {
        return Ok(false);
    } else if count == degree {
        return Ok(true);
    }
    // Nilpotent polynomials vanish at every solution, and their leading monomials bound the number.
    let radical = radical(&job.subjob().randomized())?;
    let (divisors, variables) = (Divisors::new(job, basis, order)?, generators.variables());
    let residues = divisors.remainders(&radical.reordered(job, Rationals, order)?)?;
    let is_nilpotent = |index: usize| {
        let mut power = residues.select(job, Rationals, index..index + 1, order)?;
        for _ in 0..=(degree - count).ilog2() {
            let square = multiply(job, Rationals, power.get(0), power.get(0), variables, order)?;
            power = divisors.remainders(&square)?;
        }
        Ok(power.get(0).is_zero())
    };
    Ok(degree_up_to(job, &radical, 0)? == Some(count)
        && !job.map(0..residues.len(), is_nilpotent)?.contains(&false))
}

/// The number of projective solutions modulo a prime, with multiplicity, if it is finite. It bounds
/// the degree over Q, where the Hilbert function of the homogenized generators is no larger.
fn projective_degree(job: &Job, generators: &Polys<Rational>) -> Result<Option<usize>> {
    let (homogeneous, mut prime) = (generators.homogenized(job, Rationals, GREVLEX)?, 1 << 30);
    while let Some(next) = previous_prime(prime) {
        if let Some(reduced) = Reduced::new(job, &[&homogeneous], next)? {
            let basis = GrevlexBasis.compute(&job.subjob().randomized(), &reduced)?.polys;
            return degree_up_to(job, &basis, 1);
        }
        prime = next;
    }
    Ok(None)
}

/// The degree of the ideal of the leading monomials, which counts as 0 below a dimension, and as
/// `None` above it.
fn degree_up_to<C: Clone>(job: &Job, polys: &Polys<C>, dimension: usize) -> Result<Option<usize>> {
    let leading = MonomialIdeal::new(job, polys.variables(), polys.leading_monomials())?;
    Ok(match HilbertSeries::new(job, &leading)?.dimension_and_degree(job)? {
        Some((own, degree)) if own >= dimension => {
            degree.try_into().ok().filter(|_| own == dimension)
        }
        _ => Some(0),
    })
}

/// One polynomial for each minimal leading monomial.
fn minimal(job: &Job, polys: &Polys<Rational>, order: &Order) -> Result<Polys<Rational>> {
    let leading = MonomialIdeal::new(job, polys.variables(), polys.leading_monomials())?;
    let index = |lead| polys.iter().position(|poly| poly.leading_monomial() == Some(lead));
    polys.select(job, Rationals, leading.generators().iter().filter_map(index), order)
}

/// The normal forms modulo a basis, by exact division.
pub(crate) fn proved_normal_forms(
    job: &Job,
    basis: &Polys<Rational>,
    order: &Order,
    polys: &Polys<Rational>,
) -> Result<Polys<Rational>> {
    Divisors::new(job, basis, order)?.remainders(polys)
}
