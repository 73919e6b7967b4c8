//! What a Krylov sequence tells of a multiplication by t: the minimal polynomial P of a vector v,
//! and for a linear form ℓ the numerators of Σ ℓ(t^s w) / T^(s+1) over P, for some multiples w of v.
//! Where t takes a value at one simple point only, w / v there is the ratio of the numerators.

use super::numerators::multiples;
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::{UniPoly, Univariate};

pub(crate) struct Projection<K: GroundField> {
    /// Proved, and coprime to the first numerator, which is that of v.
    pub(crate) minimal: UniPoly<K::Element>,
    pub(crate) numerators: Vec<UniPoly<K::Element>>,
    /// That of the first numerator, modulo P.
    pub(super) inverse: UniPoly<K::Element>,
    /// Whether every w is a polynomial in t times v.
    pub(crate) cyclic: bool,
}

/// Points, or an algebra, on which each variable is a polynomial in t modulo the eliminant.
pub(crate) struct Shape<K: GroundField> {
    pub(crate) eliminant: UniPoly<K::Element>,
    pub(crate) coordinates: Vec<UniPoly<K::Element>>,
}

impl<K: GroundField> Projection<K> {
    /// The ratios of the numerators after the first to the first, times `scale`, modulo a divisor of P.
    pub(crate) fn ratios(
        &self,
        ring: &Univariate<K>,
        count: usize,
        scale: &[K::Element],
        divisor: &[K::Element],
    ) -> Result<Vec<UniPoly<K::Element>>> {
        let factor = ring.remainder(&ring.mul(&self.inverse, scale)?, divisor)?;
        if factor == [ring.field.one()] {
            return self.numerators[1..=count]
                .iter()
                .map(|own| ring.remainder(own, divisor))
                .collect();
        }
        multiples(ring, &self.numerators[1..=count], &factor, divisor)
    }

    /// When t is the last variable, and the numerators after the first are those of the others.
    pub(crate) fn shape(
        &self,
        ring: &Univariate<K>,
        variables: usize,
        eliminant: UniPoly<K::Element>,
    ) -> Result<Shape<K>> {
        let mut coordinates = self.ratios(ring, variables - 1, &[ring.field.one()], &eliminant)?;
        coordinates.push(ring.remainder(&[K::ZERO, ring.field.one()], &eliminant)?);
        Ok(Shape { eliminant, coordinates })
    }
}

impl<K: GroundField> Shape<K> {
    /// The reduced lex basis, when t is the last variable.
    pub(crate) fn lex_basis(&self, job: &Job, field: K) -> Result<Polys<K::Element>> {
        let variables = self.coordinates.len();
        if self.eliminant.len() == 1 {
            return Polys::one(job, field, variables);
        }
        let mut builder = PolysBuilder::new(job, field, variables);
        push_univariate(&mut builder, None, field.one(), &self.eliminant)?;
        builder.end_polynomial()?;
        for (variable, coordinate) in self.coordinates.iter().enumerate().rev().skip(1) {
            push_univariate(&mut builder, Some(variable), field.one(), &[field.one()])?;
            push_univariate(&mut builder, None, field.neg(field.one()), coordinate)?;
            builder.end_polynomial()?;
        }
        let basis = builder.finish(&Order::Lex)?;
        debug_assert!(basis.is_reduced(field, &Order::Lex));
        Ok(basis)
    }
}

/// Adds `scale` times a polynomial in the last variable, times another variable if one is given.
pub(super) fn push_univariate<K: GroundField>(
    builder: &mut PolysBuilder<K>,
    factor: Option<usize>,
    scale: K::Element,
    poly: &[K::Element],
) -> Result<()> {
    let (field, last) = (builder.field(), builder.variables() - 1);
    let mut monomial: Vec<u32> =
        (0..=last).map(|variable| u32::from(Some(variable) == factor)).collect();
    for (power, &coefficient) in poly.iter().enumerate().rev() {
        monomial[last] = power as u32;
        builder.push(&monomial, field.mul(scale, coefficient))?;
    }
    Ok(())
}
