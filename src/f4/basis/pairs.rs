//! Critical pairs, pruned by the criteria of Gebauer and Möller (1988).

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::heap::Heap;
use crate::f4::indices::MemberId;
use crate::index::{Index, Indices};
use crate::poly::{DivisorIndex, Fields, Layout, Width, row, with_width};

/// Marks a pair that is no longer needed.
const DISCARDED: u64 = u64::MAX;
/// From this many new members on, an index of them is faster than trying each.
const INDEXED_MEMBERS: usize = 24;
/// Pairs that are taken one at a time are pruned when the basis has grown by one part in this.
const PRUNING_DIVISOR: usize = 32;

#[derive(Clone, Copy)]
struct Pair {
    members: [MemberId; 2],
    /// The sugar, if members have an ecart.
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
    /// For each member, by how much its sugar exceeds the degree of its leading monomial.
    ecarts: Buffer<u64>,
    /// The members that criterion B has not been applied with.
    unpruned: Buffer<MemberId>,
    /// While pairs are taken one at a time: each by its degree and lcm, the first never discarded.
    agenda: Option<Heap<Appointment>>,
}

/// A pair's degree, the start of its lcm, and its number.
type Appointment = (u64, [u64; 2], usize);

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
            ecarts: job.buffer(),
            unpruned: job.buffer(),
            agenda: None,
        }
    }

    pub(in crate::f4) fn basis(&self) -> &[MemberId] {
        &self.basis
    }

    pub(in crate::f4) fn len(&self) -> usize {
        let count = || self.pairs.iter().filter(|pair| pair.degree != DISCARDED).count();
        self.agenda.as_ref().map_or_else(count, Heap::len)
    }

    pub(in crate::f4) fn count_of(&self, degree: u64) -> usize {
        self.pairs.iter().filter(|pair| pair.degree == degree).count()
    }

    pub(in crate::f4) fn least_degree(&self) -> Option<u64> {
        if let Some(agenda) = &self.agenda {
            return agenda.first().map(|first| first.0);
        }
        self.pairs.iter().map(|pair| pair.degree).min().filter(|&degree| degree != DISCARDED)
    }

    pub(in crate::f4) fn discard_all(&mut self) {
        self.pairs.clear();
        self.lcms.clear();
        self.agenda = None;
    }

    /// Removes the pairs of a degree, and hands each one's lcm and members to `take`.
    pub(in crate::f4) fn select(
        &mut self,
        layout: &Layout,
        degree: u64,
        mut take: impl FnMut(&[u64], [MemberId; 2]) -> Result<()>,
    ) -> Result<()> {
        self.agenda = None;
        let (words, mut kept) = (layout.words(), 0);
        for index in 0..self.pairs.len() {
            let (pair, lcm) = (self.pairs[index], index * words..(index + 1) * words);
            if pair.degree == degree && degree != DISCARDED {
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
        self.ecarts.resize(self.ecarts.len().max(member.get() + 1), 0)?;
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
        for member in members {
            job.check()?;
            self.add(layout, member, lead(member), 0)?;
        }
        self.prune(job, layout)
    }

    /// Adds one member and its pairs. The older pairs that it makes needless stay until [`Self::prune`].
    pub(in crate::f4) fn add(
        &mut self,
        layout: &Layout,
        member: MemberId,
        lead: &[u64],
        ecart: u64,
    ) -> Result<()> {
        self.adopt(layout, member, lead)?;
        self.basis.pop();
        self.ecarts[member] = ecart;
        with_width!(layout.words(), |width| self.find_partners(layout.fields(), width, member))?;
        self.add_pairs(layout, member)?;
        self.unpruned.push(member)?;
        self.basis.push(member)
    }

    pub(in crate::f4) fn ecart(&self, member: MemberId) -> u64 {
        self.ecarts[member]
    }

    /// Removes the pair of least degree, and of least lcm among those. It is returned, with its lcm,
    /// unless criterion B discards it.
    pub(in crate::f4) fn take_first(
        &mut self,
        job: &Job,
        layout: &Layout,
    ) -> Result<Option<([MemberId; 2], &[u64])>> {
        let (words, is_sparse) =
            (layout.words(), 2 * self.len() + INDEXED_MEMBERS < self.pairs.len());
        if self.agenda.is_none() || is_sparse {
            self.select(layout, DISCARDED, |_, _| Ok(()))?;
            let mut agenda = Heap::new(job);
            for (number, (pair, lcm)) in self.pairs.iter().zip(self.lcms.chunks(words)).enumerate()
            {
                job.check_step(number)?;
                agenda.push((pair.degree, layout.sort_key(lcm), number), PartialOrd::lt)?;
            }
            self.agenda = Some(agenda);
        }
        let Some(&(.., number)) = self.agenda.as_ref().and_then(Heap::first) else {
            return Ok(None);
        };
        self.pairs[number].degree = DISCARDED;
        if self.unpruned.len() >= INDEXED_MEMBERS.max(self.basis.len() / PRUNING_DIVISOR) {
            self.prune(job, layout)?;
        }
        self.skip_discarded();
        let (members, lcm) = (self.pairs[number].members, row(&self.lcms, words, number));
        let chain = Chain { layout, width: words, leads: &self.leads, members, lcm };
        Ok((!self.unpruned.iter().any(|&new| chain.has_link(new))).then_some((members, lcm)))
    }

    fn skip_discarded(&mut self) {
        while let Some(agenda) = &mut self.agenda
            && agenda.first().is_some_and(|first| self.pairs[first.2].degree == DISCARDED)
        {
            agenda.pop(PartialOrd::lt);
        }
    }

    /// Criterion B: a pair goes if a later member divides its lcm and makes two smaller pairs.
    pub(in crate::f4) fn prune(&mut self, job: &Job, layout: &Layout) -> Result<()> {
        let Self { pairs, lcms, leads, unpruned, .. } = self;
        if unpruned.is_empty() {
            return Ok(());
        }
        let lead = |member: &MemberId| row(leads, layout.words(), member.get());
        let index = (unpruned.len() >= INDEXED_MEMBERS)
            .then(|| DivisorIndex::new(job, layout, unpruned.iter().map(lead)))
            .transpose()?;
        with_width!(layout.words(), |width| {
            let pairs = pairs.iter_mut().zip(lcms.chunks_exact(width.get())).enumerate();
            for (step, (pair, lcm)) in pairs.filter(|(_, (pair, _))| pair.degree != DISCARDED) {
                job.check_step(step)?;
                let chain = Chain { layout, width, leads, members: pair.members, lcm };
                let is_chained = match &index {
                    Some(index) => {
                        index.find_where(lcm, |at| chain.has_link(unpruned[at])).is_some()
                    }
                    None => unpruned.iter().any(|&new| chain.has_link(new)),
                };
                if is_chained {
                    pair.degree = DISCARDED;
                }
            }
        });
        self.unpruned.clear();
        self.skip_discarded();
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
        // A signature saves nothing on so few words.
        let (mut has_multiples, is_short) = (false, words <= 3);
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
            let divisor =
                partners.iter().zip(quotients.chunks_exact(words)).position(|(other, own)| {
                    let may_divide = is_short || other.signature & !signature == 0;
                    may_divide && fields.divides_evenly(own, quotient)
                });
            if let Some(at) = divisor {
                // What has divided one is likely to divide more.
                partners.swap(at, at / 2);
                (0..words)
                    .for_each(|word| quotients.swap(at * words + word, at / 2 * words + word));
                continue;
            }
            for at in (0..partners.len()).rev() {
                if (is_short || signature & !partners[at].signature == 0)
                    && fields.divides_evenly(quotient, row(quotients, width, at))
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
            let lcm = &self.lcms[start..];
            let degree = layout.degree(lcm) + self.ecarts[member].max(self.ecarts[partner.member]);
            if let Some(agenda) = &mut self.agenda {
                agenda.push((degree, layout.sort_key(lcm), self.pairs.len()), PartialOrd::lt)?;
            }
            self.pairs.push(Pair { members: [partner.member, member], degree })?;
        }
        Ok(())
    }
}

/// A pair, for criterion B.
struct Chain<'a, W> {
    layout: &'a Layout,
    width: W,
    leads: &'a [u64],
    members: [MemberId; 2],
    lcm: &'a [u64],
}

impl<W: Width> Chain<'_, W> {
    #[inline]
    fn has_link(&self, new: MemberId) -> bool {
        let (fields, lead) =
            (self.layout.fields(), |member: MemberId| row(self.leads, self.width, member.get()));
        let same_lcm = |old: MemberId| {
            let lcm = self.lcm.iter().zip(self.layout.exponent_bits());
            let mut words = lead(new).iter().zip(lead(old)).zip(lcm);
            words.all(|((&new, &old), (lcm, bits))| new + fields.excess(old, new) == lcm & bits)
        };
        fields.divides(lead(new), self.lcm)
            && new > self.members[1]
            && !self.members.into_iter().any(same_lcm)
    }
}
