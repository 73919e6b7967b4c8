//! The operations whose result is a list of polynomials.

use super::{Algorithm, Ideal, Problem, Standing};
use crate::context::{Context, Job};
use crate::error::Result;
use crate::poly::Order;

impl Ideal {
    /// The reduced basis under the ring's order: monic, and sorted by increasing leading monomial.
    pub fn groebner_basis(&self, context: &Context) -> Result<Self> {
        self.groebner_basis_with(context, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis under `order`, in the ring with that order.
    pub fn groebner_basis_with(
        &self,
        context: &Context,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        context.run(|job| self.basis(job, order, algorithm))
    }

    pub(super) fn basis(&self, job: &Job, order: &Order, algorithm: Algorithm) -> Result<Self> {
        if self.standing == Standing::ReducedBasis
            && order == self.ring.order()
            && algorithm == Algorithm::Auto
        {
            return Ok(self.clone());
        }
        Problem::basis(self, order, algorithm)?.perform(job)
    }

    /// What F4 finds under the ring's order from the generators and pairs of at most this degree,
    /// which is weighted if the order is. For a homogeneous ideal, that is the part of the reduced
    /// basis up to the degree. The result does not count as a Gröbner basis.
    pub fn truncated_basis(&self, context: &Context, degree: u64) -> Result<Self> {
        Problem::truncated_basis(self, degree).run(context)
    }

    /// The reduced basis of the polynomials in the ideal that lack the first `count` variables,
    /// in the grevlex ring of the others.
    pub fn eliminate(&self, context: &Context, count: usize) -> Result<Self> {
        self.eliminate_with(context, count, &Order::Grevlex, Algorithm::Auto)
    }

    /// [`Self::eliminate`], with the basis under an order on the variables that remain.
    pub fn eliminate_with(
        &self,
        context: &Context,
        count: usize,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::elimination(self, count, order, algorithm)?.run(context)
    }

    /// The normal form of each polynomial modulo this ideal, under its order, in sequence and unscaled.
    pub fn normal_forms(&self, context: &Context, polynomials: &Self) -> Result<Self> {
        Problem::normal_forms(self, polynomials)?.run(context)
    }

    /// For each polynomial, whether it lies in this ideal.
    pub fn contains(&self, context: &Context, polynomials: &Self) -> Result<Vec<bool>> {
        context.run(|job| {
            let order = if self.is_groebner_basis() { self.ring.order() } else { &Order::Grevlex };
            let forms =
                Problem::normal_forms(&self.reordered(job, order)?, polynomials)?.perform(job)?;
            Ok(forms.polynomials().map(|form| form.is_zero()).collect())
        })
    }

    /// The reduced basis, under the ring's order, of the saturation I : J^∞ by the ideal J of `by`.
    pub fn saturate(&self, context: &Context, by: &Self) -> Result<Self> {
        self.saturate_with(context, by, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis of the saturation under `order`, in the ring with that order.
    pub fn saturate_with(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::saturation(self, by, order, algorithm)?.run(context)
    }

    /// The reduced basis, under the ring's order, of the colon ideal I : J by the ideal J of `by`.
    pub fn colon(&self, context: &Context, by: &Self) -> Result<Self> {
        self.colon_with(context, by, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis of the colon ideal under `order`, in the ring with that order.
    pub fn colon_with(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::colon(self, by, order, algorithm)?.run(context)
    }

    /// The reduced basis under `order` of the radical of the colon ideal, which must be
    /// zero-dimensional.
    pub fn radical_of_colon(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::radical_of_colon(self, by, order, algorithm)?.run(context)
    }

    /// The reduced basis under `order` of the radical of this ideal, which must be zero-dimensional.
    pub fn radical(&self, context: &Context, order: &Order) -> Result<Self> {
        Problem::radical(self, order)?.run(context)
    }
}
