//! Critical pairs, pruned by the criteria of Gebauer and Möller (1988).

use std::cmp::Reverse;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{Fields, Layout, Width, with_width};

/// Marks a pair that is no longer needed.
const DISCARDED: u64 = u64::MAX;

#[derive(Clone, Copy)]
struct Pair {
    members: [u32; 2],
    degree: u64,
}

pub(super) struct Pairs {
    pairs: Buffer<Pair>,
    lcms: Buffer<u64>,
    /// The members whose leading monomials generate the leading ideal minimally, oldest first.
    basis: Buffer<u32>,
    /// The leading monomial of every member seen, without its degree fields.
    leads: Buffer<u64>,
    /// For each position in the basis, its lcm with the newest member divided by that member.
    quotients: Buffer<u64>,
    /// The positions in the basis whose pairs with the newest member are needed.
    partners: Buffer<usize>,
    /// The positions in the basis that are coprime to the newest member.
    coprime: Buffer<usize>,
}

impl Pairs {
    pub(super) fn new(job: &Job) -> Self {
        Self {
            pairs: job.buffer(),
            lcms: job.buffer(),
            basis: job.buffer(),
            leads: job.buffer(),
            quotients: job.buffer(),
            partners: job.buffer(),
            coprime: job.buffer(),
        }
    }

    pub(super) fn basis(&self) -> &[u32] {
        &self.basis
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.iter().filter(|pair| pair.degree != DISCARDED).count()
    }

    pub(super) fn least_degree(&self) -> Option<u64> {
        self.pairs.iter().map(|pair| pair.degree).min().filter(|&degree| degree != DISCARDED)
    }

    pub(super) fn discard_all(&mut self) {
        self.pairs.clear();
        self.lcms.clear();
    }

    /// Removes the pairs of a degree, and hands each one's lcm and members to `take`.
    pub(super) fn select(
        &mut self,
        layout: &Layout,
        degree: u64,
        mut take: impl FnMut(&[u64], [u32; 2]) -> Result<()>,
    ) -> Result<()> {
        let (words, mut kept) = (layout.words(), 0);
        for index in 0..self.pairs.len() {
            let (pair, lcm) = (self.pairs[index], index * words..(index + 1) * words);
            if pair.degree == degree {
                take(&self.lcms[lcm], pair.members)?;
            } else if pair.degree != DISCARDED {
                self.pairs[kept] = pair;
                self.lcms.copy_within(lcm, kept * words);
                kept += 1;
            }
        }
        self.pairs.truncate(kept);
        self.lcms.truncate(kept * words);
        Ok(())
    }

    /// Adds a member whose pairs with the basis are known to reduce to zero.
    pub(super) fn adopt(&mut self, layout: &Layout, member: u32, lead: &[u64]) -> Result<()> {
        let words = layout.words();
        self.leads.resize(self.leads.len().max((member as usize + 1) * words), 0)?;
        let slot = &mut self.leads[member as usize * words..];
        for ((slot, word), mask) in slot.iter_mut().zip(lead).zip(layout.exponent_bits()) {
            *slot = word & mask;
        }
        self.basis.push(member)
    }

    /// Adds a member whose leading monomial is outside the leading ideal.
    pub(super) fn update(&mut self, layout: &Layout, member: u32, lead: &[u64]) -> Result<()> {
        self.adopt(layout, member, lead)?;
        self.basis.pop();
        with_width!(layout.words(), |width| {
            self.discard_chained(layout, width, member);
            self.find_partners(layout.fields(), width, member)?;
            self.add_pairs(layout, member)?;
            let (leads, fields) = (&self.leads, layout.fields());
            let lead = |member: u32| row(leads, width, member as usize);
            self.basis.retain(|&old| !fields.divides(lead(member), lead(old)));
        });
        self.basis.push(member)
    }

    /// Criterion B: a pair goes if the new member divides its lcm and makes two smaller pairs.
    fn discard_chained(&mut self, layout: &Layout, width: impl Width, member: u32) {
        let (fields, new) = (layout.fields(), row(&self.leads, width, member as usize));
        for (pair, lcm) in self.pairs.iter_mut().zip(self.lcms.chunks_exact(width.get())) {
            let same_lcm = |old: u32| {
                let old = row(&self.leads, width, old as usize);
                (0..width.get()).all(|word| {
                    new[word] + fields.excess(old[word], new[word])
                        == lcm[word] & layout.exponent_bits()[word]
                })
            };
            if fields.divides(new, lcm) && !pair.members.into_iter().any(same_lcm) {
                pair.degree = DISCARDED;
            }
        }
    }

    /// Criteria M and F leave one new pair for each minimal lcm, and Buchberger's product criterion
    /// none if a coprime pair has that lcm.
    fn find_partners(&mut self, fields: Fields, width: impl Width, member: u32) -> Result<()> {
        let Self { basis, leads, quotients, partners, coprime, .. } = self;
        let new = row(leads, width, member as usize);
        quotients.resize(basis.len() * width.get(), 0)?;
        // Most quotients are multiples of one that is a single variable, and need no sorting.
        let mut variables = vec![0; width.get()];
        let variables = &mut variables[..width.get()];
        partners.clear();
        coprime.clear();
        for (partner, quotient) in quotients.chunks_exact_mut(width.get()).enumerate().rev() {
            let old = row(leads, width, basis[partner] as usize);
            let mut beyond_variables = 0;
            for word in 0..width.get() {
                quotient[word] = fields.excess(old[word], new[word]);
                beyond_variables |= quotient[word] & variables[word];
            }
            if quotient == old {
                coprime.push(partner)?;
            } else if beyond_variables == 0 {
                partners.push(partner)?;
            } else {
                continue;
            }
            let mut nonzero = quotient.iter().enumerate().filter(|(_, word)| **word != 0);
            if let (Some((word, &value)), None) = (nonzero.next(), nonzero.next()) {
                variables[word] |= fields.unit_field(value).unwrap_or(0);
            }
        }
        let quotient = |partner: usize| row(quotients, width, partner);
        // A divisor sorts before its multiples.
        partners.sort_unstable_by_key(|&partner| (quotient(partner), Reverse(partner)));
        let mut kept = 0;
        for index in 0..partners.len() {
            let divides =
                |&other: &usize| fields.divides(quotient(other), quotient(partners[index]));
            if !partners[..kept].iter().any(divides) && !coprime.iter().any(divides) {
                partners[kept] = partners[index];
                kept += 1;
            }
        }
        partners.truncate(kept);
        Ok(())
    }

    fn add_pairs(&mut self, layout: &Layout, member: u32) -> Result<()> {
        let words = layout.words();
        let new = row(&self.leads, words, member as usize);
        for &partner in self.partners.iter() {
            let (start, quotient) = (self.lcms.len(), row(&self.quotients, words, partner));
            self.lcms.extend(new.iter().zip(quotient).map(|(a, b)| a + b))?;
            layout.fill_degrees(&mut self.lcms[start..])?;
            let degree = layout.degree(&self.lcms[start..]);
            self.pairs.push(Pair { members: [self.basis[partner], member], degree })?;
        }
        Ok(())
    }
}

#[inline]
fn row(table: &[u64], width: impl Width, index: usize) -> &[u64] {
    &table[index * width.get()..][..width.get()]
}
