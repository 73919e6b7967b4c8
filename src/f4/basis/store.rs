//! The polynomials of a computation, grouped into families that share a support.
//!
//! The rows that one matrix yields have nearly the same monomials. Stored over one support, their
//! multiples by a monomial share one list of columns, which is found once, and form a dense tile.

use super::families::{Cluster, LEAST_DENSITY, cluster};
use crate::arith::FiniteField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::indices::{MemberId, MonomialId};
use crate::index::{Index, Indices};
use crate::linalg::{Column, SparseRow};
use crate::poly::{Layout, PackedSet};

/// How rows are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::f4) enum Form {
    /// A leading 1, which is not stored, and a tail. Rows come sorted by their first column.
    Monic,
    /// Any polynomial, zero included. It can be reduced, but cannot reduce.
    Headless,
}

impl Form {
    /// A row's leading column, and the columns and values of its tail.
    fn split<E>(self, row: &SparseRow<E>) -> (Option<Column>, &[Column], &[E]) {
        match self {
            Self::Monic => (Some(row.columns[0]), &row.columns[1..], &row.values[1..]),
            Self::Headless => (None, &row.columns, &row.values),
        }
    }
}

/// Where a polynomial's monomials are.
#[derive(Clone, Copy, Debug)]
pub(in crate::f4) struct Member {
    /// `NONE` if the polynomial is all tail.
    pub(in crate::f4) lead: MonomialId,
    pub(in crate::f4) family: u32,
    /// The tail covers the family's support from here on. It never decreases within a family.
    pub(in crate::f4) start: u32,
}

pub(in crate::f4) struct Family {
    /// Monomials in decreasing order.
    pub(in crate::f4) support: Buffer<MonomialId>,
    pub(in crate::f4) size: usize,
}

/// How a row is stored.
pub(in crate::f4) struct Placement {
    pub(in crate::f4) row: usize,
    pub(in crate::f4) member: MemberId,
    /// The column of the leading 1, if the member is monic.
    pub(in crate::f4) lead: Option<Column>,
    /// The column of each entry of the member's tail.
    pub(in crate::f4) columns: Buffer<Column>,
}

/// All but the coefficients.
pub(in crate::f4) struct Shapes {
    pub(in crate::f4) monomials: PackedSet<MonomialId>,
    pub(in crate::f4) families: Buffer<Family>,
    pub(in crate::f4) members: Buffer<Member>,
}

impl Shapes {
    pub(in crate::f4) fn lead(&self, member: MemberId) -> &[u64] {
        self.monomials.get(self.members[member].lead)
    }

    pub(in crate::f4) fn tail(&self, member: MemberId) -> &[MonomialId] {
        let Member { family, start, .. } = self.members[member];
        &self.families[family as usize].support[start as usize..]
    }
}

pub(in crate::f4) struct Store<F: FiniteField> {
    pub(in crate::f4) shapes: Shapes,
    /// For each member, the coefficients on its tail's monomials. Some may be zero.
    pub(in crate::f4) tails: Buffer<Buffer<F::Element>>,
    /// How many entries a family may store for each nonzero one.
    padding: f64,
}

impl<F: FiniteField> Store<F> {
    pub(in crate::f4) fn new(job: &Job, field: F, layout: &Layout) -> Self {
        let monomials = PackedSet::new(job, layout.overflow_bits());
        let shapes = Shapes { monomials, families: job.buffer(), members: job.buffer() };
        let padding = 1.0 / LEAST_DENSITY / (1.0 - 1.0 / field.capped_cardinality() as f64);
        Self { shapes, tails: job.buffer(), padding }
    }

    /// Adds rows as consecutive members, and tells `placements` how.
    /// `monomial` numbers a column's monomial in the set it is given.
    pub(in crate::f4) fn add(
        &mut self,
        job: &Job,
        mut rows: Buffer<SparseRow<F::Element>>,
        form: Form,
        mut placements: Option<&mut Buffer<Placement>>,
        mut monomial: impl FnMut(&mut PackedSet<MonomialId>, Column) -> Result<MonomialId>,
    ) -> Result<Indices<MemberId>> {
        let Shapes { monomials, families, members } = &mut self.shapes;
        let (first_member, first_family) = (members.len(), families.len());
        let (mut clusters, assignment) = cluster(
            job,
            rows.iter().map(|row| form.split(row)).map(|(lead, tail, _)| (lead, tail)),
            self.padding,
        )?;
        for (row, &index) in rows.drain().zip(assignment.iter()) {
            job.check_step(members.len())?;
            let support = &clusters[index].support;
            let (lead, columns, values) = form.split(&row);
            let start = support.partition_point(|&column| Some(column) <= lead);
            if let Some(placements) = &mut placements {
                let columns = job.collect(support[start..].iter().copied())?;
                placements.push(Placement {
                    row: placements.len(),
                    member: MemberId::new(members.len()),
                    lead,
                    columns,
                })?;
            }
            let lead = lead.map_or(Ok(MonomialId::NONE), |column| monomial(monomials, column))?;
            let family = (first_family + index) as u32;
            members.push(Member { lead, family, start: start as u32 })?;
            self.tails.push(spread::<F>(job, columns, values, &support[start..])?)?;
        }
        for Cluster { support: columns, size, .. } in clusters.drain() {
            job.check()?;
            let mut support = job.filled(columns.len(), MonomialId::NONE)?;
            for (slot, &column) in support.iter_mut().zip(columns.iter()) {
                *slot = monomial(monomials, column)?;
            }
            families.push(Family { support, size })?;
        }
        Ok(MemberId::range(first_member..members.len()))
    }
}

impl<F: FiniteField> Store<F> {
    /// Whether each of these members has a coefficient for each monomial, and those decrease.
    pub(in crate::f4) fn are_well_formed(
        &self,
        layout: &Layout,
        mut members: Indices<MemberId>,
    ) -> bool {
        let Shapes { monomials, members: places, .. } = &self.shapes;
        let is_above = |a: MonomialId, b: MonomialId| {
            a == MonomialId::NONE || layout.compare(monomials.get(a), monomials.get(b)).is_gt()
        };
        members.all(|member| {
            let tail = self.shapes.tail(member);
            tail.len() == self.tails[member].len()
                && [&places[member].lead]
                    .into_iter()
                    .chain(tail)
                    .is_sorted_by(|&&a, &&b| is_above(a, b))
        })
    }
}

/// The values of a row's tail on a superset of its columns.
fn spread<F: FiniteField>(
    job: &Job,
    columns: &[Column],
    values: &[F::Element],
    support: &[Column],
) -> Result<Buffer<F::Element>> {
    if support.len() == columns.len() {
        return job.collect(values.iter().copied());
    }
    let mut entries = columns.iter().zip(values).peekable();
    job.collect(support.iter().map(|column| {
        entries.next_if(|&(next, _)| next == column).map_or(F::ZERO, |(_, &value)| value)
    }))
}
