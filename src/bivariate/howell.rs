//! The Howell form of a matrix over K[x] / x^k, whose columns are polynomials in y
//! (section 2.3 of the paper).

use super::Bivariate;
use crate::error::Result;
use crate::upoly::{Univariate, high, low, trimmed};

/// A triangular basis of the span of the columns and of x^k, as [`super::hermite::triangularize`]
/// gives. A row with no pivot in the Howell form has x^k.
pub(super) fn triangularize(
    ring: &Univariate,
    columns: &[Bivariate],
    rows: usize,
    k: usize,
) -> Result<Vec<Bivariate>> {
    let truncated = |poly: &Vec<u64>| trimmed(low(poly, k).to_vec());
    let mut columns: Vec<Bivariate> =
        columns.iter().map(|column| column.iter().map(truncated).collect()).collect();
    let mut triangle = Vec::new();
    for top in (0..rows).rev() {
        let valuations = columns.iter().enumerate().filter_map(|(index, column)| {
            Some((column[top].iter().position(|&coefficient| coefficient != 0)?, index))
        });
        let Some((valuation, index)) = valuations.min() else {
            let mut pivot = vec![Vec::new(); top];
            pivot.push(power_of_x(k));
            triangle.push(pivot);
            continue;
        };
        let chosen = columns.swap_remove(index);
        let inverse = ring.inverse_series(high(&chosen[top], valuation), k)?;
        let multiple = |factor: &[u64], column: &[Vec<u64>]| -> Result<Bivariate> {
            column.iter().map(|poly| ring.mul_part(factor, poly, 0..k)).collect()
        };
        let pivot = multiple(&inverse, &chosen[..=top])?;
        for column in columns.iter_mut().filter(|column| !column[top].is_empty()) {
            let taken = multiple(high(&column[top], valuation), &pivot[..top])?;
            *column =
                column.iter().zip(taken).map(|(poly, taken)| ring.sub(poly, &taken)).collect();
        }
        // What sets this form apart from an echelon form: a multiple of the pivot has a zero here.
        columns.push(multiple(&power_of_x(k - valuation), &pivot[..top])?);
        triangle.push(pivot);
    }
    triangle.reverse();
    Ok(triangle)
}

fn power_of_x(exponent: usize) -> Vec<u64> {
    (0..=exponent).map(|power| u64::from(power == exponent)).collect()
}
