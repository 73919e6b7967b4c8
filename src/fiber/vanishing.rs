//! Membership in an ideal with finitely many solutions, by multiplication matrices.

use super::parametric::ParametricSystem;
use crate::error::Result;
use crate::fglm::{Multiplication, Quotient};
use crate::linalg::{LaneField, Scalar};
use crate::poly::MonomialSet;
use crate::upoly::UniPoly;

/// Whether the candidate, with these polynomials in w as coefficients, is zero in the quotient.
pub(super) fn vanishes<F: LaneField>(
    quotient: &mut Quotient<F>,
    candidate: &ParametricSystem<F::Ground>,
    coefficients: &[UniPoly<Scalar<F>>],
) -> Result<bool> {
    let (job, field, unknowns, size) =
        (quotient.engine.job, quotient.engine.field, candidate.unknowns(), quotient.dimension());
    let mut matrices: Vec<Option<Multiplication<F>>> = (0..=unknowns).map(|_| None).collect();
    let mut multiply = |variable: usize, vector: &[F::Element]| {
        let matrix = match &mut matrices[variable] {
            Some(matrix) => matrix,
            vacant => vacant.insert(Multiplication::by_variable(quotient, variable)?),
        };
        matrix.multiplied(vector)
    };
    // Each monomial's normal form comes from that of its quotient by its last variable.
    let mut known = MonomialSet::new(job, unknowns);
    known.insert(&vec![0; unknowns])?;
    let mut forms =
        vec![job.collect((0..size).map(|index| if index == 0 { field.one() } else { F::ZERO }))?];
    for monomial in candidate.support.monomials() {
        let (mut partial, mut number) = (vec![0; unknowns], 0);
        for variable in (0..unknowns)
            .flat_map(|variable| std::iter::repeat_n(variable, monomial[variable] as usize))
        {
            partial[variable] += 1;
            let parent = std::mem::replace(&mut number, known.insert(&partial)? as usize);
            if number == forms.len() {
                forms.push(multiply(variable, &forms[parent])?);
            }
        }
    }
    for index in 0..candidate.support.len() {
        let form = |&term: &u32| {
            known.find(candidate.support.monomial(term)).map(|number| &*forms[number as usize])
        };
        let terms: Vec<_> = candidate
            .support
            .terms_of(index)
            .iter()
            .filter_map(form)
            .zip(&coefficients[candidate.support.range(index)])
            .collect();
        let mut value = job.filled(size, F::ZERO)?;
        for power in (0..terms.iter().map(|(_, poly)| poly.len()).max().unwrap_or(0)).rev() {
            let mut sums = job.filled(size, F::Sum::default())?;
            field.add_multiples(
                &mut sums,
                terms
                    .iter()
                    .filter_map(|(form, poly)| Some((field.import(*poly.get(power)?), *form))),
            );
            value
                .iter_mut()
                .zip(sums.iter())
                .for_each(|(value, &sum)| *value = field.add(*value, field.reduce(sum)));
            if power > 0 {
                value = multiply(unknowns, &value)?;
            }
        }
        if value.iter().any(|&entry| entry != F::ZERO) {
            return Ok(false);
        }
    }
    Ok(true)
}
