//! Replays a trace on power series whose constant terms are the coefficients that were learned.
//! This gives the basis of I + (s^k) with no search for pairs or reducers.

use super::{Source, Trace};

use crate::error::Result;
use crate::f4::basis::Placement;
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::{Column, GroundField};
use crate::upoly::{SeriesRing, Spectrum, UniPoly};

/// Columns, in increasing order, with their entries.
type SeriesRow<E> = Vec<(Column, UniPoly<E>)>;

/// A monic row, with its tail as factors.
type Pivot<E> = (SeriesRow<E>, Vec<Spectrum<E>>);

/// Monomials with their coefficients.
pub(crate) type SeriesPoly<'a, E> = Vec<(&'a [u32], UniPoly<E>)>;

impl Trace {
    /// No sum in a replay has more products than this.
    pub(crate) fn most_columns(&self) -> usize {
        let columns = |step: &super::Step| {
            if let Source::Matrix(matrix, _) = &step.source { matrix.columns + 1 } else { 1 }
        };
        self.steps.iter().map(columns).max().unwrap_or(1)
    }

    /// The polynomials of the result, leading term first, for a trace with one input and no search for
    /// relations. `None` on a departure.
    pub(crate) fn replay_series<K: GroundField>(
        &self,
        series: &SeriesRing<K>,
        input: &[UniPoly<K::Element>],
    ) -> Result<Option<Vec<SeriesPoly<'_, K::Element>>>> {
        let mut tails: Vec<Vec<UniPoly<K::Element>>> = vec![Vec::new(); self.members];
        let mut factors: Vec<Vec<Spectrum<K::Element>>> =
            (0..self.members).map(|_| Vec::new()).collect();
        for step in &self.steps {
            let rows = match &step.source {
                Source::Input(_) => {
                    let support = &self.inputs[0];
                    let row = |index| {
                        support
                            .terms_of(index)
                            .iter()
                            .map(|&term| Column::new(term as usize))
                            .zip(input[support.range(index)].iter().cloned())
                            .collect()
                    };
                    Some((0..support.len()).map(row).collect())
                }
                Source::Matrix(matrix, goal) => {
                    for member in matrix
                        .reducers
                        .iter()
                        .chain(matrix.targets.iter())
                        .map(|row| row.member.get())
                    {
                        if factors[member].is_empty() {
                            factors[member] = tails[member]
                                .iter()
                                .map(|entry| series.factor(entry))
                                .collect::<Result<_>>()?;
                        }
                    }
                    Reducer { series, matrix, factors: &factors, pivots: Vec::new() }.run(*goal)?
                }
            };
            let fits = |rows: &Vec<SeriesRow<K::Element>>| {
                step.has_pivots(rows.iter().map(|row| row.first().map(|entry| entry.0)))
            };
            let Some(mut rows) = rows.filter(fits) else { return Ok(None) };
            for placement in step.placements.iter() {
                let Some(row) = rows.get_mut(placement.row) else { return Ok(None) };
                let Some(tail) = place(series, placement, std::mem::take(row))? else {
                    return Ok(None);
                };
                tails[placement.member.get()] = tail;
            }
        }
        let result = &self.result;
        let poly = |(terms, &member): (&crate::context::Buffer<(MonomialId, bool)>, &MemberId)| {
            let entries = std::iter::once(vec![series.ring.field.one()])
                .chain(std::mem::take(&mut tails[member.get()]));
            let monomials = terms.iter().map(|&(monomial, _)| result.monomials.get(monomial.get()));
            monomials.zip(entries).filter(|(_, entry)| !entry.is_empty()).collect()
        };
        Ok(Some(result.terms.iter().zip(result.tails.iter()).map(poly).collect()))
    }
}

/// Divides by the first entry; `false` if that is no unit.
fn make_monic<K: GroundField>(
    series: &SeriesRing<K>,
    row: &mut SeriesRow<K::Element>,
) -> Result<bool> {
    let Some((_, lead)) =
        row.first().filter(|(_, lead)| lead.first().is_some_and(|&constant| constant != K::ZERO))
    else {
        return Ok(false);
    };
    if *lead != [series.ring.field.one()] {
        let inverse = series.factor(&series.ring.inverse_series(lead, series.precision)?)?;
        for (_, entry) in row {
            *entry = series.dot([(&inverse, &series.factor(entry)?)].into_iter())?;
        }
    }
    Ok(true)
}

fn place<K: GroundField>(
    series: &SeriesRing<K>,
    placement: &Placement,
    mut row: SeriesRow<K::Element>,
) -> Result<Option<Vec<UniPoly<K::Element>>>> {
    if placement.lead.is_some()
        && (row.first().map(|entry| entry.0) != placement.lead || !make_monic(series, &mut row)?)
    {
        return Ok(None);
    }
    let mut entries = row.into_iter().skip(usize::from(placement.lead.is_some())).peekable();
    let entry = |column: &Column| {
        entries.next_if(|(next, _)| next == column).map_or(Vec::new(), |(_, entry)| entry)
    };
    let tail = placement.columns.iter().map(entry).collect();
    Ok(entries.next().is_none().then_some(tail))
}

struct Reducer<'a, K: GroundField> {
    series: &'a SeriesRing<'a, K>,
    matrix: &'a Matrix,
    factors: &'a [Vec<Spectrum<K::Element>>],
    /// Those found so far.
    pivots: Vec<Pivot<K::Element>>,
}

impl<K: GroundField> Reducer<'_, K> {
    fn run(mut self, goal: Goal) -> Result<Option<Vec<SeriesRow<K::Element>>>> {
        let (matrix, mut rows) = (self.matrix, Vec::new());
        for target in matrix.targets.iter() {
            let lead = (target.lead != Column::NONE)
                .then(|| (target.lead, vec![self.series.ring.field.one()]));
            let mut row = self.reduce(lead.into_iter().collect(), Some(target))?;
            if goal == Goal::Remainders {
                rows.push(row);
            } else if make_monic(self.series, &mut row)? {
                self.add_pivot(row)?;
            } else {
                return Ok(None);
            }
        }
        let mut found: Vec<SeriesRow<K::Element>> =
            self.pivots.drain(..).map(|(row, _)| row).collect();
        found.sort_by_cached_key(|row| row[0].0);
        while let Some(row) = found.pop() {
            let row = self.reduce(row, None)?;
            self.add_pivot(row)?;
        }
        rows.extend(self.pivots.into_iter().rev().map(|(row, _)| row));
        rows.iter_mut()
            .flatten()
            .for_each(|(column, _)| *column = Column::new(column.get() - matrix.reducers.len()));
        Ok(Some(rows))
    }

    fn add_pivot(&mut self, row: SeriesRow<K::Element>) -> Result<()> {
        let factors =
            row[1..].iter().map(|(_, entry)| self.series.factor(entry)).collect::<Result<_>>()?;
        self.pivots.push((row, factors));
        Ok(())
    }

    /// What is left of some entries plus a target's tail. Products wait in their column, and are
    /// summed in one transform when its turn comes.
    fn reduce(
        &self,
        entries: SeriesRow<K::Element>,
        target: Option<&crate::f4::matrix::Row>,
    ) -> Result<SeriesRow<K::Element>> {
        let (series, ring, matrix) = (self.series, self.series.ring, self.matrix);
        let mut waiting: Vec<Vec<(usize, &Spectrum<_>)>> = vec![Vec::new(); matrix.columns];
        let (mut multipliers, mut entries, mut rest) =
            (vec![series.factor(&[ring.field.one()])?], entries.into_iter().peekable(), Vec::new());
        let tail = |row: &crate::f4::matrix::Row| {
            matrix.tail(row).iter().copied().zip(&self.factors[row.member.get()])
        };
        target
            .into_iter()
            .flat_map(tail)
            .for_each(|(column, factor)| waiting[column.get()].push((0, factor)));
        for column in 0..matrix.columns {
            let products = std::mem::take(&mut waiting[column]);
            let mut value = series.dot(
                products.iter().map(|&(multiplier, factor)| (&multipliers[multiplier], factor)),
            )?;
            if let Some((_, entry)) = entries.next_if(|(own, _)| own.get() == column) {
                value = ring.add(&value, &entry);
            }
            if value.is_empty() {
                continue;
            }
            let mut schedule = |(column, factor): (Column, _)| {
                waiting[column.get()].push((multipliers.len(), factor))
            };
            if let Some(row) = matrix.reducers.get(column) {
                tail(row).for_each(&mut schedule);
            } else if let Some((row, factors)) =
                self.pivots.iter().find(|(row, _)| row[0].0.get() == column)
            {
                row[1..].iter().map(|entry| entry.0).zip(factors).for_each(&mut schedule);
            } else {
                rest.push((Column::new(column), value));
                continue;
            }
            multipliers.push(series.factor(&ring.sub(&[], &value))?);
        }
        Ok(rest)
    }
}
