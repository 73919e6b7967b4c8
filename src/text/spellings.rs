//! Remembers how monomials were spelled. A basis of millions of terms has only thousands of
//! monomials, so most terms need one look-up in place of a dozen tokens.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::context::{Charge, Job};
use crate::error::Result;

/// A table of this size still grows within a few milliseconds.
const MAX_SPELLINGS: usize = 200_000;
/// An entry, and its share of the vacant ones.
const ENTRY_BYTES: usize = 64;

pub(super) type SpellingMap<'a, T> = HashMap<&'a [u8], T, BuildHasherDefault<WordHasher>>;

/// The number of the monomial that each spelling stands for.
pub(super) struct Spellings<'a> {
    numbers: SpellingMap<'a, u32>,
    charge: Charge,
}

impl<'a> Spellings<'a> {
    pub(super) fn new(job: &Job) -> Self {
        Self { numbers: SpellingMap::default(), charge: job.charge() }
    }

    #[inline]
    pub(super) fn number(&self, spelling: &[u8]) -> Option<u32> {
        self.numbers.get(spelling).copied()
    }

    /// Passes over a spelling such as `x*3`, which holds a part of the coefficient.
    pub(super) fn remember(&mut self, spelling: &'a [u8], number: u32) -> Result<()> {
        let has_constant = spelling.windows(2).any(|pair| matches!(pair, [b'*', b'0'..=b'9']));
        if !has_constant
            && self.numbers.len() < MAX_SPELLINGS
            && self.numbers.try_reserve(1).is_ok()
        {
            self.charge.add(ENTRY_BYTES)?;
            self.numbers.insert(spelling, number);
        }
        Ok(())
    }
}

/// Keys are short, and the standard hash would take half the reading time.
#[derive(Default)]
pub(super) struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        self.write_u64(match bytes.last_chunk() {
            Some(&word) => u64::from_le_bytes(word),
            None => rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        });
    }

    fn write_usize(&mut self, length: usize) {
        self.write_u64(length as u64);
    }

    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
