//! An element of a large prime field or of an extension, as an ideal stores it.

use num_bigint::BigUint;

use crate::arith::{Arithmetic, Rational, Rationals, from_limbs};
use crate::finite::FieldDescription;
use crate::linalg::GroundField;

/// Each element has one form, and zero is packed in every field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// In a finite field: the coordinates side by side, each in as many bits as p - 1 has.
    Packed(BigUint),
    /// In a number field: the coordinates, up to the last that is not zero.
    Vector(Box<[Rational]>),
}

pub(super) fn trimmed(mut poly: Vec<Rational>) -> Vec<Rational> {
    while poly.pop_if(|top| Rationals.is_zero(top)).is_some() {}
    poly
}

impl Value {
    pub(crate) const ZERO: Self = Self::Packed(BigUint::ZERO);

    /// In a number field, from at most its degree of coordinates.
    pub(crate) fn from_vector(coordinates: Vec<Rational>) -> Self {
        let coordinates = trimmed(coordinates);
        if coordinates.is_empty() { Self::ZERO } else { Self::Vector(coordinates.into()) }
    }

    pub(crate) fn vector(&self) -> &[Rational] {
        if let Self::Vector(coordinates) = self { coordinates } else { &[] }
    }

    pub(super) fn packed(&self) -> &BigUint {
        static NOTHING: BigUint = BigUint::ZERO;
        if let Self::Packed(packed) = self { packed } else { &NOTHING }
    }
}

/// Converts between values and the elements that the engine computes with.
pub(crate) struct Packing {
    /// The bits of a coordinate; `None` where there is one alone, which may be long.
    width: Option<u32>,
    words: Vec<u64>,
}

impl Packing {
    pub(crate) fn new(field: &FieldDescription) -> Self {
        let limbs = field.characteristic().iter_u64_digits().len();
        let width = (field.degree() > 1).then(|| coordinate_bits(field));
        Self { width, words: vec![0; field.degree() * limbs] }
    }

    pub(crate) fn element<K: GroundField>(&mut self, field: K, value: &Value) -> K::Element {
        field.with_coordinates(self.unpack(value))
    }

    pub(crate) fn value<K: GroundField>(&mut self, field: K, element: &K::Element) -> Value {
        field.coordinates(element, &mut self.words);
        self.pack()
    }

    /// The most bytes that a value owns.
    pub(crate) fn heap_bytes(&self) -> usize {
        let bits = self.words.len() * self.width.unwrap_or(u64::BITS) as usize;
        if bits <= 64 { 0 } else { bits / 8 + 16 }
    }

    /// One coordinate, where each is a word.
    pub(crate) fn coordinate(&self, value: &Value, power: usize) -> u64 {
        bit_field(value.packed(), power, self.width.unwrap_or(u64::BITS))
    }

    /// The coordinates, as limbs.
    fn unpack(&mut self, value: &Value) -> &[u64] {
        let width = self.width.unwrap_or(u64::BITS);
        for (index, word) in self.words.iter_mut().enumerate() {
            *word = bit_field(value.packed(), index, width);
        }
        &self.words
    }

    /// The value with these reduced coordinates, as limbs.
    pub(crate) fn packed(&mut self, words: &[u64]) -> Value {
        self.words.fill(0);
        self.words[..words.len()].copy_from_slice(words);
        self.pack()
    }

    fn pack(&mut self) -> Value {
        let Some(width) = self.width else { return Value::Packed(from_limbs(&self.words)) };
        let (mut pending, mut bits, mut limbs) = (0u128, 0, 0);
        for index in 0..self.words.len() {
            (pending, bits) = (pending | u128::from(self.words[index]) << bits, bits + width);
            if bits >= u64::BITS {
                self.words[limbs] = pending as u64;
                (pending, bits, limbs) = (pending >> u64::BITS, bits - u64::BITS, limbs + 1);
            }
        }
        if bits > 0 {
            (self.words[limbs], limbs) = (pending as u64, limbs + 1);
        }
        Value::Packed(from_limbs(&self.words[..limbs]))
    }
}

pub(super) fn coordinate_bits(field: &FieldDescription) -> u32 {
    let prime = field.characteristic();
    prime.bits() as u32 - u32::from(!prime.bit(0))
}

/// The number with this index among those of `width` bits that lie side by side in an integer.
#[inline]
pub(super) fn bit_field(packed: &BigUint, index: usize, width: u32) -> u64 {
    let start = index * width as usize;
    let mut limbs = packed.iter_u64_digits();
    let (low, high) = (limbs.nth(start / 64).unwrap_or(0), limbs.next().unwrap_or(0));
    ((u128::from(high) << 64 | u128::from(low)) >> (start % 64)) as u64 & u64::MAX >> (64 - width)
}
