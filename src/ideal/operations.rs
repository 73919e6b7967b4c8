//! The operations whose result is a list of polynomials.

use super::task::Task;
use super::{Algorithm, Generators, Ideal, Standing, Wrap};
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::f4::System;
use crate::poly::{Order, Ring};
use crate::saturate::Wanted;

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
        let algorithm = algorithm.among(
            "a basis",
            &[Algorithm::F4, Algorithm::Fglm, Algorithm::SparseFglm, Algorithm::BlockFglm],
        )?;
        context.run(|job| self.basis(job, order, algorithm))
    }

    pub(super) fn basis(&self, job: &Job, order: &Order, algorithm: Algorithm) -> Result<Self> {
        if self.standing == Standing::ReducedBasis
            && order == self.ring.order()
            && algorithm == Algorithm::Auto
        {
            return Ok(self.clone());
        }
        let ring = self.ring.with_order(order.clone())?;
        self.perform(job, &Task::Basis { order: order.clone(), algorithm }, None, ring)
    }

    /// What F4 finds under the ring's order from the generators and pairs of at most this degree,
    /// which is weighted if the order is. For a homogeneous ideal, that is the part of the reduced
    /// basis up to the degree. The result does not count as a Gröbner basis.
    pub fn truncated_basis(&self, context: &Context, degree: u64) -> Result<Self> {
        context
            .run(|job| self.perform(job, &Task::TruncatedBasis { degree }, None, self.ring.clone()))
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
        let algorithm = algorithm.among("an elimination", &[Algorithm::F4])?;
        let variables = self.ring.variables();
        if count >= variables.len() {
            return Err(Error::invalid(format!(
                "cannot eliminate {count} of {} variables: one must remain",
                variables.len()
            )));
        }
        let ring = Ring::new(&variables[count..], self.ring.characteristic(), Order::Grevlex)?;
        order.validate(ring.variables().len())?;
        context.run(|job| match count {
            0 => self.basis(job, order, algorithm),
            _ => self
                .perform(job, &Task::Eliminate { count }, None, ring)?
                .basis(job, order, algorithm),
        })
    }

    /// The normal form of each polynomial modulo this ideal, under its order, in sequence and unscaled.
    pub fn normal_forms(&self, context: &Context, polynomials: &Self) -> Result<Self> {
        context
            .run(|job| self.perform(job, &Task::NormalForms, Some(polynomials), self.ring.clone()))
    }

    /// For each polynomial, whether it lies in this ideal.
    pub fn contains(&self, context: &Context, polynomials: &Self) -> Result<Vec<bool>> {
        context.run(|job| {
            let order = if self.is_groebner_basis() { self.ring.order() } else { &Order::Grevlex };
            let ideal = self.reordered(job, order)?;
            let forms =
                ideal.perform(job, &Task::NormalForms, Some(polynomials), ideal.ring.clone())?;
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
        self.divide(context, by, Wanted::Saturation, order, algorithm)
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
        self.divide(context, by, Wanted::Colon, order, algorithm)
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
        self.divide(context, by, Wanted::RadicalOfColon, order, algorithm)
    }

    fn divide(
        &self,
        context: &Context,
        by: &Self,
        wanted: Wanted,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let algorithm = match wanted {
            Wanted::Saturation => algorithm.among(
                "a saturation",
                &[Algorithm::F4Sat, Algorithm::Rabinowitsch, Algorithm::FglmColon],
            ),
            _ => algorithm.among("a colon ideal", &[Algorithm::FglmColon]),
        }?;
        let (ring, order) = (self.ring.with_order(order.clone())?, order.clone());
        context.run(|job| {
            self.perform(job, &Task::Divide { wanted, order, algorithm }, Some(by), ring)
        })
    }

    /// The reduced basis under `order` of the radical of this ideal, which must be zero-dimensional.
    pub fn radical(&self, context: &Context, order: &Order) -> Result<Self> {
        let (ring, order) = (self.ring.with_order(order.clone())?, order.clone());
        context.run(|job| self.perform(job, &Task::Radical { order }, None, ring))
    }

    pub(super) fn system(&self) -> Result<System<'_>> {
        let Generators::Residues(field, polys) = &*self.generators else {
            return Err(Error::precondition("this operation needs a prime characteristic"));
        };
        Ok(System {
            field: *field,
            order: self.ring.order(),
            polys,
            is_basis: self.is_groebner_basis(),
        })
    }

    /// Fails unless the other ideal has the same variables and field. The orders may differ.
    fn check_same_ring(&self, other: &Self) -> Result<()> {
        let (ours, theirs) = (&self.ring, &other.ring);
        let difference = if ours.characteristic() != theirs.characteristic() {
            "characteristics"
        } else if ours.variables() != theirs.variables() {
            "variables"
        } else {
            return Ok(());
        };
        Err(Error::invalid(format!("the ideals are in different rings: the {difference} differ")))
    }

    /// Runs a task whose result lies in `ring`.
    fn perform(&self, job: &Job, task: &Task, operand: Option<&Self>, ring: Ring) -> Result<Self> {
        let operand = operand.unwrap_or(self);
        self.check_same_ring(operand)?;
        let operand = operand.reordered(job, self.ring.order())?;
        let ideal = self.system()?;
        let generators = ideal.field.wrap(task.over_prime(job, ideal, operand.system()?.polys)?);
        let certainty: Certainty = job.certainty().min(self.certainty).min(operand.certainty);
        let standing = match task {
            Task::TruncatedBasis { .. } | Task::NormalForms => Standing::Generators,
            _ => Standing::ReducedBasis,
        };
        Ok(Self { standing, ..Self::new(ring, generators, certainty) })
    }
}
