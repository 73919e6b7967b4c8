//! Normal forms on their way into a dense matrix. That of a leading monomial is the tail of its
//! polynomial, so the matrix can take the tail's place in memory, and give it back if need be.

use super::Engine;
use super::exchange::Numbering;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::basis::Form;
use crate::f4::indices::{MemberId, MonomialId};
use crate::linalg::{LaneField, Scalar};
use crate::poly::Polys;

/// How many remainders are held at once.
const BATCH: usize = 512;

/// The members whose tails an engine has given up, each with the index of the normal form that it was.
/// Until they are back, the engine knows only its leading monomials.
pub(crate) struct Loan(Buffer<(MemberId, usize)>);

impl<F: LaneField> Engine<'_, F> {
    /// Calls `take(polynomial, position, value)` for each term of the normal forms, where `position`
    /// is given by the monomial. With `lend`, the tails that are read off are freed; the polynomials
    /// are then distinct.
    pub(crate) fn visit_normal_forms(
        &mut self,
        polys: &Polys<Scalar<F>>,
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
            led_by[shapes.members[member].lead] = Some(member);
        }
        let (mut leaders, mut others) = (self.job.buffer(), self.job.buffer());
        for (index, member) in members.enumerate() {
            if let (&[monomial], [value]) = (shapes.tail(member), &*self.store.tails[member])
                && let Some(leader) = led_by[monomial].filter(|_| *value == self.field.one())
            {
                leaders.push((leader, index))?;
            } else {
                others.push((member, index))?;
            }
        }
        let number = |_: &mut _, monomial: &[u32]| position(monomial);
        for batch in others.chunks(BATCH) {
            let remainders = self.reduce_tails(batch.iter().map(|&(member, _)| member))?;
            let mut numbering = Numbering::new(self);
            for (&(_, index), row) in batch.iter().zip(remainders.iter()) {
                self.job.check()?;
                numbering.visit(
                    self,
                    (&row.columns, &row.values),
                    &mut take,
                    number,
                    |take, at, value| take(index, at as usize, value),
                )?;
            }
        }
        let mut numbering = Numbering::new(self);
        for &(leader, index) in leaders.iter() {
            self.job.check()?;
            let tail = (self.store.shapes.tail(leader), &*self.store.tails[leader]);
            numbering.visit(self, tail, &mut take, number, |take, at, value| {
                take(index, at as usize, self.field.neg(value))
            })?;
            if lend {
                self.store.tails[leader] = self.job.buffer();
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
            let value = |&monomial: &MonomialId| {
                let found = *positions[monomial].get_or_insert_with(|| {
                    self.layout.unpack(shapes.monomials.get(monomial), &mut exponents);
                    position(&exponents)
                });
                found.map_or(F::ZERO, |at| self.field.neg(entry(index, at as usize)))
            };
            self.store.tails[member] = self.job.collect(shapes.tail(member).iter().map(value))?;
        }
        Ok(())
    }
}
