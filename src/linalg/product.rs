//! Dense matrix products on the lane kernel.

use super::{LANES, LaneField, PANEL, TILE_ROWS};
use crate::context::Job;
use crate::error::Result;

/// Factors that are packed together, where each is used once.
const FACTORS_AT_ONCE: usize = 4 * TILE_ROWS;

/// `sums[j] -= Σ factors[k] * right(k)[j]`, for any number of normalized factors.
pub(crate) fn subtract_combination<'a, F: LaneField>(
    field: F,
    sums: &mut [F::Lanes],
    factors: &[F::Lanes],
    right: impl Fn(usize) -> &'a [F::Element],
) {
    let mut pieces = [&[][..]; TILE_ROWS];
    for (panel, sums) in sums.chunks_mut(PANEL).enumerate() {
        for (tile, factors) in factors.chunks(TILE_ROWS).enumerate() {
            for (offset, piece) in pieces[..factors.len()].iter_mut().enumerate() {
                *piece = &right(tile * TILE_ROWS + offset)[panel * PANEL..];
            }
            field.subtract_products(sums, factors, &pieces[..factors.len()]);
        }
    }
}

/// `target[i] -= Σ left[i][k] * right(k)` over `k < inner`. The rows of `target` have one length,
/// and those of `right` are no shorter.
pub(crate) fn subtract_product<'a, F: LaneField>(
    job: &Job,
    field: F,
    target: &mut [&mut [F::Element]],
    left: &[&[F::Element]],
    inner: usize,
    right: impl Fn(usize) -> &'a [F::Element],
) -> Result<()> {
    let width = target.first().map_or(0, |row| row.len());
    let mut sums = job.filled(width.min(PANEL), F::ZERO_LANES)?;
    // With one panel the factors are used once, and are made a few tiles at a time.
    let span = if width > PANEL { inner } else { inner.min(FACTORS_AT_ONCE) }.max(1);
    let mut factors = job.filled(span, F::ZERO_LANES)?;
    for (rows, left) in target.chunks_mut(LANES).zip(left.chunks(LANES)) {
        for first in (0..width).step_by(PANEL) {
            job.check()?;
            let sums = &mut sums[..PANEL.min(width - first)];
            field.pack_rows(rows.iter().map(|row| &row[first..]), sums);
            for top in (0..inner).step_by(span) {
                let factors = &mut factors[..span.min(inner - top)];
                if first == 0 {
                    field.pack_rows(left.iter().map(|row| &row[top..]), factors);
                }
                subtract_combination(field, sums, factors, |k| &right(top + k)[first..]);
            }
            field.normalize_all(sums);
            field.unpack_rows(sums, rows.iter_mut().map(|row| &mut row[first..]));
        }
    }
    Ok(())
}
