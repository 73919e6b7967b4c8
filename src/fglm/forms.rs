//! The search for a linear form that separates the solutions, when the caller gives none.
//!
//! The forms depend on neither the seed nor, but for small fields, the prime: so an answer is always
//! the same, and the images of one over Q agree. The search fails only if no form separates.

use rand::{Rng, SeedableRng};

use super::sieve::Sieve;
use crate::context::{Job, Random};
use crate::error::{Error, Result};
use crate::f4::System;
use crate::linalg::GroundField;

/// With at most this many forms over the field, they are simply tried in turn.
const FEW: u64 = 1 << 12;
/// So many scattered forms come before the enumeration starts.
const SCATTERED: u64 = 200;
/// After so many failures, a sieve pays for itself.
const UNSIFTED: u64 = 8;

/// Below this characteristic, the integers are too few to be sure of a form over an extension. The
/// primes of a lifting are above it, so an integer means the same in all their fields.
const SMALL_CHARACTERISTIC: u64 = 1 << 28;

/// How many distinct coefficients a form can have.
pub(super) fn coefficient_count(field: impl GroundField) -> u64 {
    let prime = field.characteristic().try_into().unwrap_or(u64::MAX);
    if prime < SMALL_CHARACTERISTIC { field.capped_cardinality() } else { prime }
}

/// The coefficients of a form. In a small characteristic, the digits of an integer in base p are
/// the coordinates of an element, which keeps its sign.
pub(super) fn scalars<K: GroundField>(field: K, form: &[i64]) -> Vec<K::Element> {
    let count = coefficient_count(field);
    let scalar = |&c: &i64| {
        let magnitude = field.element(c.unsigned_abs() % count);
        if c < 0 { field.neg(magnitude) } else { magnitude }
    };
    form.iter().map(scalar).collect()
}

/// The first result of `attempt` on a form. The system's order is graded, and it has this degree.
pub(super) fn search<T, K: GroundField>(
    job: &Job,
    system: System<K>,
    degree: usize,
    mut attempt: impl FnMut(&[i64]) -> Result<Option<T>>,
) -> Result<T> {
    let (size, variables) = (coefficient_count(system.field), system.variables());
    let none_separates = || {
        Error::precondition(format!(
            "no linear form over GF({size}) separates the solutions; the lex basis describes them"
        ))
    };
    let few = u32::try_from(variables).ok().and_then(|count| size.checked_pow(count));
    let few = few.filter(|&count| count <= FEW);
    // Each pair of solutions spoils one form in so many. Above this bound, most forms are left.
    let most_separate = u128::from(size) > (degree as u128).pow(2);
    let mut sieve: Option<Sieve<K>> = None;
    for number in 0..few.unwrap_or(u64::MAX) {
        job.check()?;
        if number == UNSIFTED {
            sieve = Some(Sieve::new(job, system)?.ok_or_else(none_separates)?);
        }
        let form = match (number, few) {
            (0, _) => (0..variables).map(|variable| i64::from(variable == variables - 1)).collect(),
            (_, Some(_)) => digits(number, size, variables),
            (_, None) => scattered(number, variables),
        };
        let is_multiple = few.is_some() && form.iter().find(|&&digit| digit != 0) != Some(&1);
        if !is_multiple
            && sieve.as_ref().map_or(Ok(true), |sieve| sieve.passes(&form))?
            && let Some(found) = attempt(&form)?
        {
            return Ok(found);
        }
        if let Some(sieve) = &mut sieve
            && few.is_none()
            && !most_separate
            && number >= SCATTERED
            && let Some(found) = attempt(&sieve.next_form()?.ok_or_else(none_separates)?)?
        {
            return Ok(found);
        }
    }
    Err(none_separates())
}

fn digits(number: u64, base: u64, variables: usize) -> Vec<i64> {
    (0..variables as u32).rev().map(|place| (number / base.pow(place) % base) as i64).collect()
}

/// The coefficients grow with the number, up to 40 bits.
fn scattered(number: u64, variables: usize) -> Vec<i64> {
    let (mut random, reach) = (Random::seed_from_u64(number), 1 << (4 + 3 * number.min(12)));
    (0..variables).map(|_| random.random_range(-reach..=reach)).collect()
}
