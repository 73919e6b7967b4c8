//! A finite quotient modulo a prime below 2^31, as a module over K[T]: the chains generate it, and
//! the dense rows are its relations. Two methods work on this form, each with a single vector.

use super::multiplication::Multiplication;
use super::projection::Projection;
use super::quotient::Vector;
use super::{danilevsky, dixon};
use crate::arith::{CentredField, FiniteField, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::{LaneField, PANEL, Scalar};
use crate::upoly::UniPoly;

// `cargo bench --bench race -- solve` measures the effect of these.

/// A product with a single vector takes one unit of time more for every so many entries of the
/// matrix, which then fits the caches less well,
const ENTRIES_PER_UNIT: u128 = 3 << 19;
/// up to the time that it takes from memory.
const UNCACHED_COST: u128 = 6;
/// A further thread pays for every so many entries of the dense rows.
const ENTRIES_PER_THREAD: usize = 1 << 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Danilevsky,
    /// With this many points.
    Dixon(usize),
}

/// Writes a list of entries along the chains.
type Reader<'a> = &'a (dyn Fn(usize, &mut [i32]) + Sync);

pub(super) struct Module<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: CentredField,
    /// The last place of each chain. The first chain is that of 1.
    pub(super) ends: &'a [u32],
    pub(super) size: usize,
    /// For each chain, what T takes its end to, negated.
    pub(super) negated_row: Reader<'a>,
    /// The elements whose projections are wanted, of which the first is 1.
    pub(super) vector: Reader<'a>,
    pub(super) vectors: usize,
}

/// The time of products with a single vector, in that of one product from the cache.
pub(super) fn streaming_cost(products: u128, entries: u128) -> u128 {
    products * entries.clamp(ENTRIES_PER_UNIT, UNCACHED_COST * ENTRIES_PER_UNIT) / ENTRIES_PER_UNIT
}

/// The places of each chain.
pub(super) fn chains(ends: &[u32]) -> impl Iterator<Item = std::ops::Range<usize>> {
    let starts = std::iter::once(0).chain(ends.iter().map(|&end| end as usize + 1));
    starts.zip(ends).map(|(start, &end)| start..end as usize + 1)
}

impl Method {
    /// The faster of the two, unless a block Krylov sequence is faster still, or alone fits in memory.
    pub(super) fn fastest<F: LaneField>(
        matrix: &Multiplication<F>,
        vectors: usize,
    ) -> Option<Self> {
        let field = matrix.field.as_centred(&[]).filter(|_| matrix.size() > 0)?.0;
        let bytes = size_of::<i32>() * matrix.closed_ends().len() * matrix.size();
        Self::by_cost(field, matrix.closed_ends(), vectors, matrix.job.threads())
            .filter(|method| matrix.job.can_afford(method.copies() * bytes))
    }

    /// The most memory that it takes, in copies of the dense rows.
    fn copies(self) -> usize {
        match self {
            Self::Danilevsky => 2,
            Self::Dixon(_) => 5,
        }
    }

    fn by_cost(field: CentredField, ends: &[u32], vectors: usize, threads: usize) -> Option<Self> {
        let mut lengths: Vec<usize> = chains(ends).map(|chain| chain.len()).collect();
        let size: usize = lengths.iter().sum();
        lengths[1..].sort_unstable();
        let serial = (danilevsky::cost(&lengths, vectors), Some(Self::Danilevsky));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        let threads = threads.min(1 + ends.len() * size / ENTRIES_PER_THREAD) as u128;
        let (entries, size) = ((ends.len() * size) as u128, size as u128);
        let blocks = (4 * entries * entries.isqrt()).min(3 * entries * size / 2) + 90 * size * size;
        let lifting = dixon::plan(field, &lengths, vectors);
        // Lifting takes more memory, so it must win clearly.
        let lifting =
            lifting.map(|(cost, points)| (cost * 5 / 4 / threads, Some(Self::Dixon(points))));
        let choices = [serial, (blocks / threads, None)].into_iter().chain(lifting);
        choices.min_by_key(|choice| choice.0)?.1
    }

    /// [`Projection::of_algebra`]; `None` where the method does not apply.
    pub(super) fn project<F: LaneField>(
        self,
        matrix: &Multiplication<F>,
        vectors: &[Vector<F>],
    ) -> Result<Option<Projection<F::Ground>>> {
        let (own, ground) = (matrix.field, matrix.field.ground());
        let Some((field, _)) = own.as_centred(&[]) else { return Ok(None) };
        let read = |entries: &[F::Element], output: &mut [i32]| {
            let entries = own.as_centred(entries).map_or(&[][..], |(_, entries)| entries);
            output.iter_mut().zip(entries).for_each(|(output, &entry)| *output = entry);
        };
        let module = Module {
            job: matrix.job,
            field,
            ends: matrix.closed_ends(),
            size: matrix.size(),
            negated_row: &|row, output| {
                for (panel, output) in output[..matrix.size()].chunks_mut(PANEL).enumerate() {
                    read(matrix.entries.piece(row, panel * PANEL), output);
                }
            },
            vector: &|index, output| read(&vectors[index], output),
            vectors: vectors.len(),
        };
        let found: Option<Projection<PrimeField>> = match self {
            Self::Danilevsky => Some(danilevsky::project(&module)?),
            Self::Dixon(points) => dixon::project(&module, points)?,
        };
        let scalars = |poly: UniPoly| -> UniPoly<Scalar<F>> {
            poly.into_iter().map(|residue| ground.element(residue)).collect()
        };
        Ok(found.map(|found| Projection {
            minimal: scalars(found.minimal),
            numerators: found.numerators.into_iter().map(scalars).collect(),
            inverse: scalars(found.inverse),
            cyclic: found.cyclic,
        }))
    }
}
