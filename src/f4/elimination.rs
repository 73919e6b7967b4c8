//! The part of an ideal that is free of its first variables.

use super::System;
use super::any_order::part_of_basis;
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

/// The reduced grevlex basis of the ideal's intersection with the ring of all but the first `count`
/// variables, of which there is at least one.
pub(crate) fn eliminate<K: GroundField>(
    job: &Job,
    system: System<K>,
    count: usize,
) -> Result<Polys<K::Element>> {
    let order = Order::Eliminating(count);
    without_first(job, system.field, &part_of_basis(job, system, &order, count)?.0, count)
}

/// Polynomials that lack the first `count` variables, in the grevlex ring of the others.
pub(crate) fn without_first<K: GroundField>(
    job: &Job,
    field: K,
    polys: &Polys<K::Element>,
    count: usize,
) -> Result<Polys<K::Element>> {
    polys.map_monomials(job, field, polys.variables() - count, &Order::Grevlex, |source, image| {
        image.copy_from_slice(&source[count..]);
    })
}
