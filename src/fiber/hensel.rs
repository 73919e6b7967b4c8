//! Hensel lifting along a line (Berthomieu and Mohr, 2024, Algorithm 2 with section 4).
//!
//! At each precision, multiplication matrices over truncated series give the normal forms C of the
//! new staircase and D of the leading monomials. The tails solve C X = -D. Their lower half is known
//! from the precision before, so only the upper half is solved for.

use super::base::Base;
use super::line::{Cleared, Line, Lines, MOST_SAMPLES, Stop};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{System, Trace, with_engine};
use crate::linalg::{Echelon, GroundField, LANES};
use crate::poly::{MonomialSet, Monomials, Order};
use crate::upoly::{PolyMatrix, SeriesRing, Spectrum, UniPoly, Univariate, high, low};

/// Up to this many terms, a system is solved one term at a time.
const DIRECT_TERMS: usize = 8;

/// A series for each monomial of the grevlex staircase.
type NormalForm<E> = Vec<UniPoly<E>>;

pub(super) struct Hensel<'a, K: GroundField> {
    parametric: &'a ParametricSystem<K>,
    base: &'a Base<'a, K>,
    /// It gives the normal forms of the border.
    trace: Trace,
    /// The grevlex staircase, then the products with a variable that lie outside it.
    places: MonomialSet,
    size: usize,
    tail_lengths: Vec<usize>,
    /// The new staircase and the leading monomials, divisors first.
    monomials: MonomialSet,
}

fn last_variable(monomial: &[u32]) -> Option<usize> {
    monomial.iter().rposition(|&exponent| exponent > 0)
}

fn times(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

impl<'a, K: GroundField> Hensel<'a, K> {
    pub(super) fn new(
        job: &Job,
        parametric: &'a ParametricSystem<K>,
        base: &'a Base<'a, K>,
    ) -> Result<Option<Self>> {
        let (unknowns, mut monomials) =
            (parametric.unknowns(), MonomialSet::new(job, parametric.unknowns()));
        base.monomials(job)?
            .iter()
            .try_for_each(|monomial| monomials.insert(monomial).map(drop))?;
        let system = System {
            is_traced: true,
            ..System::generators(parametric.field, &Order::Grevlex, &base.generators)
        };
        let (trace, places, size) = with_engine!(job, system, |engine| {
            engine.complete()?;
            let staircase = engine.leading_ideal()?.staircase(job, &Order::Grevlex, None)?;
            let (mut places, mut border) =
                (MonomialSet::new(job, unknowns), Monomials::new(job, unknowns));
            staircase.iter().try_for_each(|monomial| places.insert(monomial).map(drop))?;
            // A multiple of a standard monomial needs one column of a matrix, and any other all.
            let (mut whole, mut wanted) = (vec![false; unknowns], Vec::new());
            for monomial in (0..monomials.len() as u32).map(|number| monomials.get(number)) {
                let Some(variable) = last_variable(monomial) else { continue };
                let mut parent = monomial.to_vec();
                parent[variable] -= 1;
                if places.find(&parent).is_some() {
                    wanted.push(monomial.to_vec());
                } else if !std::mem::replace(&mut whole[variable], true) {
                    wanted.extend(staircase.iter().map(|standard| times(standard, variable)));
                }
            }
            for product in wanted {
                if places.insert(&product)? as usize == staircase.len() + border.len() {
                    border.push(&product)?;
                }
            }
            engine.rewriting_rules(&border)?;
            Ok((engine.take_trace()?, places, staircase.len()))
        })?;
        let tail_lengths = (0..base.leads.len()).map(|element| base.tail_length(element)).collect();
        Ok(trace.map(|trace| Self {
            parametric,
            base,
            trace,
            places,
            size,
            tail_lengths,
            monomials,
        }))
    }

    /// The normal forms of all the monomials; `None` if the series depart from the trace.
    fn normal_forms(
        &self,
        ring: &Univariate<K>,
        line: Line<K::Element>,
        precision: usize,
    ) -> Result<Option<Vec<NormalForm<K::Element>>>> {
        let series =
            SeriesRing::new(ring, precision, self.trace.most_columns().max(self.places.len()))?;

        let input = self
            .parametric
            .polynomials_at(ring, &line.coordinates(), |a, b| ring.mul_part(a, b, 0..precision))?;
        let Some(rules) = self.trace.replay_series(&series, &input)? else { return Ok(None) };
        // The dense columns of the multiplication matrices.
        let mut border: Vec<Vec<(usize, Spectrum<K::Element>)>> = Vec::new();
        for rule in rules {
            let entry = |(monomial, value): &(&[u32], UniPoly<K::Element>)| {
                Ok((self.place(monomial)?, series.factor(&ring.sub(&[], value))?))
            };
            border.push(rule[1..].iter().map(entry).collect::<Result<_>>()?);
        }
        let (mut forms, mut charge) = (Vec::<Vec<UniPoly<K::Element>>>::new(), ring.job.charge());
        for monomial in (0..self.monomials.len() as u32).map(|number| self.monomials.get(number)) {
            charge.add(8 * self.size * precision)?;
            let mut form = vec![Vec::new(); self.size];
            let Some(variable) = last_variable(monomial) else {
                form[0] = vec![ring.field.one()];
                forms.push(form);
                continue;
            };
            let mut parent = monomial.to_vec();
            parent[variable] -= 1;
            let parent =
                &forms[self.monomials.find(&parent).ok_or_else(Error::not_a_basis)? as usize];
            let (mut factors, mut products) = (Vec::new(), vec![Vec::new(); self.size]);
            for (standard, value) in (0..).zip(parent).filter(|(_, value)| !value.is_empty()) {
                let place = self.place(&times(self.places.get(standard), variable))?;
                let Some(column) = place.checked_sub(self.size) else {
                    form[place].clone_from(value);
                    continue;
                };
                border[column]
                    .iter()
                    .for_each(|(row, entry)| products[*row].push((factors.len(), entry)));
                factors.push(series.factor(value)?);
            }
            for (sum, products) in form.iter_mut().zip(products) {
                *sum = ring.add(
                    sum,
                    &series.dot(
                        products.into_iter().map(|(factor, entry)| (&factors[factor], entry)),
                    )?,
                );
            }
            forms.push(form);
        }
        Ok(Some(forms))
    }

    fn place(&self, monomial: &[u32]) -> Result<usize> {
        self.places.find(monomial).map(|place| place as usize).ok_or_else(Error::not_a_basis)
    }
}

impl<K: GroundField> Lines<K> for Hensel<'_, K> {
    fn monomial(&self, element: usize, index: usize) -> &[u32] {
        if index < self.tail_lengths[element] {
            self.base.standard.get(index)
        } else {
            self.base.leads.get(element)
        }
    }

    fn along(
        &self,
        ring: &Univariate<K>,
        line: Line<K::Element>,
        stop: Stop,
    ) -> Attempt<Vec<Cleared<K::Element>>> {
        let (base, width) = (self.base, self.base.standard.len());
        let mut found: Vec<Option<Cleared<K::Element>>> =
            (0..base.leads.len()).map(|_| None).collect();
        let mut pending: Vec<usize> = (0..found.len()).collect();
        let (mut tails, mut known) =
            (PolyMatrix::new(width, vec![Vec::new(); pending.len() * width]), 0);
        while !pending.is_empty() {
            let precision = stop.next_samples(known, &pending);
            ring.job.report("Hensel lifting", precision, 0)?;
            if precision > MOST_SAMPLES {
                return Ok(Err(Setback::TooLarge));
            }
            let Some(forms) = self.normal_forms(ring, line, precision)? else {
                return Ok(Err(Setback::BadLine));
            };
            let form =
                |monomial: &[u32]| &forms[self.monomials.find(monomial).unwrap_or(0) as usize];
            let Some(system) = SeriesSystem::new(ring, base.standard.iter().map(form).collect())?
            else {
                return Ok(Err(Setback::BadLine));
            };
            let leads = PolyMatrix::from_fn(pending.len(), width, |row, at| {
                ring.sub(&[], &form(base.leads.get(pending[row]))[system.places[at]])
            });
            drop(forms);
            tails = system.extend(ring, &leads, tails, known..precision)?;
            known = precision;

            let modulus = [vec![K::ZERO; precision], vec![ring.field.one()]].concat();
            let (mut unstable, mut random) = (Vec::new(), ring.job.random());
            for (&element, tail) in pending.iter().zip(tails.entries.chunks(width)) {
                let count = self.tail_lengths[element];
                if tail[count..].iter().any(|series| !series.is_empty()) {
                    return Ok(Err(Setback::BadLine));
                }
                if stop.is_due(element, precision) {
                    let combination = tail.iter().fold(Vec::new(), |sum, series| {
                        ring.add_scaled(&sum, ring.field.random(&mut random), series)
                    });
                    let numerator = |index: usize, denominator: &[K::Element]| {
                        ring.mul_part(&tail[index], denominator, 0..precision)
                    };
                    found[element] = Cleared::approximate(
                        ring,
                        &modulus,
                        &combination,
                        (element, count),
                        stop,
                        numerator,
                    )?;
                    if found[element].is_none() && matches!(stop, Stop::Known(_)) {
                        return Ok(Err(Setback::BadLine));
                    }
                }
                if found[element].is_none() {
                    unstable.extend_from_slice(tail);
                }
            }
            pending.retain(|&element| found[element].is_none());
            tails = PolyMatrix::new(width, unstable);
        }
        Ok(Ok(found.into_iter().flatten().collect()))
    }
}

/// The equations X C = B, on as many coordinates as C has rows.
struct SeriesSystem<K: GroundField> {
    places: Vec<usize>,
    matrix: PolyMatrix<K::Element>,
    /// Of the constant terms.
    inverse: PolyMatrix<K::Element>,
}

impl<K: GroundField> SeriesSystem<K> {
    /// `None` if the rows are dependent at s = 0.
    fn new(ring: &Univariate<K>, rows: Vec<&Vec<UniPoly<K::Element>>>) -> Result<Option<Self>> {
        let (size, mut places, mut echelon) =
            (rows[0].len(), Vec::new(), Echelon::new(ring.field, rows.len()));
        for first in (0..size).step_by(LANES).filter(|_| size > rows.len()) {
            let constant = |lane: usize, row: usize| {
                rows[row][first + lane].first().copied().unwrap_or(K::ZERO)
            };
            places.extend(
                echelon
                    .insert(ring.job, LANES.min(size - first), constant)?
                    .iter()
                    .map(|lane| first + lane),
            );
        }
        places.extend((0..size).filter(|_| size == rows.len()));
        if places.len() < rows.len() {
            return Ok(None);
        }
        let matrix =
            PolyMatrix::from_fn(rows.len(), rows.len(), |row, at| rows[row][places[at]].clone());
        Ok(ring.matrix_inverse_series(&matrix, 1)?.map(|inverse| Self { places, matrix, inverse }))
    }

    /// Extends a solution by the terms in a range, half of them at a time.
    fn extend(
        &self,
        ring: &Univariate<K>,
        right: &PolyMatrix<K::Element>,
        mut solution: PolyMatrix<K::Element>,
        terms: std::ops::Range<usize>,
    ) -> Result<PolyMatrix<K::Element>> {
        let mut residual = ring.matrix_product(&solution, &self.matrix, terms.clone())?;
        for (residual, right) in residual.entries.iter_mut().zip(&right.entries) {
            *residual = ring.sub(high(low(right, terms.end), terms.start), residual);
        }
        let upper = self.solve(ring, &residual, terms.len())?;
        for (series, upper) in
            solution.entries.iter_mut().zip(upper.entries).filter(|(_, upper)| !upper.is_empty())
        {
            series.resize(terms.start, K::ZERO);
            series.extend(upper);
        }
        Ok(solution)
    }

    fn solve(
        &self,
        ring: &Univariate<K>,
        right: &PolyMatrix<K::Element>,
        terms: usize,
    ) -> Result<PolyMatrix<K::Element>> {
        if terms == 1 {
            return ring.matrix_product(right, &self.inverse, 0..1);
        }
        let lower = if terms <= DIRECT_TERMS { terms - 1 } else { terms.next_power_of_two() / 2 };
        self.extend(ring, right, self.solve(ring, right, lower)?, lower..terms)
    }
}
