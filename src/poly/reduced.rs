//! What a reduced basis looks like, for assertions.

use super::{Order, Polys};
use crate::arith::Field;

/// A larger basis is checked on this many of its monomials, evenly spread.
const CHECKED_MONOMIALS: usize = 256;

impl<C: PartialEq> Polys<C> {
    /// Whether they are monic, sorted by increasing leading monomial, and none can reduce another.
    pub(crate) fn is_reduced(&self, field: impl Field<Element = C>, order: &Order) -> bool {
        let (support, leads) = (self.support(), || self.leading_monomials());
        let is_irreducible = |monomial: &[u32]| {
            leads().all(|lead| lead == monomial || !super::divides(lead, monomial))
        };
        let mut is_lead = vec![false; support.monomial_count()];
        self.iter().all(|poly| poly.coefficients.first() == Some(&field.one()))
            && leads().is_sorted_by(|a, b| order.compare(a, b).is_lt())
            && self.iter().all(|poly| {
                is_lead[poly.monomials[0] as usize] = true;
                poly.monomials[1..].iter().all(|&monomial| !is_lead[monomial as usize])
            })
            && support
                .monomials()
                .step_by(1 + is_lead.len() / CHECKED_MONOMIALS)
                .all(is_irreducible)
    }
}
