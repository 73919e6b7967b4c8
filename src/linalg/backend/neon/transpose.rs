//! Moves sixteen rows into and out of the lanes in NEON, four rows by four columns at a time.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

use super::{narrow, registers, registers_mut, vector, widen};
use crate::linalg::LANES;
use crate::linalg::sums::Lanes;

/// Two perfect shuffles turn a word's place into its row.
#[inline]
#[target_feature(enable = "neon")]
pub(super) fn transpose(rows: [int32x4_t; 4]) -> [int32x4_t; 4] {
    let shuffle = |[a, b, c, d]: [int32x4_t; 4]| {
        [vzip1q_s32(a, c), vzip2q_s32(a, c), vzip1q_s32(b, d), vzip2q_s32(b, d)]
    };
    shuffle(shuffle(rows))
}

#[target_feature(enable = "neon")]
pub(super) fn pack_rows(rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize {
    let fours = lanes.as_chunks_mut::<4>().0;
    for (index, four) in fours.iter_mut().enumerate() {
        let entries = |row: &[i32]| vector(row.as_chunks().0[index]);
        for (quarter, &[a, b, c, d]) in rows.as_chunks::<4>().0.iter().enumerate() {
            let columns = transpose([entries(a), entries(b), entries(c), entries(d)]);
            for (lanes, column) in four.iter_mut().zip(columns) {
                registers_mut(lanes)[quarter] = widen(column);
            }
        }
    }
    4 * fours.len()
}

#[target_feature(enable = "neon")]
pub(super) fn unpack_rows(lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize {
    let fours = lanes.as_chunks::<4>().0;
    for (index, [a, b, c, d]) in fours.iter().enumerate() {
        for (quarter, rows) in rows.chunks_mut(4).enumerate() {
            let column = |lanes| narrow(registers(lanes)[quarter]);
            let block = transpose([column(a), column(b), column(c), column(d)]);
            for (row, entries) in rows.iter_mut().zip(block) {
                // SAFETY: the slice has four entries.
                unsafe { vst1q_s32(row[4 * index..][..4].as_mut_ptr(), entries) };
            }
        }
    }
    4 * fours.len()
}
