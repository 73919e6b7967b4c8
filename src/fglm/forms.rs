//! The linear forms that are tried when the caller gives none.
//!
//! They depend on neither the seed nor, but for tiny fields, the prime: so an answer is always the
//! same, and the images of one over Q agree.

use rand::{Rng, SeedableRng};

use crate::context::Random;
use crate::error::Error;

/// With at most this many forms over the field, all are tried.
const EXHAUSTIVE: u64 = 1 << 12;
const SAMPLED: u64 = 200;

fn all_forms(prime: u64, variables: usize) -> Option<u64> {
    prime.checked_pow(variables.try_into().ok()?).filter(|&count| count <= EXHAUSTIVE)
}

pub(super) fn candidates(prime: u64, variables: usize) -> impl Iterator<Item = Vec<i64>> {
    let all = all_forms(prime, variables);
    (1..all.unwrap_or(SAMPLED + 1)).filter_map(move |attempt| {
        if all.is_some() {
            let digit = |place: usize| (attempt / prime.pow(place as u32) % prime) as i64;
            let form: Vec<i64> = (0..variables).rev().map(digit).collect();
            return (form.iter().find(|&&digit| digit != 0) == Some(&1)).then_some(form);
        }
        let (mut random, reach) = (Random::seed_from_u64(attempt), 1 << (4 + 3 * attempt).min(40));
        Some((0..variables).map(|_| random.random_range(-reach..=reach)).collect())
    })
}

/// The error for when no candidate separates the solutions.
pub(super) fn none_separates(prime: u64, variables: usize) -> Error {
    let forms = match all_forms(prime, variables) {
        Some(_) => format!("no linear form over GF({prime})"),
        None => format!("none of {SAMPLED} random linear forms over GF({prime})"),
    };
    Error::precondition(format!("{forms} separates the solutions; the lex basis describes them"))
}
