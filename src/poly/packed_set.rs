//! Numbers distinct packed monomials in the order they are first seen.

use super::{Width, with_width};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::index::Index;

/// Slots for each entry, at least. Sparse slots keep the first probe predictable.
const SPARSITY: usize = 4;
const FEWEST_SLOTS: usize = 128;
/// Lists are looked up this many at a time, a bit for each.
const STRIDE: usize = u64::BITS as usize;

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

#[inline(always)]
pub(crate) fn row(table: &[u64], width: impl Width, index: usize) -> &[u64] {
    &table[index * width.get()..][..width.get()]
}

/// The positions of the set bits, the lowest first.
#[inline(always)]
fn bits(word: u64) -> impl Iterator<Item = usize> {
    let nonzero = |word: u64| (word != 0).then_some(word);
    std::iter::successors(nonzero(word), move |word| nonzero(word & (word - 1)))
        .map(|word| word.trailing_zeros() as usize)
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

    /// Appends the products of `multiplier` with some entries.
    pub(crate) fn multiply_into(&self, multiplier: &[u64], factors: &[I], products: &mut Vec<u64>) {
        let start = products.len();
        products.resize(start + factors.len() * self.overflow.len(), 0);
        with_width!(self.overflow.len(), |width| {
            let (words, entries) = (width.get(), &*self.entries);
            for (product, factor) in products[start..].chunks_exact_mut(words).zip(factors) {
                let factor =
                    entries[factor.get() * words..][..words].iter().zip(&multiplier[..words]);
                product.iter_mut().zip(factor).for_each(|(word, (a, b))| *word = a + b);
            }
        })
    }

    /// [`Self::insert`] for each entry of a list.
    pub(crate) fn insert_all(&mut self, list: &[u64], numbers: &mut [I]) -> Result<()> {
        with_width!(self.overflow.len(), |width| {
            for (list, numbers) in list.chunks(STRIDE * width.get()).zip(numbers.chunks_mut(STRIDE))
            {
                self.make_room(numbers.len())?;
                for at in bits(self.find_all(width, list, numbers)) {
                    numbers[at] = self.find_or_add(width, row(list, width, at).iter().copied())?;
                }
            }
            Ok(())
        })
    }

    /// An empty set for entries of the same kind.
    pub(crate) fn empty_twin(&self, job: &Job) -> Self {
        Self::new(job, &self.overflow)
    }

    /// [`Self::insert_all`], with the new ones added to `extra` and numbered after all of this set.
    pub(crate) fn insert_all_beside(
        &self,
        extra: &mut Self,
        list: &[u64],
        numbers: &mut [I],
    ) -> Result<()> {
        with_width!(self.overflow.len(), |width| {
            for (list, numbers) in list.chunks(STRIDE * width.get()).zip(numbers.chunks_mut(STRIDE))
            {
                extra.make_room(numbers.len())?;
                for at in bits(self.find_all(width, list, numbers)) {
                    let own = extra.find_or_add(width, row(list, width, at).iter().copied())?;
                    numbers[at] = I::new(self.count + own.get());
                }
            }
            Ok(())
        })
    }

    /// Numbers up to [`STRIDE`] entries, and returns a bit for each that is absent. All take their first
    /// probe, and then their second. No branch depends on a probe, so the loads from memory overlap.
    #[inline(always)]
    fn find_all(&self, width: impl Width, list: &[u64], numbers: &mut [I]) -> u64 {
        let (entries, slots) = (&*self.entries, &*self.slots);
        let (mut open, mut absent) = (u64::MAX >> (STRIDE - numbers.len()), 0);
        let Some(last) = self.count.checked_sub(1) else { return open };
        let mut places = [0; STRIDE];
        for ((entry, place), number) in
            list.chunks_exact(width.get()).zip(&mut places).zip(&mut *numbers)
        {
            *place = first_slot(hash(entry.iter().copied()), slots.len()) as u32;
            *number = slots[*place as usize];
        }
        loop {
            for at in bits(open) {
                let words = row(entries, width, numbers[at].get().min(last))
                    .iter()
                    .zip(row(list, width, at));
                let is_same = words.fold(0, |difference, (a, b)| difference | a ^ b) == 0;
                let is_vacant = numbers[at] == I::NONE;
                absent |= u64::from(is_vacant) << at;
                open ^= u64::from(is_same | is_vacant) << at;
            }
            if open == 0 {
                return absent;
            }
            for at in bits(open) {
                places[at] = ((places[at] as usize + 1) & (slots.len() - 1)) as u32;
                numbers[at] = slots[places[at] as usize];
            }
        }
    }

    /// Numbers the products of `multiplier` with the `factors` in `source`, where many are new. Each is
    /// first written after the last entry, and stays there if its slot is vacant, which needs no branch.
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
