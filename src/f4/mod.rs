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
mod pass;
mod preprocess;
mod products;
mod read_off;
mod reduce;
mod reduce_lanes;
mod reduce_rows;
mod replay;
mod replay_series;
mod route;
mod store;
mod tiles;
mod trace;
mod useful_rows;
mod witnesses;

use crate::arith::PrimeField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{Layout, Order, Polys};
pub(crate) use annihilator::Multiples;
pub(crate) use elimination::eliminate;
pub(crate) use engine::Engine;
pub(crate) use read_off::Loan;
pub(crate) use route::{basis, is_plain};
pub(crate) use trace::Trace;

/// Polynomials over a prime field, with what is known of them.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub(crate) field: PrimeField,
    /// The order by which the terms are sorted.
    pub(crate) order: &'a Order,
    pub(crate) polys: &'a Polys<u64>,
    /// Whether they are a Gröbner basis for that order, reduced or not.
    pub(crate) is_basis: bool,
    /// Whether an engine for them records a trace.
    pub(crate) is_traced: bool,
}

impl<'a> System<'a> {
    pub(crate) fn generators(field: PrimeField, order: &'a Order, polys: &'a Polys<u64>) -> Self {
        Self { field, order, polys, is_basis: false, is_traced: false }
    }

    pub(crate) fn basis(field: PrimeField, order: &'a Order, polys: &'a Polys<u64>) -> Self {
        Self { field, order, polys, is_basis: true, is_traced: false }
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
        $crate::linalg::with_lane_field!(system.field, |field| {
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

/// The reduced basis in the system's own order, by F4 in that order, with its trace.
pub(crate) fn learn_basis(job: &Job, system: System) -> Result<(Polys<u64>, Option<Trace>)> {
    with_engine!(job, System { is_traced: true, ..system }, |engine| {
        engine.complete()?;
        Ok((engine.reduced_basis()?, engine.take_trace()?))
    })
}

/// Pairs of polynomials whose S-polynomials reduce to zero only if they are all a basis. No leading
/// monomial divides another.
pub(crate) fn critical_pairs<C: Clone>(
    job: &Job,
    polys: &Polys<C>,
    order: &Order,
) -> Result<Buffer<[u32; 2]>> {
    Layout::widening(order, polys.variables(), polys.top_degree(order), |layout| {
        let (mut pairs, mut found, words) = (pairs::Pairs::new(job), job.buffer(), layout.words());
        let count = polys.leading_monomials().count();
        let mut packed = job.filled(count * words, 0)?;
        for (lead, packed) in polys.leading_monomials().zip(packed.chunks_mut(words)) {
            layout.pack(lead, packed)?;
        }
        pairs
            .update(job, &layout, 0..count as u32, |at| &packed[at as usize * words..][..words])?;
        while let Some(degree) = pairs.least_degree() {
            pairs.select(&layout, degree, |_, members| found.push(members))?;
        }
        Ok(found)
    })
}

/// The normal forms of `polys`, which are sorted by the order of `basis`.
pub(crate) fn normal_forms(job: &Job, basis: System, polys: &Polys<u64>) -> Result<Polys<u64>> {
    debug_assert!(basis.is_basis);
    with_engine!(job, basis, |engine| engine.normal_forms(polys))
}

#[cfg(test)]
mod tests;
