//! Gröbner bases and normal forms over prime fields, by Faugère's F4 (1999).

mod annihilator;
mod elimination;
mod engine;
mod exchange;
mod hilbert_driven;
mod homogenized;
mod matrix;
mod normal_form;
mod pairs;
mod preprocess;
mod reduce;
mod reduce_lanes;
mod reduce_rows;
mod route;
mod store;
mod tiles;

use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Order, Polys};
pub(crate) use annihilator::Multiples;
pub(crate) use elimination::eliminate;
pub(crate) use engine::Engine;
pub(crate) use route::{basis, has_coprime_leads};

/// Polynomials over a prime field, with what is known of them.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub(crate) field: PrimeField,
    /// The order by which the terms are sorted.
    pub(crate) order: &'a Order,
    pub(crate) polys: &'a Polys<u64>,
    /// Whether they are a Gröbner basis for that order, reduced or not.
    pub(crate) is_basis: bool,
}

impl<'a> System<'a> {
    pub(crate) fn generators(field: PrimeField, order: &'a Order, polys: &'a Polys<u64>) -> Self {
        Self { field, order, polys, is_basis: false }
    }

    pub(crate) fn basis(field: PrimeField, order: &'a Order, polys: &'a Polys<u64>) -> Self {
        Self { field, order, polys, is_basis: true }
    }

    pub(crate) fn variables(&self) -> usize {
        self.polys.variables()
    }
}

/// Evaluates `$body` with `$engine` bound to an [`Engine`] for the ideal of a [`System`].
/// It is evaluated again, with wider exponents, if one overflows.
macro_rules! with_engine {
    ($job:expr, $system:expr, |$engine:ident| $body:expr) => {{
        let system: $crate::f4::System = $system;
        let degree = system.polys.top_degree(system.order);
        $crate::linalg::with_lane_field!($crate::arith::Field::modulus(&system.field), |field| {
            $crate::poly::Layout::widening(system.order, system.variables(), degree, |layout| {
                #[allow(unused_mut)]
                let mut $engine = $crate::f4::Engine::new($job, field, layout, system)?;
                $body
            })
        })
    }};
}
pub(crate) use with_engine;

/// The reduced basis in the system's own order, from the pairs of degree at most `bound`.
pub(crate) fn truncated_basis(job: &Job, system: System, bound: u64) -> Result<Polys<u64>> {
    with_engine!(job, system, |engine| {
        engine.run_to_degree(bound)?;
        engine.into_reduced_members(|_| true)
    })
}

/// The normal forms of `polys`, which are sorted by the order of `basis`.
pub(crate) fn normal_forms(job: &Job, basis: System, polys: &Polys<u64>) -> Result<Polys<u64>> {
    debug_assert!(basis.is_basis);
    with_engine!(job, basis, |engine| engine.normal_forms(polys))
}

#[cfg(test)]
mod tests;
