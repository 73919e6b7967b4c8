//! Monomials packed into words, so that a product is an addition and a comparison is a few
//! integer comparisons.
//!
//! The fields lie in the sequence in which the order looks at them, a block's degree before its
//! exponents. Each field's top bit stays clear: it catches overflow, and lets one subtraction
//! compare all the fields of a word.

use std::cmp::Ordering;
use std::ops::Range;

use super::{MAX_EXPONENT, Order};
use crate::error::{Error, Result};

const FIELD_WIDTHS: [u32; 4] = [8, 16, 32, 64];

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    word: u32,
    shift: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    order: Order,
    bits: u32,
    exponent_slots: Vec<Slot>,
    /// Each with its first variable and its weights. The first entry covers all the variables.
    degree_slots: Vec<(Slot, usize, Vec<u64>)>,
    /// The top bit of every field.
    guard: u64,
    /// For each word: the bits of fields in which less is greater.
    reversed: Vec<u64>,
    /// For each word: the bits of exponents, as opposed to degrees.
    exponent_bits: Vec<u64>,
    /// For each word: the bits that no valid monomial has.
    overflow: Vec<u64>,
}

impl Layout {
    /// Runs `compute` with the narrowest layout that has room beyond `degree`, and again with
    /// wider ones for as long as an exponent overflows.
    pub(crate) fn widening<T>(
        order: &Order,
        variables: usize,
        degree: u64,
        mut compute: impl FnMut(Layout) -> Result<T>,
    ) -> Result<T> {
        for layout in Self::widths(order, variables, degree) {
            match compute(layout) {
                Err(error) if error.is_exponent_overflow() => {}
                outcome => return outcome,
            }
        }
        Err(Error::exponent_overflow())
    }

    /// The layouts that have room beyond `degree`, the narrowest first.
    pub(crate) fn widths(
        order: &Order,
        variables: usize,
        degree: u64,
    ) -> impl Iterator<Item = Self> {
        let fields = Self::field_count(order, variables);
        let words = move |bits: u32| fields.div_ceil((64 / bits) as usize);
        let serves = move |&bits: &u32| {
            bits == 64 || (degree < 1 << (bits - 2) && words(bits) < words(2 * bits))
        };
        FIELD_WIDTHS.into_iter().filter(serves).map(move |bits| Self::new(order, variables, bits))
    }

    fn field_count(order: &Order, variables: usize) -> usize {
        let graded = order.blocks(variables).iter().filter(|block| block.weights.is_some()).count();
        variables + graded + usize::from(!order.is_graded())
    }

    pub(crate) fn new(order: &Order, variables: usize, bits: u32) -> Self {
        let per_word = 64 / bits;
        let words = Self::field_count(order, variables).div_ceil(per_word as usize);
        let field = u64::MAX >> (64 - bits);
        let guard = (u64::MAX / field) << (bits - 1);
        let mut layout = Self {
            order: order.clone(),
            bits,
            exponent_slots: vec![Slot::default(); variables],
            degree_slots: Vec::new(),
            guard,
            reversed: vec![0; words],
            exponent_bits: vec![0; words],
            overflow: vec![guard; words],
        };
        let mut used = 0;
        let mut next_slot = || {
            used += 1;
            Slot { word: (used - 1) / per_word, shift: 64 - bits * ((used - 1) % per_word + 1) }
        };
        for block in order.blocks(variables) {
            let Range { start, end } = block.variables;
            if let Some(weights) = block.weights {
                layout.degree_slots.push((next_slot(), start, weights));
            }
            for step in (0..end - start).filter(|_| !block.is_degree_only) {
                let slot = next_slot();
                let word = slot.word as usize;
                let variable = if block.reversed { end - 1 - step } else { start + step };
                layout.exponent_slots[variable] = slot;
                layout.exponent_bits[word] |= field << slot.shift;
                layout.overflow[word] |= (field & !u64::from(MAX_EXPONENT)) << slot.shift;
                if block.reversed {
                    layout.reversed[word] |= field << slot.shift;
                }
            }
        }
        if !order.is_graded() {
            layout.degree_slots.insert(0, (next_slot(), 0, vec![1; variables]));
        }
        layout
    }

    pub(crate) fn order(&self) -> &Order {
        &self.order
    }

    pub(crate) fn variables(&self) -> usize {
        self.exponent_slots.len()
    }

    /// The length of a packed monomial.
    pub(crate) fn words(&self) -> usize {
        self.reversed.len()
    }

    pub(crate) fn exponent_bits(&self) -> &[u64] {
        &self.exponent_bits
    }

    pub(crate) fn overflow_bits(&self) -> &[u64] {
        &self.overflow
    }

    pub(crate) fn fields(&self) -> Fields {
        Fields { guard: self.guard, top: self.bits - 1 }
    }

    pub(crate) fn pack(&self, exponents: &[u32], packed: &mut [u64]) -> Result<()> {
        packed.fill(0);
        for (slot, &exponent) in self.exponent_slots.iter().zip(exponents) {
            if exponent > MAX_EXPONENT || u64::from(exponent) >> (self.bits - 1) != 0 {
                return Err(Error::exponent_overflow());
            }
            packed[slot.word as usize] |= u64::from(exponent) << slot.shift;
        }
        self.fill_degrees(packed)
    }

    /// Writes the degree fields of a monomial in which they are zero.
    pub(crate) fn fill_degrees(&self, packed: &mut [u64]) -> Result<()> {
        for (slot, first, weights) in &self.degree_slots {
            let weighted = |(weight, variable): (&u64, usize)| {
                weight * u64::from(self.exponent(packed, variable))
            };
            let degree: u64 = weights.iter().zip(*first..).map(weighted).sum();
            if degree >> (self.bits - 1) != 0 {
                return Err(Error::exponent_overflow());
            }
            packed[slot.word as usize] |= degree << slot.shift;
        }
        Ok(())
    }

    pub(crate) fn unpack(&self, packed: &[u64], exponents: &mut [u32]) {
        for (exponent, &slot) in exponents.iter_mut().zip(&self.exponent_slots) {
            *exponent = self.read(packed, slot) as u32;
        }
    }

    #[inline]
    pub(crate) fn exponent(&self, packed: &[u64], variable: usize) -> u32 {
        self.read(packed, self.exponent_slots[variable]) as u32
    }

    /// The word that has a variable's exponent, the shift that brings it down, and its mask then.
    pub(crate) fn field_of(&self, variable: usize) -> (usize, u32, u64) {
        let Slot { word, shift } = self.exponent_slots[variable];
        (word as usize, shift, u64::MAX >> (64 - self.bits))
    }

    /// [`Order::degree`] of a packed monomial.
    pub(crate) fn degree(&self, packed: &[u64]) -> u64 {
        self.read(packed, self.degree_slots[0].0)
    }

    #[inline]
    fn read(&self, packed: &[u64], slot: Slot) -> u64 {
        packed[slot.word as usize] >> slot.shift & u64::MAX >> (64 - self.bits)
    }

    #[inline]
    pub(crate) fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let difference = a.iter().zip(b).zip(&self.reversed).find(|((a, b), _)| a != b);
        difference.map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    /// A prefix of the monomial that compares as monomials do, unless two are equal.
    #[inline]
    pub(crate) fn sort_key(&self, packed: &[u64]) -> [u64; 2] {
        [0, 1].map(|word| packed.get(word).map_or(0, |value| value ^ self.reversed[word]))
    }
}

/// Arithmetic on all the fields of a word at once.
#[derive(Clone, Copy)]
pub(crate) struct Fields {
    guard: u64,
    top: u32,
}

impl Fields {
    #[inline]
    pub(crate) fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(a, b)| ((b | self.guard) - a) & self.guard == self.guard)
    }

    /// [`Self::divides`] with no early exit, for a search in which the word that fails is unpredictable.
    #[inline]
    pub(crate) fn divides_evenly(self, divisor: &[u64], multiple: &[u64]) -> bool {
        let words = divisor.iter().zip(multiple);
        words.fold(self.guard, |held, (a, b)| held & ((b | self.guard) - a)) == self.guard
    }

    /// `max(a - b, 0)` in each field.
    #[inline]
    pub(crate) fn excess(self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guard) - b;
        let not_less = difference & self.guard;
        difference & (not_less - (not_less >> self.top))
    }

    /// Bits for the nonzero fields. Those of a divisor are among those of its multiples.
    #[inline]
    pub(crate) fn signature(self, words: &[u64]) -> u64 {
        let nonzero = |word: &u64| ((word | self.guard) - (self.guard >> self.top)) & self.guard;
        words.iter().fold(0, |signature: u64, word| signature.rotate_right(1) | nonzero(word))
    }

    /// If the word is 1 in one field and 0 in the others, the bits of that field.
    #[inline]
    pub(crate) fn unit_field(self, word: u64) -> Option<u64> {
        (word.is_power_of_two() && word & self.guard >> self.top != 0)
            .then(|| (word << self.top) - word)
    }
}

/// The length of a packed monomial: a constant for short ones, so that loops over words unroll.
pub(crate) trait Width: Copy {
    fn get(self) -> usize;
}

#[derive(Clone, Copy)]
pub(crate) struct Words<const N: usize>;

impl<const N: usize> Width for Words<N> {
    #[inline]
    fn get(self) -> usize {
        N
    }
}

impl Width for usize {
    #[inline]
    fn get(self) -> usize {
        self
    }
}

/// Evaluates `$body` with `$width` bound to a [`Width`] of `$words`.
macro_rules! with_width {
    ($words:expr, |$width:ident| $body:expr) => {
        match $words {
            1 => {
                let $width = $crate::poly::Words::<1>;
                $body
            }
            2 => {
                let $width = $crate::poly::Words::<2>;
                $body
            }
            3 => {
                let $width = $crate::poly::Words::<3>;
                $body
            }
            4 => {
                let $width = $crate::poly::Words::<4>;
                $body
            }
            5 => {
                let $width = $crate::poly::Words::<5>;
                $body
            }
            $width => $body,
        }
    };
}
pub(crate) use with_width;
