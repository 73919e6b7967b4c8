//! Cheap reasons for which a linear form cannot separate the solutions, and an enumeration of the
//! forms that they leave.

use super::forms::{coefficient_count, scalars};
use super::points::rational_points;
use super::quotient::Quotient;
use super::radical::radical;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::{System, with_engine};
use crate::linalg::GroundField;
use crate::poly::{PolysBuilder, total_degree};

pub(super) struct Sieve<'a, K: GroundField> {
    job: &'a Job<'a>,
    field: K,
    variables: usize,
    /// The solutions in the field itself, which a form must separate too.
    points: Buffer<Vec<K::Element>>,
    /// The variables of which, on the solutions, all others are affine functions.
    essential: Vec<usize>,
    /// The coefficients chosen so far for the first essential variables; empty at the end.
    chosen: Vec<u64>,
}

impl<'a, K: GroundField> Sieve<'a, K> {
    /// `None` if some finite field has too few elements for the solutions that generate it.
    pub(super) fn new(job: &'a Job<'a>, system: System<K>) -> Result<Option<Self>> {
        let (field, variables, basis) = (system.field, system.variables(), radical(job, system)?);
        let radical = System::basis(field, system.order, &basis);
        if is_crowded(job, radical)? {
            return Ok(None);
        }
        // Where only some elements are coefficients, other variables cannot stand in for one.
        let lacks_elements =
            field.degree() > 1 && coefficient_count(field) != field.capped_cardinality();
        let is_essential = |&variable: &usize| {
            lacks_elements
                || !basis
                    .leading_monomials()
                    .any(|lead| lead[variable] == 1 && total_degree(lead) == 1)
        };
        let essential: Vec<_> = (0..variables).filter(is_essential).collect();
        let (points, chosen) = (rational_points(job, radical)?, vec![0; essential.len().min(1)]);
        Ok(Some(Self { job, field, variables, points, essential, chosen }))
    }

    /// False proves that the form does not separate the solutions.
    pub(super) fn passes(&self, form: &[i64]) -> Result<bool> {
        let terms: Vec<_> = scalars(self.field, form).into_iter().enumerate().collect();
        self.separates(&terms, &[])
    }

    /// Whether a sum of terms and some further variables together tell the points apart.
    fn separates(&self, terms: &[(usize, K::Element)], further: &[usize]) -> Result<bool> {
        let (field, mut values) = (self.field, self.job.buffer());
        for point in self.points.iter() {
            self.job.check()?;
            let products = terms.iter().map(|&(variable, c)| field.mul(c, point[variable]));
            values.push((products.fold(K::ZERO, |sum, product| field.add(sum, product)), point))?;
        }
        let compare = |a: &(K::Element, &Vec<K::Element>), b: &(K::Element, &Vec<K::Element>)| {
            let rest = || further.iter().map(|&v| a.1[v]).cmp(further.iter().map(|&v| b.1[v]));
            a.0.cmp(&b.0).then_with(rest)
        };
        values.sort_unstable_by(compare);
        Ok(values.windows(2).all(|pair| compare(&pair[0], &pair[1]).is_ne()))
    }

    /// The next form that passes, of those in the essential variables whose first coefficient is 1.
    /// A choice of the first coefficients is dropped once the other variables cannot make up for it.
    pub(super) fn next_form(&mut self) -> Result<Option<Vec<i64>>> {
        while !self.chosen.is_empty() {
            self.job.check()?;
            let terms: Vec<_> = self
                .essential
                .iter()
                .copied()
                .zip(self.chosen.iter().map(|&c| self.field.element(c)))
                .collect();
            let further = &self.essential[terms.len()..];
            let (passes, is_complete) = (self.separates(&terms, further)?, further.is_empty());
            if passes && !is_complete {
                self.chosen.push(0);
                continue;
            }
            let mut form = vec![0; self.variables];
            self.essential.iter().zip(&self.chosen).for_each(|(&at, &c)| form[at] = c as i64);
            self.advance();
            if passes {
                return Ok(Some(form));
            }
        }
        Ok(None)
    }

    fn advance(&mut self) {
        while let Some(last) = self.chosen.pop() {
            let is_first = self.chosen.iter().all(|&c| c == 0);
            if last + 1 < if is_first { 2 } else { coefficient_count(self.field) } {
                return self.chosen.push(last + 1);
            }
        }
    }
}

/// A separating form takes the solutions of degree k over the field to elements of degree k.
fn is_crowded<K: GroundField>(job: &Job, radical: System<K>) -> Result<bool> {
    let (cardinality, solutions) =
        (radical.field.capped_cardinality(), count_solutions(job, radical, None)?);
    // For each degree, how many solutions have it, and how many elements.
    let mut counts: Vec<(u64, u64)> = Vec::new();
    // At least half of a field's elements generate it, so a larger field has room for all.
    let size = |degree| cardinality.checked_pow(degree).filter(|&size| size < 2 * solutions);
    for (degree, size) in (1..).map_while(|degree| Some((degree, size(degree)?))) {
        let Ok(exponent) = u32::try_from(size) else { break };
        let (mut found, mut room) = (count_solutions(job, radical, Some(exponent))?, size);
        for (_, lower) in (1..).zip(&counts).filter(|(lower, _)| degree % lower == 0) {
            (found, room) = (found.saturating_sub(lower.0), room - lower.1);
        }
        if found > room {
            return Ok(true);
        }
        counts.push((found, room));
    }
    Ok(false)
}

/// The number of solutions, in the field of a given size or in the closure.
fn count_solutions<K: GroundField>(
    job: &Job,
    radical: System<K>,
    size: Option<u32>,
) -> Result<u64> {
    let (field, variables) = (radical.field, radical.variables());
    with_engine!(job, radical, |engine| {
        if let Some(size) = size {
            let mut builder = PolysBuilder::new(job, field, variables);
            for variable in 0..variables {
                let mut monomial = vec![0; variables];
                for (exponent, coefficient) in [(size, field.one()), (1, field.neg(field.one()))] {
                    monomial[variable] = exponent;
                    builder.push(&monomial, coefficient)?;
                }
                builder.end_polynomial()?;
            }
            engine.add_generators(&builder.finish(radical.order)?)?;
        }
        Ok(Quotient::new(&mut engine, "solving")?.dimension() as u64)
    })
}
