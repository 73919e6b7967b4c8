//! Relaxed products of p-adic series (van der Hoeven, "New algorithms for relaxed multiplication",
//! 2007): digit n of a product is ready as soon as digit n of the factors is, in quasi-linear time.
//!
//! A term a_i b_j with min(i, j) from s to 8s, where s is a power of 8, is part of a product of two
//! blocks of s digits. That product is taken just before its first digit is needed. A block is one
//! polynomial by Kronecker's substitution, and its transform serves several products.

use std::collections::BTreeMap;

use super::circuit::{Circuit, Gate, Series, Wire, add_product};
use crate::context::Job;
use crate::error::Result;
use crate::upoly::{IntegerProducts, Spectrum};

const RADIX: usize = 8;
/// Blocks stop growing before their transforms pass this size, which keeps a call cancellable.
const LARGEST_SIZE: usize = 1 << 20;
/// A product is taken term by term if it has at most this many for each point of the transform.
const TERMS_PER_POINT: usize = 2;

/// How blocks are laid out for one gate at one level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    digits: usize,
    /// The exponent of x that stands for p.
    stride: usize,
}

impl Level {
    fn size(self) -> usize {
        ((2 * self.digits - 1) * self.stride).next_power_of_two().max(IntegerProducts::MIN_SIZE)
    }

    /// The last level takes all the terms that the others leave.
    fn is_last(self) -> bool {
        2 * RADIX * self.digits * self.stride > LARGEST_SIZE
    }

    /// The pairs of blocks of this level whose product starts at block `start`.
    fn pairs(self, start: usize) -> impl Iterator<Item = (usize, usize)> {
        let reach = if self.is_last() { start } else { RADIX };
        let (early, late) = (reach.min(start), (start + 1).saturating_sub(reach));
        (1..early).chain(late.max(early)..start).map(move |i| (i, start - i))
    }
}

pub(super) struct Relaxed<'a> {
    job: &'a Job<'a>,
    transforms: IntegerProducts<'a>,
    /// By block, the transforms that are still needed.
    spectra: BTreeMap<(Wire, Level), Vec<Option<Spectrum>>>,
}

impl<'a> Relaxed<'a> {
    pub(super) fn new(job: &'a Job<'a>) -> Self {
        Self { job, transforms: IntegerProducts::new(job), spectra: BTreeMap::new() }
    }

    /// Completes the pending sums of digit n. It is called for each n in turn, once the digits
    /// before it are settled.
    pub(super) fn prepare(&mut self, circuit: &mut Circuit, n: usize) -> Result<()> {
        for gate in circuit.gates.iter_mut() {
            let mut level = Level { digits: 1, stride: gate.width.next_power_of_two() };
            while n >= 2 * level.digits && n.is_multiple_of(level.digits) {
                self.add_blocks(gate, &circuit.wires, level, n / level.digits)?;
                if level.is_last() {
                    break;
                }
                level.digits *= RADIX;
            }
        }
        Ok(())
    }

    fn add_blocks(
        &mut self,
        gate: &mut Gate,
        wires: &[Series],
        level: Level,
        start: usize,
    ) -> Result<()> {
        let (Level { digits, stride }, size, width) = (level, level.size(), gate.width);
        let mut products = gate.products.clone();
        products.retain(|pair| pair.iter().all(|&wire| !wires[wire].digit(digits).is_empty()));
        if products.is_empty() {
            return Ok(());
        }
        let sums = gate.pending(start * digits, 2 * digits - 1)?;
        let (short, long): (Vec<_>, Vec<_>) = products.into_iter().partition(|&[a, b]| {
            digits * digits * wires[a].length * wires[b].length <= TERMS_PER_POINT * size
        });
        for [a, b] in short {
            for (i, j) in level.pairs(start) {
                for (k, l) in (0..digits).flat_map(|k| (0..digits).map(move |l| (k, l))) {
                    let (a, b) = (wires[a].digit(i * digits + k), wires[b].digit(j * digits + l));
                    add_product(self.job, &mut sums[(k + l) * width..], a, b)?;
                }
            }
        }
        for &wire in long.iter().flatten() {
            self.transform_blocks(wire, &wires[wire], level, start)?;
        }
        let mut pairs = Vec::new();
        for [a, b] in long {
            let (a, b) = (&self.spectra[&(a, level)], &self.spectra[&(b, level)]);
            pairs.extend(level.pairs(start).filter_map(|(i, j)| a[i].as_ref().zip(b[j].as_ref())));
        }
        for pairs in pairs.chunks((IntegerProducts::MAX_TERMS / size).max(1)) {
            self.transforms.add_products(size, stride, pairs, sums.chunks_exact_mut(width))?;
        }
        Ok(())
    }

    /// Transforms the new blocks before `end`, and drops those that no product will use again.
    fn transform_blocks(
        &mut self,
        wire: Wire,
        series: &Series,
        level: Level,
        end: usize,
    ) -> Result<()> {
        let blocks = self.spectra.entry((wire, level)).or_insert_with(|| vec![None]);
        for block in blocks.len()..end {
            if block + 1 >= 2 * RADIX && !level.is_last() {
                blocks[block + 1 - RADIX] = None;
            }
            let digits = (0..level.digits).map(|n| series.digit(block * level.digits + n));
            blocks.push(Some(self.transforms.spectrum(level.size(), level.stride, digits)?));
        }
        Ok(())
    }
}
