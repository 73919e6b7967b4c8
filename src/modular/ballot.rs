//! Sorts images by their shape, and lets the shapes vote.
//!
//! An unlucky prime nearly always changes the leading monomials or the invariants, and is then outvoted.
//! One that does not only costs its own length twice over in the reconstruction.

use std::collections::HashSet;
use std::sync::Arc;

use super::reconstruction::Reconstruction;
use super::{Answer, Invariants};
use crate::arith::{Fractions, PrimeField, Rational};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{Order, Support};

/// Images of one shape.
struct Class {
    invariants: Invariants,
    reconstruction: Reconstruction,
    /// Images computed in full at primes that the library drew. No input can be crafted against
    /// those, so each outweighs any number of others.
    trusted: usize,
}

#[derive(Default)]
pub(super) struct Ballot {
    classes: Vec<Class>,
    primes: HashSet<u64>,
    /// About the work of one more image, or zero if that is not known.
    pub(super) prime_work: u64,
}

impl Ballot {
    pub(super) fn has_prime(&self, prime: u64) -> bool {
        self.primes.contains(&prime)
    }

    pub(super) fn len(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn trusted(&self) -> usize {
        self.classes.iter().map(|class| class.trusted).max().unwrap_or(0)
    }

    /// Adds an image, and returns the number of its class. If that fails, nothing has changed.
    pub(super) fn add(
        &mut self,
        job: &Job,
        field: PrimeField,
        image: &Answer<u64>,
        order: &Order,
        trusted: bool,
    ) -> Result<usize> {
        let found = self.classes.iter().position(|class| {
            class.invariants == image.invariants && class.reconstruction.has_leads_of(&image.polys)
        });
        if let Some(index) = found {
            self.classes[index].reconstruction.push(job, field, &image.polys, order)?;
        } else {
            let mut reconstruction = Reconstruction::new(job, image.polys.support());
            reconstruction.push(job, field, &image.polys, order)?;
            self.classes.push(Class {
                invariants: image.invariants.clone(),
                reconstruction,
                trusted: 0,
            });
        }
        let index = found.unwrap_or(self.classes.len() - 1);
        self.classes[index].trusted += usize::from(trusted);
        self.primes.insert(field.modulus());
        Ok(index)
    }

    pub(super) fn leader(&self) -> Option<usize> {
        (0..self.classes.len()).max_by_key(|&index| {
            (self.classes[index].trusted, self.classes[index].reconstruction.len())
        })
    }

    pub(super) fn reconstruction(&mut self, class: usize) -> &mut Reconstruction {
        &mut self.classes[class].reconstruction
    }

    /// The leading class, if its reconstruction is complete.
    pub(super) fn candidate(&mut self, job: &Job) -> Result<Option<usize>> {
        let (Some(leader), prime_work) = (self.leader(), self.prime_work) else { return Ok(None) };
        Ok(self.reconstruction(leader).reconstruct(job, prime_work)?.then_some(leader))
    }

    pub(super) fn into_fractions(
        mut self,
        job: &Job,
        class: usize,
    ) -> Result<(Arc<Support>, Buffer<Fractions>, Invariants)> {
        let Class { invariants, reconstruction, .. } = self.classes.swap_remove(class);
        let (support, fractions) = reconstruction.into_fractions(job)?;
        Ok((support, fractions, invariants))
    }

    pub(super) fn result(
        &mut self,
        job: &Job,
        class: usize,
        order: &Order,
        release: bool,
    ) -> Result<Answer<Rational>> {
        let Class { invariants, reconstruction, .. } = &mut self.classes[class];
        Ok(Answer {
            polys: reconstruction.result(job, order, release)?,
            invariants: invariants.clone(),
        })
    }
}
