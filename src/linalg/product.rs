//! Dense matrix products on the lane kernel.

use super::{LANES, LaneField, TILE_ROWS};
use crate::context::Job;
use crate::error::Result;

/// Columns whose sums stay in the first-level cache together.
const PANEL: usize = 128;

/// `target[i] -= Σ left(i, k) * right(k)` over `k < inner`. The rows of `target` have one length,
/// and those of `right` are no shorter.
pub(crate) fn subtract_product<'a, F: LaneField>(
    job: &Job,
    field: F,
    target: &mut [&mut [F::Element]],
    inner: usize,
    left: impl Fn(usize, usize) -> F::Element,
    right: impl Fn(usize) -> &'a [F::Element],
) -> Result<()> {
    let width = target.first().map_or(0, |row| row.len());
    let mut sums = job.filled(width.min(PANEL), F::ZERO_LANES)?;
    // With one panel the factors are used once, and are made a tile at a time.
    let mut factors =
        job.filled(if width > PANEL { inner } else { inner.min(TILE_ROWS) }, F::ZERO_LANES)?;
    for (batch, rows) in target.chunks_mut(LANES).enumerate() {
        for first in (0..width).step_by(PANEL) {
            job.check()?;
            let sums = &mut sums[..PANEL.min(width - first)];
            for (column, sum) in sums.iter_mut().enumerate() {
                *sum = field.pack_with(rows.len(), |lane| rows[lane][first + column]);
            }
            for top in (0..inner).step_by(TILE_ROWS) {
                let height = TILE_ROWS.min(inner - top);
                let factors = &mut factors[if width > PANEL { top } else { 0 }..][..height];
                let mut pieces = [&[][..]; TILE_ROWS];
                for (offset, factor) in factors.iter_mut().enumerate() {
                    if first == 0 {
                        *factor = field
                            .pack_with(rows.len(), |lane| left(batch * LANES + lane, top + offset));
                    }
                    pieces[offset] = &right(top + offset)[first..];
                }
                field.subtract_products(sums, factors, &pieces[..height]);
            }
            for (column, sum) in sums.iter_mut().enumerate() {
                field.settle(sum);
                for (row, value) in rows.iter_mut().zip(field.unpack(sum)) {
                    row[first + column] = value;
                }
            }
        }
    }
    Ok(())
}
