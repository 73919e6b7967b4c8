//! Numbers distinct exponent vectors in the order they are first seen.

use crate::context::{Buffer, Job};
use crate::error::{Error, Result};

const VACANT: u32 = u32::MAX;
/// Slots for each entry when the table grows, at least.
const SPARSITY: usize = 4;
const FEWEST_SLOTS: usize = 32;
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

pub(crate) struct MonomialSet {
    variables: usize,
    count: usize,
    exponents: Buffer<u32>,
    /// Open addressing, at most half full.
    slots: Buffer<u32>,
}

impl MonomialSet {
    pub(crate) fn new(job: &Job, variables: usize) -> Self {
        Self { variables, count: 0, exponents: job.buffer(), slots: job.buffer() }
    }

    /// The monomials keep their numbers, if they are distinct.
    pub(crate) fn of(job: &Job, monomials: &super::Monomials) -> Result<Self> {
        let mut set = Self::new(job, monomials.variables());
        for (step, monomial) in monomials.iter().enumerate() {
            job.check_step(step)?;
            set.insert_cancellably(job, monomial)?;
        }
        Ok(set)
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> &[u32] {
        &self.exponents[index as usize * self.variables..][..self.variables]
    }

    pub(crate) fn find(&self, monomial: &[u32]) -> Option<u32> {
        (self.count > 0)
            .then(|| self.slots[self.slot_of(monomial)])
            .filter(|&number| number != VACANT)
    }

    /// The number of a monomial, which is added if it is new.
    pub(crate) fn insert(&mut self, monomial: &[u32]) -> Result<u32> {
        debug_assert_eq!(monomial.len(), self.variables);
        self.make_room(|_| Ok(()))?;
        let slot = self.slot_of(monomial);
        if self.slots[slot] == VACANT {
            self.exponents.extend_from_slice(monomial)?;
            self.slots[slot] = self.count as u32;
            self.count += 1;
        }
        Ok(self.slots[slot])
    }

    /// [`Self::insert`] for a set that may grow to millions. After a failure the set is useless.
    pub(crate) fn insert_cancellably(&mut self, job: &Job, monomial: &[u32]) -> Result<u32> {
        self.make_room(|step| job.check_step(step))?;
        self.insert(monomial)
    }

    fn slot_of(&self, monomial: &[u32]) -> usize {
        let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(MULTIPLIER);
        let (pairs, last) = monomial.as_chunks();
        let words = pairs.iter().map(|&[low, high]| u64::from(high) << 32 | u64::from(low));
        let hash = mix(words.fold(1, mix), last.first().map_or(0, |&exponent| exponent.into()));
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != VACANT && self.get(self.slots[slot]) != monomial {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    fn make_room(&mut self, poll: impl Fn(usize) -> Result<()>) -> Result<()> {
        if 2 * self.count < self.slots.len() { Ok(()) } else { self.grow(&poll) }
    }

    fn grow(&mut self, poll: &dyn Fn(usize) -> Result<()>) -> Result<()> {
        if self.count >= 1 << 31 {
            return Err(Error::too_large("there are more than 2^31 distinct monomials"));
        }
        self.slots.resize((SPARSITY * self.count).next_power_of_two().max(FEWEST_SLOTS), VACANT)?;
        self.slots.fill(VACANT);
        for index in 0..self.count as u32 {
            poll(index as usize)?;
            let slot = self.slot_of(self.get(index));
            self.slots[slot] = index;
        }
        Ok(())
    }
}
