//! Squarefree parts in several variables, over a finite field.

use super::algebra::{Algebra, GREVLEX};
use crate::error::Result;
use crate::fiber::lowest_terms;
use crate::linalg::GroundField;
use crate::poly::Polys;
use crate::upoly::Univariate;

/// The work that the squarefree part of a generator is worth: this much, and more for each term.
const TRIAL_WORK: u64 = 1 << 20;
const TRIAL_WORK_PER_TERM: u64 = 1 << 14;

pub(super) fn degree_in<C>(poly: &Polys<C>, variable: usize) -> u32 {
    poly.support().monomials().map(|monomial| monomial[variable]).max().unwrap_or(0)
}

impl<K: GroundField> Algebra<'_, K> {
    /// Generators of an ideal with the same radical, if some are quickly seen to have a repeated factor.
    pub(super) fn with_squarefree_parts(
        &self,
        polys: &Polys<K::Element>,
    ) -> Result<Option<Polys<K::Element>>> {
        let mut parts = self.job.buffer();
        for (index, poly) in polys.iter().enumerate() {
            // A square factor shows in the leading monomial.
            if poly.leading_monomial().is_none_or(|lead| lead.iter().all(|&power| power < 2)) {
                continue;
            }
            let budget = TRIAL_WORK + TRIAL_WORK_PER_TERM * poly.coefficients.len() as u64;
            let part = self.job.within(budget, |job| {
                Algebra { job, ..*self }.squarefree_part(&self.list([poly])?)
            })?;
            parts.extend(
                part.filter(|part| part.get(0).degree() < poly.degree()).map(|part| (index, part)),
            )?;
        }
        let choose = |index| match parts.binary_search_by_key(&index, |part| part.0) {
            Ok(found) => parts[found].1.get(0),
            Err(_) => polys.get(index),
        };
        (!parts.is_empty()).then(|| self.list((0..polys.len()).map(choose))).transpose()
    }

    /// The monic product of the distinct irreducible factors of a polynomial that is not zero.
    pub(super) fn squarefree_part(&self, poly: &Polys<K::Element>) -> Result<Polys<K::Element>> {
        let mut variables = vec![0; self.variables];
        let mut rest = self.without_variables(poly, &mut variables)?;
        let mut part = self.monomial(&variables)?;
        while !rest.has_unit() {
            for variable in 0..self.variables {
                let (own, total) = (degree_in(&rest, variable), rest.get(0).degree());
                if own == 0 {
                    continue;
                }
                let visible = self.visible_part(&rest, variable)?;
                part = self.product(&part, &visible)?;
                let is_all = u64::from(own) == total && self.is_below_characteristic(own);
                if is_all || visible.get(0).degree() == total {
                    return Ok(part);
                }
                rest = self.coprime_part(rest, &visible)?;
            }
            rest = self.characteristic_root(&rest)?;
        }
        Ok(part)
    }

    pub(super) fn is_below_characteristic(&self, degree: u32) -> bool {
        self.field.characteristic() > degree.into()
    }

    /// The monic denominator of f' / f: the irreducible factors whose derivative by the variable is not
    /// zero, and whose multiplicity the characteristic does not divide.
    pub(super) fn visible_part(
        &self,
        poly: &Polys<K::Element>,
        variable: usize,
    ) -> Result<Polys<K::Element>> {
        let (mut builder, mut image) = (self.builder(), vec![0; self.variables]);
        for (monomial, value) in poly.get(0).terms().filter(|term| term.0[variable] > 0) {
            image.copy_from_slice(monomial);
            image[variable] -= 1;
            builder.push(
                &image,
                self.field.mul(value, self.field.small_integer(monomial[variable].into())),
            )?;
        }
        builder.end_polynomial()?;
        self.list([lowest_terms(self.job, self.field, &builder.finish(GREVLEX)?, poly)?.get(1)])
    }

    /// The largest divisor of a polynomial that has no factor in common with another.
    pub(super) fn coprime_part(
        &self,
        mut poly: Polys<K::Element>,
        other: &Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        let mut power = self.list(other.iter())?;
        while !poly.has_unit() {
            let fraction = lowest_terms(self.job, self.field, &poly, &power)?;
            let [above, below] = [0, 1].map(|index| fraction.get(index).degree());
            if above == poly.get(0).degree() {
                break;
            } else if below == 0 && 2 * power.get(0).degree() <= above {
                power = self.product(&power, &power)?;
            }
            poly = self.list([fraction.get(0)])?;
        }
        Ok(poly)
    }

    /// A polynomial without the variables that divide it, whose flags are set to 1.
    pub(super) fn without_variables(
        &self,
        poly: &Polys<K::Element>,
        flags: &mut [u32],
    ) -> Result<Polys<K::Element>> {
        let mut common = vec![u32::MAX; self.variables];
        for monomial in poly.support().monomials() {
            common.iter_mut().zip(monomial).for_each(|(least, &power)| *least = power.min(*least));
        }
        flags.iter_mut().zip(&common).for_each(|(flag, &least)| *flag |= least.min(1));
        self.mapped(poly, |source, image| {
            image
                .iter_mut()
                .zip(source.iter().zip(&common))
                .for_each(|(power, (a, b))| *power = a - b);
        })
    }

    /// The p-th root of a p-th power.
    fn characteristic_root(&self, power: &Polys<K::Element>) -> Result<Polys<K::Element>> {
        let ring = Univariate::new(self.job, self.field);
        let prime = u32::try_from(self.field.characteristic()).unwrap_or(u32::MAX);
        let roots =
            power.map_coefficients(self.job, |&value| ring.characteristic_root(&[value])[0])?;
        self.mapped(&roots, |source, image| {
            image.iter_mut().zip(source).for_each(|(root, power)| *root = power / prime);
        })
    }
}
