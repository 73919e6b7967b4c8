//! Products and inverses in a small field of odd characteristic, by tables of logarithms.

use super::odd::OddExtension;
use crate::linalg::{LANES, TILE_ROWS, Tile};

/// Larger tables would not stay in the cache.
const MOST_ELEMENTS: u64 = 1 << 16;

#[derive(Debug)]
pub(super) struct Logarithms {
    /// An element's number is the sum of one for the bits below `shift` and one for the others.
    numbers: [Vec<u16>; 2],
    shift: u32,
    /// By number.
    logarithms: Vec<u16>,
    /// Twice round the units, so that a sum of logarithms needs no reduction.
    powers: Vec<u32>,
}

impl Logarithms {
    /// `None` if the field is too large.
    pub(super) fn new(field: &OddExtension) -> Option<Self> {
        let (prime, degree) = (field.base.modulus(), field.degree as u32);
        let size = prime.checked_pow(degree).filter(|&size| size <= MOST_ELEMENTS)?;
        let element = |number: u64| {
            let mut word = [0];
            field.numbered(number, &mut word);
            word[0]
        };
        let split = prime.pow(degree / 2);
        let shift = element(split).ilog2();
        let numbers = [(split, 1), (size / split, split)].map(|(count, unit)| {
            let mut numbers = vec![0; element(count - 1) as usize + 1];
            (0..count).for_each(|part| numbers[element(part) as usize] = (part * unit) as u16);
            numbers
        });
        let units = size as usize - 1;
        let powers = (prime..size).map(element).find_map(|base| {
            let times_base = |&power: &u32| {
                let mut product = [0];
                field.add_product(&mut product, &[power.into()], &[base]);
                (product[0] != 1).then_some(product[0] as u32)
            };
            let powers: Vec<u32> = std::iter::successors(Some(1), times_base).collect();
            (powers.len() == units).then(|| powers.repeat(2))
        })?;
        let mut tables = Self { numbers, shift, logarithms: vec![0; units + 1], powers };
        for exponent in 0..units {
            let number = tables.number(tables.powers[exponent].into());
            tables.logarithms[number] = exponent as u16;
        }
        Some(tables)
    }

    #[inline(always)]
    fn number(&self, element: u64) -> usize {
        let (low, high) = (element & ((1 << self.shift) - 1), element >> self.shift);
        usize::from(self.numbers[0][low as usize] + self.numbers[1][high as usize])
    }

    #[inline(always)]
    fn logarithm(&self, unit: u64) -> usize {
        self.logarithms[self.number(unit)].into()
    }

    #[inline(always)]
    pub(super) fn product(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 { 0 } else { self.powers[self.logarithm(a) + self.logarithm(b)].into() }
    }

    /// Subtracts a tile by one look-up for each product.
    pub(super) fn subtract<const N: usize, const W: usize>(
        &self,
        field: &OddExtension,
        mut tile: Tile<N, W>,
    ) {
        // For each factor, the logarithms of its negatives, and masks that clear the products by zero.
        let (units, mut factors) = (self.powers.len() / 2, [[(0, 0); LANES]; TILE_ROWS]);
        for (slots, factor) in factors.iter_mut().zip(tile.factors) {
            for (slot, &value) in
                slots.iter_mut().zip(&factor.0[0]).filter(|(_, value)| **value != 0)
            {
                *slot = (((self.logarithm(value) + units / 2) % units) as u32, u32::MAX);
            }
        }
        let rows = tile.rows;
        for position in 0..tile.width() {
            let sums = &mut tile.sum(position).0[0];
            for (factor, row) in factors.iter().zip(rows).filter(|(_, row)| row[position].0[0] != 0)
            {
                let powers = &self.powers[self.logarithm(row[position].0[0])..];
                let products = factor.map(|(logarithm, mask)| powers[logarithm as usize] & mask);
                for (sum, product) in sums.iter_mut().zip(products) {
                    *sum = field.trim(*sum + u64::from(product));
                }
            }
        }
    }

    /// That of a unit.
    pub(super) fn inverse(&self, unit: u64) -> u64 {
        self.powers[self.powers.len() / 2 - self.logarithm(unit)].into()
    }
}
