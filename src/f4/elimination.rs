//! The part of an ideal that is free of its first variables.

use super::System;
use super::any_order::basis_without;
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
    let (field, kept) = (system.field, system.variables() - count);
    let order = Order::Block(vec![count, kept]);
    let part = basis_without(job, system, &order, count)?;
    part.map_monomials(job, field, kept, &Order::Grevlex, |source, image| {
        image.copy_from_slice(&source[count..]);
    })
}
