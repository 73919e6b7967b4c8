//! The basis modulo a prime, from the extended Sylvester matrix, whose columns are the y^j f_i
//! (Propositions 1 to 3 and Lemma 3 of the paper).
//!
//! Coordinates are changed until a generator f is monic in y and, for the component at the origin,
//! no other solution has x = 0. Both are tested, so the result rests on no random choice. The
//! columns of f have pivots 1 and clear all rows from its degree up, which leaves the y^j f_i
//! modulo f.

use super::detaching::{DetachingBasis, subtract_multiple};
use super::{Bivariate, Component, coordinates, hermite, howell};
use crate::arith::{Field, FiniteField};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::poly::{Poly, Polys};
use crate::upoly::{Univariate, trimmed};

/// At most d + d² changes of coordinates are bad, among far more.
const ATTEMPTS: usize = 64;

/// `None` if there are infinitely many solutions modulo the prime.
pub(super) fn image<C>(
    ring: &Univariate,
    generators: &Polys<C>,
    residue: impl Fn(&C) -> u64,
    component: Component,
) -> Result<Option<DetachingBasis>> {
    let mut random = ring.job.random();
    let slopes = std::iter::once(0).chain((1..ATTEMPTS).map(|_| ring.field.random(&mut random)));
    image_by(ring, generators, residue, component, slopes)
}

/// [`image`], by the first of these changes of coordinates that is good.
pub(super) fn image_by<C>(
    ring: &Univariate,
    generators: &Polys<C>,
    residue: impl Fn(&C) -> u64,
    component: Component,
    slopes: impl Iterator<Item = u64>,
) -> Result<Option<DetachingBasis>> {
    let degree = generators.iter().map(|poly| poly.degree()).max().unwrap_or(0) as usize;
    let height = generators.support().monomials().map(|monomial| monomial[0]).max().unwrap_or(0);
    let mut _room = reserve(ring.job, generators.len(), height as usize, degree)?;
    let generators = dense(generators, residue);
    if generators.is_empty() {
        return Ok(None);
    }
    for (attempt, slope) in slopes.enumerate() {
        if attempt == 1 {
            _room = reserve(ring.job, generators.len(), degree, degree)?;
        }
        let sheared = generators.iter().map(|poly| coordinates::shear(ring, poly, slope));
        let sheared = sheared.collect::<Result<Vec<_>>>()?;
        let Some(matrix) = Sylvester::new(ring, &sheared)? else { continue };
        let basis = match component {
            Component::Whole => matrix.hermite_basis(ring)?,
            Component::Origin => {
                // A vertical line that holds no solution proves them finite, at little cost.
                let line = ring.field.random(&mut ring.job.random());
                let is_finite = fibre(ring, &sheared, line)? == [1];
                if !is_finite && matrix.hermite_basis(ring)?.is_none() {
                    return Ok(None);
                }
                if fibre(ring, &sheared, 0)?.iter().rev().skip(1).any(|&term| term != 0) {
                    continue;
                }
                Some(matrix.howell_basis(ring)?)
            }
        };
        return basis.map(|basis| coordinates::unshear(ring, basis, slope)).transpose();
    }
    Err(Error::internal("no change of coordinates put the curves in general position"))
}

/// Claims the memory of the matrix, which is held in many short vectors.
fn reserve(job: &Job, count: usize, height: usize, degree: usize) -> Result<Buffer<u64>> {
    let mut room = job.buffer();
    let sizes = [count + 2, height + 1, height + 1, 2 * degree + 4];
    room.reserve_exact(sizes.into_iter().fold(1, usize::saturating_mul))?;
    Ok(room)
}

/// The nonzero polynomials.
fn dense<C>(polys: &Polys<C>, residue: impl Fn(&C) -> u64) -> Vec<Bivariate> {
    let convert = |poly: Poly<C>| {
        let mut rows = Bivariate::new();
        for (monomial, value) in poly.terms().map(|(monomial, value)| (monomial, residue(value))) {
            let (j, i) = (monomial[0] as usize, monomial[1] as usize);
            if value != 0 {
                rows.resize(rows.len().max(j + 1), Vec::new());
                let row = &mut rows[j];
                row.resize(row.len().max(i + 1), 0);
                row[i] = value;
            }
        }
        rows
    };
    polys.iter().map(convert).filter(|rows| !rows.is_empty()).collect()
}

/// The monic polynomial in y whose roots are the solutions with this x.
fn fibre(ring: &Univariate, generators: &[Bivariate], x: u64) -> Result<Vec<u64>> {
    generators.iter().try_fold(Vec::new(), |gcd, poly| {
        ring.gcd(&gcd, &trimmed(poly.iter().map(|row| ring.evaluate(row, x)).collect()))
    })
}

/// The extended Sylvester matrix, with the rows of a monic generator cleared.
struct Sylvester {
    monic: Bivariate,
    columns: Vec<Bivariate>,
}

impl Sylvester {
    /// `None` if no generator has a constant leading coefficient in y.
    fn new(ring: &Univariate, generators: &[Bivariate]) -> Result<Option<Self>> {
        let candidates = generators.iter().enumerate();
        let candidates = candidates.filter(|(_, poly)| poly[poly.len() - 1].len() == 1);
        let Some((chosen, poly)) = candidates.min_by_key(|(_, poly)| poly.len()) else {
            return Ok(None);
        };
        let rows = poly.len() - 1;
        let inverse = ring.field.inv(poly[rows][0]);
        let monic: Bivariate = poly.iter().map(|row| ring.scale(row, inverse)).collect();
        let mut columns = Vec::new();
        for (_, poly) in generators.iter().enumerate().filter(|(index, _)| *index != chosen) {
            let mut column = poly.clone();
            for _ in 0..rows {
                while column.len() > rows
                    && let Some(top) = column.pop()
                {
                    let start = column.len() - rows;
                    subtract_multiple(ring, &mut column[start..], &top, &monic)?;
                }
                column.resize(rows, Vec::new());
                columns.push(column.clone());
                column.insert(0, Vec::new());
            }
        }
        Ok(Some(Self { monic, columns }))
    }

    fn rows(&self) -> usize {
        self.monic.len() - 1
    }

    fn basis(&self, ring: &Univariate, mut triangle: Vec<Bivariate>) -> Result<DetachingBasis> {
        triangle.push(self.monic.clone());
        DetachingBasis::from_triangle(ring, triangle)
    }

    fn hermite_basis(&self, ring: &Univariate) -> Result<Option<DetachingBasis>> {
        let triangle = hermite::triangularize(ring, self.columns.clone(), self.rows())?;
        triangle.map(|triangle| self.basis(ring, triangle)).transpose()
    }

    /// The basis of the ideal with x^k added, for a k so large that a lower power lies in it.
    /// There must be finitely many solutions.
    fn howell_basis(&self, ring: &Univariate) -> Result<DetachingBasis> {
        let mut k = 2;
        loop {
            let triangle = howell::triangularize(ring, &self.columns, self.rows(), k)?;
            if triangle.first().is_none_or(|member| member[0].len() <= k) {
                return self.basis(ring, triangle);
            }
            k *= 2;
        }
    }
}
