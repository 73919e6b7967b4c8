//! The lane kernel of GF(p^k) for an odd p, on that of Z/p. The lanes hold reduced elements, a word
//! to a plane. A strip of columns is spread into the coefficients of its products, which are
//! polynomials of degree 2k - 2, and each is reduced once for the whole tile.

use super::odd::OddExtension;
use crate::arith::PrimeField;
use crate::index::Index;
use crate::linalg::{Column, LANES, LaneField, Planes, TILE_ROWS, Tile, with_lane_field};

/// The sums of a strip, unless one column needs more.
const STRIP_SUMS: usize = 128;

impl OddExtension {
    pub(super) fn subtract<const N: usize, const W: usize>(&self, tile: Tile<N, W>) {
        // The cost of one column in look-ups: the products, and the reduction at the end.
        let (k, height) = (self.degree, tile.rows.len());
        let spread = k * k * height / 2 + 3 * k * k + 20 * k;
        match &self.logarithms {
            Some(tables) if N == 1 && LANES * height < spread => tables.subtract(self, tile),
            _ => with_lane_field!(self.base, |base| self.subtract_over(base, tile)),
        }
    }

    fn subtract_over<F: LaneField<Ground = PrimeField>, const N: usize, const W: usize>(
        &self,
        base: F,
        mut tile: Tile<N, W>,
    ) {
        let (k, height, width) = (self.degree, tile.rows.len(), tile.width());
        let (span, places) = (2 * k - 1, || self.places().enumerate());
        let strip = (STRIP_SUMS / span).min(width).max(1);
        let mut factors = Vec::with_capacity(k * height);
        for (_, place) in places() {
            let spread = |factor: &Planes<W>| {
                base.pack(&factor.0[place.word].map(|word| base.import(place.read(word))))
            };
            factors.extend(tile.factors.iter().map(spread));
        }
        let target = |at: usize| Column::new(at / k * span + at % k);
        let targets: Vec<_> = (0..strip * k).map(target).collect();
        let remainders: Vec<_> = self.remainders.iter().map(|&c| base.import(c)).collect();
        let remainders: Vec<_> = remainders.chunks(k).collect();
        let mut entries = vec![F::ZERO; height * strip * k];
        let mut sums = Vec::with_capacity(strip * span);
        for first in (0..width).step_by(strip) {
            let (count, mut rows) = (strip.min(width - first), [&[][..]; TILE_ROWS]);
            let spread = entries.chunks_mut(strip * k).zip(tile.rows);
            for ((coefficients, row), slot) in spread.zip(&mut rows) {
                let row = &row[first..first + count];
                for (power, place) in places() {
                    for (at, entry) in row.iter().enumerate() {
                        coefficients[at * k + power] = base.import(place.read(entry.0[place.word]));
                    }
                }
                *slot = coefficients;
            }
            sums.clear();
            sums.resize(count * span, F::ZERO_LANES);
            for (power, factors) in factors.chunks(height.max(1)).enumerate() {
                let (targets, rows) = (&targets[..count * k], &rows[..height]);
                base.subtract_products_at(&mut sums[power..], targets, factors, rows);
            }
            for (position, sums) in (first..).zip(sums.chunks_mut(span)) {
                let (low, high) = sums.split_at_mut(k);
                base.normalize_all(high);
                for (high, rows) in high.chunks(TILE_ROWS).zip(remainders.chunks(TILE_ROWS)) {
                    base.subtract_products(low, high, rows);
                }
                base.normalize_all(low);
                let mut terms = [[0; LANES]; N];
                for (power, place) in places() {
                    for (word, c) in terms[place.word].iter_mut().zip(base.unpack(&low[power])) {
                        *word |= base.export(c) << place.shift;
                    }
                }
                let sum = &mut tile.sum(position).0[..self.words];
                self.add(sum.as_flattened_mut(), terms.as_flattened());
            }
        }
    }
}
