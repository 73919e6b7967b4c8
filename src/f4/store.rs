//! The polynomials of a computation, grouped into families that share a support.
//!
//! The rows that one matrix yields have nearly the same monomials. Stored over one support, their
//! multiples by a monomial share one list of columns, which is found once, and form a dense tile.

use super::trace::{Placement, Recorder};
use crate::arith::FiniteField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::SparseRow;
use crate::poly::{Layout, PackedSet};

/// A family takes a row only while this share of its entries stays nonzero, or is zero by chance.
const LEAST_DENSITY: f64 = 0.84;
/// Rows shorter than this gain nothing from a family.
const SHORTEST_SHARED: usize = 4;
/// How many of the latest families a row is tried against.
const CANDIDATES: usize = 24;

/// In place of a leading monomial, or of its column: the polynomial is all tail.
pub(super) const HEADLESS: u32 = u32::MAX;

/// How rows are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// A leading 1, which is not stored, and a tail. Rows come sorted by their first column.
    Monic,
    /// Any polynomial, zero included. It can be reduced, but cannot reduce.
    Headless,
}

impl Form {
    /// A row's leading column, and the columns and values of its tail.
    fn split<E>(self, row: &SparseRow<E>) -> (Option<u32>, &[u32], &[E]) {
        match self {
            Self::Monic => (Some(row.columns[0]), &row.columns[1..], &row.values[1..]),
            Self::Headless => (None, &row.columns, &row.values),
        }
    }
}

/// Where a polynomial's monomials are.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) lead: u32,
    pub(super) family: u32,
    /// The tail covers the family's support from here on. It never decreases within a family.
    pub(super) start: u32,
}

pub(super) struct Family {
    /// Monomials in decreasing order.
    pub(super) support: Buffer<u32>,
    pub(super) size: usize,
}

/// All but the coefficients.
pub(super) struct Shapes {
    pub(super) monomials: PackedSet,
    pub(super) families: Buffer<Family>,
    pub(super) members: Buffer<Member>,
}

impl Shapes {
    pub(super) fn lead(&self, member: u32) -> &[u64] {
        self.monomials.get(self.members[member as usize].lead)
    }

    pub(super) fn tail(&self, member: u32) -> &[u32] {
        let Member { family, start, .. } = self.members[member as usize];
        &self.families[family as usize].support[start as usize..]
    }
}

pub(super) struct Store<F: FiniteField> {
    pub(super) shapes: Shapes,
    /// For each member, the coefficients on its tail's monomials. Some may be zero.
    pub(super) tails: Buffer<Buffer<F::Element>>,
    /// How many entries a family may store for each nonzero one.
    padding: f64,
}

impl<F: FiniteField> Store<F> {
    pub(super) fn new(job: &Job, field: F, layout: &Layout) -> Self {
        let monomials = PackedSet::new(job, layout.overflow_bits());
        let shapes = Shapes { monomials, families: job.buffer(), members: job.buffer() };
        let padding = 1.0 / LEAST_DENSITY / (1.0 - 1.0 / field.capped_cardinality() as f64);
        Self { shapes, tails: job.buffer(), padding }
    }

    /// Adds rows as consecutive members.
    /// `monomial` numbers a column's monomial in the set it is given.
    pub(super) fn add(
        &mut self,
        job: &Job,
        mut rows: Buffer<SparseRow<F::Element>>,
        form: Form,
        recorder: &mut Option<Recorder>,
        mut monomial: impl FnMut(&mut PackedSet, u32) -> Result<u32>,
    ) -> Result<std::ops::Range<u32>> {
        let Shapes { monomials, families, members } = &mut self.shapes;
        let (first_member, first_family) = (members.len() as u32, families.len());
        let mut placements = job.buffer();
        let (mut clusters, assignment) = cluster(job, &rows, form, self.padding)?;
        for (row, &index) in rows.drain().zip(assignment.iter()) {
            job.check_step(members.len())?;
            let support = &clusters[index].support;
            let (lead, columns, values) = form.split(&row);
            let start = support.partition_point(|&column| Some(column) <= lead);
            if recorder.is_some() {
                let columns = job.collect(support[start..].iter().copied())?;
                placements.push(Placement {
                    row: placements.len(),
                    member: members.len() as u32,
                    lead,
                    columns,
                })?;
            }
            let lead = lead.map_or(Ok(HEADLESS), |column| monomial(monomials, column))?;
            let family = (first_family + index) as u32;
            members.push(Member { lead, family, start: start as u32 })?;
            self.tails.push(spread::<F>(job, columns, values, &support[start..])?)?;
        }
        for Cluster { mut support, size, .. } in clusters.drain() {
            job.check()?;
            for column in support.iter_mut() {
                *column = monomial(monomials, *column)?;
            }
            families.push(Family { support, size })?;
        }
        if let Some(recorder) = recorder {
            recorder.note_members(job, placements)?;
        }
        Ok(first_member..members.len() as u32)
    }
}

/// The values of a row's tail on a superset of its columns.
fn spread<F: FiniteField>(
    job: &Job,
    columns: &[u32],
    values: &[F::Element],
    support: &[u32],
) -> Result<Buffer<F::Element>> {
    if support.len() == columns.len() {
        return job.collect(values.iter().copied());
    }
    let mut entries = columns.iter().zip(values).peekable();
    job.collect(support.iter().map(|column| {
        entries.next_if(|&(next, _)| next == column).map_or(F::ZERO, |(_, &value)| value)
    }))
}

struct Cluster {
    support: Buffer<u32>,
    size: usize,
    nonzero: usize,
    stored: usize,
}

impl Cluster {
    /// How many columns the support would gain from a tail that starts at `start`, unless the
    /// cluster or the row would be too sparse.
    fn growth(&self, tail: &[u32], start: usize, padding: f64) -> Option<usize> {
        let known = &self.support[start..];
        let room = |nonzero: usize, stored: usize| {
            ((nonzero as f64 * padding) as usize).checked_sub(stored)
        };
        let allowed = room(tail.len(), known.len())?
            .min(room(self.nonzero + tail.len(), self.stored + known.len())? / (self.size + 1));
        if tail == known {
            return Some(0);
        }
        let (mut known, mut gained) = (known.iter().peekable(), 0);
        for column in tail {
            while known.next_if(|&next| next < column).is_some() {}
            gained += usize::from(known.peek() != Some(&column));
            if gained > allowed {
                return None;
            }
        }
        Some(gained)
    }
}

/// Greedy clusters of rows with like tails, and the cluster of each row.
fn cluster<E>(
    job: &Job,
    rows: &[SparseRow<E>],
    form: Form,
    padding: f64,
) -> Result<(Buffer<Cluster>, Buffer<usize>)> {
    let (mut clusters, mut assignment) = (job.buffer::<Cluster>(), job.buffer());
    let mut recent: Vec<usize> = Vec::new();
    for row in rows {
        job.check()?;
        let (lead, tail, _) = form.split(row);
        let candidates = if tail.len() < SHORTEST_SHARED { &[][..] } else { &recent };
        let found = candidates.iter().enumerate().find_map(|(rank, &index)| {
            let cluster = &clusters[index];
            let start = cluster.support.partition_point(|&column| Some(column) <= lead);
            Some((rank, cluster.support.len() - start, cluster.growth(tail, start, padding)?))
        });
        let index = if let Some((rank, known, gained)) = found {
            let index = recent.remove(rank);
            let cluster = &mut clusters[index];
            cluster.size += 1;
            cluster.nonzero += tail.len();
            cluster.stored += known + gained * cluster.size;
            if gained > 0 {
                cluster.support = union(job, &cluster.support, tail)?;
            }
            index
        } else {
            let support = job.collect(tail.iter().copied())?;
            clusters.push(Cluster { support, size: 1, nonzero: tail.len(), stored: tail.len() })?;
            clusters.len() - 1
        };
        assignment.push(index)?;
        recent.truncate(CANDIDATES - 1);
        recent.insert(0, index);
    }
    Ok((clusters, assignment))
}

fn union(job: &Job, a: &[u32], b: &[u32]) -> Result<Buffer<u32>> {
    let (mut merged, mut b) = (job.buffer(), b.iter().copied().peekable());
    merged.reserve_exact(a.len())?;
    for &column in a {
        merged.extend(std::iter::from_fn(|| b.next_if(|&other| other < column)))?;
        b.next_if_eq(&column);
        merged.push(column)?;
    }
    merged.extend(b)?;
    Ok(merged)
}
