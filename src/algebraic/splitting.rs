//! A number field modulo a prime: the product of one finite field for each factor of the minimal
//! polynomial. Chinese remaindering is a linear map between the coordinates on either side.

use super::factors;
use crate::arith::{Arithmetic, Field, PrimeField, Rational};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::upoly::{UniPoly, Univariate};

pub(crate) struct Splitting {
    /// Monic, by increasing degree.
    pub(crate) factors: Vec<UniPoly>,
    /// A row for each coordinate in each factor's field, and a column for each power of the generator.
    pub(crate) reduction: Vec<Vec<u64>>,
    /// The inverse matrix.
    pub(crate) interpolation: Vec<Vec<u64>>,
}

/// The image of a monic polynomial, unless the prime is 2 or divides a denominator.
fn image(field: PrimeField, minimal: &[Rational]) -> Option<UniPoly> {
    let residue = |value: &Rational| field.fraction(value).filter(|_| field.modulus() > 2);
    minimal.iter().map(residue).collect()
}

impl Splitting {
    /// The highest degree of a factor, if [`Self::new`] succeeds and one factor at least is linear. It
    /// is far quicker.
    pub(crate) fn degree_beside_root(
        job: &Job,
        field: PrimeField,
        minimal: &[Rational],
        highest: usize,
    ) -> Result<Option<usize>> {
        let (ring, Some(poly)) = (&Univariate::new(job, field), image(field, minimal)) else {
            return Ok(None);
        };
        let frobenius = factors::frobenius(ring, &poly)?;
        if poly.len() == 2 || frobenius == [0, 1] {
            return Ok(Some(1));
        } else if highest == 1
            || factors::linear_part(ring, &poly, &frobenius)?.len() == 1
            || !factors::is_squarefree(ring, &poly)?
        {
            return Ok(None);
        }
        let parts = factors::by_degree(ring, &poly, &frobenius, highest)?;
        Ok(parts.into_iter().flatten().map(|(degree, _)| degree).max())
    }

    /// `None` unless the prime is odd, and the factors are distinct and of at most the `highest` degree.
    pub(crate) fn new(
        job: &Job,
        field: PrimeField,
        minimal: &[Rational],
        highest: usize,
    ) -> Result<Option<Self>> {
        let ring = &Univariate::new(job, field);
        let Some(poly) = image(field, minimal) else { return Ok(None) };
        if !factors::is_squarefree(ring, &poly)? {
            return Ok(None);
        }
        let parts = factors::by_degree(ring, &poly, &factors::frobenius(ring, &poly)?, highest)?;
        let Some(parts) = parts else { return Ok(None) };
        let (factors, mut reduction) = (factors::split(ring, parts)?, Vec::new());
        for factor in &factors {
            let (mut rows, mut power) = (vec![Vec::new(); factor.len() - 1], vec![1]);
            for _ in 1..poly.len() {
                for (index, row) in rows.iter_mut().enumerate() {
                    row.push(power.get(index).copied().unwrap_or(0));
                }
                power.insert(0, 0);
                power = ring.remainder(&crate::upoly::trimmed(power), factor)?;
            }
            reduction.append(&mut rows);
        }
        Ok(inverse(field, &reduction).map(|interpolation| Self {
            factors,
            reduction,
            interpolation,
        }))
    }
}

/// By Gauss and Jordan.
fn inverse(field: PrimeField, matrix: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
    let size = matrix.len();
    let widened = |(own, row): (usize, &Vec<u64>)| {
        row.iter().copied().chain((0..size).map(|at| u64::from(at == own))).collect()
    };
    let mut rows: Vec<Vec<u64>> = matrix.iter().enumerate().map(widened).collect();
    for column in 0..size {
        let pivot = (column..size).find(|&row| rows[row][column] != 0)?;
        rows.swap(column, pivot);
        let scale = field.inv(rows[column][column]);
        let pivot: Vec<u64> = rows[column].iter().map(|entry| field.mul(entry, scale)).collect();
        for row in &mut rows {
            let factor = field.neg(row[column]);
            field.add_multiple(row, factor, &pivot);
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
