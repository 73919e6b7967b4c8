//! Polynomials in the unknowns x, with coefficients that depend on the parameters z.

use std::ops::Range;
use std::sync::Arc;

use super::powers::Powers;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder, Support};
use crate::upoly::{UniPoly, Univariate};

pub(super) struct ParametricSystem<K: GroundField> {
    pub(super) field: K,
    unknowns: usize,
    /// That of the support.
    pub(super) order: Order,
    /// With the parameters last, sorted by the unknowns first.
    pub(super) split: Polys<K::Element>,
    /// The terms in the unknowns alone.
    pub(super) support: Arc<Support>,
    /// For each monomial of `split`, its part in the parameters.
    powers: Powers,
    /// For each term of `split`, its value in `powers`.
    values: Buffer<u32>,
    /// Where each term of the support starts among those of `split`, and where the last ends.
    starts: Buffer<usize>,
}

impl<K: GroundField> ParametricSystem<K> {
    /// The parameters are the variables after the unknowns, on which `order` is.
    pub(super) fn new(
        job: &Job,
        field: K,
        polys: &Polys<K::Element>,
        (unknowns, order): (usize, &Order),
    ) -> Result<Self> {
        let parameters = polys.variables() - unknowns;
        let split =
            polys.reordered(job, field, &order.followed_by(unknowns, Order::Lex, parameters))?;
        let parts = split.support().monomials().map(|monomial| &monomial[unknowns..]);
        let powers = Powers::new(job, parameters, parts)?;
        let (mut outline, mut values, mut starts) =
            (PolysBuilder::new(job, field, unknowns), job.buffer(), job.buffer());
        for poly in split.iter() {
            let mut previous = None;
            for ((monomial, _), &number) in poly.terms().zip(poly.monomials) {
                job.check_step(values.len())?;
                let x = &monomial[..unknowns];
                if previous.replace(x) != Some(x) {
                    outline.push(x, field.one())?;
                    starts.push(values.len())?;
                }
                values.push(powers.outputs[number as usize])?;
            }
            outline.end_polynomial()?;
        }
        starts.push(values.len())?;
        let support = Arc::clone(outline.finish(order)?.support());
        Ok(Self { field, unknowns, order: order.clone(), split, support, powers, values, starts })
    }

    pub(super) fn variables(&self) -> usize {
        self.split.variables()
    }

    pub(super) fn unknowns(&self) -> usize {
        self.unknowns
    }

    pub(super) fn parameters(&self) -> usize {
        self.variables() - self.unknowns
    }

    /// A builder for polynomials with the parameters last.
    pub(super) fn builder<'a>(&self, job: &'a Job<'a>) -> PolysBuilder<'a, K> {
        PolysBuilder::new(job, self.field, self.variables())
    }

    /// The terms of `split` that make up one of the support.
    fn range(&self, term: usize) -> Range<usize> {
        self.starts[term]..self.starts[term + 1]
    }

    /// The coefficients of one polynomial, each as its terms in the parameters.
    pub(super) fn coefficients_of(
        &self,
        index: usize,
    ) -> impl Iterator<Item = impl ExactSizeIterator<Item = (&[u32], &K::Element)> + Clone> {
        let (poly, offset) = (self.split.get(index), self.split.support().range(index).start);
        self.support.range(index).map(move |term| {
            self.range(term).map(move |at| {
                let monomial = poly.support.monomial(poly.monomials[at - offset]);
                (&monomial[self.unknowns..], &poly.coefficients[at - offset])
            })
        })
    }

    /// The coefficient of each term of the support, at a point.
    pub(super) fn values_at(&self, job: &Job, point: &[K::Element]) -> Result<Buffer<K::Element>> {
        let (field, coefficients) = (self.field, self.split.coefficients());
        let powers = self.powers.run(job, field.one(), point, |a, b| Ok(field.mul(a, b)))?;
        job.collect((0..self.support.term_count()).map(|term| {
            let terms =
                self.range(term).map(|at| (&coefficients[at], &powers[self.values[at] as usize]));
            field.reduce(field.add_products(K::Sum::default(), terms))
        }))
    }

    /// The products that [`Self::values_at`] takes.
    pub(super) fn length(&self) -> usize {
        self.powers.length() + self.values.len()
    }

    pub(super) fn at(&self, job: &Job, point: &[K::Element]) -> Result<Polys<K::Element>> {
        Polys::on_support(job, self.field, &self.support, self.values_at(job, point)?, &self.order)
    }

    /// [`Self::values_at`] a point whose coordinates are polynomials that `multiply` multiplies.
    pub(super) fn polynomials_at(
        &self,
        ring: &Univariate<K>,
        point: &[UniPoly<K::Element>],
        multiply: impl Fn(&[K::Element], &[K::Element]) -> Result<UniPoly<K::Element>>,
    ) -> Result<Vec<UniPoly<K::Element>>> {
        let powers =
            self.powers.run(ring.job, vec![self.field.one()], point, |a, b| multiply(a, b))?;
        let sum = |term| {
            self.range(term).try_fold(Vec::new(), |sum, at| {
                ring.job.check_step(16 * at)?;
                Ok(ring.add_scaled(
                    &sum,
                    self.split.coefficients()[at],
                    &powers[self.values[at] as usize],
                ))
            })
        };
        (0..self.support.term_count()).map(sum).collect()
    }

    /// Bézout's bound on the degree of the components that dominate the parameters' space.
    pub(super) fn bezout_bound(&self) -> f64 {
        let mut degrees: Vec<u64> = self.split.iter().map(|poly| poly.degree().max(1)).collect();
        degrees.sort_unstable();
        degrees.iter().rev().take(self.unknowns + 1).map(|&degree| degree as f64).product()
    }
}
