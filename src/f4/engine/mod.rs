//! The state of one computation of a basis, advanced a round at a time.

mod annihilator;
mod buchberger;
mod check;
mod cofactors;
mod exchange;
mod hilbert_driven;
mod normal_form;
mod read_off;
mod rounds;
mod slices;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::{Form, Pairs, Store};
use crate::f4::division::Division;
use crate::f4::effort::Effort;
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::matrix::Goal;
use crate::f4::reduction::reduce;
use crate::f4::symbolic::Preprocessor;
use crate::f4::trace::{Recorder, Trace};
use crate::f4::{Strategy, System};
use crate::index::Indices;
use crate::linalg::{Column, LaneField, Scalar, SparseRow};
use crate::poly::{DivisorIndex, Layout, MonomialIdeal, Monomials, Order, PackedSet, Polys};
pub(crate) use annihilator::Multiples;
pub(crate) use check::is_basis;
pub(crate) use cofactors::cofactors;
pub(crate) use read_off::Loan;

pub(crate) struct Engine<'a, F: LaneField> {
    pub(crate) job: &'a Job<'a>,
    pub(crate) field: F,
    pub(super) layout: Layout,
    pub(super) store: Store<F>,
    pub(super) pairs: Pairs,
    pub(super) preprocessor: Preprocessor,
    /// Generators that wait for their degree to come, with that degree. The next is last.
    waiting: Buffer<(u64, MemberId)>,
    pairs_done: usize,
    work: usize,
    pub(super) recorder: Option<Recorder>,
    strategy: Strategy,
    /// It is kept for as long as no matrix changes the basis.
    division: Option<Division<'a, F>>,
    /// Whether that has paused in the middle of a polynomial.
    is_dividing: bool,
    /// The degree of the last polynomial that it started on.
    divided_degree: u64,
    /// What divisions would have done for the last matrix, if that is known.
    met: Option<Effort>,
    /// Whether they would have been cheaper.
    is_matrix_wasteful: bool,
    /// Those of the last matrix, or of all its slices.
    last_entries: usize,
}

impl<'a, F: LaneField> Engine<'a, F> {
    /// An engine for the ideal of a system, whose order the layout has.
    pub(crate) fn new(
        job: &'a Job<'a>,
        field: F,
        layout: Layout,
        system: System<F::Ground>,
    ) -> Result<Self> {
        let mut engine = Self {
            job,
            field,
            store: Store::new(job, field, &layout),
            pairs: Pairs::new(job),
            preprocessor: Preprocessor::new(job, &layout),
            waiting: job.buffer(),
            pairs_done: 0,
            work: 0,
            strategy: system.strategy,
            division: None,
            is_dividing: false,
            divided_degree: 0,
            met: None,
            is_matrix_wasteful: false,
            last_entries: 0,
            recorder: system.is_traced.then(Recorder::default),
            layout,
        };
        if system.is_basis {
            engine.adopt_basis(system.polys)?;
        } else {
            engine.add_generators(system.polys)?;
        }
        Ok(engine)
    }

    pub(crate) fn ground(&self) -> F::Ground {
        self.field.ground()
    }

    pub(crate) fn order(&self) -> &Order {
        self.layout.order()
    }

    pub(crate) fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// Completes the basis, and frees what only further rounds would need.
    pub(crate) fn complete(&mut self) -> Result<()> {
        self.run_to_degree(u64::MAX)?;
        (self.preprocessor, self.division) = (Preprocessor::new(self.job, &self.layout), None);
        Ok(())
    }

    /// Enlarges the ideal by polynomials whose terms are sorted by the engine's order.
    pub(crate) fn add_generators(&mut self, generators: &Polys<Scalar<F>>) -> Result<()> {
        for member in self.import(generators, Form::Monic)? {
            let shapes = &self.store.shapes;
            let tail = shapes.tail(member).iter().filter(|_| self.strategy == Strategy::Buchberger);
            let degrees = tail.map(|&monomial| self.layout.degree(shapes.monomials.get(monomial)));
            self.waiting
                .push((degrees.fold(self.layout.degree(shapes.lead(member)), u64::max), member))?;
        }
        self.sort_waiting();
        Ok(())
    }

    fn sort_waiting(&mut self) {
        self.waiting.sort_unstable_by_key(|&(degree, member)| (std::cmp::Reverse(degree), member));
    }

    fn count_work(&mut self, work: usize) -> Result<()> {
        self.work += work;
        self.job.spend(work)
    }

    /// Starts a new engine from a Gröbner basis, which need not be reduced.
    fn adopt_basis(&mut self, basis: &Polys<Scalar<F>>) -> Result<()> {
        // Members are numbered by decreasing leading monomial, and a divisor must come first.
        let members = self.job.collect(self.import(basis, Form::Monic)?.rev())?;
        let shapes = &self.store.shapes;
        let leads = members.iter().map(|&member| shapes.lead(member));
        let divisors = DivisorIndex::new(self.job, &self.layout, leads.clone())?;
        for (index, lead) in leads.enumerate() {
            self.job.check_step(index)?;
            if divisors.find(lead) == Some(index) {
                self.pairs.adopt(&self.layout, members[index], lead)?;
            }
        }
        Ok(())
    }

    /// The degree of the next round; `None` when the basis is complete.
    pub(crate) fn next_degree(&self) -> Option<u64> {
        self.waiting
            .last()
            .map(|&(degree, _)| degree)
            .into_iter()
            .chain(self.pairs.least_degree())
            .min()
    }

    /// Runs rounds until the basis is complete, or the next degree exceeds `bound`.
    pub(crate) fn run_to_degree(&mut self, bound: u64) -> Result<()> {
        while self.next_degree().is_some_and(|degree| degree <= bound) {
            self.round(usize::MAX)?;
        }
        Ok(())
    }

    /// Stores rows on the free columns of the last matrix.
    pub(super) fn keep(
        &mut self,
        rows: Buffer<SparseRow<F::Element>>,
        form: Form,
    ) -> Result<Indices<MemberId>> {
        self.add_members(rows, form, |matrix, monomials, column| {
            monomials.insert(matrix.free_monomial(column))
        })
    }

    /// Stores rows, and tells the recorder. `monomial` numbers a column's monomial in the set it is given.
    fn add_members(
        &mut self,
        rows: Buffer<SparseRow<F::Element>>,
        form: Form,
        mut monomial: impl FnMut(
            &Preprocessor,
            &mut PackedSet<MonomialId>,
            Column,
        ) -> Result<MonomialId>,
    ) -> Result<Indices<MemberId>> {
        let mut placements = self.job.buffer();
        let wanted = self.recorder.is_some().then_some(&mut placements);
        let members = self.store.add(self.job, rows, form, wanted, |monomials, column| {
            monomial(&self.preprocessor, monomials, column)
        })?;
        if let Some(recorder) = &mut self.recorder {
            recorder.note_members(self.job, placements)?;
        }
        Ok(members)
    }

    /// Completes the matrix that was started, and reduces its targets by the basis.
    pub(super) fn reduce_targets(&mut self, goal: Goal) -> Result<Buffer<SparseRow<F::Element>>> {
        // The oldest reducers are the shortest, and the ones that share multipliers most.
        let Self { job, layout, store, pairs, preprocessor, .. } = self;
        preprocessor.finish(job, layout, &store.shapes, pairs.basis(), None)?;
        self.last_entries = preprocessor.matrix.entries.count();
        self.reduce_matrix(goal)
    }

    fn reduce_matrix(&mut self, goal: Goal) -> Result<Buffer<SparseRow<F::Element>>> {
        let matrix = &self.preprocessor.matrix;
        let chooses = self.recorder.is_some() && matches!(goal, Goal::Echelon { .. });
        let mut useful = self.job.buffer();
        let (rows, met) = reduce(
            self.job,
            self.field,
            matrix,
            &self.store.tails,
            goal,
            &mut self.work,
            chooses.then_some(&mut useful),
        )?;
        self.met = met;
        if let Some(recorder) = &mut self.recorder {
            useful.extend(0..if chooses { 0 } else { matrix.targets.len() })?;
            recorder.note_matrix(self.job, matrix, goal, &useful, rows.len())?;
        }
        Ok(rows)
    }

    /// The trace of the last basis that was given out, if the system asked for one.
    pub(crate) fn take_trace(&mut self) -> Result<Option<Trace>> {
        self.recorder
            .take()
            .map_or(Ok(None), |recorder| recorder.finish(self.job, self.store.tails.len()))
    }

    /// How many coefficients the basis has.
    pub(crate) fn stored_terms(&self) -> usize {
        self.pairs.basis().iter().map(|&member| self.store.tails[member].len()).sum()
    }

    /// A count of the operations so far.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// Puts new members in the basis. A larger one may be a multiple of a smaller, and comes first.
    pub(super) fn update(&mut self, members: Indices<MemberId>) -> Result<()> {
        debug_assert!(self.store.are_well_formed(&self.layout, members.clone()));
        self.job.spend(buchberger::PARTNER_WORK * members.len() * self.pairs.basis().len())?;
        self.pairs
            .update(self.job, &self.layout, members, |member| self.store.shapes.lead(member))?;
        self.division = None;
        self.stop_at_unit();
        Ok(())
    }

    fn stop_at_unit(&mut self) {
        if self.is_unit_ideal() {
            self.pairs.discard_all();
            self.waiting.clear();
        }
    }

    /// Whether 1 has been found in the ideal.
    pub(crate) fn is_unit_ideal(&self) -> bool {
        let is_one = |&member: &MemberId| self.layout.degree(self.store.shapes.lead(member)) == 0;
        self.pairs.basis().last().is_some_and(is_one)
    }

    /// The minimal generators of the leading ideal found so far.
    pub(crate) fn leading_ideal(&self) -> Result<MonomialIdeal> {
        let mut exponents = vec![0; self.layout.variables()];
        let mut generators = Monomials::new(self.job, exponents.len());
        for &member in self.pairs.basis() {
            self.layout.unpack(self.store.shapes.lead(member), &mut exponents);
            generators.push(&exponents)?;
        }
        Ok(MonomialIdeal::from_minimal(generators))
    }
}
