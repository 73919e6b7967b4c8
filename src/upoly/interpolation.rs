//! Lagrange interpolation on a product tree.

use super::{UniPoly, Univariate, trimmed};
use crate::arith::PrimeField;
use crate::error::Result;
use crate::linalg::GroundField;

/// The level of the tree, of 2^5 points a node, below which Horner's rule takes over.
const DIRECT_LEVEL: usize = 5;

/// What many interpolations at the same distinct points share.
pub(crate) struct Interpolation<K: GroundField = PrimeField> {
    /// The factors x - point, then the products of pairs of those, and so on.
    products: Vec<Vec<UniPoly<K::Element>>>,
    /// The inverse of the whole product's derivative at each point.
    pub(crate) weights: Vec<K::Element>,
}

impl<K: GroundField> Interpolation<K> {
    /// There is at least one point.
    pub(crate) fn new(ring: &Univariate<K>, points: &[K::Element]) -> Result<Self> {
        let mut products = vec![
            points
                .iter()
                .map(|&point| vec![ring.field.neg(point), ring.field.one()])
                .collect::<Vec<_>>(),
        ];
        while let Some(level) = products.last().filter(|level| level.len() > 1) {
            let join = |pair: &[UniPoly<K::Element>]| {
                pair.get(1).map_or(Ok(pair[0].clone()), |other| ring.mul(&pair[0], other))
            };
            products.push(level.chunks(2).map(join).collect::<Result<_>>()?);
        }
        let mut interpolation = Self { products, weights: Vec::new() };
        let slopes = interpolation.values(ring, &ring.derivative(interpolation.vanishing()))?;
        interpolation.weights = slopes.into_iter().map(|slope| ring.field.inv(slope)).collect();
        Ok(interpolation)
    }

    /// A polynomial's value at each point, by its remainders down the tree.
    pub(crate) fn values(
        &self,
        ring: &Univariate<K>,
        poly: &[K::Element],
    ) -> Result<Vec<K::Element>> {
        let mut remainders = vec![poly.to_vec()];
        for level in self.products.iter().skip(DIRECT_LEVEL).rev() {
            let below = level
                .iter()
                .enumerate()
                .map(|(node, product)| ring.remainder(&remainders[node / 2], product));
            remainders = below.collect::<Result<_>>()?;
        }
        let value = |(index, factor): (usize, &UniPoly<K::Element>)| {
            ring.evaluate(&remainders[index >> DIRECT_LEVEL], ring.field.neg(factor[0]))
        };
        Ok(self.products[0].iter().enumerate().map(value).collect())
    }

    /// The polynomial that vanishes at the points.
    pub(crate) fn vanishing(&self) -> &[K::Element] {
        &self.products[self.products.len() - 1][0]
    }

    pub(crate) fn through(
        &self,
        ring: &Univariate<K>,
        values: impl Iterator<Item = K::Element>,
    ) -> Result<UniPoly<K::Element>> {
        let mut sums: Vec<UniPoly<K::Element>> = values
            .zip(&self.weights)
            .map(|(value, &weight)| trimmed(vec![ring.field.mul(value, weight)]))
            .collect();
        for level in &self.products[..self.products.len() - 1] {
            let join = |(sums, products): (&[UniPoly<_>], &[UniPoly<_>])| match (sums, products) {
                ([left, right], [p, q]) if p.len() <= super::multiply::SCHOOLBOOK_LENGTH => {
                    Ok(ring.schoolbook(
                        [(&left[..], &q[..]), (right, p)].into_iter(),
                        0..p.len() + q.len() - 2,
                    ))
                }
                ([left, right], [p, q]) => Ok(ring.add(&ring.mul(left, q)?, &ring.mul(right, p)?)),
                _ => Ok(sums[0].clone()),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect::<Result<_>>()?;
        }
        Ok(sums.swap_remove(0))
    }
}

impl<K: GroundField> Univariate<'_, K> {
    /// `poly(x + shift)`, by joining pieces of doubling length.
    pub(crate) fn translated(
        &self,
        poly: &[K::Element],
        shift: K::Element,
    ) -> Result<UniPoly<K::Element>> {
        let (mut pieces, mut power): (Vec<UniPoly<K::Element>>, _) = (
            poly.iter().map(|&value| trimmed(vec![value])).collect(),
            vec![shift, self.field.one()],
        );
        while pieces.len() > 1 {
            let join = |pair: &[UniPoly<K::Element>]| {
                pair.get(1).map_or(Ok(pair[0].clone()), |upper| {
                    Ok(self.add(&pair[0], &self.mul(upper, &power)?))
                })
            };
            pieces = pieces.chunks(2).map(join).collect::<Result<_>>()?;
            power = self.mul(&power, &power)?;
        }
        Ok(pieces.pop().unwrap_or_default())
    }
}
