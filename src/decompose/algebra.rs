//! The small steps on ideals and polynomials that the rest is written in.

use num_bigint::BigInt;

use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, Strategy, System, with_engine};
use crate::fiber::Goal;
use crate::linalg::{GroundField, Scalar};
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Poly, Polys, PolysBuilder, multiply};
use crate::saturate::Eliminator;

pub(super) const GREVLEX: &Order = &Order::Grevlex;

type List<K> = Polys<Scalar<K>>;
type Saturator<K> = fn(&Job, System<K>, &List<K>) -> Result<List<K>>;
/// Over the rational functions in some variables, under grevlex on the others.
type FiberRoute<K> = fn(&Job, System<K>, &[usize], Goal) -> Result<List<K>>;

/// How the operations of the layers below are computed. Each result is sorted by grevlex.
#[derive(Clone, Copy)]
pub(crate) struct Routes<K: GroundField> {
    pub(crate) basis: fn(&Job, System<K>) -> Result<List<K>>,
    pub(crate) eliminate: Eliminator<K>,
    pub(crate) saturate: Saturator<K>,
    pub(crate) fiber: FiberRoute<K>,
}

/// A ring of polynomials. One polynomial is a list of one.
pub(super) struct Algebra<'a, K: GroundField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: K,
    pub(super) variables: usize,
    pub(super) routes: Routes<K>,
}

/// An ideal with such a basis is radical.
pub(super) fn has_squarefree_leads<C>(basis: &Polys<C>) -> bool {
    basis.leading_monomials().flatten().all(|&exponent| exponent < 2)
}

impl<'a, K: GroundField> Algebra<'a, K> {
    pub(super) fn builder(&self) -> PolysBuilder<'a, K> {
        PolysBuilder::new(self.job, self.field, self.variables)
    }

    pub(super) fn one(&self) -> Result<List<K>> {
        Polys::one(self.job, self.field, self.variables)
    }

    /// Polynomials of any lists.
    pub(super) fn list<'p>(
        &self,
        polys: impl IntoIterator<Item = Poly<'p, K::Element>>,
    ) -> Result<List<K>> {
        let mut builder = self.builder();
        for poly in polys {
            poly.terms().try_for_each(|(monomial, &value)| builder.push(monomial, value))?;
            builder.end_polynomial()?;
        }
        builder.finish(GREVLEX)
    }

    pub(super) fn monomial(&self, exponents: &[u32]) -> Result<List<K>> {
        self.mapped(&self.one()?, |_, image| image.copy_from_slice(exponents))
    }

    pub(super) fn mapped(
        &self,
        polys: &List<K>,
        map: impl FnMut(&[u32], &mut [u32]),
    ) -> Result<List<K>> {
        polys.map_monomials(self.job, self.field, self.variables, GREVLEX, map)
    }

    pub(super) fn product(&self, a: &List<K>, b: &List<K>) -> Result<List<K>> {
        multiply(self.job, self.field, a.get(0), b.get(0), self.variables, GREVLEX)
    }

    pub(super) fn generators<'p>(&self, polys: &'p List<K>) -> System<'p, K> {
        System { strategy: Strategy::Adaptive, ..System::generators(self.field, GREVLEX, polys) }
    }

    pub(super) fn system<'p>(&self, ideal: &'p List<K>) -> System<'p, K> {
        System { is_basis: true, ..self.generators(ideal) }
    }

    pub(super) fn basis(&self, system: System<K>) -> Result<List<K>> {
        (self.routes.basis)(self.job, system)
    }

    /// The ideal with more generators.
    pub(super) fn extended(&self, ideal: &List<K>, more: &List<K>) -> Result<List<K>> {
        with_engine!(self.job, self.system(ideal), |engine| {
            engine.add_generators(more)?;
            engine.complete()?;
            engine.into_reduced_basis()
        })
    }

    pub(super) fn saturate(&self, ideal: &List<K>, by: &List<K>) -> Result<List<K>> {
        (self.routes.saturate)(self.job, self.system(ideal), by)
    }

    pub(super) fn normal_forms(&self, ideal: &List<K>, polys: &List<K>) -> Result<List<K>> {
        f4::normal_forms(self.job, self.system(ideal), polys)
    }

    pub(super) fn contains(&self, ideal: &List<K>, polys: &List<K>) -> Result<bool> {
        Ok(self.normal_forms(ideal, polys)?.coefficients().is_empty())
    }

    pub(super) fn leading(&self, ideal: &List<K>) -> Result<MonomialIdeal> {
        MonomialIdeal::new(self.job, ideal.variables(), ideal.leading_monomials())
    }

    /// The dimension and the degree; `None` for the unit ideal.
    pub(super) fn size(&self, ideal: &List<K>) -> Result<Option<(usize, BigInt)>> {
        HilbertSeries::new(self.job, &self.leading(ideal)?)?.dimension_and_degree(self.job)
    }

    pub(super) fn dimension(&self, ideal: &List<K>) -> Result<Option<usize>> {
        Ok(self.size(ideal)?.map(|(dimension, _)| dimension))
    }
}
