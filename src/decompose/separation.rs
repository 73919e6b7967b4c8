//! The radical of a contraction, from that of its fiber over K(z).
//!
//! By Seidenberg's lemma the fiber is reduced once each unknown is a root of a separable polynomial.
//! K(z) is not perfect, so a squarefree polynomial may be inseparable. One such does no harm. With
//! more, z is replaced by z^p, which turns their inseparable factors into p-th powers (Kemper, 2002).

use super::algebra::{Algebra, GREVLEX, has_squarefree_leads};
use super::contraction::Contraction;
use super::squarefree::degree_in;
use crate::error::{Error, Result};
use crate::fglm;
use crate::fiber::Goal;
use crate::linalg::GroundField;
use crate::poly::{MAX_EXPONENT, Polys, PolysBuilder, total_degree};

/// A point is special for a reduced fiber about once in as many times as its field has elements. So
/// after one in the field itself, one is tried in a field of 2^this elements at least.
const POINT_BITS: u32 = 10;

impl<K: GroundField> Algebra<'_, K> {
    pub(super) fn radical_of(
        &self,
        mut part: Contraction<K::Element>,
        parameters: &[usize],
    ) -> Result<Polys<K::Element>> {
        let unknowns = self.unknowns(parameters);
        let (mut is_done, mut inseparable) = (vec![false; unknowns.len()], 0);
        loop {
            if has_squarefree_leads(&part.ideal) {
                return Ok(part.ideal);
            }
            let Some(sequence) = self.suspects(&part, parameters)? else { return Ok(part.ideal) };
            // An unknown that leads an element is a polynomial in the others.
            let is_free =
                |at: usize| !part.leads.iter().any(|lead| lead[at] == 1 && total_degree(lead) == 1);
            let Some(next) = sequence.into_iter().find(|&at| !is_done[at] && is_free(at)) else {
                break;
            };
            is_done[next] = true;
            let variable = unknowns[next];
            let eliminant =
                self.eliminant(&part.ideal, parameters, [variable, unknowns[unknowns.len() - 1]])?;
            let degree = degree_in(&eliminant, variable);
            let squarefree = if self.is_below_characteristic(degree) {
                self.visible_part(&eliminant, variable)?
            } else {
                let squarefree = self.squarefree_part(&eliminant)?;
                inseparable += usize::from(self.visible_part(&squarefree, variable)? != squarefree);
                squarefree
            };
            if degree_in(&squarefree, variable) < degree {
                let generators = self.list(part.ideal.iter().chain(squarefree.iter()))?;
                part = self.contraction(&part.ideal, &generators, parameters)?;
            }
        }
        if inseparable > 1 {
            self.radical_by_frobenius(&part.ideal, parameters)
        } else {
            Ok(part.ideal)
        }
    }

    /// `None` if the fiber is reduced at some point, and so in general. Otherwise the places of all
    /// the unknowns: first those that seem to have a repeated root, and the fewest roots.
    fn suspects(
        &self,
        part: &Contraction<K::Element>,
        parameters: &[usize],
    ) -> Result<Option<Vec<usize>>> {
        let (job, count) = (self.job, self.variables - parameters.len());
        let (mut last, most) = (None, POINT_BITS.div_ceil(self.field.capped_cardinality().ilog2()));
        for degree in [1].into_iter().chain((most > 1).then_some(most as usize)) {
            // Where no leading coefficient vanishes, the basis stays one (Kalkbrener, 1997).
            let point = self.random_point(parameters, degree)?;
            if !self.at_point(&part.coefficients, &point)?.iter().any(|value| value.is_zero()) {
                let basis = self.basis(self.generators(&self.at_point(&part.fiber, &point)?))?;
                if fglm::radical(job, self.system(&basis))? == basis {
                    return Ok(None);
                }
                last = Some(basis);
            }
        }
        let mut sequence = Vec::from_iter((0..count).rev());
        if let Some(basis) = last {
            let roots = fglm::squarefree_eliminants(job, self.system(&basis))?;
            let remainders = self.normal_forms(&basis, &roots)?;
            sequence.sort_by_key(|&at| (remainders.get(at).is_zero(), roots.get(at).degree()));
        }
        Ok(Some(sequence))
    }

    /// The minimal polynomial over K(z) of the first of two unknowns. The second is the last unknown.
    fn eliminant(
        &self,
        ideal: &Polys<K::Element>,
        parameters: &[usize],
        [variable, last]: [usize; 2],
    ) -> Result<Polys<K::Element>> {
        let swap = |source: &[u32], image: &mut [u32]| {
            image.copy_from_slice(source);
            image.swap(variable, last);
        };
        let swapped = self.mapped(ideal, swap)?;
        let found =
            (self.routes.fiber)(self.job, self.generators(&swapped), parameters, Goal::Eliminant)?;
        self.mapped(&found, swap)
    }

    /// The preimage of the radical of the image under z ↦ z^p.
    fn radical_by_frobenius(
        &self,
        ideal: &Polys<K::Element>,
        parameters: &[usize],
    ) -> Result<Polys<K::Element>> {
        let (job, field, count) = (self.job, self.field, parameters.len());
        let highest = parameters.iter().map(|&at| degree_in(ideal, at).max(1)).max().unwrap_or(1);
        let prime =
            u32::try_from(field.characteristic()).ok().filter(|&p| p <= MAX_EXPONENT / highest);
        let prime = prime.ok_or_else(Error::exponent_overflow)?;
        let image = self.mapped(ideal, |source, image| {
            image.copy_from_slice(source);
            parameters.iter().for_each(|&at| image[at] *= prime);
        })?;
        let empty = self.list([])?;
        let radical = self.radical_of(self.contraction(&empty, &image, parameters)?, parameters)?;
        // The p-th roots of the parameters become new first variables.
        let mut builder = PolysBuilder::new(job, field, count + self.variables);
        builder.append_mapped(radical.iter(), |source, image| {
            image[count..].copy_from_slice(source);
            parameters.iter().enumerate().for_each(|(root, &at)| image.swap(root, count + at));
        })?;
        for (root, &at) in parameters.iter().enumerate() {
            for (variable, power, value) in
                [(root, prime, field.one()), (count + at, 1, field.neg(field.one()))]
            {
                let mut monomial = vec![0; count + self.variables];
                monomial[variable] = power;
                builder.push(&monomial, value)?;
            }
            builder.end_polynomial()?;
        }
        (self.routes.eliminate)(job, self.generators(&builder.finish(GREVLEX)?), count)
    }
}
