//! Random values of the parameters, in the field or in an extension K[w]/(m).

use super::parametric::ParametricSystem;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::{Modulus, UniPoly, Univariate, trimmed};

pub(super) enum Point<K: GroundField> {
    Rational(Vec<K::Element>),
    Algebraic(Vec<UniPoly<K::Element>>, Modulus<K::Element>),
}

impl<K: GroundField> Point<K> {
    pub(super) fn random(ring: &Univariate<K>, parameters: usize, degree: usize) -> Result<Self> {
        let mut random = ring.job.random();
        let mut draw = |count| (0..count).map(|_| ring.field.random(&mut random)).collect();
        if degree == 1 {
            return Ok(Self::Rational(draw(parameters)));
        }
        let coordinates = (0..parameters).map(|_| trimmed(draw(degree))).collect();
        Ok(Self::Algebraic(coordinates, ring.modulus(&ring.random_irreducible(degree)?)?))
    }

    /// That of the extension.
    pub(super) fn degree(&self) -> usize {
        if let Self::Algebraic(_, modulus) = self { modulus.degree() } else { 1 }
    }

    /// The coefficient of each term of a system's support, as a polynomial in w.
    pub(super) fn coefficients(
        &self,
        ring: &Univariate<K>,
        system: &ParametricSystem<K>,
    ) -> Result<Vec<UniPoly<K::Element>>> {
        match self {
            Self::Rational(point) => Ok(system
                .values_at(ring.job, point)?
                .iter()
                .map(|&value| trimmed(vec![value]))
                .collect()),
            Self::Algebraic(point, modulus) => {
                system.polynomials_at(ring, point, |a, b| ring.mul_mod(a, b, modulus))
            }
        }
    }

    /// The system here, sorted by `order`. In an extension, w follows the unknowns and m comes first.
    pub(super) fn specialize(
        &self,
        ring: &Univariate<K>,
        system: &ParametricSystem<K>,
        order: &Order,
    ) -> Result<Polys<K::Element>> {
        let (job, field, support) = (ring.job, ring.field, &system.support);
        let modulus = match self {
            Self::Rational(point) if *order == system.order => return system.at(job, point),
            Self::Rational(point) => return system.at(job, point)?.reordered(job, field, order),
            Self::Algebraic(_, modulus) => modulus,
        };
        let coefficients = self.coefficients(ring, system)?;
        let mut builder = PolysBuilder::new(job, field, system.unknowns() + 1);
        let push = |builder: &mut PolysBuilder<_>, monomial: &[u32], poly: &[K::Element]| {
            let mut terms = poly.iter().zip(0..);
            terms
                .try_for_each(|(&value, power)| builder.push(&[monomial, &[power]].concat(), value))
        };
        push(&mut builder, &vec![0; system.unknowns()], &modulus.poly)?;
        builder.end_polynomial()?;
        for index in 0..support.len() {
            for (&term, poly) in
                support.terms_of(index).iter().zip(&coefficients[support.range(index)])
            {
                push(&mut builder, support.monomial(term), poly)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }
}
