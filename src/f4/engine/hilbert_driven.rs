//! F4 on a homogeneous ideal whose Hilbert series is known or bounded (Traverso, 1996).
//!
//! The series tells how many leading monomials each degree lacks. A degree that lacks none is
//! skipped, a matrix stops at the known rank, and reaching the series proves the basis complete.

use num_traits::ToPrimitive;

use super::Engine;
use crate::error::Result;
use crate::linalg::LaneField;
use crate::poly::{HilbertSeries, MonomialIdeal, Monomials};

impl<F: LaneField> Engine<'_, F> {
    /// Runs until the leading ideal has the series `least`, below which the ideal's own cannot lie.
    /// If it stays above, stops there and returns the degree.
    pub(crate) fn run_to_series(&mut self, least: &HilbertSeries) -> Result<Option<u64>> {
        let mut current = HilbertSeries::new(self.job, &self.leading_ideal()?)?;
        while let Some((degree, excess)) = current.first_excess(least) {
            while self.next_degree().is_some_and(|next| next < degree) {
                self.round(0)?;
            }
            let missing = excess.to_usize().unwrap_or(usize::MAX);
            let known = self.pairs.basis().len();
            if self.next_degree() != Some(degree) || self.round(missing)? < missing {
                return Ok(Some(degree));
            }
            if self.pairs.basis().len() != known + missing {
                // The new members have displaced some that the engine started with.
                current = HilbertSeries::new(self.job, &self.leading_ideal()?)?;
                continue;
            }
            for index in known..known + missing {
                current.subtract_shifted(&self.series_of_colon(index)?, degree);
            }
        }
        Ok(None)
    }

    /// That of (m_0, ..., m_(i-1)) : m_i, for the leading monomials of the basis. Shifted by the degree
    /// of m_i, it is what that takes from the series. Most of its generators are single variables.
    fn series_of_colon(&self, index: usize) -> Result<HilbertSeries> {
        let (layout, shapes, basis) = (&self.layout, &self.store.shapes, self.pairs.basis());
        let (fields, words, new) = (layout.fields(), layout.words(), shapes.lead(basis[index]));
        self.job.spend(index * 4 * words)?;
        let (mut variables, mut quotients) = (vec![0; words], self.job.buffer());
        let is_multiple = |quotient: &[u64], variables: &[u64]| {
            quotient.iter().zip(variables).any(|(word, variables)| word & variables != 0)
        };
        for &old in basis[..index].iter().rev() {
            let (start, old) =
                (quotients.len(), shapes.lead(old).iter().zip(layout.exponent_bits()));
            quotients
                .extend(old.zip(new).map(|((&old, bits), &new)| fields.excess(old, new) & bits))?;
            let mut nonzero = quotients[start..].iter().enumerate().filter(|(_, word)| **word != 0);
            if let (Some((word, &value)), None) = (nonzero.next(), nonzero.next()) {
                variables[word] |= fields.unit_field(value).unwrap_or(0);
            }
            if is_multiple(&quotients[start..], &variables) {
                quotients.truncate(start);
            }
        }
        let (mut others, mut exponents) =
            (Monomials::new(self.job, self.variables()), vec![0; self.variables()]);
        for quotient in
            quotients.chunks(words).filter(|quotient| !is_multiple(quotient, &variables))
        {
            layout.unpack(quotient, &mut exponents);
            others.push(&exponents)?;
        }
        let others = MonomialIdeal::new(self.job, exponents.len(), others.iter())?;
        layout.unpack(&variables, &mut exponents);
        let variables = exponents.iter().filter(|&&exponent| exponent > 0);
        Ok(variables.fold(HilbertSeries::new(self.job, &others)?, |series, _| series.cut(1)))
    }
}
