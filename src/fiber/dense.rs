//! Dense interpolation: from lines through the base point to the whole space of parameters.
//!
//! With the denominator 1 at that point, the coefficient of s^k along the direction b is the part of
//! degree k evaluated at b. So each part is interpolated from directions (1, b_2, ..., b_m) on a grid.

use super::line::{Cleared, Lengths, Line, Lines, Stop};
use super::lower_set::{LowerSet, Table};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, total_degree};
use crate::upoly::Univariate;

/// So many lines are shared among the threads at a time.
const LINES_A_BATCH: usize = 32;

/// The candidate, with the parameters last. `first` is the basis along a line whose direction starts
/// with 1, and `bounds` are its degrees in each parameter.
pub(super) fn interpolate<K: GroundField>(
    job: &Job,
    system: &ParametricSystem<K>,
    (lines, origin): (&dyn Lines<K>, &[K::Element]),
    first: &[Cleared<K::Element>],
    bounds: &[u32],
) -> Attempt<Polys<K::Element>> {
    let field = system.field;
    if let [origin] = *origin {
        return translate_line(&Univariate::new(job, field), system, lines, origin, first).map(Ok);
    }
    if let Some(&bound) =
        bounds[1..].iter().find(|&&bound| u64::from(bound) >= field.capped_cardinality())
    {
        return Ok(Err(Setback::TooFewPoints(bound as usize)));
    }
    let top = first.iter().map(|element| element.lengths().degree()).max().unwrap_or(0);
    let Some(points) = LowerSet::new(job, &bounds[1..], top, usize::MAX)? else {
        return Ok(Err(Setback::TooLarge));
    };
    let grid = Grid { axes: Axes::new(job, field, origin.len()), origin, bounds, points };
    let Some(tables) = grid.sample(job, lines, first)? else { return Ok(Err(Setback::BadLine)) };
    let mut builder = system.builder(job);
    for (element, table) in tables.into_iter().enumerate() {
        let Some((terms, mut values)) = grid.solve(job, &first[element], table)? else {
            return Ok(Err(Setback::BadLine));
        };
        for term in 0..terms.len() {
            for (index, &value) in
                values.row(term).iter().enumerate().filter(|(_, value)| **value != K::ZERO)
            {
                builder.push(
                    &[lines.monomial(element, index), terms.exponents.get(term as u32)].concat(),
                    value,
                )?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex).map(Ok)
}

/// The nodes for each parameter but the first. They are in arithmetic progression, and so distinct.
struct Axes<K: GroundField> {
    field: K,
    progressions: Vec<[K::Element; 2]>,
}

impl<K: GroundField> Axes<K> {
    fn new(job: &Job, field: K, parameters: usize) -> Self {
        let mut random = job.random();
        let progression = |_| [field.random(&mut random), field.random_unit(&mut random)];
        Self { field, progressions: (1..parameters).map(progression).collect() }
    }

    fn node(&self, axis: usize, index: u32) -> K::Element {
        let [start, step] = self.progressions[axis];
        self.field.add(start, self.field.mul(self.field.element(index.into()), step))
    }

    fn direction(&self, indices: &[u32]) -> Vec<K::Element> {
        let others = indices.iter().enumerate().map(|(axis, &index)| self.node(axis, index));
        std::iter::once(self.field.one()).chain(others).collect()
    }
}

/// The directions of the lines.
struct Grid<'a, K: GroundField> {
    axes: Axes<K>,
    origin: &'a [K::Element],
    /// The answer's degree in each parameter.
    bounds: &'a [u32],
    points: LowerSet,
}

impl<K: GroundField> Grid<'_, K> {
    /// For each element, its coefficients along every line. `None` if one is unlike the first.
    fn sample(
        &self,
        job: &Job,
        lines: &dyn Lines<K>,
        first: &[Cleared<K::Element>],
    ) -> Result<Option<Vec<Table<K>>>> {
        let (grid, field) = (&self.points, self.axes.field);
        let lengths: Vec<Lengths> = first.iter().map(Cleared::lengths).collect();
        let table = |element: &Cleared<K::Element>| {
            let width = element.coefficients.len() * (element.lengths().degree() as usize + 1);
            Table::new(job, grid, width)
        };
        let mut tables = first.iter().map(table).collect::<Result<Vec<_>>>()?;
        for start in (0..grid.len()).step_by(LINES_A_BATCH) {
            job.report("lines", start, grid.len())?;
            job.spend(0)?;
            let batch = start..grid.len().min(start + LINES_A_BATCH);
            let helpers: Vec<_> = batch.map(|line| (line, job.subjob().serial())).collect();
            let results = job.map(helpers.iter(), |(line, job)| {
                let direction = self.axes.direction(grid.exponents.get(*line as u32));
                lines.along(
                    &Univariate::new(job, field),
                    Line { origin: self.origin, direction: &direction },
                    Stop::Known(&lengths),
                )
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
                    let slots = table.row(line).chunks_mut(expected.degree() as usize + 1);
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
        first: &Cleared<K::Element>,
        mut table: Table<K>,
    ) -> Result<Option<(LowerSet, Table<K>)>> {
        let (field, top) = (self.axes.field, first.lengths().degree());
        let nodes = |(axis, &bound)| (0..=bound).map(|index| self.axes.node(axis, index)).collect();
        let nodes: Vec<Vec<K::Element>> = self.bounds[1..].iter().enumerate().map(nodes).collect();
        self.points.interpolate(job, field, &mut table, &nodes)?;
        let Some(terms) = LowerSet::new(job, self.bounds, top, usize::MAX)? else {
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
        terms.expand(job, field, &mut values, |axis, _| self.origin[axis])?;
        Ok(Some((terms, values)))
    }
}

/// With one parameter the line is the whole space.
fn translate_line<K: GroundField>(
    ring: &Univariate<K>,
    system: &ParametricSystem<K>,
    lines: &dyn Lines<K>,
    origin: K::Element,
    elements: &[Cleared<K::Element>],
) -> Result<Polys<K::Element>> {
    let mut builder = system.builder(ring.job);
    for (element, Cleared { coefficients }) in elements.iter().enumerate() {
        for (index, poly) in coefficients.iter().enumerate() {
            let mut monomial = [lines.monomial(element, index), &[0]].concat();
            for value in ring.translated(poly, ring.field.neg(origin))? {
                builder.push(&monomial, value)?;
                monomial[system.unknowns()] += 1;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
