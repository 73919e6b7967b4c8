//! From lines through the base point to the whole space of parameters.
//!
//! With the denominator 1 at that point, the coefficient of s^k along the direction b is the part of
//! degree k evaluated at b. So each part is interpolated from directions (1, b_2, ..., b_m) on a grid.

use super::base::Base;
use super::family::Family;
use super::line::{Cleared, Lengths, Lines, Stop};
use super::lower_set::{LowerSet, Table};
use super::setback::{Attempt, Setback};
use crate::arith::{Arithmetic, FiniteField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Order, Polys, total_degree};
use crate::upoly::Univariate;

/// Beyond this many lines, the answer would have to be sparse, and a block order finds it sooner.
const MOST_LINES: usize = 1 << 18;

fn degree(lengths: Lengths) -> u32 {
    lengths.numerator.max(lengths.denominator) as u32 - 1
}

/// The candidate, with the parameters last.
pub(super) fn interpolate(
    job: &Job,
    family: &Family,
    base: &Base,
    lines: &impl Lines,
    spare: usize,
) -> Attempt<Polys<u64>> {
    let (field, count, mut random) = (family.field, family.parameters(), job.random());
    let ring = Univariate::new(job, field);
    // The nodes on each axis are in arithmetic progression, and so distinct.
    let mut progression =
        |_| [field.random(&mut random), 1 + field.random(&mut random) % (field.modulus() - 1)];
    let progressions: Vec<[u64; 2]> = (1..count).map(&mut progression).collect();
    let node = |axis: usize, index: u32| {
        field.add(progressions[axis][0], field.mul(u64::from(index), progressions[axis][1]))
    };
    let direction = |exponent: &[u32]| -> Vec<u64> {
        std::iter::once(1).chain((0..).zip(exponent).map(|(axis, &e)| node(axis, e))).collect()
    };

    let first =
        match lines.along(&ring, &direction(&vec![0; progressions.len()]), Stop::Spare(spare))? {
            Ok(first) => first,
            Err(setback) => return Ok(Err(setback)),
        };
    let lengths: Vec<Lengths> = first.iter().map(Cleared::lengths).collect();
    let top = lengths.iter().copied().map(degree).max().unwrap_or(0);
    let mut bounds = vec![top; count];
    for axis in (0..count).filter(|_| count > 2) {
        let parallel: Vec<u64> = (0..count).map(|other| u64::from(other == axis)).collect();
        let Ok(elements) = lines.along(&ring, &parallel, Stop::Spare(spare))? else {
            return Ok(Err(Setback::BadLine));
        };
        bounds[axis] =
            elements.iter().map(|element| degree(element.lengths())).max().unwrap_or(0).min(top);
    }
    if count <= 1 {
        return translate_line(&ring, family, base, &first).map(Ok);
    }
    if let Some(&bound) = bounds[1..].iter().find(|&&bound| u64::from(bound) >= field.modulus()) {
        return Ok(Err(Setback::TooFewPoints(bound as usize)));
    }
    let Some(grid) = LowerSet::new(job, &bounds[1..], top, MOST_LINES)? else {
        return Ok(Err(Setback::TooLarge));
    };

    let width = |element: usize| {
        first[element].coefficients.len() * (degree(lengths[element]) as usize + 1)
    };
    let mut tables = (0..first.len())
        .map(|element| Table::new(job, &grid, width(element)))
        .collect::<Result<Vec<_>>>()?;
    for start in (0..grid.len()).step_by(32) {
        job.report("lines", start, grid.len())?;
        let helpers: Vec<_> =
            (start..grid.len().min(start + 32)).map(|line| (line, job.subjob().serial())).collect();
        let results = job.map(helpers.iter(), |(line, job)| {
            lines.along(
                &Univariate::new(job, field),
                &direction(grid.exponents.get(*line as u32)),
                Stop::Known(&lengths),
            )
        })?;
        for (line, elements) in (start..).zip(results) {
            let Ok(elements) = elements else { return Ok(Err(Setback::BadLine)) };
            for ((element, table), expected) in elements.iter().zip(&mut tables).zip(&lengths) {
                let found = element.lengths();
                if found.denominator != expected.denominator || found.numerator > expected.numerator
                {
                    return Ok(Err(Setback::BadLine));
                }
                for (slots, poly) in table
                    .row(line)
                    .chunks_mut(degree(*expected) as usize + 1)
                    .zip(&element.coefficients)
                {
                    slots[..poly.len()].copy_from_slice(poly);
                }
            }
        }
    }

    let nodes: Vec<Vec<u64>> = (0..count - 1)
        .map(|axis| (0..=bounds[axis + 1]).map(|index| node(axis, index)).collect())
        .collect();
    let mut builder = super::builder(job, family);
    for (element, mut table) in tables.into_iter().enumerate() {
        grid.interpolate(job, field, &mut table, &nodes)?;
        let top = degree(lengths[element]);
        let Some(terms) = LowerSet::new(job, &bounds, top, usize::MAX)? else {
            return Ok(Err(Setback::BadLine));
        };
        let mut coefficients = Table::new(job, &terms, first[element].coefficients.len())?;
        for index in 0..terms.len() {
            job.check_step(index)?;
            let exponent = terms.exponents.get(index as u32);
            let line = grid.exponents.find(&exponent[1..]).unwrap_or(0) as usize;
            let parts =
                table.row(line)[total_degree(exponent) as usize..].iter().step_by(top as usize + 1);
            coefficients.row(index).iter_mut().zip(parts).for_each(|(slot, &part)| *slot = part);
        }
        terms.expand(job, field, &mut coefficients, |axis, _| base.point[axis])?;
        for index in 0..terms.len() {
            let row = coefficients.row(index);
            for (monomial, &value) in monomials(base, element, row.len()).zip(row.iter()) {
                builder.push(&[monomial, terms.exponents.get(index as u32)].concat(), value)?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex).map(Ok)
}

/// Those of an element with so many coefficients.
fn monomials<'b>(base: &'b Base, element: usize, count: usize) -> impl Iterator<Item = &'b [u32]> {
    base.standard.iter().take(count - 1).chain([base.leads.get(element)])
}

/// With one parameter the line is the whole space, and with none it is a point.
fn translate_line(
    ring: &Univariate,
    family: &Family,
    base: &Base,
    elements: &[Cleared],
) -> Result<Polys<u64>> {
    let (mut builder, origin) =
        (super::builder(ring.job, family), base.point.first().copied().unwrap_or(0));
    for (element, Cleared { coefficients }) in elements.iter().enumerate() {
        for (monomial, poly) in monomials(base, element, coefficients.len()).zip(coefficients) {
            let mut monomial = [monomial, &[0]].concat();
            for value in ring.translated(poly, ring.field.neg(origin))? {
                builder.push(&monomial[..family.variables()], value)?;
                monomial[family.unknowns()] += 1;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
