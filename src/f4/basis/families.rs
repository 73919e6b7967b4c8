//! Groups the rows that one matrix yields by their supports.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::Column;

/// A family takes a row only while this share of its entries stays nonzero, or is zero by chance.
/// Set on the `gb` suite: more saves memory on reimer, and slows eco and katsura.
pub(super) const LEAST_DENSITY: f64 = 0.84;
/// Rows shorter than this gain nothing from a family.
const SHORTEST_SHARED: usize = 4;
/// How many of the latest families a row is tried against.
const CANDIDATES: usize = 24;

pub(super) struct Cluster {
    pub(super) support: Buffer<Column>,
    pub(super) size: usize,
    nonzero: usize,
    stored: usize,
}

impl Cluster {
    /// How many columns the support would gain from a tail that starts at `start`, unless the
    /// cluster or the row would be too sparse.
    fn growth(&self, tail: &[Column], start: usize, padding: f64) -> Option<usize> {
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

/// Greedy clusters of rows with like tails, and the cluster of each row. A row is its leading column,
/// if it has one, and the columns of its tail.
pub(super) fn cluster<'r>(
    job: &Job,
    rows: impl Iterator<Item = (Option<Column>, &'r [Column])>,
    padding: f64,
) -> Result<(Buffer<Cluster>, Buffer<usize>)> {
    let (mut clusters, mut assignment) = (job.buffer::<Cluster>(), job.buffer());
    let mut recent: Vec<usize> = Vec::new();
    for (lead, tail) in rows {
        job.check()?;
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

fn union(job: &Job, a: &[Column], b: &[Column]) -> Result<Buffer<Column>> {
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
