//! Members of an ideal as combinations of its generators.
//!
//! F4 runs on the homogenized generators, and only until each member, times a power of the new
//! variable h, reduces to zero. So no products q g of lower degree have that sum. The quotients are
//! then taken back through the record of the run, which has only the rows that were useful.

use super::Engine;
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::f4::basis::Form;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Goal;
use crate::f4::reduction::Quotients;
use crate::f4::trace::{BATCH_ROWS, Combinations, Multipliers};
use crate::f4::{System, with_engine};
use crate::index::Index;
use crate::linalg::{Column, GroundField, LaneField, Scalar, SparseRow};
use crate::poly::{Order, Polys, PolysBuilder, divides};

const NEVER: u64 = u64::MAX;
/// Matrices that give more members than this, on no more columns than that, are never left for divisions.
const FEW_MEMBERS: usize = 1;
const SMALL_MATRIX: usize = 4096;

/// Gives the normal forms of the polynomials, if it turns out that they are needed.
pub(crate) type NormalForms<'a, E> = &'a dyn Fn() -> Result<Polys<E>>;

/// For each polynomial f, a cofactor q for each generator g, and then the normal form r, with
/// f = Σ q g + r. With no way to find normal forms, each f must be a member, and stands in place of r.
pub(crate) fn cofactors<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    polys: &Polys<K::Element>,
    normal_forms: Option<NormalForms<K::Element>>,
    sorted_by: &Order,
) -> Result<Polys<K::Element>> {
    let (field, variables) = (ideal.field, ideal.variables());
    let order = match ideal.is_basis {
        true => ideal.order.followed_by(variables, Order::Lex, 1),
        false => Order::Grevlex,
    };
    // A basis divides as it is.
    let extended = |polys: &Polys<K::Element>| match ideal.is_basis {
        true => polys.map_monomials(job, field, variables + 1, &order, |source, image| {
            image[..variables].copy_from_slice(source);
        }),
        false => polys.homogenized(job, field, &order),
    };
    let generators = extended(ideal.polys)?;
    let system = System { order: &order, polys: &generators, is_traced: true, ..ideal };
    // Whatever the random choices were, the identities hold.
    let unchecked = job.subjob().randomized();
    with_engine!(&unchecked, system, |engine| {
        let mut sums = Combinations::new(job, engine.field, &engine.layout);
        let all = job.collect(0..polys.len())?;
        let most = if normal_forms.is_some() { 0 } else { NEVER };
        let mut left = engine.express(&mut sums, &extended(polys)?, &all, most)?;
        let remainders = match normal_forms {
            Some(normal_forms) if !left.is_empty() => {
                let remainders = normal_forms()?;
                let members = differences(job, field, [polys, &remainders], &left)?;
                left = engine.express(&mut sums, &extended(&members)?, &left, NEVER)?;
                Some(remainders)
            }
            Some(_) => Some(zeros(job, field, polys)?),
            None => None,
        };
        let Some(recorder) = engine.recorder.take().filter(|_| left.is_empty()) else {
            return Err(Error::not_a_basis());
        };
        let placements = sums.unwind(recorder, &engine.store)?;
        let last = remainders.as_ref().unwrap_or(polys);
        sums.write((&engine.store, &engine.layout), (&generators, &placements), last, sorted_by)
    })
}

fn differences<K: GroundField>(
    job: &Job,
    field: K,
    [left, right]: [&Polys<K::Element>; 2],
    indices: &[usize],
) -> Result<Polys<K::Element>> {
    let mut builder = PolysBuilder::new(job, field, left.variables());
    for &index in indices {
        left.get(index).terms().try_for_each(|(term, &value)| builder.push(term, value))?;
        right
            .get(index)
            .terms()
            .try_for_each(|(term, value)| builder.push(term, field.neg(value)))?;
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

fn zeros<K: GroundField>(
    job: &Job,
    field: K,
    like: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let mut builder = PolysBuilder::new(job, field, like.variables());
    (0..like.len()).try_for_each(|_| builder.end_polynomial())?;
    builder.finish(&Order::Grevlex)
}

/// A polynomial that has not yet reduced to zero.
struct Dividend {
    sum: usize,
    member: MemberId,
    degree: u64,
    /// The leading monomial of what was left of it times h to the power `tried`.
    obstacle: Buffer<u32>,
    tried: u64,
    /// The least power of h at which the basis reduces the obstacle, and the members seen for that.
    power: u64,
    seen: usize,
}

impl<F: LaneField> Engine<'_, F> {
    /// Goes on with the basis until each polynomial, times at most this power of h, reduces to zero,
    /// and adds its quotients to the sum with its number. Returns the numbers of those that do not.
    fn express(
        &mut self,
        sums: &mut Combinations<F>,
        polys: &Polys<Scalar<F>>,
        numbers: &[usize],
        most: u64,
    ) -> Result<Buffer<usize>> {
        let job = self.job;
        let members = self.unrecorded(|engine| engine.import(polys, Form::Headless))?;
        let (mut waiting, mut left) = (job.buffer(), job.buffer());
        for ((poly, member), &sum) in polys.iter().zip(members).zip(numbers) {
            if let Some(lead) = poly.leading_monomial() {
                let (degree, obstacle) = (poly.degree(), job.collect(lead.iter().copied())?);
                waiting.push(Dividend {
                    sum,
                    member,
                    degree,
                    obstacle,
                    tried: 0,
                    power: NEVER,
                    seen: 0,
                })?;
            }
        }
        while !waiting.is_empty() {
            self.find_powers(&mut waiting)?;
            let next = self.next_degree();
            let is_reached = |degree: u64| next.is_none_or(|next| degree < next);
            let (mut ready, mut later) = (job.buffer(), job.buffer());
            for dividend in waiting.drain() {
                let Dividend { degree, power, .. } = dividend;
                if !is_reached(degree.saturating_add(power.min(most))) {
                    later.push(dividend)?;
                } else if power > most || power == NEVER {
                    left.push(dividend.sum)?;
                } else {
                    ready.push(dividend)?;
                }
            }
            waiting = later;
            if !ready.is_empty() {
                waiting
                    .extend(self.unrecorded(|engine| engine.try_powers(sums, ready))?.drain())?;
            } else if let Some(degree) = next.filter(|_| !waiting.is_empty()) {
                let known = self.pairs.basis().len();
                self.run_to_degree(degree)?;
                // Going back, each division costs as much as a whole matrix of that size.
                self.is_matrix_wasteful &= self.pairs.basis().len() <= known + FEW_MEMBERS
                    || self.preprocessor.matrix.columns > SMALL_MATRIX;
            }
        }
        Ok(left)
    }

    fn unrecorded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let recorder = self.recorder.take();
        let outcome = work(self);
        (self.recorder, self.division) = (recorder, None);
        outcome
    }

    fn find_powers(&self, dividends: &mut [Dividend]) -> Result<()> {
        let (mut lead, last, mut work) = (vec![0; self.variables()], self.variables() - 1, 0);
        let seen = dividends.iter().map(|dividend| dividend.seen).min().unwrap_or(0);
        for member in self.pairs.basis().iter().filter(|member| member.get() >= seen) {
            self.job.check_work(&mut work, 4 * dividends.len())?;
            self.layout.unpack(self.store.shapes.lead(*member), &mut lead);
            for dividend in dividends.iter_mut().filter(|own| divides(&lead[..last], &own.obstacle))
            {
                let missing = lead[last].saturating_sub(dividend.obstacle[last]);
                dividend.power = dividend.power.min(dividend.tried + u64::from(missing));
            }
        }
        dividends.iter_mut().for_each(|dividend| dividend.seen = self.store.tails.len());
        Ok(())
    }

    /// Returns those that leave a remainder.
    fn try_powers(
        &mut self,
        sums: &mut Combinations<F>,
        mut dividends: Buffer<Dividend>,
    ) -> Result<Buffer<Dividend>> {
        let (job, field, words) = (self.job, self.field, self.layout.words());
        let mut powers = job.filled(words * dividends.len(), 0)?;
        let (mut exponents, last) = (vec![0; self.variables()], self.variables() - 1);
        self.preprocessor.clear();
        for (dividend, packed) in dividends.iter().zip(powers.chunks_mut(words)) {
            job.check()?;
            exponents[last] = dividend.power.try_into().unwrap_or(u32::MAX);
            self.layout.pack(&exponents, packed)?;
            self.preprocessor.add_tail(&self.store.shapes, dividend.member, packed)?;
        }
        let remainders = self.reduce_targets(Goal::Remainders)?;
        let (mut failed, mut numbers, mut targets) = (job.buffer(), job.buffer(), job.buffer());
        for (target, (mut dividend, remainder)) in
            dividends.drain().zip(remainders.iter()).enumerate()
        {
            if let Some(&lead) = remainder.columns.first() {
                self.layout.unpack(self.preprocessor.free_monomial(lead), &mut dividend.obstacle);
                failed.push(Dividend {
                    tried: dividend.power,
                    power: NEVER,
                    seen: 0,
                    ..dividend
                })?;
            } else {
                numbers.push(dividend.sum)?;
                let (columns, values) = ([Column::new(target)], [field.neg(field.one())]);
                targets.push(SparseRow {
                    columns: job.collect(columns)?,
                    values: job.collect(values)?,
                })?;
            }
        }
        if !targets.is_empty() {
            let (matrix, shapes) = (&self.preprocessor.matrix, &self.store.shapes);
            let multipliers = Multipliers::from_targets(job, (matrix, shapes), words, &powers)?;
            let mut quotients = Quotients::new(job, field, matrix, &self.store.tails)?;
            for (numbers, targets) in numbers.chunks(BATCH_ROWS).zip(targets.chunks(BATCH_ROWS)) {
                sums.add_rows((shapes, &multipliers), numbers, &quotients.complete(targets)?)?;
            }
        }
        Ok(failed)
    }
}
