//! The input of an engine.

use crate::arith::PrimeField;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

/// How an engine treats its pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// F4: all those of least degree in one matrix.
    Matrices,
    /// One at a time, by their sugar.
    Buchberger,
    /// Each degree in a matrix or by divisions, whichever the last showed to be cheaper.
    Adaptive,
}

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
    pub(crate) strategy: Strategy,
}

impl<'a, K: GroundField> System<'a, K> {
    pub(crate) fn generators(field: K, order: &'a Order, polys: &'a Polys<K::Element>) -> Self {
        Self {
            field,
            order,
            polys,
            is_basis: false,
            is_traced: false,
            strategy: Strategy::Matrices,
        }
    }

    pub(crate) fn basis(field: K, order: &'a Order, polys: &'a Polys<K::Element>) -> Self {
        Self { field, order, polys, is_basis: true, is_traced: false, strategy: Strategy::Matrices }
    }

    /// Other generators, which an engine treats and traces in the same way.
    pub(crate) fn with<'b>(self, order: &'b Order, polys: &'b Polys<K::Element>) -> System<'b, K> {
        let Self { field, is_traced, strategy, .. } = self;
        System { field, order, polys, is_basis: false, is_traced, strategy }
    }

    pub(crate) fn variables(&self) -> usize {
        self.polys.variables()
    }
}
