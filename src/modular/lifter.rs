//! Sorts images by their shape, and lets the shapes vote.
//!
//! An unlucky prime nearly always changes the leading monomials or the notes, and is then outvoted.
//! One that does not only costs its own length twice over in the reconstruction.

use std::collections::HashSet;

use super::Answer;
use super::tower::Tower;
use crate::arith::{PrimeField, Rational};
use crate::context::Job;
use crate::error::Result;
use crate::poly::Order;

struct Party {
    notes: Vec<i64>,
    tower: Tower,
    /// Images computed in full at primes that the library drew. No input can be crafted against
    /// those, so each outweighs any number of others.
    trusted: usize,
}

#[derive(Default)]
pub(super) struct Lifter {
    parties: Vec<Party>,
    primes: HashSet<u64>,
}

impl Lifter {
    pub(super) fn has_prime(&self, prime: u64) -> bool {
        self.primes.contains(&prime)
    }

    pub(super) fn len(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn trusted(&self) -> usize {
        self.parties.iter().map(|party| party.trusted).max().unwrap_or(0)
    }

    /// Adds an image, and returns the number of its party. If that fails, nothing has changed.
    pub(super) fn add(
        &mut self,
        job: &Job,
        field: PrimeField,
        image: &Answer<u64>,
        order: &Order,
        trusted: bool,
    ) -> Result<usize> {
        let found = self
            .parties
            .iter()
            .position(|party| party.notes == image.notes && party.tower.has_leads_of(&image.polys));
        if let Some(index) = found {
            self.parties[index].tower.push(job, field, &image.polys, order)?;
        } else {
            let mut tower = Tower::new(job, image.polys.support());
            tower.push(job, field, &image.polys, order)?;
            self.parties.push(Party { notes: image.notes.clone(), tower, trusted: 0 });
        }
        let index = found.unwrap_or(self.parties.len() - 1);
        self.parties[index].trusted += usize::from(trusted);
        self.primes.insert(field.modulus());
        Ok(index)
    }

    pub(super) fn leader(&self) -> Option<usize> {
        (0..self.parties.len())
            .max_by_key(|&index| (self.parties[index].trusted, self.parties[index].tower.len()))
    }

    pub(super) fn tower(&mut self, party: usize) -> &mut Tower {
        &mut self.parties[party].tower
    }

    /// The leading party, if its reconstruction is complete.
    pub(super) fn candidate(&mut self, job: &Job) -> Result<Option<usize>> {
        let Some(leader) = self.leader() else { return Ok(None) };
        Ok(self.tower(leader).reconstruct(job)?.then_some(leader))
    }

    pub(super) fn result(
        &mut self,
        job: &Job,
        party: usize,
        order: &Order,
        release: bool,
    ) -> Result<Answer<Rational>> {
        let Party { notes, tower, .. } = &mut self.parties[party];
        Ok(Answer { polys: tower.result(job, order, release)?, notes: notes.clone() })
    }
}
