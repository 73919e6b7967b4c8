//! The input of an engine.

use crate::arith::PrimeField;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

/// Polynomials over a finite field, with what is known of them.
#[derive(Clone, Copy)]
pub(crate) struct System<'a, K: GroundField = PrimeField> {
    pub(crate) field: K,
    /// The order by which the terms are sorted.
    pub(crate) order: &'a Order,
    pub(crate) polys: &'a Polys<K::Element>,
    /// Whether they are a Gröbner basis for that order, reduced or not.
    pub(crate) is_basis: bool,
    /// Whether an engine for them records a trace.
    pub(crate) is_traced: bool,
}

impl<'a, K: GroundField> System<'a, K> {
    pub(crate) fn generators(field: K, order: &'a Order, polys: &'a Polys<K::Element>) -> Self {
        Self { field, order, polys, is_basis: false, is_traced: false }
    }

    pub(crate) fn basis(field: K, order: &'a Order, polys: &'a Polys<K::Element>) -> Self {
        Self { field, order, polys, is_basis: true, is_traced: false }
    }

    pub(crate) fn variables(&self) -> usize {
        self.polys.variables()
    }
}
