//! Numbers distinct packed monomials in the order they are first seen.

use super::{Width, with_width};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::index::Index;

/// Slots for each entry, at least. Sparse slots keep the first probe predictable.
const SPARSITY: usize = 4;
const FEWEST_SLOTS: usize = 128;

/// Entries are numbered by an `I`.
pub(crate) struct PackedSet<I> {
    /// For each word: the bits that no entry may have.
    overflow: Vec<u64>,
    count: usize,
    /// The index is made for this many entries at once.
    pub(crate) expected: usize,
    entries: Buffer<u64>,
    slots: Buffer<I>,
}

#[inline]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    let mut multiplier = 0x9e37_79b9_7f4a_7c15u64;
    words.fold(0, |sum, word| {
        let product = u128::from(word) * u128::from(multiplier);
        multiplier = multiplier.wrapping_mul(0xd134_2543_de82_ef95);
        sum.wrapping_add(product as u64 ^ (product >> 64) as u64)
    })
}

#[inline]
fn first_slot(hash: u64, slots: usize) -> usize {
    ((u128::from(hash) * slots as u128) >> 64) as usize
}

impl<I: Index> PackedSet<I> {
    /// Entries have as many words as `overflow`, and none of its bits.
    pub(crate) fn new(job: &Job, overflow: &[u64]) -> Self {
        Self {
            overflow: overflow.to_vec(),
            count: 0,
            expected: 0,
            entries: job.buffer(),
            slots: job.buffer(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, number: I) -> &[u64] {
        let words = self.overflow.len();
        &self.entries[number.get() * words..][..words]
    }

    pub(crate) fn reset(&mut self) {
        self.count = 0;
        self.entries.reset();
        self.slots.reset();
    }

    /// Removes every entry, and keeps the memory unless it is far more than they took.
    pub(crate) fn clear(&mut self) {
        if self.slots.len() > 16 * SPARSITY * self.count {
            return self.reset();
        }
        self.count = 0;
        self.entries.clear();
        self.slots.fill(I::NONE);
    }

    /// Frees the index, which the next insertion rebuilds. Until then only [`Self::get`] may be used.
    pub(crate) fn drop_index(&mut self) {
        self.slots.reset();
    }

    /// The number of an entry, which is added if it is new.
    pub(crate) fn insert(&mut self, entry: &[u64]) -> Result<I> {
        self.make_room(1)?;
        with_width!(self.overflow.len(), |width| {
            self.find_or_add(width, entry[..width.get()].iter().copied())
        })
    }

    /// Writes to `numbers` the number of `multiplier` times each of the `factors` in `source`.
    pub(crate) fn insert_products<J: Index>(
        &mut self,
        multiplier: &[u64],
        source: &PackedSet<J>,
        factors: &[J],
        numbers: &mut [I],
    ) -> Result<()> {
        self.make_room(factors.len())?;
        with_width!(self.overflow.len(), |width| {
            let multiplier = &multiplier[..width.get()];
            for (number, &factor) in numbers.iter_mut().zip(factors) {
                let factor = &source.entries[factor.get() * width.get()..][..width.get()];
                *number =
                    self.find_or_add(width, multiplier.iter().zip(factor).map(|(a, b)| a + b))?;
            }
            Ok(())
        })
    }

    /// [`Self::insert_products`] where many are new, and a branch on that would be mispredicted. Each
    /// product is first written after the last entry, and stays there if its slot is vacant.
    pub(crate) fn insert_fresh_products<J: Index>(
        &mut self,
        multiplier: &[u64],
        source: &PackedSet<J>,
        factors: &[J],
        numbers: &mut [I],
    ) -> Result<()> {
        self.make_room(2 * factors.len() + self.count)?;
        let (words, first) = (self.overflow.len(), self.count);
        self.entries.resize((first + factors.len()) * words, 0)?;
        let (entries, slots, mut count) = (&mut *self.entries, &mut *self.slots, first);
        with_width!(words, |width| {
            let (words, multiplier) = (width.get(), &multiplier[..width.get()]);
            for (number, &factor) in numbers.iter_mut().zip(factors) {
                let factor = &source.entries[factor.get() * words..][..words];
                let product = multiplier.iter().zip(factor).map(|(a, b)| a + b);
                entries[count * words..][..words]
                    .iter_mut()
                    .zip(product.clone())
                    .for_each(|(slot, word)| *slot = word);
                let mut slot = first_slot(hash(product.clone()), slots.len());
                loop {
                    // A vacant slot has the largest number.
                    let held = slots[slot].get().min(count);
                    let words = entries[held * words..][..words].iter().zip(product.clone());
                    if words.fold(0, |difference, (a, b)| difference | a ^ b) == 0 {
                        (slots[slot], *number) = (I::new(held), I::new(held));
                        count += usize::from(held == count);
                        break;
                    }
                    slot = (slot + 1) & (slots.len() - 1);
                }
            }
        });
        self.count = count;
        self.entries.truncate(count * words);
        let overflows =
            |entry: &[u64]| entry.iter().zip(&self.overflow).fold(0, |bits, (a, b)| bits | a & b);
        match self.entries[first * words..]
            .chunks_exact(words)
            .fold(0, |bits, entry| bits | overflows(entry))
        {
            0 => Ok(()),
            _ => Err(Error::exponent_overflow()),
        }
    }

    pub(crate) fn find(&self, entry: &[u64]) -> Option<I> {
        let probe = || self.probe(entry.len(), entry.iter().copied()).1;
        (self.count > 0).then(probe).filter(|&number| number != I::NONE)
    }

    /// [`Self::insert_products`] without adding any: a product that is absent gets `I::NONE`.
    pub(crate) fn find_products<J: Index>(
        &self,
        multiplier: &[u64],
        source: &PackedSet<J>,
        factors: &[J],
        numbers: &mut [I],
    ) {
        if self.count == 0 {
            return numbers.fill(I::NONE);
        }
        with_width!(self.overflow.len(), |width| {
            let multiplier = &multiplier[..width.get()];
            for (number, &factor) in numbers.iter_mut().zip(factors) {
                let factor = &source.entries[factor.get() * width.get()..][..width.get()];
                *number = self.probe(width, multiplier.iter().zip(factor).map(|(a, b)| a + b)).1;
            }
        })
    }

    #[inline(always)]
    fn find_or_add(
        &mut self,
        width: impl Width,
        entry: impl Iterator<Item = u64> + Clone,
    ) -> Result<I> {
        match self.probe(width, entry.clone()) {
            (slot, number) if number == I::NONE => self.add(slot, entry),
            (_, number) => Ok(number),
        }
    }

    /// The slot where an entry belongs, and what that slot holds.
    #[inline(always)]
    fn probe(&self, width: impl Width, entry: impl Iterator<Item = u64> + Clone) -> (usize, I) {
        let mut slot = first_slot(hash(entry.clone()), self.slots.len());
        loop {
            let number = self.slots[slot];
            if number == I::NONE {
                return (slot, I::NONE);
            }
            let held = &self.entries[number.get() * width.get()..][..width.get()];
            if entry.clone().zip(held).fold(0, |difference, (a, b)| difference | a ^ b) == 0 {
                return (slot, number);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn add(&mut self, slot: usize, entry: impl Iterator<Item = u64> + Clone) -> Result<I> {
        if entry.clone().zip(&self.overflow).any(|(word, overflow)| word & overflow != 0) {
            return Err(Error::exponent_overflow());
        }
        self.entries.extend(entry)?;
        self.slots[slot] = I::new(self.count);
        self.count += 1;
        Ok(self.slots[slot])
    }

    #[inline]
    fn make_room(&mut self, additional: usize) -> Result<()> {
        let needed = SPARSITY * self.count + 2 * additional;
        if needed > self.slots.len() { self.grow(needed) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, needed: usize) -> Result<()> {
        if needed / 2 >= 1 << 31 {
            return Err(Error::too_large("a matrix would have more than 2^30 columns"));
        }
        self.slots.clear();
        self.slots.resize(
            needed.max(SPARSITY * self.expected).next_power_of_two().max(FEWEST_SLOTS),
            I::NONE,
        )?;
        for number in I::range(0..self.count) {
            let mut slot = first_slot(hash(self.get(number).iter().copied()), self.slots.len());
            while self.slots[slot] != I::NONE {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = number;
        }
        Ok(())
    }
}
