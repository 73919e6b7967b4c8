//! Finds the polynomials under a staircase whose product with a given φ lies in the ideal.

use super::Engine;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::basis::Form;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Goal;
use crate::index::{Index, Indices};
use crate::linalg::{LaneField, Scalar};
use crate::poly::{MonomialSet, Monomials, Order, Polys, total_degree};

/// Remainders of σφ for monomials σ. They stay valid as the ideal grows, if not fully reduced.
pub(crate) struct Multiples {
    monomials: MonomialSet,
    /// The stored remainder for each of `monomials`.
    members: Buffer<MemberId>,
}

impl Multiples {
    /// φ is the one polynomial of `factor`.
    pub(crate) fn new<F: LaneField>(
        engine: &mut Engine<F>,
        factor: &Polys<Scalar<F>>,
    ) -> Result<Self> {
        let mut monomials = MonomialSet::new(engine.job, factor.variables());
        monomials.insert(&vec![0; factor.variables()])?;
        Ok(Self { monomials, members: engine.job.collect(engine.import(factor, Form::Headless)?)? })
    }
}

impl<F: LaneField> Engine<'_, F> {
    /// Adds to the ideal every combination of the monomials whose product with φ reduces to zero,
    /// and returns how many that makes. They are the staircase up to a degree, in increasing order.
    pub(crate) fn add_annihilators(
        &mut self,
        multiples: &mut Multiples,
        staircase: &Monomials,
    ) -> Result<usize> {
        let members = self.store_relations(multiples, staircase)?;
        self.update(members.clone())?;
        Ok(members.len())
    }

    /// A basis, in echelon form, of the linear relations modulo the ideal among monomials that are
    /// in increasing `order` and include their own divisors.
    pub(crate) fn relations_among(
        &mut self,
        monomials: &Monomials,
        order: &Order,
    ) -> Result<Polys<Scalar<F>>> {
        let mut multiples =
            Multiples::new(self, &Polys::one(self.job, self.ground(), self.variables())?)?;
        let members = self.job.collect(self.store_relations(&mut multiples, monomials)?.rev())?;
        let leads = self
            .job
            .collect(members.iter().map(|&member| self.store.shapes.members[member].lead))?;
        self.export(&leads, members, order, false)
    }

    fn store_relations(
        &mut self,
        multiples: &mut Multiples,
        monomials: &Monomials,
    ) -> Result<Indices<MemberId>> {
        let monomials = self.job.collect(monomials.iter())?;
        let mut by_degree = self.job.collect(monomials.iter().copied())?;
        by_degree.sort_by_cached_key(|monomial| total_degree(monomial));
        for same_degree in by_degree.chunk_by(|a, b| total_degree(a) == total_degree(b)) {
            self.extend_multiples(multiples, same_degree)?;
        }
        let mut packed = vec![0; self.layout.words()];
        self.preprocessor.clear();
        for monomial in monomials.iter().rev() {
            self.job.check()?;
            let member = multiples.members[multiples.monomials.insert(monomial)? as usize];
            self.preprocessor.add_tail(&self.store.shapes, member, &packed)?;
        }
        let relations = self.reduce_targets(Goal::Relations)?;
        let layout = self.layout.clone();
        self.add_members(relations, Form::Monic, |_, stored, target| {
            layout.pack(monomials[monomials.len() - 1 - target.get()], &mut packed)?;
            stored.insert(&packed)
        })
    }

    /// Gets each missing remainder from that of a divisor, by way of the smallest variable: its
    /// products with standard monomials are the likeliest to be standard.
    fn extend_multiples(&mut self, multiples: &mut Multiples, monomials: &[&[u32]]) -> Result<()> {
        let mut exponents = vec![0; self.layout.variables()];
        let mut multiplier = vec![0; self.layout.words()];
        self.preprocessor.clear();
        for monomial in monomials.iter().rev() {
            self.job.check()?;
            if (multiples.monomials.insert(monomial)? as usize) < multiples.members.len() {
                continue;
            }
            let variable = monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
            exponents.copy_from_slice(monomial);
            exponents[variable] -= 1;
            let parent = multiples.members[multiples.monomials.insert(&exponents)? as usize];
            exponents.fill(0);
            exponents[variable] = 1;
            self.layout.pack(&exponents, &mut multiplier)?;
            self.preprocessor.add_tail(&self.store.shapes, parent, &multiplier)?;
        }
        if multiples.monomials.len() > multiples.members.len() {
            let remainders = self.reduce_targets(Goal::Remainders)?;
            multiples.members.extend(self.keep(remainders, Form::Headless)?)?;
        }
        Ok(())
    }
}
