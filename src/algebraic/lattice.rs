//! Lattice reduction on integers alone (Lenstra, Lenstra and Lovász, 1982; de Weger, 1989).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::context::Job;
use crate::error::Result;

struct Reduction<'a> {
    rows: &'a mut [Vec<BigInt>],
    /// Entry i is the Gram determinant of the first i rows.
    volumes: Vec<BigInt>,
    /// Entry (i, j) is the Gram-Schmidt coefficient times `volumes[j + 1]`.
    projections: Vec<Vec<BigInt>>,
}

/// Reduces independent rows with Lovász's constant 3/4. Returns the Gram determinants of the first
/// 0, 1, 2, ... of them, whose ratios are the squared lengths of the orthogonalized rows.
pub(super) fn reduce(job: &Job, rows: &mut [Vec<BigInt>]) -> Result<Vec<BigInt>> {
    let mut lattice = Reduction { rows, volumes: vec![BigInt::ONE], projections: Vec::new() };
    let mut row = 0;
    while row < lattice.rows.len() {
        job.check()?;
        if row == lattice.projections.len() {
            lattice.orthogonalize(row);
        }
        if row > 0 {
            lattice.shorten(row, row - 1);
            if lattice.exchange(row) {
                row -= 1;
                continue;
            }
            (0..row - 1).rev().for_each(|earlier| lattice.shorten(row, earlier));
        }
        row += 1;
    }
    Ok(lattice.volumes)
}

impl Reduction<'_> {
    fn orthogonalize(&mut self, row: usize) {
        self.projections.push(Vec::new());
        for other in 0..=row {
            let Self { rows, volumes, projections } = self;
            let dot: BigInt = rows[row].iter().zip(&rows[other]).map(|(a, b)| a * b).sum();
            let value = (0..other).fold(dot, |value, at| {
                (value * &volumes[at + 1] - &projections[row][at] * &projections[other][at])
                    / &volumes[at]
            });
            if other < row { &mut projections[row] } else { volumes }.push(value);
        }
    }

    /// Subtracts from a row the nearest multiple of an earlier one.
    fn shorten(&mut self, row: usize, earlier: usize) {
        let volume = &self.volumes[earlier + 1];
        let multiple = (&self.projections[row][earlier] + (volume >> 1u8)).div_floor(volume);
        if multiple.is_zero() {
            return;
        }
        self.projections[row][earlier] -= &multiple * volume;
        for table in [&mut *self.rows, &mut self.projections] {
            let (before, own) = table.split_at_mut(row);
            own[0].iter_mut().zip(&before[earlier]).for_each(|(a, b)| *a -= &multiple * b);
        }
    }

    /// Exchanges a row with the one before if Lovász's condition fails, and tells whether it did.
    fn exchange(&mut self, row: usize) -> bool {
        let Self { rows, volumes, projections } = self;
        let mixed = projections[row][row - 1].clone();
        let volume = (&volumes[row - 1] * &volumes[row + 1] + &mixed * &mixed) / &volumes[row];
        if &volume * 4u8 >= &volumes[row] * 3u8 {
            return false;
        }
        rows.swap(row - 1, row);
        projections.swap(row - 1, row);
        let moved = projections[row - 1].pop();
        projections[row].extend(moved);
        for later in &mut projections[row + 1..] {
            let second =
                (&volumes[row + 1] * &later[row - 1] - &mixed * &later[row]) / &volumes[row];
            later[row - 1] = (&volume * &later[row] + &mixed * &second) / &volumes[row + 1];
            later[row] = second;
        }
        volumes[row] = volume;
        true
    }
}
