//! How far a basis in shape position can move when its input moves within the precision.
//!
//! If T, the matrix of the last variable x, has entries of negative valuation, tracking loses that
//! many digits at each of δ products. Most of the loss is not real. So the basis is computed for one
//! exact T within the balls, and the change for any other, T + E, is bounded afterwards.
//!
//! Let e be the vector of 1, and y that of another variable, or 0 for the eliminant h. A relation
//! c says c(x)·e + y = (x - T)·u(x), where u holds the steps of Horner's rule. The changes satisfy
//!
//! ```text
//! Δc·e - (x - T)·Δu = f,   f = -Δy - E·(u + Δu).
//! ```
//!
//! Let w be the last row of the inverse of (e, Te, ..), and H_i the quotient of h by x^(i+1). Then
//! Δc_i = Σ_j w·H_i(T)·T^j·f_j, and modulo h, H_i·x^j is a sum of terms ±h_k·x^m with m < δ. Neither
//! w·T^m nor u grows with a large root of h, as T^m·e does.
//!
//! The adjugate of x - T is Σ_ij x^j·H_i(T)·e·w·T^i·H_j(T), and h·Δu is its product with Δc·e - f.
//! Gauss's lemma then bounds Δu by f. If that bound shrinks E·Δu, every T + E is in shape position.

use super::ball::{Ball, Balls, INFINITE, plus};
use super::fglm::Conversion;
use super::integers::Integers;
use super::quotient::Quotient;
use crate::context::Buffer;
use crate::error::Result;

pub(super) enum Verdict {
    /// The relations now hold for every input within the precision.
    Enclosed,
    /// The same, but more working digits would give more digits of the result.
    Coarse,
    /// The input lacks about these many digits.
    Short(i64),
    /// The conversion is not in shape position, or has too few working digits to tell.
    Unknown,
}

/// Lower bounds on the valuations of δ vectors, one after the other.
type Valuations = Buffer<i64>;

fn least(valuations: impl IntoIterator<Item = i64>) -> i64 {
    valuations.into_iter().fold(INFINITE, i64::min)
}

/// Widens the relations that were found for `centre` until they hold throughout `quotient`.
pub(super) fn enclose<R: Integers>(
    balls: &Balls<R>,
    quotient: &Quotient<R>,
    centre: &Quotient<R>,
    conversion: &mut Conversion<R>,
) -> Result<Verdict> {
    let (size, last) = (quotient.dimension, quotient.variables() - 1);
    if conversion.relations[0].0[last] as usize != size || !conversion.form.make_exact()? {
        return Ok(Verdict::Unknown);
    }
    let (mut row, mut rows) = (conversion.form.inverse_row(size - 1)?, balls.job.buffer());
    for _ in 0..size {
        rows.extend(row.iter().map(|entry| entry.valuation))?;
        row = centre.multiply_row(balls, last, &row)?;
    }
    let tail = &conversion.relations[0].1;
    let eliminant: Vec<_> = tail.iter().map(|c| c.valuation).chain([0]).collect();
    let content = least(tail.iter().filter(|c| c.is_nonzero()).map(|c| c.valuation)).min(0);
    let columns = quotient.dense_columns(last);
    let error = least(columns.clone().flat_map(|column| column.1).map(|entry| entry.precision));

    // What the valuations of Δc and of Δu can fall short of that of f.
    let to_relation = least(eliminant.iter().copied()) + least(rows.iter().copied());
    let mut to_steps = 0;
    let mut verdict = Verdict::Enclosed;
    for (index, (_, relation)) in conversion.relations.iter_mut().enumerate() {
        let steps = horner_steps(balls, centre, relation, index == 0)?;
        let largest_step = least(steps.iter().copied());
        let mut residuals = balls.job.filled(size * size, INFINITE)?;
        if index == 0 {
            to_steps = largest_step + 2 * to_relation - content;
            if plus(to_steps, error) <= 0 {
                return Ok(Verdict::Short(1 - to_steps - error));
            }
        } else if let Some((0, target)) = quotient.dense_columns(last - index).next() {
            residuals.iter_mut().zip(target).for_each(|(bound, entry)| *bound = entry.precision);
        }
        let drift = plus(to_steps, least(residuals.iter().copied()).min(plus(error, largest_step)));
        for (residual, step) in residuals.chunks_mut(size).zip(steps.chunks(size)) {
            balls.job.check()?;
            for (position, column) in columns.clone() {
                for (bound, entry) in residual.iter_mut().zip(column) {
                    *bound = plus(entry.precision, step[position].min(drift)).min(*bound);
                }
            }
        }
        let precisions = precisions(balls, &eliminant, &rows, &residuals)?;
        for (coefficient, precision) in relation.iter_mut().zip(precisions) {
            if coefficient.precision < precision.min(error) {
                verdict = Verdict::Coarse;
            }
            balls.blur(coefficient, precision);
        }
    }
    Ok(verdict)
}

/// The coefficients of u, from the constant upwards. Only the eliminant is `monic` of degree δ.
fn horner_steps<R: Integers>(
    balls: &Balls<R>,
    centre: &Quotient<R>,
    relation: &[Ball<R>],
    monic: bool,
) -> Result<Valuations> {
    let size = relation.len();
    let mut valuations = balls.job.filled(size * size, INFINITE)?;
    let mut step = if monic { balls.unit_vector(size, 0)? } else { balls.zeros(size)? };
    for (bounds, coefficient) in valuations.chunks_mut(size).zip(relation).rev() {
        bounds.iter_mut().zip(step.iter()).for_each(|(bound, entry)| *bound = entry.valuation);
        step = centre.multiply(balls, centre.variables() - 1, &step)?;
        step[0] = balls.sum(&step[0], coefficient)?;
    }
    Ok(valuations)
}

/// Bounds each Δc_i from the valuations of the h_k, the w·T^m and the f_j.
fn precisions<R: Integers>(
    balls: &Balls<R>,
    eliminant: &[i64],
    rows: &[i64],
    residuals: &[i64],
) -> Result<Vec<i64>> {
    let size = eliminant.len() - 1;
    let mut precisions = vec![INFINITE; size];
    for (j, residual) in residuals.chunks(size).enumerate() {
        balls.job.check()?;
        let pairing = |row: &[i64]| least(row.iter().zip(residual).map(|(&a, &b)| plus(a, b)));
        let pairings: Vec<_> = rows.chunks(size).map(pairing).collect();
        for (i, precision) in precisions.iter_mut().enumerate() {
            let terms = if j <= i { i + 1..size + 1 } else { 0..i + 1 };
            let bound = least(terms.map(|k| plus(eliminant[k], pairings[k + j - i - 1])));
            *precision = bound.min(*precision);
        }
    }
    Ok(precisions)
}
