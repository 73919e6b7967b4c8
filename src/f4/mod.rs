//! Gröbner bases and normal forms over finite fields, by Faugère's F4 (1999) and by Buchberger's
//! algorithm.

mod any_order;
mod basis;
mod division;
mod effort;
mod elimination;
mod engine;
mod entries;
mod heap;
mod homogenized;
mod indices;
mod matrix;
mod reduction;
mod stepwise;
mod symbolic;
mod system;
mod trace;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::GroundField;
use crate::poly::{Layout, Order, Polys};
pub(crate) use any_order::{basis, is_plain, part_of_basis};
pub(crate) use elimination::{eliminate, without_first};
pub(crate) use engine::{Engine, Loan, Multiples, cofactors, is_basis};
use indices::MemberId;
pub(crate) use stepwise::stepwise;
pub(crate) use system::{Strategy, System};
pub(crate) use trace::{LaneResults, Trace, Traced, chain};

/// Evaluates `$body` with `$engine` bound to an [`Engine`] for the ideal of a [`System`].
/// It is evaluated again, with wider exponents, if one overflows.
macro_rules! with_engine {
    ($job:expr, $system:expr, |$engine:ident| $body:expr) => {{
        let system: $crate::f4::System<_> = $system;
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
pub(crate) fn truncated_basis<K: GroundField>(
    job: &Job,
    system: System<K>,
    bound: u64,
) -> Result<Polys<K::Element>> {
    with_engine!(job, system, |engine| {
        engine.run_to_degree(bound)?;
        engine.into_reduced_basis()
    })
}

/// The reduced basis in the system's own order, by F4 in that order, with its trace.
pub(crate) fn learn_basis<K: GroundField>(
    job: &Job,
    system: System<K>,
) -> Result<(Polys<K::Element>, Option<Trace>)> {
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
        let (mut pairs, mut found, words) = (basis::Pairs::new(job), job.buffer(), layout.words());
        let count = polys.leading_monomials().count();
        let mut packed = job.filled(count * words, 0)?;
        for (lead, packed) in polys.leading_monomials().zip(packed.chunks_mut(words)) {
            layout.pack(lead, packed)?;
        }
        pairs.update(job, &layout, MemberId::range(0..count), |at| {
            &packed[at.get() * words..][..words]
        })?;
        while let Some(degree) = pairs.least_degree() {
            pairs.select(&layout, degree, |_, members| {
                found.push(members.map(|member| member.get() as u32))
            })?;
        }
        Ok(found)
    })
}

/// The normal forms of `polys`, which are sorted by the order of `basis`.
pub(crate) fn normal_forms<K: GroundField>(
    job: &Job,
    basis: System<K>,
    polys: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    debug_assert!(basis.is_basis);
    with_engine!(job, basis, |engine| engine.normal_forms(polys))
}
