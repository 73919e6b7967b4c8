//! Finds the first monomial of a list that divides a given one.
//!
//! For each variable and exponent, a bit set holds the monomials whose exponent is no larger.
//! The divisors are the intersection of one set a variable.

use std::borrow::Cow;

use super::Layout;
use crate::context::{Buffer, Job};
use crate::error::Result;

/// Exponents are shifted right until they are below this, and candidates are then verified.
const MAX_LEVELS: u32 = 32;

/// A search intersects at most this many sets. It clears room for few if that is enough.
const MOST_SETS: usize = 128;
const FEW_SETS: usize = 32;

type Bits = [u64; 4];
const BLOCK: usize = 256;

struct Axis {
    /// Where the variable's level lies in a packed monomial.
    word: usize,
    shift: u32,
    mask: u64,
    /// From this level on, the variable excludes no monomial.
    levels: u64,
    first_set: usize,
}

impl Axis {
    #[inline]
    fn level(&self, monomial: &[u64]) -> usize {
        (monomial[self.word] >> self.shift & self.mask).min(self.levels) as usize
    }
}

pub(crate) struct DivisorIndex<'a> {
    layout: Cow<'a, Layout>,
    monomials: Buffer<u64>,
    count: usize,
    axes: Vec<Axis>,
    /// The monomials that each level excludes: all the sets of one block, then those of the next.
    excluded: Buffer<Bits>,
    sets: usize,
}

impl<'a> DivisorIndex<'a> {
    pub(crate) fn new<'m>(
        job: &Job,
        layout: &'a Layout,
        list: impl Iterator<Item = &'m [u64]>,
    ) -> Result<Self> {
        let (mut monomials, mut lcm) = (job.buffer(), vec![0; layout.words()]);
        for monomial in list {
            monomials.extend_from_slice(monomial)?;
            for (most, &word) in lcm.iter_mut().zip(monomial) {
                *most += layout.fields().excess(word, *most);
            }
        }
        let (mut axes, mut sets) = (Vec::with_capacity(layout.variables()), 0);
        for variable in 0..layout.variables() {
            if let most @ 1.. = layout.exponent(&lcm, variable)
                && axes.len() < MOST_SETS
            {
                let shift = most.ilog2().saturating_sub(MAX_LEVELS.ilog2() - 1);
                let ((word, lowest, mask), levels) = (layout.field_of(variable), most >> shift);
                axes.push(Axis {
                    word,
                    shift: lowest + shift,
                    mask: mask >> shift,
                    levels: levels.into(),
                    first_set: sets,
                });
                sets += levels as usize;
            }
        }
        let count = monomials.len() / layout.words();
        let mut excluded = job.filled(sets * count.div_ceil(BLOCK), Bits::default())?;
        for (index, monomial) in monomials.chunks_exact(layout.words()).enumerate() {
            job.check_step(index)?;
            for axis in &axes {
                let level = axis.level(monomial);
                for set in &mut excluded[index / BLOCK * sets + axis.first_set..][..level] {
                    set[index % BLOCK / 64] |= 1 << (index % 64);
                }
            }
        }
        Ok(Self { layout: Cow::Borrowed(layout), monomials, count, axes, excluded, sets })
    }

    pub(crate) fn into_owned(self) -> DivisorIndex<'static> {
        let Self { layout, monomials, count, axes, excluded, sets } = self;
        DivisorIndex {
            layout: Cow::Owned(layout.into_owned()),
            monomials,
            count,
            axes,
            excluded,
            sets,
        }
    }

    /// The position in the list of the first divisor of `multiple`.
    pub(crate) fn find(&self, multiple: &[u64]) -> Option<usize> {
        self.find_where(multiple, |_| true)
    }

    /// The first position of a divisor that is also accepted.
    pub(crate) fn find_where(
        &self,
        multiple: &[u64],
        accept: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        if self.axes.len() <= FEW_SETS {
            self.search(&mut [0; FEW_SETS], multiple, accept)
        } else {
            self.search(&mut [0; MOST_SETS], multiple, accept)
        }
    }

    #[inline]
    fn search(
        &self,
        room: &mut [u16],
        multiple: &[u64],
        accept: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut chosen = 0;
        for axis in &self.axes {
            let level = axis.level(multiple);
            room[chosen] = (axis.first_set + level) as u16;
            chosen += usize::from((level as u64) < axis.levels);
        }
        let words = self.layout.words();
        for block in 0..self.count.div_ceil(BLOCK) {
            let sets = &self.excluded[block * self.sets..][..self.sets];
            let mut excluded = Bits::default();
            for &set in &room[..chosen] {
                excluded = std::array::from_fn(|word| excluded[word] | sets[set as usize][word]);
            }
            for (word, excluded) in excluded.into_iter().enumerate() {
                let mut candidates = !excluded;
                while candidates != 0 {
                    let index = block * BLOCK + word * 64 + candidates.trailing_zeros() as usize;
                    let divisor = self.monomials.get(index * words..(index + 1) * words)?;
                    if self.layout.fields().divides(divisor, multiple) && accept(index) {
                        return Some(index);
                    }
                    candidates &= candidates - 1;
                }
            }
        }
        None
    }
}
