//! Exponents from a monomial's values, by small discrete logarithms.
//!
//! The variables of a group are scaled by the powers of one element g whose exponents are the place
//! values of a mixed radix. A monomial is then scaled by g to the number whose digits are its exponents,
//! which Shanks's baby steps and giant steps find.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::GroundField;

/// Giant steps for one logarithm, and baby steps for each. More would cost as much as another group.
const STEPS: u64 = 128;
const MOST_BABY_STEPS: u64 = 1 << 18;
/// One product a word is enough for elements as scattered as these.
#[derive(Default)]
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn finish(&self) -> u64 {
        self.0 >> 32
    }
}

pub(super) struct Logarithms<'a, K: GroundField> {
    field: K,
    bounds: &'a [u32],
    pub(super) groups: Vec<Range<usize>>,
    /// No logarithm reaches this, and the base has at least this order.
    limit: u64,
    base: K::Element,
    baby_steps: u64,
    giant_step: K::Element,
    /// Each baby step with its exponent, by open addressing. At least half are zero.
    slots: Buffer<(K::Element, u32)>,
}

impl<'a, K: GroundField> Logarithms<'a, K> {
    /// For `count` monomials with these degrees at most, which are below the number of units.
    pub(super) fn new(job: &Job, field: K, bounds: &'a [u32], count: usize) -> Result<Self> {
        let count = count.max(1) as u64;
        let most =
            (STEPS * (STEPS * count).min(MOST_BABY_STEPS)).min(field.capped_cardinality() - 1);
        let (mut groups, mut size, mut limit) = (Vec::<Range<usize>>::new(), 1, 1);
        for (variable, radix) in bounds.iter().map(|&bound| u64::from(bound) + 1).enumerate() {
            match groups.last_mut() {
                Some(group) if size * radix <= most.max(size) => {
                    (group.end, size) = (variable + 1, size * radix)
                }
                _ => {
                    groups.push(variable..variable + 1);
                    size = radix;
                }
            }
            limit = limit.max(size);
        }
        let baby_steps = (limit * count).isqrt().min(limit).min(MOST_BABY_STEPS);
        let slots = job.filled((2 * baby_steps as usize).next_power_of_two(), (K::ZERO, 0))?;
        let one = field.one();
        let mut table =
            Self { field, bounds, groups, limit, base: one, baby_steps, giant_step: one, slots };
        let mut random = job.random();
        loop {
            job.check()?;
            table.fill(field.random_unit(&mut random));
            // The inverse has the logarithm one below the order.
            if table.logarithm(field.inv(table.base)).is_none_or(|found| found + 1 >= limit) {
                return Ok(table);
            }
        }
    }

    fn slot_of(&self, value: K::Element) -> usize {
        let (mask, mut mixer) = (self.slots.len() - 1, Mixer::default());
        value.hash(&mut mixer);
        let mut slot = mixer.finish() as usize & mask;
        while self.slots[slot].0 != K::ZERO && self.slots[slot].0 != value {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn fill(&mut self, base: K::Element) {
        self.slots.fill((K::ZERO, 0));
        let mut power = self.field.one();
        for exponent in 0..self.baby_steps as u32 {
            let slot = self.slot_of(power);
            if self.slots[slot].0 == K::ZERO {
                self.slots[slot] = (power, exponent);
            }
            power = self.field.mul(power, base);
        }
        (self.base, self.giant_step) = (base, self.field.inv(power));
    }

    /// The least, if that is below the limit.
    fn logarithm(&self, mut value: K::Element) -> Option<u64> {
        for giant in (0..self.limit).step_by(self.baby_steps as usize) {
            let entry = self.slots[self.slot_of(value)];
            if entry.0 != K::ZERO {
                return Some(giant + u64::from(entry.1)).filter(|&found| found < self.limit);
            }
            value = self.field.mul(value, self.giant_step);
        }
        None
    }

    pub(super) fn scale(&self, group: Range<usize>, point: &mut [K::Element]) {
        let mut factor = self.base;
        for variable in group {
            point[variable] = self.field.mul(point[variable], factor);
            factor = self.field.pow(factor, u64::from(self.bounds[variable]) + 1);
        }
    }

    /// Writes a group's exponents in a monomial that [`Self::scale`] multiplies by `factor`. They are
    /// arbitrary if there is no such monomial.
    pub(super) fn decode(&self, group: Range<usize>, factor: K::Element, monomial: &mut [u32]) {
        let mut digits = self.logarithm(factor).unwrap_or(0);
        for variable in group {
            let radix = u64::from(self.bounds[variable]) + 1;
            (monomial[variable], digits) = ((digits % radix) as u32, digits / radix);
        }
    }
}
