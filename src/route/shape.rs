//! What a cheap look at the input tells.

use crate::context::Job;
use crate::error::Result;
use crate::f4::System;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

/// Dense means that one monomial in this many occurs.
const DENSE_SHARE: f64 = 4.0;

fn monomials_up_to<C>(polys: &Polys<C>, degree: u64) -> f64 {
    (1..=polys.variables()).map(|i| (degree as f64 + i as f64) / i as f64).product()
}

/// F4SAT and Sparse-FGLM-colon do dense linear algebra under the staircase. That pays for one
/// divisor, when the polynomials between them are dense up to the top degree.
pub(crate) fn is_dense<C: Clone>(ideal: &Polys<C>, is_basis: bool, by: &Polys<C>) -> bool {
    let fills = |polys: &Polys<C>| {
        let possible = monomials_up_to(polys, polys.top_degree(&Order::Grevlex));
        DENSE_SHARE * polys.support().monomial_count() as f64 >= possible
    };
    by.len() == 1 && fills(by) && (is_basis || fills(ideal))
}

/// Whether the monomials up to the top degree are few beside the terms, so that linear algebra under the
/// staircase costs little more than reading the input.
pub(super) fn is_compact<C: Clone>(ideal: &Polys<C>, by: &Polys<C>) -> bool {
    let degree = ideal.top_degree(&Order::Grevlex).max(by.top_degree(&Order::Grevlex));
    DENSE_SHARE * ideal.coefficients().len() as f64 >= monomials_up_to(ideal, degree)
}

/// Whether the polynomials are dense on average, each up to its own degree.
pub(super) fn is_full<C>(polys: &Polys<C>) -> bool {
    let possible: f64 = polys.iter().map(|poly| monomials_up_to(polys, poly.degree())).sum();
    DENSE_SHARE * polys.coefficients().len() as f64 >= possible
}

/// A problem in the variables that occur. Without the others it may have finitely many solutions.
pub(super) struct Restriction<E> {
    pub(super) polys: Polys<E>,
    pub(super) source: Order,
    pub(super) target: Order,
    pub(super) eliminated: usize,
    is_used: Vec<bool>,
}

/// `None` if every variable occurs, or none.
pub(super) fn without_unused<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Option<Restriction<K::Element>>> {
    let occurs =
        |variable| ideal.polys.support().monomials().any(|monomial| monomial[variable] > 0);
    let is_used: Vec<bool> = (0..ideal.variables()).map(occurs).collect();
    let count = |flags: &[bool]| flags.iter().filter(|&&flag| flag).count();
    if [0, is_used.len()].contains(&count(&is_used)) {
        return Ok(None);
    }
    let (source, target) = (ideal.order.restricted(&is_used), order.restricted(&is_used));
    let polys =
        ideal.polys.map_monomials(job, ideal.field, count(&is_used), &source, |all, used| {
            let kept = all.iter().zip(&is_used).filter(|(_, is_used)| **is_used);
            used.iter_mut().zip(kept).for_each(|(slot, (&exponent, _))| *slot = exponent);
        })?;
    Ok(Some(Restriction {
        polys,
        source,
        target,
        eliminated: count(&is_used[..eliminated]),
        is_used,
    }))
}

impl<E: Clone> Restriction<E> {
    pub(super) fn restore<K: GroundField<Element = E>>(
        &self,
        job: &Job,
        field: K,
        polys: &Polys<E>,
        order: &Order,
    ) -> Result<Polys<E>> {
        polys.map_monomials(job, field, self.is_used.len(), order, |used, all| {
            let kept = all.iter_mut().zip(&self.is_used).filter(|(_, is_used)| **is_used);
            kept.zip(used).for_each(|((slot, _), &exponent)| *slot = exponent);
        })
    }
}
