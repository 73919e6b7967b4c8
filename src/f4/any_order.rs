//! F4 under any order: directly where degrees stay in bounds, and else by way of grevlex.

use super::homogenized::{convert_basis, interreduce};
use super::{System, Traced, chain, with_engine};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

/// The reduced basis in `order`.
pub(crate) fn basis<K: GroundField>(
    job: &Job,
    system: System<K>,
    order: &Order,
) -> Result<Polys<K::Element>> {
    Ok(part_of_basis(job, system, order, 0)?.0)
}

/// The part of the reduced basis in `order` whose leading monomials lack the first variables.
pub(crate) fn part_of_basis<K: GroundField>(
    job: &Job,
    system: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Traced<K::Element>> {
    let run = |system: System<K>| {
        with_engine!(job, system, |engine| {
            engine.run_to_degree(u64::MAX)?;
            engine.into_reduced_part(eliminated)
        })
    };
    let reordered;
    let direct = if order == system.order {
        system
    } else {
        reordered = system.polys.reordered(job, system.field, order)?;
        system.with(order, &reordered)
    };
    if direct.is_basis || order.is_graded() || (!system.is_basis && direct.polys.is_homogeneous()) {
        return run(direct);
    }
    if has_coprime_leads(direct.polys) || keeps_leads(system, direct) {
        return interreduce(job, direct, eliminated);
    }
    if system.is_basis && *system.order == Order::Grevlex {
        return convert_basis(job, system, order, eliminated);
    }
    let (grevlex, first) = part_of_basis(job, system, &Order::Grevlex, 0)?;
    let grevlex = System { is_basis: true, ..system.with(&Order::Grevlex, &grevlex) };
    let (polys, next) = part_of_basis(job, grevlex, order, eliminated)?;
    Ok((polys, chain(job, first, next, system.variables())?))
}

/// Whether F4 can run on these generators under their own order, even if it is not graded.
pub(crate) fn is_plain<C: Clone>(polys: &Polys<C>) -> bool {
    polys.is_homogeneous() || has_coprime_leads(polys)
}

/// Such polynomials are a basis already, as a triangular system is under lex.
fn has_coprime_leads<C>(polys: &Polys<C>) -> bool {
    let mut used = vec![false; polys.variables()];
    polys.leading_monomials().all(|lead| {
        lead.iter()
            .zip(&mut used)
            .all(|(&exponent, used)| exponent == 0 || !std::mem::replace(used, true))
    })
}

/// A basis that keeps its leading monomials under another order is a basis there too.
fn keeps_leads<K: GroundField>(system: System<K>, reordered: System<K>) -> bool {
    system.is_basis && system.polys.leading_monomials().eq(reordered.polys.leading_monomials())
}
