//! Dense interpolation: from lines through the base point to the whole space of parameters.
//!
//! With the denominator 1 at that point, the coefficient of s^k along the direction b is the part of
//! degree k evaluated at b. So each part is interpolated from directions (1, b_2, ..., b_m) on a grid.

use super::base::Base;
use super::line::{Cleared, Lengths, Lines, Stop};
use super::lower_set::{LowerSet, Table};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback};
use crate::arith::{Arithmetic, FiniteField, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Order, Polys, total_degree};
use crate::upoly::Univariate;

/// Beyond this many lines, the answer would have to be sparse, and a block order finds it sooner.
const MOST_LINES: usize = 1 << 18;
/// So many lines are shared among the threads at a time.
const LINES_A_BATCH: usize = 32;

fn degree(lengths: Lengths) -> u32 {
    lengths.numerator.max(lengths.denominator) as u32 - 1
}

/// The candidate, with the parameters last.
pub(super) fn interpolate(
    job: &Job,
    parametric: &ParametricSystem,
    base: &Base,
    lines: &impl Lines,
    spare: usize,
) -> Attempt<Polys<u64>> {
    let (field, count) = (parametric.field, parametric.parameters());
    let (ring, axes) = (Univariate::new(job, field), Axes::new(job, field, count));
    let direction = axes.direction(&vec![0; axes.progressions.len()]);
    let first = match lines.along(&ring, &direction, Stop::Spare(spare))? {
        Ok(first) => first,
        Err(setback) => return Ok(Err(setback)),
    };
    if count <= 1 {
        return translate_line(&ring, parametric, base, &first).map(Ok);
    }
    let top = first.iter().map(|element| degree(element.lengths())).max().unwrap_or(0);
    let Some(bounds) = partial_degrees(&ring, lines, count, top, spare)? else {
        return Ok(Err(Setback::BadLine));
    };
    if let Some(&bound) = bounds[1..].iter().find(|&&bound| u64::from(bound) >= field.modulus()) {
        return Ok(Err(Setback::TooFewPoints(bound as usize)));
    }
    let Some(points) = LowerSet::new(job, &bounds[1..], top, MOST_LINES)? else {
        return Ok(Err(Setback::TooLarge));
    };
    let grid = Grid { axes, bounds, points };
    let Some(tables) = grid.sample(job, lines, &first)? else { return Ok(Err(Setback::BadLine)) };
    let mut builder = parametric.builder(job);
    for (element, table) in tables.into_iter().enumerate() {
        let Some((terms, mut values)) = grid.solve(job, &base.point, &first[element], table)?
        else {
            return Ok(Err(Setback::BadLine));
        };
        for index in 0..terms.len() {
            let row = values.row(index);
            for (monomial, &value) in monomials(base, element, row.len()).zip(row.iter()) {
                builder.push(&[monomial, terms.exponents.get(index as u32)].concat(), value)?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex).map(Ok)
}

/// The answer's degree in each of `count` parameters, from lines parallel to the axes. With two
/// parameters the total degree `top` serves as well.
fn partial_degrees(
    ring: &Univariate,
    lines: &impl Lines,
    count: usize,
    top: u32,
    spare: usize,
) -> Result<Option<Vec<u32>>> {
    let mut bounds = vec![top; count];
    for axis in (0..count).filter(|_| count > 2) {
        let parallel: Vec<u64> = (0..count).map(|other| u64::from(other == axis)).collect();
        let Ok(elements) = lines.along(ring, &parallel, Stop::Spare(spare))? else {
            return Ok(None);
        };
        bounds[axis] =
            elements.iter().map(|element| degree(element.lengths())).max().unwrap_or(0).min(top);
    }
    Ok(Some(bounds))
}

/// The nodes for each parameter but the first. They are in arithmetic progression, and so distinct.
struct Axes {
    field: PrimeField,
    progressions: Vec<[u64; 2]>,
}

impl Axes {
    fn new(job: &Job, field: PrimeField, parameters: usize) -> Self {
        let mut random = job.random();
        let progression =
            |_| [field.random(&mut random), 1 + field.random(&mut random) % (field.modulus() - 1)];
        Self { field, progressions: (1..parameters).map(progression).collect() }
    }

    fn node(&self, axis: usize, index: u32) -> u64 {
        let [start, step] = self.progressions[axis];
        self.field.add(start, self.field.mul(u64::from(index), step))
    }

    fn direction(&self, indices: &[u32]) -> Vec<u64> {
        let others = indices.iter().enumerate().map(|(axis, &index)| self.node(axis, index));
        std::iter::once(1).chain(others).collect()
    }
}

/// The directions of the lines.
struct Grid {
    axes: Axes,
    /// The answer's degree in each parameter.
    bounds: Vec<u32>,
    points: LowerSet,
}

impl Grid {
    /// For each element, its coefficients along every line. `None` if one is unlike the first.
    fn sample(
        &self,
        job: &Job,
        lines: &impl Lines,
        first: &[Cleared],
    ) -> Result<Option<Vec<Table>>> {
        let (grid, field) = (&self.points, self.axes.field);
        let lengths: Vec<Lengths> = first.iter().map(Cleared::lengths).collect();
        let table = |element: &Cleared| {
            let width = element.coefficients.len() * (degree(element.lengths()) as usize + 1);
            Table::new(job, grid, width)
        };
        let mut tables = first.iter().map(table).collect::<Result<Vec<_>>>()?;
        for start in (0..grid.len()).step_by(LINES_A_BATCH) {
            job.report("lines", start, grid.len())?;
            let batch = start..grid.len().min(start + LINES_A_BATCH);
            let helpers: Vec<_> = batch.map(|line| (line, job.subjob().serial())).collect();
            let results = job.map(helpers.iter(), |(line, job)| {
                let direction = self.axes.direction(grid.exponents.get(*line as u32));
                lines.along(&Univariate::new(job, field), &direction, Stop::Known(&lengths))
            })?;
            for (line, elements) in (start..).zip(results) {
                let Ok(elements) = elements else { return Ok(None) };
                for ((element, table), expected) in elements.iter().zip(&mut tables).zip(&lengths) {
                    let found = element.lengths();
                    if found.denominator != expected.denominator
                        || found.numerator > expected.numerator
                    {
                        return Ok(None);
                    }
                    let slots = table.row(line).chunks_mut(degree(*expected) as usize + 1);
                    for (slots, poly) in slots.zip(&element.coefficients) {
                        slots[..poly.len()].copy_from_slice(poly);
                    }
                }
            }
        }
        Ok(Some(tables))
    }

    /// An element's monomials in the parameters, and on each of them the row of its coefficients.
    fn solve(
        &self,
        job: &Job,
        origin: &[u64],
        first: &Cleared,
        mut table: Table,
    ) -> Result<Option<(LowerSet, Table)>> {
        let (field, top) = (self.axes.field, degree(first.lengths()));
        let nodes = |(axis, &bound)| (0..=bound).map(|index| self.axes.node(axis, index)).collect();
        let nodes: Vec<Vec<u64>> = self.bounds[1..].iter().enumerate().map(nodes).collect();
        self.points.interpolate(job, field, &mut table, &nodes)?;
        let Some(terms) = LowerSet::new(job, &self.bounds, top, usize::MAX)? else {
            return Ok(None);
        };
        let mut values = Table::new(job, &terms, first.coefficients.len())?;
        for index in 0..terms.len() {
            job.check_step(index)?;
            let exponent = terms.exponents.get(index as u32);
            let line = self.points.exponents.find(&exponent[1..]).unwrap_or(0) as usize;
            let parts =
                table.row(line)[total_degree(exponent) as usize..].iter().step_by(top as usize + 1);
            values.row(index).iter_mut().zip(parts).for_each(|(slot, &part)| *slot = part);
        }
        terms.expand(job, field, &mut values, |axis, _| origin[axis])?;
        Ok(Some((terms, values)))
    }
}

/// Those of an element with so many coefficients.
fn monomials<'b>(base: &'b Base, element: usize, count: usize) -> impl Iterator<Item = &'b [u32]> {
    base.standard.iter().take(count - 1).chain([base.leads.get(element)])
}

/// With one parameter the line is the whole space, and with none it is a point.
fn translate_line(
    ring: &Univariate,
    parametric: &ParametricSystem,
    base: &Base,
    elements: &[Cleared],
) -> Result<Polys<u64>> {
    let (mut builder, origin) =
        (parametric.builder(ring.job), base.point.first().copied().unwrap_or(0));
    for (element, Cleared { coefficients }) in elements.iter().enumerate() {
        for (monomial, poly) in monomials(base, element, coefficients.len()).zip(coefficients) {
            let mut monomial = [monomial, &[0]].concat();
            for value in ring.translated(poly, ring.field.neg(origin))? {
                builder.push(&monomial[..parametric.variables()], value)?;
                monomial[parametric.unknowns()] += 1;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
