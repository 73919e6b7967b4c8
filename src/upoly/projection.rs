//! Power projection, by Shoup's baby steps and giant steps (1994).

use super::{Modulus, Univariate, reversed};
use crate::error::Result;
use crate::linalg::{GroundField, LaneField, subtract_product, with_lane_field};

impl<K: GroundField> Univariate<'_, K> {
    /// For each `(v, count)`, the traces of v t^s modulo a monic polynomial, for s below the count.
    pub(crate) fn power_traces(
        &self,
        t: &[K::Element],
        modulus: &Modulus<K::Element>,
        requests: &[(&[K::Element], usize)],
    ) -> Result<Vec<Vec<K::Element>>> {
        with_lane_field!(self.field, |field| self.power_traces_in(field, t, modulus, requests))
    }

    fn power_traces_in<F: LaneField<Ground = K>>(
        &self,
        field: F,
        t: &[K::Element],
        modulus: &Modulus<K::Element>,
        requests: &[(&[K::Element], usize)],
    ) -> Result<Vec<Vec<K::Element>>> {
        let degree = modulus.degree();
        let steps = requests.iter().map(|request| request.1).sum::<usize>().isqrt().max(1);
        // Entry (k, s) is the negated coefficient of x^k in t^s.
        let mut babies = self.job.filled(degree * steps, F::ZERO)?;
        let mut giant = self.remainder(&[self.field.one()], &modulus.poly)?;
        for step in 0..steps {
            for (power, &coefficient) in giant.iter().enumerate() {
                babies[power * steps + step] = field.neg(field.import(coefficient));
            }
            giant = self.mul_mod(&giant, t, modulus)?;
        }
        let derivative = self.derivative(&modulus.poly);
        let project = |&(v, count): &(&[K::Element], usize)| {
            // The traces of v x^k are the series of the fraction v R' / R.
            let mut numerator = self.mul_mod(v, &derivative, modulus)?;
            let mut forms = Vec::new();
            for _ in (0..count).step_by(steps) {
                let form =
                    self.mul_part(&reversed(&numerator, degree), &modulus.inverse, 0..degree)?;
                let entry = |power| form.get(power).map_or(F::ZERO, |&c| field.import(c));
                forms.push(self.job.collect((0..degree).map(entry))?);
                numerator = self.mul_mod(&numerator, &giant, modulus)?;
            }
            let mut traces = self.job.filled(forms.len() * steps, F::ZERO)?;
            let mut rows: Vec<_> = traces.chunks_mut(steps).collect();
            let forms: Vec<_> = forms.iter().map(|form| &**form).collect();
            subtract_product(self.job, field, &mut rows, &forms, degree, |power| {
                &babies[power * steps..]
            })?;
            Ok(traces[..count].iter().map(|&trace| field.export(trace)).collect())
        };
        requests.iter().map(project).collect()
    }
}
