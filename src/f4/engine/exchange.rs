//! Moves polynomials into and out of an engine.

use std::sync::Arc;

use super::Engine;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::Strategy;
use crate::f4::basis::{Form, Store};
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::symbolic::Preprocessor;
use crate::f4::trace::{Outline, Traced};
use crate::index::{Index, Indices};
use crate::linalg::{Column, LaneField, RowKernel, Scalar, SparseRow};
use crate::poly::{DivisorIndex, Monomials, Order, Polys, PolysBuilder, divides, lacks_first};

const UNSEEN: u32 = u32::MAX;

impl<'a, F: LaneField> Engine<'a, F> {
    /// Stores polynomials: the nonzero ones by decreasing leading monomial if they are to be monic,
    /// and all of them in sequence if not.
    pub(super) fn import(
        &mut self,
        polys: &Polys<Scalar<F>>,
        form: Form,
    ) -> Result<Indices<MemberId>> {
        let (job, field, layout) = (self.job, self.field, self.layout.clone());
        let mut sequence = job.collect(0..polys.len())?;
        if form == Form::Monic {
            sequence.retain(|&index| !polys.get(index).is_zero());
            sequence.sort_by_cached_key(|&index| (polys.get(index).monomials[0], index));
        }
        let mut rows = job.buffer();
        for poly in sequence.iter().map(|&index| polys.get(index)) {
            job.check()?;
            let mut values = job.collect(poly.coefficients.iter().map(|&c| field.import(c)))?;
            if form == Form::Monic {
                field.make_monic(&mut values);
            }
            rows.push(SparseRow {
                columns: job
                    .collect(poly.monomials.iter().map(|&term| Column::new(term as usize)))?,
                values,
            })?;
        }
        let mut numbers = job.filled(polys.support().monomial_count(), MonomialId::NONE)?;
        let mut packed = vec![0; layout.words()];
        if let Some(recorder) = &mut self.recorder {
            recorder.note_input(polys.support(), layout.order(), sequence);
        }
        self.add_members(rows, form, |_, monomials, column| {
            if numbers[column] == MonomialId::NONE {
                layout.pack(polys.support().monomial(column.get() as u32), &mut packed)?;
                numbers[column] = monomials.insert(&packed)?;
            }
            Ok(numbers[column])
        })
    }

    pub(super) fn builder(&self) -> PolysBuilder<'a, F::Ground> {
        PolysBuilder::new(self.job, self.ground(), self.layout.variables())
    }

    /// The basis found so far: reduced, monic, and sorted by increasing leading monomial.
    pub(crate) fn reduced_basis(&mut self) -> Result<Polys<Scalar<F>>> {
        self.reduced_members(|_| true, false)
    }

    /// The whole of it.
    pub(crate) fn into_reduced_basis(self) -> Result<Polys<Scalar<F>>> {
        Ok(self.into_reduced_part(0)?.0)
    }

    /// The part of it whose leading monomials lack the first variables, which the order eliminates.
    pub(crate) fn into_reduced_part(mut self, eliminated: usize) -> Result<Traced<Scalar<F>>> {
        Ok((self.reduced_members(|lead| lacks_first(eliminated, lead), true)?, self.take_trace()?))
    }

    /// The members of a homogeneous basis that are still needed once the last variable is 1, and whose
    /// leading monomials lack the first variables. Their tails are as they were found.
    pub(in crate::f4) fn into_affine_part(
        mut self,
        eliminated: usize,
    ) -> Result<Traced<Scalar<F>>> {
        let (shapes, affine) = (&self.store.shapes, self.variables() - 1);
        let mut members = self.job.collect(self.pairs.basis().iter().copied())?;
        members.sort_unstable_by(|&a, &b| self.layout.compare(shapes.lead(a), shapes.lead(b)));
        let (mut kept, mut lead) = (Monomials::new(self.job, affine), vec![0; affine + 1]);
        let (mut leads, mut tails) = (self.job.buffer(), self.job.buffer());
        for &member in members.iter() {
            self.job.check()?;
            self.layout.unpack(shapes.lead(member), &mut lead);
            if lacks_first(eliminated, &lead) && !kept.iter().any(|other| divides(other, &lead)) {
                kept.push(&lead[..affine])?;
                leads.push(shapes.members[member].lead)?;
                tails.push(member)?;
            }
        }
        Ok((self.export(&leads, tails, &self.order().clone(), true)?, self.take_trace()?))
    }

    /// With `release`, the engine's memory is given up as the result is written.
    fn reduced_members(
        &mut self,
        wanted: impl Fn(&[u32]) -> bool,
        release: bool,
    ) -> Result<Polys<Scalar<F>>> {
        let shapes = &self.store.shapes;
        let mut exponents = vec![0; self.layout.variables()];
        let mut members =
            self.job.collect(self.pairs.basis().iter().copied().filter(|&member| {
                self.layout.unpack(shapes.lead(member), &mut exponents);
                wanted(&exponents)
            }))?;
        members.sort_unstable_by(|&a, &b| self.layout.compare(shapes.lead(a), shapes.lead(b)));
        let reducible = self.find_reducible_tails(&members)?;
        let by_division = match self.strategy {
            Strategy::Matrices => false,
            Strategy::Adaptive => self.is_matrix_wasteful,
            Strategy::Buchberger => true,
        };
        self.division = None;
        let tails = match by_division {
            true => self.divide_tails(&members, &reducible)?,
            false => self.reduce_tails_together(&members, &reducible)?,
        };
        if release {
            self.preprocessor = Preprocessor::new(self.job, &self.layout);
            let mut needed = self.job.filled(self.store.tails.len(), false)?;
            tails.iter().for_each(|&tail| needed[tail] = true);
            let tails = self.store.tails.iter_mut().zip(needed.iter());
            tails.filter(|(_, needed)| !**needed).for_each(|(tail, _)| *tail = self.job.buffer());
        }

        let leads = self
            .job
            .collect(members.iter().map(|&member| self.store.shapes.members[member].lead))?;
        let basis = self.export(&leads, tails, &self.order().clone(), release)?;
        debug_assert!(basis.is_reduced(self.ground(), self.order()));
        Ok(basis)
    }

    /// Members whose tails are those of `members`, reduced in one matrix.
    fn reduce_tails_together(
        &mut self,
        members: &[MemberId],
        reducible: &[bool],
    ) -> Result<Buffer<MemberId>> {
        let unreduced = members.iter().zip(reducible).filter(|(_, flag)| **flag);
        let remainders = self.reduce_tails(unreduced.map(|(&member, _)| member))?;
        let mut reduced = self.keep(remainders, Form::Headless)?;
        let tail_of = |(&member, &reducible): (&MemberId, &bool)| {
            if reducible { reduced.next().unwrap_or(member) } else { member }
        };
        self.job.collect(members.iter().zip(reducible).map(tail_of))
    }

    /// The monic polynomials with these stored leading monomials and these members' tails.
    pub(super) fn export(
        &mut self,
        leads: &[MonomialId],
        tails: Buffer<MemberId>,
        order: &Order,
        release: bool,
    ) -> Result<Polys<Scalar<F>>> {
        let (mut builder, mut numbering) = (self.builder(), Numbering::new(self));
        builder.reserve(tails.iter().map(|&tail| 1 + self.store.tails[tail].len()).sum())?;
        for (&lead, &tail) in leads.iter().zip(tails.iter()) {
            let Store { shapes, tails, .. } = &self.store;
            numbering.write(self, &mut builder, &[lead], &[self.field.one()])?;
            numbering.write(self, &mut builder, shapes.tail(tail), &tails[tail])?;
            builder.end_polynomial()?;
            if release && self.recorder.is_none() {
                self.store.tails[tail] = self.job.buffer();
            }
        }
        let polys = builder.finish(order)?;
        if let Some(recorder) = &mut self.recorder {
            let (shapes, mut exponents) = (&self.store.shapes, vec![0; self.layout.variables()]);
            let (mut monomials, mut terms) =
                (Monomials::new(self.job, exponents.len()), Vec::new());
            for number in MonomialId::range(0..shapes.monomials.len()) {
                self.layout.unpack(shapes.monomials.get(number), &mut exponents);
                monomials.push(&exponents)?;
            }
            for (&lead, &tail) in leads.iter().zip(tails.iter()) {
                let present = self.store.tails[tail].iter().map(|&value| value != F::ZERO);
                terms.push(
                    self.job.collect(
                        std::iter::once((lead, true))
                            .chain(shapes.tail(tail).iter().copied().zip(present)),
                    )?,
                );
            }
            recorder.note_result(Outline {
                tails,
                monomials,
                terms,
                usual: Arc::clone(polys.support()),
                order: order.clone(),
            });
        }
        Ok(polys)
    }

    /// For each member, whether its tail has a term in the leading ideal, or could have in a replay.
    pub(super) fn find_reducible_tails(&self, members: &[MemberId]) -> Result<Buffer<bool>> {
        let shapes = &self.store.shapes;
        let leads = self.pairs.basis().iter().map(|&member| shapes.lead(member));
        let divisors = DivisorIndex::new(self.job, &self.layout, leads)?;
        let mut known = self.job.filled(shapes.monomials.len(), None)?;
        let mut flags = self.job.buffer();
        for &member in members {
            self.job.check()?;
            let mut terms = shapes.tail(member).iter().zip(self.store.tails[member].iter());
            flags.push(terms.any(|(&monomial, &value)| {
                let in_ideal = || divisors.find(shapes.monomials.get(monomial)).is_some();
                *known[monomial].get_or_insert_with(in_ideal)
                    && (value != F::ZERO || self.recorder.is_some())
            }))?;
        }
        Ok(flags)
    }
}

/// A number for a monomial: in the store, or as a free column of the last matrix.
pub(super) trait Origin: Index {
    /// Which of a [`Numbering`]'s tables it indexes.
    const TABLE: usize;

    fn count<F: LaneField>(engine: &Engine<F>) -> usize;
    fn packed<'e, F: LaneField>(self, engine: &'e Engine<F>) -> &'e [u64];
}

impl Origin for MonomialId {
    const TABLE: usize = 0;

    fn count<F: LaneField>(engine: &Engine<F>) -> usize {
        engine.store.shapes.monomials.len()
    }

    fn packed<'e, F: LaneField>(self, engine: &'e Engine<F>) -> &'e [u64] {
        engine.store.shapes.monomials.get(self)
    }
}

impl Origin for Column {
    const TABLE: usize = 1;

    fn count<F: LaneField>(engine: &Engine<F>) -> usize {
        engine.preprocessor.matrix.free_columns()
    }

    fn packed<'e, F: LaneField>(self, engine: &'e Engine<F>) -> &'e [u64] {
        engine.preprocessor.free_monomial(self)
    }
}

/// Translates an engine's numbers for monomials into someone else's, unpacking each monomial once.
pub(super) struct Numbering {
    numbers: [Buffer<u32>; 2],
    exponents: Vec<u32>,
}

impl Numbering {
    /// It holds until the engine builds another matrix.
    pub(super) fn new<F: LaneField>(engine: &Engine<F>) -> Self {
        Self {
            numbers: [engine.job.buffer(), engine.job.buffer()],
            exponents: vec![0; engine.layout.variables()],
        }
    }

    /// Hands each nonzero term to `take`, after asking `number` about a monomial not yet seen.
    #[inline]
    pub(super) fn visit<F: LaneField, M: Origin, S>(
        &mut self,
        engine: &Engine<F>,
        (monomials, values): (&[M], &[F::Element]),
        sink: &mut S,
        number: impl Fn(&mut S, &[u32]) -> Result<u32>,
        take: impl Fn(&mut S, u32, F::Element) -> Result<()>,
    ) -> Result<()> {
        let numbers = &mut self.numbers[M::TABLE];
        numbers.resize(M::count(engine), UNSEEN)?;
        for (&monomial, &value) in
            monomials.iter().zip(values).filter(|(_, value)| **value != F::ZERO)
        {
            let known = &mut numbers[monomial.get()];
            if *known == UNSEEN {
                engine.layout.unpack(monomial.packed(engine), &mut self.exponents);
                *known = number(sink, &self.exponents)?;
            }
            take(sink, *known, value)?;
        }
        Ok(())
    }

    /// Adds terms to a builder's open polynomial.
    pub(super) fn write<F: LaneField>(
        &mut self,
        engine: &Engine<F>,
        builder: &mut PolysBuilder<F::Ground>,
        monomials: &[impl Origin],
        values: &[F::Element],
    ) -> Result<()> {
        self.visit(
            engine,
            (monomials, values),
            builder,
            PolysBuilder::number,
            |builder, number, value| builder.push_numbered(number, engine.field.export(value)),
        )
    }
}
