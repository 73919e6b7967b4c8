//! The Hermite form of a matrix over K[x], whose columns are polynomials in y.
//!
//! The rows are cleared from the top by Euclid's algorithm on all columns at once, which spreads the
//! growth of the other rows evenly. In between, the columns are brought to weak Popov form (Mulders
//! and Storjohann, 2003), which bounds their degrees and removes the dependent ones.

use super::Bivariate;
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::upoly::{UniPoly, Univariate, trimmed};

/// The rows of a column, interleaved: x^i in row j of n is at (i + j) n + j. So terms are sorted by
/// total degree, and a product with x is a shift by n.
type Interleaved = Vec<u64>;

/// A column's top row, and the others.
struct Split {
    top: UniPoly,
    rest: Interleaved,
}

/// A triangular basis of the columns' span: entry j has degree j in y. `None` if the rank is below
/// `rows`. Reducing it gives the Hermite form.
pub(super) fn triangularize(
    ring: &Univariate,
    mut columns: Vec<Bivariate>,
    rows: usize,
) -> Result<Option<Vec<Bivariate>>> {
    let mut triangle = Vec::new();
    for below in (0..rows).rev() {
        let split = |mut column: Bivariate| Split {
            rest: interleave(&column[..below]),
            top: column.swap_remove(below),
        };
        let (pivot, others) = clear_top(ring, columns.into_iter().map(split).collect(), below)?;
        let Some(Split { top, rest }) = pivot else { return Ok(None) };
        let mut member = separate(&rest, below);
        member.push(top);
        triangle.push(member);
        let others = weak_popov(ring.job, ring.field, others, below)?;
        columns = others.iter().map(|column| separate(column, below)).collect();
    }
    triangle.reverse();
    Ok(Some(triangle))
}

fn interleave(rows: &[UniPoly]) -> Interleaved {
    let count = rows.len();
    let degrees = rows.iter().enumerate().map(|(j, row)| j + row.len());
    let mut column = vec![0; degrees.max().unwrap_or(0) * count];
    for (j, row) in rows.iter().enumerate() {
        row.iter().enumerate().for_each(|(i, &term)| column[(i + j) * count + j] = term);
    }
    trimmed(column)
}

fn separate(column: &[u64], count: usize) -> Bivariate {
    let row = |j| trimmed(column.iter().skip(j * count + j).step_by(count).copied().collect());
    (0..count).map(row).collect()
}

/// The one column whose top row is not zero after Euclid's algorithm, and the rest of the others.
fn clear_top(
    ring: &Univariate,
    mut columns: Vec<Split>,
    below: usize,
) -> Result<(Option<Split>, Vec<Interleaved>)> {
    let (field, mut cleared) = (ring.field, Vec::new());
    loop {
        cleared.extend(columns.extract_if(.., |column| column.top.is_empty()).map(|c| c.rest));
        if columns.len() <= 1 {
            return Ok((columns.pop(), cleared));
        }
        columns.sort_unstable_by_key(|column| (column.top.len(), column.rest.len()));
        let (pivot, others) = columns.split_at_mut(1);
        let (pivot, inverse) = (&pivot[0], negated_inverse_of_lead(field, &pivot[0].top));
        for column in others {
            while let Some(shift) = column.top.len().checked_sub(pivot.top.len()) {
                ring.job.check()?;
                let factor = field.mul(column.top[column.top.len() - 1], inverse);
                add_shifted(field, &mut column.top, factor, &pivot.top, shift);
                add_shifted(field, &mut column.rest, factor, &pivot.rest, shift * below);
            }
        }
    }
}

/// Columns of the same span whose leading terms lie in distinct rows.
fn weak_popov(
    job: &Job,
    field: PrimeField,
    columns: Vec<Interleaved>,
    rows: usize,
) -> Result<Vec<Interleaved>> {
    // Each with the negated inverse of its leading coefficient, once that is needed.
    let mut by_row: Vec<(Interleaved, Option<u64>)> = vec![(Vec::new(), None); rows];
    for mut column in columns {
        while let Some(&lead) = column.last() {
            job.check()?;
            let (other, inverse) = &mut by_row[(column.len() - 1) % rows];
            if other.is_empty() || column.len() < other.len() {
                std::mem::swap(&mut column, other);
                *inverse = None;
                continue;
            }
            let inverse = *inverse.get_or_insert_with(|| negated_inverse_of_lead(field, other));
            let shift = column.len() - other.len();
            add_shifted(field, &mut column, field.mul(lead, inverse), other, shift);
        }
    }
    Ok(by_row.into_iter().map(|entry| entry.0).filter(|column| !column.is_empty()).collect())
}

fn negated_inverse_of_lead(field: PrimeField, terms: &[u64]) -> u64 {
    field.neg(field.inv(terms[terms.len() - 1]))
}

fn add_shifted(
    field: PrimeField,
    target: &mut Vec<u64>,
    factor: u64,
    source: &[u64],
    shift: usize,
) {
    if !source.is_empty() {
        target.resize(target.len().max(shift + source.len()), 0);
        field.add_multiple(&mut target[shift..], factor, source);
        while target.pop_if(|top| *top == 0).is_some() {}
    }
}
