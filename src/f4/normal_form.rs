//! Normal forms of many polynomials at once, as one matrix.

use super::engine::Engine;
use super::exchange::{Numbering, Origin};
use super::matrix::Goal;
use super::store::Form;
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::linalg::{LaneField, SparseRow};
use crate::poly::{Monomials, Polys};

/// How many remainders are held at once on their way into a dense matrix.
const BATCH: usize = 512;

impl<F: LaneField> Engine<'_, F> {
    /// The remainders of polynomials modulo the basis found so far, in order and unscaled.
    pub(crate) fn normal_forms(&mut self, polys: &Polys<u64>) -> Result<Polys<u64>> {
        let members = self.import(polys, Form::Headless)?;
        let mut remainders = self.reduce_tails(members)?;
        let (mut builder, mut numbering) = (self.builder(), Numbering::new(self));
        builder.reserve(remainders.iter().map(|row| row.values.len()).sum())?;
        for row in remainders.drain() {
            numbering.write(self, &mut builder, Origin::Matrix, &row.columns, &row.values)?;
            builder.end_polynomial()?;
        }
        builder.finish(self.layout.order())
    }

    /// Calls `take(polynomial, position, value)` for each term of the normal forms, where `position`
    /// is given by the monomial. That of a leading monomial is read off the basis if it is reduced.
    pub(crate) fn visit_normal_forms(
        &mut self,
        polys: &Polys<u64>,
        position: impl Fn(&[u32]) -> Result<u32>,
        mut take: impl FnMut(usize, usize, F::Element),
    ) -> Result<()> {
        let members = self.import(polys, Form::Headless)?;
        let shapes = &self.store.shapes;
        let mut led_by = self.job.filled(shapes.monomials.len(), None)?;
        let reducible = self.find_reducible_tails(self.pairs.basis())?;
        for (&member, _) in
            self.pairs.basis().iter().zip(reducible.iter()).filter(|(_, flag)| !**flag)
        {
            led_by[shapes.members[member as usize].lead as usize] = Some(member);
        }
        let mut emit = |engine: &Self, numbering: &mut Numbering, member: u32, row: (_, &_, &_)| {
            numbering.visit(
                engine,
                row,
                &mut take,
                |_, monomial| position(monomial),
                |take, at, value| {
                    let read_off = matches!(row.0, Origin::Store);
                    take(
                        (member - members.start) as usize,
                        at as usize,
                        if read_off { engine.field.neg(value) } else { value },
                    );
                    Ok(())
                },
            )
        };
        let (mut numbering, mut others) = (Numbering::new(self), self.job.buffer());
        for member in members.clone() {
            self.job.check()?;
            if let (&[monomial], [value]) =
                (shapes.tail(member), &*self.store.tails[member as usize])
                && let Some(leader) = led_by[monomial as usize].filter(|_| *value == F::ONE)
            {
                emit(
                    self,
                    &mut numbering,
                    member,
                    (Origin::Store, shapes.tail(leader), &self.store.tails[leader as usize]),
                )?;
            } else {
                others.push(member)?;
            }
        }
        for batch in others.chunks(BATCH) {
            let remainders = self.reduce_tails(batch.iter().copied())?;
            let mut numbering = Numbering::new(self);
            for (&member, row) in batch.iter().zip(remainders.iter()) {
                emit(self, &mut numbering, member, (Origin::Matrix, &row.columns, &row.values))?;
            }
        }
        Ok(())
    }

    /// Each of some monomials of the leading ideal, less its normal form.
    pub(crate) fn rewriting_rules(&mut self, monomials: &Monomials) -> Result<Polys<u64>> {
        let (mut leads, mut packed) = (self.job.buffer(), vec![0; self.layout.words()]);
        self.preprocessor.clear();
        for monomial in monomials.iter() {
            self.job.check()?;
            self.layout.pack(monomial, &mut packed)?;
            leads.push(self.store.shapes.monomials.insert(&packed)?)?;
            let shapes = &self.store.shapes;
            let divides =
                |&&member: &&u32| self.layout.fields().divides(shapes.lead(member), &packed);
            let &member =
                self.pairs.basis().iter().rfind(divides).ok_or_else(Error::not_a_basis)?;
            packed.iter_mut().zip(shapes.lead(member)).for_each(|(word, lead)| *word -= lead);
            self.preprocessor.add_tail(shapes, member, &packed)?;
        }
        let remainders = self.reduce_targets(Goal::Remainders)?;
        let tails = self.job.collect(self.keep(remainders, Form::Headless)?)?;
        self.export(&leads, tails, &self.order().clone(), false)
    }

    /// The remainders of some members' tails.
    pub(super) fn reduce_tails(
        &mut self,
        members: impl Iterator<Item = u32>,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let one = vec![0; self.layout.words()];
        self.preprocessor.clear();
        for member in members {
            self.job.check()?;
            self.preprocessor.add_tail(&self.store.shapes, member, &one)?;
        }
        if self.preprocessor.matrix.targets.is_empty() {
            return Ok(self.job.buffer());
        }
        self.reduce_targets(Goal::Remainders)
    }
}
