//! Critical pairs, pruned by the criteria of Gebauer and Möller (1988).

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::indices::MemberId;
use crate::index::{Index, Indices};
use crate::poly::{DivisorIndex, Fields, Layout, Width, with_width};

/// Marks a pair that is no longer needed.
const DISCARDED: u64 = u64::MAX;
/// From this many new members on, an index of them is faster than trying each.
const INDEXED_MEMBERS: usize = 24;

#[derive(Clone, Copy)]
struct Pair {
    members: [MemberId; 2],
    degree: u64,
}

pub(in crate::f4) struct Pairs {
    pairs: Buffer<Pair>,
    lcms: Buffer<u64>,
    /// The members whose leading monomials generate the leading ideal minimally, oldest first.
    basis: Buffer<MemberId>,
    /// The leading monomial of every member seen, without its degree fields.
    leads: Buffer<u64>,
    /// The members whose pairs with the newest are needed.
    partners: Buffer<Partner>,
    /// Each partner's lcm with the newest member, divided by that member.
    quotients: Buffer<u64>,
}

#[derive(Clone, Copy)]
struct Partner {
    member: MemberId,
    /// That of its quotient.
    signature: u64,
}

impl Pairs {
    pub(in crate::f4) fn new(job: &Job) -> Self {
        Self {
            pairs: job.buffer(),
            lcms: job.buffer(),
            basis: job.buffer(),
            leads: job.buffer(),
            quotients: job.buffer(),
            partners: job.buffer(),
        }
    }

    pub(in crate::f4) fn basis(&self) -> &[MemberId] {
        &self.basis
    }

    pub(in crate::f4) fn len(&self) -> usize {
        self.pairs.iter().filter(|pair| pair.degree != DISCARDED).count()
    }

    pub(in crate::f4) fn least_degree(&self) -> Option<u64> {
        self.pairs.iter().map(|pair| pair.degree).min().filter(|&degree| degree != DISCARDED)
    }

    pub(in crate::f4) fn discard_all(&mut self) {
        self.pairs.clear();
        self.lcms.clear();
    }

    /// Removes the pairs of a degree, and hands each one's lcm and members to `take`.
    pub(in crate::f4) fn select(
        &mut self,
        layout: &Layout,
        degree: u64,
        mut take: impl FnMut(&[u64], [MemberId; 2]) -> Result<()>,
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
    pub(in crate::f4) fn adopt(
        &mut self,
        layout: &Layout,
        member: MemberId,
        lead: &[u64],
    ) -> Result<()> {
        let words = layout.words();
        self.leads.resize(self.leads.len().max((member.get() + 1) * words), 0)?;
        let slot = &mut self.leads[member.get() * words..];
        for ((slot, word), mask) in slot.iter_mut().zip(lead).zip(layout.exponent_bits()) {
            *slot = word & mask;
        }
        self.basis.push(member)
    }

    /// Adds members, each with its leading monomial outside the leading ideal of those before it.
    pub(in crate::f4) fn update<'l>(
        &mut self,
        job: &Job,
        layout: &Layout,
        members: Indices<MemberId>,
        lead: impl Fn(MemberId) -> &'l [u64],
    ) -> Result<()> {
        with_width!(layout.words(), |width| {
            for member in members.clone() {
                job.check()?;
                self.adopt(layout, member, lead(member))?;
                self.basis.pop();
                self.find_partners(layout.fields(), width, member)?;
                self.add_pairs(layout, member)?;
                self.basis.push(member)?;
            }
            self.discard_chained(job, layout, width, members)
        })
    }

    /// Criterion B: a pair goes if a later member divides its lcm and makes two smaller pairs.
    fn discard_chained(
        &mut self,
        job: &Job,
        layout: &Layout,
        width: impl Width,
        members: Indices<MemberId>,
    ) -> Result<()> {
        let (fields, lead) =
            (layout.fields(), |member: MemberId| row(&self.leads, width, member.get()));
        let index = (members.len() >= INDEXED_MEMBERS)
            .then(|| DivisorIndex::new(job, layout, members.clone().map(lead)))
            .transpose()?;
        let pairs = self.pairs.iter_mut().zip(self.lcms.chunks_exact(width.get()));
        for (step, (pair, lcm)) in
            pairs.enumerate().filter(|(_, (pair, _))| pair.degree != DISCARDED)
        {
            job.check_step(step)?;
            let chains = |member: MemberId| {
                let same_lcm = |old: MemberId| {
                    let words = lead(member)
                        .iter()
                        .zip(lead(old))
                        .zip(lcm.iter().zip(layout.exponent_bits()));
                    { words }.all(|((&new, &old), (lcm, bits))| {
                        new + fields.excess(old, new) == lcm & bits
                    })
                };
                member > pair.members[1] && !pair.members.into_iter().any(same_lcm)
            };
            let is_chained = match &index {
                Some(index) => index
                    .find_where(lcm, |at| members.clone().nth(at).is_some_and(chains))
                    .is_some(),
                None => members.clone().any(|new| fields.divides(lead(new), lcm) && chains(new)),
            };
            if is_chained {
                pair.degree = DISCARDED;
            }
        }
        Ok(())
    }

    /// Criteria M and F leave one new pair for each minimal lcm, and Buchberger's product criterion
    /// none for coprime members. As the basis is minimal, such a pair's lcm divides no other.
    /// Members that the new one divides leave the basis.
    fn find_partners(&mut self, fields: Fields, width: impl Width, member: MemberId) -> Result<()> {
        let Self { basis, leads, quotients, partners, .. } = self;
        let (new, words) = (row(leads, width, member.get()), width.get());
        // Most quotients are multiples of one that is a single variable.
        let mut scratch = vec![0; 2 * words];
        let (variables, quotient) = scratch.split_at_mut(words);
        let (variables, quotient) = (&mut variables[..words], &mut quotient[..words]);
        partners.clear();
        quotients.clear();
        let mut has_multiples = false;
        for &partner in basis.iter().rev() {
            let old = row(leads, width, partner.get());
            let (mut beyond_variables, mut shared, mut beyond_old) = (0, 0, 0);
            for word in 0..words {
                quotient[word] = fields.excess(old[word], new[word]);
                beyond_variables |= quotient[word] & variables[word];
                shared |= quotient[word] ^ old[word];
                beyond_old |= (quotient[word] + new[word]) ^ old[word];
            }
            has_multiples |= beyond_old == 0;
            if beyond_variables != 0 || shared == 0 {
                continue;
            }
            let signature = fields.signature(quotient);
            let divisor = partners.iter().enumerate().position(|(at, other)| {
                other.signature & !signature == 0
                    && fields.divides(row(quotients, width, at), quotient)
            });
            if let Some(at) = divisor {
                // What has divided one is likely to divide more.
                partners.swap(at, at / 2);
                (0..words)
                    .for_each(|word| quotients.swap(at * words + word, at / 2 * words + word));
                continue;
            }
            for at in (0..partners.len()).rev() {
                if signature & !partners[at].signature == 0
                    && fields.divides(quotient, row(quotients, width, at))
                {
                    let last = partners.len() - 1;
                    partners.swap(at, last);
                    partners.pop();
                    quotients.copy_within(last * words.., at * words);
                    quotients.truncate(last * words);
                }
            }
            partners.push(Partner { member: partner, signature })?;
            quotients.extend_from_slice(quotient)?;
            let mut nonzero = quotient.iter().enumerate().filter(|(_, word)| **word != 0);
            if let (Some((word, &value)), None) = (nonzero.next(), nonzero.next()) {
                variables[word] |= fields.unit_field(value).unwrap_or(0);
            }
        }
        if has_multiples {
            basis.retain(|&old| !fields.divides(new, row(leads, width, old.get())));
        }
        Ok(())
    }

    fn add_pairs(&mut self, layout: &Layout, member: MemberId) -> Result<()> {
        let words = layout.words();
        let new = row(&self.leads, words, member.get());
        for (partner, quotient) in self.partners.iter().zip(self.quotients.chunks_exact(words)) {
            let start = self.lcms.len();
            self.lcms.extend(new.iter().zip(quotient).map(|(a, b)| a + b))?;
            layout.fill_degrees(&mut self.lcms[start..])?;
            let degree = layout.degree(&self.lcms[start..]);
            self.pairs.push(Pair { members: [partner.member, member], degree })?;
        }
        Ok(())
    }
}

#[inline]
fn row(table: &[u64], width: impl Width, index: usize) -> &[u64] {
    &table[index * width.get()..][..width.get()]
}
