//! Replays a trace on power series whose constant terms are the coefficients that were learned.
//! This gives the basis of I + (s^k) with no search for pairs or reducers.

use super::{Source, Trace};
use crate::error::Result;
use crate::f4::basis::Placement;
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::Column;
use crate::upoly::{SeriesRing, Spectrum, UniPoly};

/// Columns, in increasing order, with their entries.
type SeriesRow = Vec<(Column, UniPoly)>;

/// Monomials with their coefficients.
pub(crate) type SeriesPoly<'a> = Vec<(&'a [u32], UniPoly)>;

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
    pub(crate) fn replay_series(
        &self,
        series: &SeriesRing,
        input: &[UniPoly],
    ) -> Result<Option<Vec<SeriesPoly<'_>>>> {
        let mut tails: Vec<Vec<UniPoly>> = vec![Vec::new(); self.members];
        let mut factors: Vec<Vec<Spectrum>> = (0..self.members).map(|_| Vec::new()).collect();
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
            let fits = |rows: &Vec<SeriesRow>| {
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
            let entries = std::iter::once(vec![1]).chain(std::mem::take(&mut tails[member.get()]));
            let monomials = terms.iter().map(|&(monomial, _)| result.monomials.get(monomial.get()));
            monomials.zip(entries).filter(|(_, entry)| !entry.is_empty()).collect()
        };
        Ok(Some(result.terms.iter().zip(result.tails.iter()).map(poly).collect()))
    }
}

/// Divides by the first entry; `false` if that is no unit.
fn make_monic(series: &SeriesRing, row: &mut SeriesRow) -> Result<bool> {
    let Some((_, lead)) =
        row.first().filter(|(_, lead)| lead.first().is_some_and(|&constant| constant != 0))
    else {
        return Ok(false);
    };
    if *lead != [1] {
        let inverse = series.factor(&series.ring.inverse_series(lead, series.precision)?)?;
        for (_, entry) in row {
            *entry = series.dot([(&inverse, &series.factor(entry)?)].into_iter())?;
        }
    }
    Ok(true)
}

fn place(
    series: &SeriesRing,
    placement: &Placement,
    mut row: SeriesRow,
) -> Result<Option<Vec<UniPoly>>> {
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

struct Reducer<'a> {
    series: &'a SeriesRing<'a>,
    matrix: &'a Matrix,
    factors: &'a [Vec<Spectrum>],
    /// The monic rows found so far, with their tails as factors.
    pivots: Vec<(SeriesRow, Vec<Spectrum>)>,
}

impl Reducer<'_> {
    fn run(mut self, goal: Goal) -> Result<Option<Vec<SeriesRow>>> {
        let (matrix, mut rows) = (self.matrix, Vec::new());
        for target in matrix.targets.iter() {
            let lead = (target.lead != Column::NONE).then(|| (target.lead, vec![1]));
            let mut row = self.reduce(lead.into_iter().collect(), Some(target))?;
            if goal == Goal::Remainders {
                rows.push(row);
            } else if make_monic(self.series, &mut row)? {
                self.add_pivot(row)?;
            } else {
                return Ok(None);
            }
        }
        let mut found: Vec<SeriesRow> = self.pivots.drain(..).map(|(row, _)| row).collect();
        found.sort_unstable_by_key(|row| row[0].0);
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

    fn add_pivot(&mut self, row: SeriesRow) -> Result<()> {
        let factors =
            row[1..].iter().map(|(_, entry)| self.series.factor(entry)).collect::<Result<_>>()?;
        self.pivots.push((row, factors));
        Ok(())
    }

    /// What is left of some entries plus a target's tail. Products wait in their column, and are
    /// summed in one transform when its turn comes.
    fn reduce(
        &self,
        entries: SeriesRow,
        target: Option<&crate::f4::matrix::Row>,
    ) -> Result<SeriesRow> {
        let (series, ring, matrix) = (self.series, self.series.ring, self.matrix);
        let mut waiting: Vec<Vec<(usize, &Spectrum)>> = vec![Vec::new(); matrix.columns];
        let (mut multipliers, mut entries, mut rest) =
            (vec![series.factor(&[1])?], entries.into_iter().peekable(), Vec::new());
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
