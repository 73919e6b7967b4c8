//! The finite fields other than Z/p for a word: primes of up to 1,024 bits, and GF(p^k).
//!
//! All that is generic over a field is compiled once for each type, so the types here differ only in
//! the size of an element. Which kind of field it is, they decide as they run.

/// Calls a method whose first constant parameter bounds a length: see [`known`].
macro_rules! by_length {
    ($length:expr, $receiver:ident . $method:ident ($($argument:expr),*)) => {
        match $length {
            1 => $receiver.$method::<1>($($argument),*),
            2 => $receiver.$method::<2>($($argument),*),
            3 => $receiver.$method::<3>($($argument),*),
            4 => $receiver.$method::<4>($($argument),*),
            _ => $receiver.$method::<{ $crate::finite::MAX_WORDS }>($($argument),*),
        }
    };
}

mod binary;
mod description;
mod lanes;
mod large_prime;
mod logarithms;
mod odd;
mod odd_tile;
mod packed;

pub use description::MAX_PRIME_BITS;
pub(crate) use description::{AnyField, FieldDescription, with_finite_field};
pub(crate) use packed::{LargeField, MediumField, PackedField, SmallField};

/// The words of the longest element.
const MAX_WORDS: usize = 16;

/// A short length is its bound, so that the loops over it unroll.
#[inline(always)]
const fn known<const BOUND: usize>(length: usize) -> usize {
    if BOUND <= 4 { BOUND } else { length }
}

/// The arithmetic of a field, on slices that may be longer than it needs. Each kind reads an
/// element, followed by zeros, as a sum too.
#[derive(Debug)]
enum Kind {
    Prime(large_prime::LargePrime),
    Binary(binary::Binary),
    Odd(odd::OddExtension),
}

/// Evaluates `$body` with `$inner` bound to the content of a [`Kind`].
macro_rules! with_kind {
    ($kind:expr, |$inner:ident| $body:expr) => {
        match $kind {
            $crate::finite::Kind::Prime($inner) => $body,
            $crate::finite::Kind::Binary($inner) => $body,
            $crate::finite::Kind::Odd($inner) => $body,
        }
    };
}
use with_kind;

#[cfg(test)]
pub(crate) mod tests;
