//! Weights under which all generators are homogeneous.
//!
//! The reduced basis is then homogeneous too. For each independent grading one parameter is set to 1,
//! and its exponents in the answer follow from those of the other variables.

use num_integer::Integer;

use crate::context::Job;
use crate::error::{Error, Result};
use crate::linalg::GroundField;
use crate::poly::{MAX_EXPONENT, Order, Polys, PolysBuilder};

/// The search takes a square matrix with a row for each variable.
const MOST_VARIABLES: usize = 256;

type Weights = Vec<i64>;

pub(super) struct Grading {
    variables: usize,
    /// The variables that stay, in increasing order.
    kept: Vec<usize>,
    /// Each other one, with weights that are positive on it and zero on the rest of those.
    dropped: Vec<(usize, Weights)>,
}

/// The primitive combination of two rows that cancels their images under a linear form. `None` on
/// overflow.
fn cancel((row, image): (&[i64], i64), (pivot, at_pivot): (&[i64], i64)) -> Option<Weights> {
    let entry = |(a, b): (&i64, &i64)| {
        a.checked_mul(at_pivot)?
            .checked_sub(b.checked_mul(image)?)
            .filter(|&entry| entry != i64::MIN)
    };
    let row: Weights = row.iter().zip(pivot).map(entry).collect::<Option<_>>()?;
    let content = row.iter().fold(0, |content, entry| entry.gcd(&content)).max(1);
    Some(row.into_iter().map(|entry| entry / content).collect())
}

fn degree(weights: &[i64], exponents: impl Iterator<Item = i64>) -> i128 {
    weights.iter().zip(exponents).map(|(&w, e)| i128::from(w) * i128::from(e)).sum()
}

/// Leaves the combinations of the rows on which a linear form vanishes, and gives one on which it
/// does not. `None` on overflow.
fn restrict(rows: &mut Vec<Weights>, form: impl Fn(&[i64]) -> i128) -> Option<Option<Weights>> {
    let Some(found) = rows.iter().position(|row| form(row) != 0) else { return Some(None) };
    let pivot = rows.swap_remove(found);
    let at_pivot = form(&pivot).try_into().ok()?;
    for row in rows {
        let image = form(row).try_into().ok()?;
        if image != 0 {
            *row = cancel((row, image), (&pivot, at_pivot))?;
        }
    }
    Some(Some(pivot))
}

/// A basis of the weights; none if they are too long to find.
fn all_weights<C>(job: &Job, polys: &Polys<C>) -> Result<Vec<Weights>> {
    let variables = if polys.variables() > MOST_VARIABLES { 0 } else { polys.variables() };
    let mut rows: Vec<Weights> =
        (0..variables).map(|row| (0..variables).map(|at| i64::from(at == row)).collect()).collect();
    for poly in polys.iter() {
        let lead = poly.leading_monomial().unwrap_or_default();
        for (monomial, _) in poly.terms().skip(1) {
            job.check()?;
            let difference =
                || monomial.iter().zip(lead).map(|(&a, &b)| i64::from(a) - i64::from(b));
            if restrict(&mut rows, |row| degree(row, difference())).is_none() || rows.is_empty() {
                return Ok(Vec::new());
            }
        }
    }
    Ok(rows)
}

/// Makes as many of the candidates as possible, the first preferred, pivots of a reduced echelon form.
fn pivots(mut rows: Vec<Weights>, candidates: &[usize]) -> Option<Vec<(usize, Weights)>> {
    let mut found: Vec<(usize, Weights)> = Vec::new();
    for &variable in candidates {
        let Some(mut pivot) = restrict(&mut rows, |row| row[variable].into())? else { continue };
        if pivot[variable] < 0 {
            pivot.iter_mut().for_each(|weight| *weight = -*weight);
        }
        for (_, row) in &mut found {
            *row = cancel((row, row[variable]), (&pivot, pivot[variable]))?;
        }
        found.push((variable, pivot));
    }
    Some(found)
}

impl Grading {
    /// The parameters follow the unknowns. Those of highest degree are the first to go.
    pub(super) fn new<C>(job: &Job, generators: &Polys<C>, unknowns: usize) -> Result<Self> {
        let variables = generators.variables();
        let mut degrees = vec![0u64; variables];
        for monomial in generators.support().monomials() {
            degrees.iter_mut().zip(monomial).for_each(|(sum, &power)| *sum += u64::from(power));
        }
        let mut parameters: Vec<usize> = (unknowns..variables).collect();
        parameters.sort_by_cached_key(|&parameter| std::cmp::Reverse(degrees[parameter]));
        let dropped = pivots(all_weights(job, generators)?, &parameters).unwrap_or_default();
        let stays = |variable: &usize| dropped.iter().all(|(other, _)| other != variable);
        Ok(Self { variables, kept: (0..variables).filter(stays).collect(), dropped })
    }

    pub(super) fn dehomogenize<K: GroundField>(
        &self,
        job: &Job,
        field: K,
        polys: &Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        polys.map_monomials(job, field, self.kept.len(), &Order::Lex, |source, image| {
            image.iter_mut().zip(&self.kept).for_each(|(power, &place)| *power = source[place]);
        })
    }

    /// The homogeneous polynomials with these images that no dropped parameter divides.
    pub(super) fn homogenize<K: GroundField>(
        &self,
        job: &Job,
        field: K,
        polys: Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        if self.dropped.is_empty() {
            return Ok(polys);
        }
        let on_kept = |(_, row): &(usize, Weights)| self.kept.iter().map(|&at| row[at]).collect();
        let weights: Vec<Weights> = self.dropped.iter().map(on_kept).collect();
        let weigh = |row: &[i64], monomial: &[u32]| degree(row, monomial.iter().map(|&e| e.into()));
        let (mut builder, mut image) =
            (PolysBuilder::new(job, field, self.variables), vec![0; self.variables]);
        for poly in polys.iter() {
            let top = |row: &Weights| poly.terms().map(|(monomial, _)| weigh(row, monomial)).max();
            let tops: Vec<i128> = weights.iter().filter_map(top).collect();
            for (step, (monomial, &value)) in poly.terms().enumerate() {
                job.check_step(step)?;
                self.kept.iter().zip(monomial).for_each(|(&place, &power)| image[place] = power);
                for (((variable, whole), row), top) in self.dropped.iter().zip(&weights).zip(&tops)
                {
                    let power = (top - weigh(row, monomial)) / i128::from(whole[*variable]);
                    let power = u32::try_from(power).ok().filter(|&power| power <= MAX_EXPONENT);
                    image[*variable] = power.ok_or_else(Error::exponent_overflow)?;
                }
                builder.push(&image, value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(&Order::Lex)
    }
}
