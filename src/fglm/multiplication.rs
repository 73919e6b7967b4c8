//! The matrix of multiplication by a variable, or by a linear form, on the staircase.
//!
//! A variable moves most monomials to the next one of a *chain* m, xm, x²m, ... With the chains laid
//! end to end that is a shift, and only a chain's last monomial needs a dense row. A chain is
//! *closed* if that product is in the leading ideal, and *open* if the degree bound cut it off.
//! Closed chains come first. Nothing flows from the open ones back to them, so a computation can
//! leave the open ones out: this is the reduced support Σ' of Berthomieu, Eder and Safey El Din.

use super::dense_rows::DenseRows;
use super::quotient::{Quotient, Vector};
use crate::arith::Arithmetic;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::Loan;
use crate::linalg::{LaneField, PANEL, Scalar, subtract_combination};
use crate::poly::total_degree;

/// Fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 17;
/// So that threads which start late or run slowly still end together.
const TASKS_PER_THREAD: usize = 4;

pub(crate) struct Multiplication<'a, F: LaneField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: F,
    /// For each monomial of the staircase, its place along the chains.
    places: Buffer<u32>,
    /// How many places the closed chains take.
    pub(super) closed: usize,
    /// The last place of each chain.
    ends: Buffer<u32>,
    /// How many chains are closed.
    pub(super) dense_rows: usize,
    /// Negated.
    pub(super) entries: DenseRows<F>,
}

/// Sixteen vectors, in a window that slides down as they are shifted.
pub(super) struct Block<F: LaneField> {
    lanes: Buffer<F::Lanes>,
    start: usize,
    extent: usize,
}

impl<F: LaneField> Block<F> {
    /// Shifts that the window takes before it is copied back.
    const SLACK: usize = 64;

    /// Zero vectors on the first `extent` places.
    pub(super) fn new(job: &Job, extent: usize) -> Result<Self> {
        Ok(Self {
            lanes: job.filled(extent + Self::SLACK, F::ZERO_LANES)?,
            start: Self::SLACK,
            extent,
        })
    }

    pub(super) fn window(&mut self) -> &mut [F::Lanes] {
        &mut self.lanes[self.start..][..self.extent]
    }

    fn shift(&mut self) {
        if self.start == 0 {
            self.lanes.copy_within(..self.extent, Self::SLACK);
            self.start = Self::SLACK;
        }
        self.start -= 1;
        self.lanes[self.start] = F::ZERO_LANES;
    }
}

impl<'a, F: LaneField> Multiplication<'a, F> {
    pub(crate) fn by_variable(quotient: &mut Quotient<'_, 'a, F>, variable: usize) -> Result<Self> {
        Ok(Self::on_chains(quotient, variable, false)?.0)
    }

    /// With `lend`, the rows that are read off the basis leave it until [`Self::give_back`].
    pub(super) fn on_chains(
        quotient: &mut Quotient<'_, 'a, F>,
        variable: usize,
        lend: bool,
    ) -> Result<(Self, Loan)> {
        let (job, staircase) = (quotient.engine.job, &quotient.staircase);
        let (mut chains, mut lengths, mut products) =
            ([job.buffer(), job.buffer()], [job.buffer(), job.buffer()], quotient.builder());
        let (mut chain, mut monomial) = (job.buffer(), vec![0; staircase.variables()]);
        for root in (0..staircase.len() as u32).filter(|&index| staircase.get(index)[variable] == 0)
        {
            job.check()?;
            monomial.copy_from_slice(staircase.get(root));
            chain.clear();
            while let Some(index) = staircase.find(&monomial) {
                chain.push(index)?;
                monomial[variable] += 1;
            }
            let open = quotient.degree_bound.is_some_and(|bound| total_degree(&monomial) > bound);
            chains[usize::from(open)].extend_from_slice(&chain)?;
            lengths[usize::from(open)].push(chain.len() as u32)?;
            if !open {
                products.push(&monomial, quotient.engine.ground().one())?;
                products.end_polynomial()?;
            }
        }
        let mut places = job.filled(staircase.len(), 0)?;
        chains
            .iter()
            .flat_map(|chains| chains.iter())
            .zip(0..)
            .for_each(|(&index, place)| places[index as usize] = place);
        let mut ends = job.collect(lengths.iter().flat_map(|lengths| lengths.iter().copied()))?;
        (1..ends.len()).for_each(|chain| ends[chain] += ends[chain - 1]);
        ends.iter_mut().for_each(|end| *end -= 1);
        Self::with_rows(quotient, places, ends, chains[0].len(), products, lend)
    }

    pub(super) fn give_back(&self, quotient: &mut Quotient<'_, 'a, F>, loan: Loan) -> Result<()> {
        let entry = |row, index: usize| {
            self.field.neg(self.entries.piece(row, self.places[index] as usize)[0])
        };
        quotient.engine.take_back(loan, |monomial| quotient.staircase.find(monomial), entry)
    }

    /// The staircase must be finite. Unless the form is a variable, every row is dense.
    pub(super) fn by_form(quotient: &mut Quotient<'_, 'a, F>, form: &[Scalar<F>]) -> Result<Self> {
        let ground = quotient.engine.ground();
        let present = || (0..form.len()).filter(|&variable| !ground.is_zero(&form[variable]));
        if let [variable] = present().collect::<Vec<_>>()[..]
            && form[variable] == ground.one()
        {
            return Self::by_variable(quotient, variable);
        }
        let (job, size, mut products) =
            (quotient.engine.job, quotient.dimension(), quotient.builder());
        for index in 0..size as u32 {
            let mut monomial = quotient.staircase.get(index).to_vec();
            for variable in present() {
                monomial[variable] += 1;
                products.push(&monomial, form[variable])?;
                monomial[variable] -= 1;
            }
            products.end_polynomial()?;
        }
        let in_sequence = || job.collect(0..size as u32);
        Ok(Self::with_rows(quotient, in_sequence()?, in_sequence()?, size, products, false)?.0)
    }

    fn with_rows(
        quotient: &mut Quotient<'_, 'a, F>,
        places: Buffer<u32>,
        ends: Buffer<u32>,
        closed: usize,
        products: crate::poly::PolysBuilder<F::Ground>,
        lend: bool,
    ) -> Result<(Self, Loan)> {
        let (job, field, products) =
            (quotient.engine.job, quotient.engine.field, products.finish(quotient.engine.order())?);
        let dense_rows = products.len();
        let mut entries = DenseRows::new(job, dense_rows, places.len());
        let loan = quotient.visit(&products, lend, |row, index, value| {
            entries.set(job, row, places[index] as usize, field.neg(value))
        })?;
        let entries = entries.completed(job)?;
        let matrix = Self { job, field, places, closed, ends, dense_rows, entries };
        debug_assert!(matrix.is_well_formed());
        Ok((matrix, loan))
    }

    /// On a finite staircase. Rows that were not set are zero.
    pub(super) fn from_parts(
        job: &'a Job<'a>,
        field: F,
        places: &[u32],
        ends: &[u32],
        entries: DenseRows<F>,
    ) -> Result<Self> {
        let (closed, dense_rows) = (places.len(), ends.len());
        let (places, ends) =
            (job.collect(places.iter().copied())?, job.collect(ends.iter().copied())?);
        let entries = entries.completed(job)?;
        let matrix = Self { job, field, places, closed, ends, dense_rows, entries };
        debug_assert!(matrix.is_well_formed());
        Ok(matrix)
    }

    /// Whether the chains, the closed ones first, take each place once.
    fn is_well_formed(&self) -> bool {
        let length = |ends: &[u32]| ends.last().map_or(0, |&end| end as usize + 1);
        let mut taken = vec![false; self.size()];
        self.ends.is_sorted_by(|a, b| a < b)
            && (length(&self.ends), length(self.closed_ends())) == (self.size(), self.closed)
            && self.places.iter().all(|&at| !std::mem::replace(&mut taken[at as usize], true))
    }

    pub(super) fn size(&self) -> usize {
        self.places.len()
    }

    pub(super) fn closed_ends(&self) -> &[u32] {
        &self.ends[..self.dense_rows]
    }

    /// Coordinates on the staircase, rearranged along the chains. All other methods take those.
    pub(crate) fn along_chains(&self, vector: &[F::Element]) -> Result<Vector<F>> {
        let mut arranged = self.job.filled(self.size(), F::ZERO)?;
        self.places
            .iter()
            .zip(vector)
            .for_each(|(&place, &value)| arranged[place as usize] = value);
        Ok(arranged)
    }

    pub(super) fn on_staircase(&self, vector: &[F::Element]) -> Result<Vector<F>> {
        self.job.collect(self.places.iter().map(|&place| vector[place as usize]))
    }

    /// Multiplies a vector. Returns whether the result is exact: nothing left an open chain.
    pub(crate) fn multiply(&self, vector: &mut [F::Element]) -> Result<bool> {
        self.job.check()?;
        let field = self.field;
        let last =
            self.ends.iter().map(|&end| std::mem::replace(&mut vector[end as usize], F::ZERO));
        let last = self.job.collect(last)?;
        vector.rotate_right(1.min(vector.len()));
        let mut sums = vec![F::Sum::default(); PANEL.min(vector.len())];
        for (panel, values) in vector.chunks_mut(PANEL).enumerate() {
            let terms = last
                .iter()
                .copied()
                .zip((0..self.dense_rows).map(|row| self.entries.piece(row, panel * PANEL)))
                .filter(|(factor, _)| *factor != F::ZERO);
            field.add_multiples(&mut sums[..values.len()], terms);
            values.iter_mut().zip(&mut sums).for_each(|(value, sum)| {
                *value = field.sub(*value, field.reduce(std::mem::take(sum)))
            });
        }
        Ok(last[self.dense_rows..].iter().all(|&value| value == F::ZERO))
    }

    /// The product with a vector on a finite staircase, in the staircase's own sequence.
    pub(crate) fn multiplied(&self, vector: &[F::Element]) -> Result<Vector<F>> {
        let mut product = self.along_chains(vector)?;
        self.multiply(&mut product)?;
        self.on_staircase(&product)
    }

    /// Composes a linear form with the multiplication. No chain may be open.
    pub(super) fn compose(&self, form: &mut [F::Element]) -> Result<()> {
        self.job.check()?;
        let field = self.field;
        let last = self.entries.dots(self.job, field, form)?;
        form.rotate_left(1.min(form.len()));
        self.ends
            .iter()
            .zip(last.iter())
            .for_each(|(&end, &value)| form[end as usize] = field.neg(value));
        Ok(())
    }

    /// A polynomial in the matrix, times a vector, by Horner's rule; `None` if it is not exact.
    pub(super) fn evaluate(
        &self,
        poly: &[Scalar<F>],
        vector: &[F::Element],
    ) -> Result<Option<Vector<F>>> {
        let (field, mut value) = (self.field, self.job.filled(self.size(), F::ZERO)?);
        let nonzero =
            self.job.collect(vector.iter().enumerate().filter(|(_, entry)| **entry != F::ZERO))?;
        for &coefficient in poly.iter().rev() {
            if !self.multiply(&mut value)? {
                return Ok(None);
            }
            for &(place, &entry) in nonzero.iter() {
                value[place] = field.add(value[place], field.mul(field.import(coefficient), entry));
            }
        }
        Ok(Some(value))
    }

    /// [`Self::multiply`] on a block, which covers either the closed chains or all of them.
    pub(super) fn multiply_block(&self, block: &mut Block<F>) -> Result<bool> {
        let (field, window) = (self.field, block.window());
        let (mut factors, mut rows, mut exact) = (self.job.buffer(), self.job.buffer(), true);
        for (chain, &end) in self.ends.iter().enumerate() {
            let Some(lanes) = window.get_mut(end as usize) else { break };
            let mut factor = std::mem::replace(lanes, F::ZERO_LANES);
            if field.normalize(&mut factor) {
                exact &= chain < self.dense_rows;
                if chain < self.dense_rows {
                    factors.push(factor)?;
                    rows.push(chain)?;
                }
            }
        }
        block.shift();
        let panels = block.extent.div_ceil(PANEL).max(1);
        let tasks = if rows.len() * block.extent < PARALLEL_ENTRIES {
            1
        } else {
            TASKS_PER_THREAD * self.job.threads()
        };
        let share = panels.div_ceil(tasks);
        self.job.for_each(
            block.window().chunks_mut(share * PANEL).enumerate(),
            |(task, sums)| {
                for (panel, sums) in (task * share..).zip(sums.chunks_mut(PANEL)) {
                    self.job.check()?;
                    let row = |index: usize| self.entries.piece(rows[index], panel * PANEL);
                    subtract_combination(field, sums, &factors, row);
                }
                Ok(())
            },
        )?;
        Ok(exact)
    }
}
