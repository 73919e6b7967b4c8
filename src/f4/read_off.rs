//! Normal forms on their way into a dense matrix. That of a leading monomial is the tail of its
//! polynomial, so the matrix can take the tail's place in memory, and give it back if need be.

use super::engine::Engine;
use super::exchange::{Numbering, Origin};
use super::store::Form;
use crate::context::Buffer;
use crate::error::Result;
use crate::linalg::LaneField;
use crate::poly::Polys;

/// How many remainders are held at once.
const BATCH: usize = 512;

/// The members whose tails an engine has given up, each with the index of the normal form that it was.
/// Until they are back, the engine knows only its leading monomials.
pub(crate) struct Loan(Buffer<(u32, usize)>);

impl<F: LaneField> Engine<'_, F> {
    /// Calls `take(polynomial, position, value)` for each term of the normal forms, where `position`
    /// is given by the monomial. With `lend`, the tails that are read off are freed; the polynomials
    /// are then distinct.
    pub(crate) fn visit_normal_forms(
        &mut self,
        polys: &Polys<u64>,
        lend: bool,
        position: impl Fn(&[u32]) -> Result<u32>,
        mut take: impl FnMut(usize, usize, F::Element) -> Result<()>,
    ) -> Result<Loan> {
        let members = self.import(polys, Form::Headless)?;
        let shapes = &self.store.shapes;
        let mut led_by = self.job.filled(shapes.monomials.len(), None)?;
        let reducible = self.find_reducible_tails(self.pairs.basis())?;
        for (&member, _) in
            self.pairs.basis().iter().zip(reducible.iter()).filter(|(_, flag)| !**flag)
        {
            led_by[shapes.members[member as usize].lead as usize] = Some(member);
        }
        let (mut leaders, mut others) = (self.job.buffer(), self.job.buffer());
        for (index, member) in members.enumerate() {
            if let (&[monomial], [value]) =
                (shapes.tail(member), &*self.store.tails[member as usize])
                && let Some(leader) =
                    led_by[monomial as usize].filter(|_| *value == self.field.one())
            {
                leaders.push((leader, index))?;
            } else {
                others.push((member, index))?;
            }
        }
        let mut emit =
            |engine: &Self, numbering: &mut Numbering, index: usize, row: (_, &_, &_)| {
                engine.job.check()?;
                let signed = |value| match row.0 {
                    Origin::Store => engine.field.neg(value),
                    Origin::Matrix => value,
                };
                let number = |_: &mut _, monomial: &[u32]| position(monomial);
                numbering.visit(engine, row, &mut take, number, |take, at, value| {
                    take(index, at as usize, signed(value))
                })
            };
        for batch in others.chunks(BATCH) {
            let remainders = self.reduce_tails(batch.iter().map(|&(member, _)| member))?;
            let mut numbering = Numbering::new(self);
            for (&(_, index), row) in batch.iter().zip(remainders.iter()) {
                emit(self, &mut numbering, index, (Origin::Matrix, &row.columns, &row.values))?;
            }
        }
        let mut numbering = Numbering::new(self);
        for &(leader, index) in leaders.iter() {
            let tail = &self.store.tails[leader as usize];
            emit(
                self,
                &mut numbering,
                index,
                (Origin::Store, self.store.shapes.tail(leader), tail),
            )?;
            if lend {
                self.store.tails[leader as usize] = self.job.buffer();
            }
        }
        leaders.retain(|_| lend);
        Ok(Loan(leaders))
    }

    /// Rebuilds the lent tails from `entry(polynomial, position)`, the values that were taken.
    pub(crate) fn take_back(
        &mut self,
        loan: Loan,
        position: impl Fn(&[u32]) -> Option<u32>,
        entry: impl Fn(usize, usize) -> F::Element,
    ) -> Result<()> {
        let (shapes, mut exponents) = (&self.store.shapes, vec![0; self.layout.variables()]);
        let mut positions = self.job.filled(shapes.monomials.len(), None)?;
        for &(member, index) in loan.0.iter() {
            self.job.check()?;
            let value = |&monomial: &u32| {
                let found = *positions[monomial as usize].get_or_insert_with(|| {
                    self.layout.unpack(shapes.monomials.get(monomial), &mut exponents);
                    position(&exponents)
                });
                found.map_or(F::ZERO, |at| self.field.neg(entry(index, at as usize)))
            };
            self.store.tails[member as usize] =
                self.job.collect(shapes.tail(member).iter().map(value))?;
        }
        Ok(())
    }
}
