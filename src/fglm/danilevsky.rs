//! Danilevsky's method on the chains, which brings their polynomial matrix to Hermite form.
//!
//! The chain 1, T, T², ... grows, and each new power takes the place of a monomial of the basis: the
//! end of the shortest other chain, if it can. So the dense rows become fewer as the work goes on.
//! Sixteen powers are exchanged at once. When a power depends on the earlier ones, that is the
//! minimal polynomial, and the vectors that were carried along are polynomials in T.

use super::module::{Module, chains, streaming_cost};
use super::projection::Projection;
use crate::arith::{Arithmetic, CentredField, FiniteField, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{LANES, Pivoting, Strip, add_strips, combine_strips};
use crate::upoly::trimmed;

/// In products, for the chain of 1 and then the others by increasing length.
pub(super) fn cost(lengths: &[usize], vectors: usize) -> u128 {
    let size: u128 = lengths.iter().map(|&length| length as u128).sum();
    let exchanges = lengths[1..].iter().rev().zip(2u128..).map(|(&length, rows)| {
        let products = streaming_cost(rows * size, rows * size);
        length as u128 * (products + (rows + vectors as u128) * size * 5 / 4)
    });
    exchanges.sum()
}

/// The multiplication by T and the vectors, in a basis that changes.
struct Tableau<'a> {
    job: &'a Job<'a>,
    field: CentredField,
    /// The number of places, which also stands for no place.
    size: usize,
    /// For each place, where T takes it, unless it has a dense row.
    next: Buffer<u32>,
    /// The places of 1, T, T², ...
    powers: Buffer<u32>,
    vectors: usize,
    /// The place of each dense row. The first is the last power.
    owners: Buffer<u32>,
    /// Sixteen entries of each vector, and then of each dense row.
    panels: Vec<Buffer<Strip>>,
}

pub(super) fn project(module: &Module) -> Result<Projection<PrimeField>> {
    let mut tableau = Tableau::new(module)?;
    while tableau.powers.len() < module.size && tableau.exchange()? {
        module.job.report("Hermite form", tableau.powers.len(), module.size)?;
    }
    let field = module.field;
    let mut minimal: Vec<_> = tableau.on_powers(tableau.vectors).map(|c| field.neg(c)).collect();
    minimal.push(1);
    let mut images: Vec<Vec<_>> =
        (0..tableau.vectors).map(|row| tableau.on_powers(row).collect()).collect();
    let cyclic = tableau.powers.len() == module.size;
    if !cyclic {
        tableau.add_retraction(&minimal, &mut images)?;
    }
    let residues = |poly: Vec<i32>| trimmed(poly.iter().map(|&c| field.residue(c)).collect());
    let numerators = images.into_iter().map(residues).collect();
    Ok(Projection { minimal: residues(minimal), numerators, inverse: vec![1], cyclic })
}

impl<'a> Tableau<'a> {
    fn new(module: &Module<'a>) -> Result<Self> {
        let Module { job, field, ends, size, vectors, .. } = *module;
        let mut next = job.collect(1..=size as u32)?;
        ends.iter().for_each(|&end| next[end as usize] = size as u32);
        let zeros = |_| job.filled(vectors + ends.len(), Strip::ZERO);
        let mut panels = (0..size.div_ceil(LANES)).map(zeros).collect::<Result<Vec<_>>>()?;
        let mut entries = job.filled(panels.len(), [0; LANES])?;
        for row in 0..vectors + ends.len() {
            job.check()?;
            let flat = entries.as_flattened_mut();
            if let Some(chain) = row.checked_sub(vectors) {
                (module.negated_row)(chain, flat);
            } else {
                (module.vector)(row, flat);
            }
            for (panel, &own) in panels.iter_mut().zip(entries.iter()) {
                panel[row] = if row < vectors { Strip(own) } else { Strip(own).negated(&field) };
            }
        }
        let powers = job.collect(chains(ends).take(1).flatten().map(|place| place as u32))?;
        let owners = job.collect(ends.iter().copied())?;
        Ok(Self { job, field, size, next, powers, vectors, owners, panels })
    }

    fn entry(&self, row: usize, place: u32) -> i32 {
        self.panels[place as usize / LANES][row].0[place as usize % LANES]
    }

    fn on_powers(&self, row: usize) -> impl Iterator<Item = i32> {
        self.powers.iter().map(move |&place| self.entry(row, place))
    }

    /// The next powers of T, one after the other. Each has a strip to spare.
    fn next_powers(&self, count: usize) -> Result<Buffer<Strip>> {
        let stride = self.panels.len() + 1;
        let mut powers = self.job.filled(count * stride, Strip::ZERO)?;
        powers.iter_mut().zip(&self.panels).for_each(|(to, panel)| *to = panel[self.vectors]);
        let mut factors = self.job.filled(self.owners.len(), 0)?;
        for index in 1..count {
            self.job.check()?;
            let (power, product) = powers[(index - 1) * stride..].split_at_mut(stride);
            for (strip, next) in power.iter().zip(self.next.chunks(LANES)) {
                for (&entry, &next) in strip.0.iter().zip(next) {
                    product[next as usize / LANES].0[next as usize % LANES] = entry;
                }
            }
            product[self.size / LANES].0[self.size % LANES] = 0;
            for (factor, &place) in factors.iter_mut().zip(self.owners.iter()) {
                *factor = power[place as usize / LANES].0[place as usize % LANES];
            }
            // Turning round finds the panels that are still in the cache.
            for step in 0..self.panels.len() {
                let at = if index % 2 == 0 { step } else { self.panels.len() - 1 - step };
                let rows = &self.panels[at][self.vectors..];
                add_strips(&self.field, &mut product[at..=at], (&factors, 0), rows);
            }
        }
        Ok(powers)
    }

    /// For each place, the one that T takes to it.
    fn previous(&self) -> Result<Buffer<u32>> {
        let mut previous = self.job.filled(self.size + 1, self.size as u32)?;
        self.next.iter().zip(0..).for_each(|(&next, place)| previous[next as usize] = place);
        Ok(previous)
    }

    /// A chain from its end back to its start.
    fn backwards(&self, previous: &[u32], end: u32) -> impl Iterator<Item = u32> {
        let before = |&at: &u32| Some(previous[at as usize]).filter(|&at| at as usize != self.size);
        std::iter::successors(Some(end), before)
    }

    /// Lengthens the chain of 1, and tells whether it may grow further.
    fn exchange(&mut self) -> Result<bool> {
        let (field, stride) = (self.field, self.panels.len() + 1);
        let wanted = LANES.min(self.size - self.powers.len());
        let (mut powers, previous) = (self.next_powers(wanted + 1)?, self.previous()?);
        let length = |&end: &u32| (self.backwards(&previous, end).count(), end);
        let mut others = self.job.collect(self.owners[1..].iter().map(length))?;
        others.sort_unstable();
        // Power k will be at `places[k]`.
        let (mut pivoting, mut pivots, mut places) = (Pivoting::new(), Vec::new(), [0; LANES]);
        for place in others.iter().flat_map(|&(_, end)| self.backwards(&previous, end)) {
            let (panel, lane) = (place as usize / LANES, place as usize % LANES);
            let entry = |k: usize| if k < wanted { powers[k * stride + panel].0[lane] } else { 0 };
            if pivoting.offer(&field, &std::array::from_fn(entry)) {
                places[pivoting.rows[pivots.len()]] = place;
                pivots.push(place);
                if pivots.len() == wanted {
                    break;
                }
            }
        }
        // Once a power depends on the earlier ones, all later ones do.
        let count = pivots.len();
        debug_assert!(pivoting.rows.iter().all(|&row| row < count));
        if count == 0 {
            return Ok(false);
        }
        for (panel, &strip) in self.panels.iter_mut().zip(&powers[count * stride..]) {
            panel[self.vectors] = strip;
        }
        self.relink(&places[..count], &previous)?;

        // A row is the combination of the powers that has its entries at the pivots, plus a rest.
        // The coefficient of power k goes to its place, where a change of that power puts it.
        let rows = self.vectors + self.owners.len();
        let mut factors = self.job.filled(rows, [0; LANES])?;
        for (index, &place) in pivots.iter().enumerate() {
            let strips = self.panels[place as usize / LANES].iter().zip(factors.iter_mut());
            strips.for_each(|(strip, factors)| factors[index] = strip.0[place as usize % LANES]);
        }
        let negated = pivoting.inverse().map(|strip| strip.negated(&field));
        let mut multiples = self.job.filled(rows, Strip::ZERO)?;
        add_strips(&field, &mut multiples, (factors.as_flattened(), LANES), &negated[..count]);
        factors.iter_mut().zip(multiples.iter()).for_each(|(factors, strip)| *factors = strip.0);
        for (index, &place) in places[..count].iter().enumerate() {
            let entry = &mut powers[index * stride + place as usize / LANES].0;
            entry[place as usize % LANES] = field.sub(entry[place as usize % LANES], 1);
        }
        let (mut strips, mut work) = ([Strip::ZERO; LANES], 0);
        for (index, panel) in self.panels.iter_mut().enumerate() {
            self.job.check_work(&mut work, LANES * rows)?;
            (0..count).for_each(|power| strips[power] = powers[power * stride + index]);
            add_strips(&field, panel, (factors.as_flattened(), LANES), &strips[..count]);
        }
        Ok(count == wanted)
    }

    /// Gives these places to the next powers. Their own rows go, and what led to them gets one.
    fn relink(&mut self, places: &[u32], previous: &[u32]) -> Result<()> {
        let (none, vectors) = (self.size as u32, self.vectors);
        for row in (1..self.owners.len()).rev() {
            if places.contains(&self.owners[row]) {
                let last = self.owners.len() - 1;
                self.owners.swap(row, last);
                self.owners.truncate(last);
                for panel in &mut self.panels {
                    panel[vectors + row] = panel[vectors + last];
                    panel.truncate(vectors + last);
                }
            }
        }
        for &place in places {
            let before = previous[place as usize];
            if before != none && !places.contains(&before) {
                self.next[before as usize] = none;
                self.owners.push(before)?;
                self.panels.iter_mut().try_for_each(|panel| panel.push(Strip::ZERO))?;
                self.panels[place as usize / LANES][vectors + self.owners.len() - 1] =
                    Strip::unit(place as usize % LANES);
            }
            self.next[self.owners[0] as usize] = place;
            (self.next[place as usize], self.owners[0]) = (none, place);
            self.powers.push(place)?;
        }
        Ok(())
    }

    /// The powers span K[T] modulo the minimal polynomial R, and a module that R kills has a
    /// retraction on it. Adds to each vector's polynomial what a random one makes of its other
    /// entries. The images φ of the other places satisfy each dense row up to R times a constant,
    /// which gives their coefficients from the top down.
    fn add_retraction(&self, minimal: &[i32], images: &mut [Vec<i32>]) -> Result<()> {
        let (job, field, vectors) = (self.job, self.field, self.vectors);
        let (rows, previous) = (vectors + self.owners.len(), self.previous()?);
        // Each chain from its end, so that a coefficient moves on to the next place of the list.
        let (mut places, mut starts) = (job.buffer(), job.buffer());
        for &end in &self.owners[1..] {
            starts.push(places.len())?;
            places.extend(self.backwards(&previous, end))?;
        }
        let column = |first: usize, place: u32| {
            let entry = |row: usize| if row < rows { self.entry(row, place) } else { 0 };
            Strip(std::array::from_fn(|lane| entry(first + lane)))
        };
        let batch = |first| {
            job.check()?;
            job.collect(places.iter().map(|&place| column(first, place)))
        };
        let batches = (0..rows).step_by(LANES).map(batch).collect::<Result<Vec<_>>>()?;
        let mut random = job.random();
        let constants = job.collect(starts.iter().map(|_| field.random(&mut random)))?;
        let (mut coefficients, mut sums) = (job.filled(places.len(), 0)?, job.buffer());
        for (power, &scale) in minimal.iter().enumerate().rev() {
            job.check()?;
            sums.clear();
            for batch in &batches {
                sums.extend_from_slice(&combine_strips(&field, &coefficients, batch).0)?;
            }
            let own = |row: usize| self.powers.get(power).map_or(0, |&at| self.entry(row, at));
            for (image, &sum) in images.iter_mut().zip(sums.iter()) {
                image.get_mut(power).into_iter().for_each(|entry| *entry = field.add(*entry, sum));
            }
            coefficients.rotate_right(1);
            for ((row, &start), &constant) in (vectors + 1..).zip(&*starts).zip(&*constants) {
                let sum = i64::from(sums[row]) + i64::from(own(row));
                coefficients[start] = field.reduce(field.add_product(sum, scale, constant));
            }
        }
        debug_assert!(coefficients.iter().all(|&coefficient| coefficient == 0));
        Ok(())
    }
}
