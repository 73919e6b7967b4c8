//! Numbers the monomials of a batch of rows, which is most of the work of preprocessing.
//!
//! Threads take consecutive parts of the batch. Each reads the shared set, and numbers in a set of
//! its own what that lacks. Those are merged in sequence, so the numbers are those of one thread.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Shapes;
use crate::f4::effort::Effort;
use crate::f4::entries::{Entries, Place, block_of, offset_of};
use crate::f4::indices::MonomialId;
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::PackedSet;

/// Fewer entries are not worth a part of their own.
const PART_ENTRIES: usize = if cfg!(test) { 1 << 6 } else { 1 << 14 };
/// About so many products are looked up at a time.
const LIST_LENGTH: usize = 256;

/// Entries that are yet to be multiplied out: those of a family's support from a position on.
pub(super) struct Span {
    pub(super) first: Place,
    pub(super) length: u32,
    pub(super) family: u32,
    pub(super) from: u32,
}

impl Span {
    fn factors<'s>(&self, shapes: &'s Shapes) -> &'s [MonomialId] {
        &shapes.families[self.family as usize].support[self.from as usize..][..self.length as usize]
    }

    fn end(&self) -> usize {
        offset_of(self.first) + self.length as usize
    }
}

/// A span, and where its multiplier starts among the pending ones.
type Product = (Span, usize);

pub(super) struct Pending {
    products: Buffer<Product>,
    multipliers: Buffer<u64>,
    product_entries: usize,
    /// Places and lengths of entries that are columns of the last matrix.
    old: Buffer<(Place, u32)>,
    old_entries: usize,
}

impl Pending {
    pub(super) fn new(job: &Job) -> Self {
        let (products, multipliers, old) = (job.buffer(), job.buffer(), job.buffer());
        Self { products, multipliers, product_entries: 0, old, old_entries: 0 }
    }

    pub(super) fn reset(&mut self) {
        self.products.reset();
        self.multipliers.reset();
        self.old.reset();
        (self.product_entries, self.old_entries) = (0, 0);
    }

    pub(super) fn entries(&self) -> usize {
        self.product_entries
    }

    pub(super) fn add_products(&mut self, span: Span, multiplier: &[u64]) -> Result<()> {
        self.product_entries += span.length as usize;
        self.products.push((span, self.multipliers.len()))?;
        self.multipliers.extend_from_slice(multiplier)
    }

    pub(super) fn add_old(&mut self, first: Place, length: u32) -> Result<()> {
        self.old_entries += length as usize;
        self.old.push((first, length))
    }

    /// Fills in `renumbered` for the columns of the last matrix that the old entries name.
    pub(super) fn visit_old(
        &mut self,
        job: &Job,
        entries: &Entries,
        renumbered: &mut [Column],
        mut number: impl FnMut(Column) -> Result<Column>,
    ) -> Result<()> {
        let least = PART_ENTRIES.max(renumbered.len() / 8);
        let parts = job.threads().min(std::mem::take(&mut self.old_entries) / least);
        let mut visit = |columns: &[Column], renumbered: &mut [Column]| {
            for &column in columns {
                if renumbered[column] == Column::NONE {
                    renumbered[column] = number(column)?;
                }
            }
            Ok(())
        };
        if parts > 1 {
            let shares = self.old.chunks(self.old.len().div_ceil(parts));
            for unseen in
                job.map(shares, |spans| unseen_columns(job, entries, spans, renumbered))?
            {
                job.check()?;
                visit(&unseen, renumbered)?;
            }
        } else {
            let mut work = 0;
            for &(first, length) in self.old.iter() {
                visit(entries.get(first, length as usize), renumbered)?;
                job.check_work(&mut work, 4 * (1 + length as usize))?;
            }
        }
        self.old.clear();
        Ok(())
    }

    /// Writes the numbers of the products, which are added to `set` if they are new.
    pub(super) fn multiply(
        &mut self,
        job: &Job,
        shapes: &Shapes,
        set: &mut PackedSet<Column>,
        entries: &mut Entries,
    ) -> Result<()> {
        let count = std::mem::take(&mut self.product_entries);
        job.spend(Effort { hashed: count, ..Effort::default() }.symbolic())?;
        self.products.sort_unstable_by_key(|(span, _)| span.first);
        let parts = job.threads().min(count / PART_ENTRIES);
        let mut whole =
            Part { products: &self.products, blocks: &mut entries.blocks, first_block: 0 };
        if parts <= 1 {
            whole.number(job, shapes, &self.multipliers, |list, numbers| {
                set.insert_all(list, numbers)
            })?;
        } else {
            let (mut parts, shared) = (whole.split(count.div_ceil(parts)), &*set);
            let extras = job.map(parts.iter_mut(), |part| {
                let mut extra = shared.empty_twin(job);
                part.number(job, shapes, &self.multipliers, |list, numbers| {
                    shared.insert_all_beside(&mut extra, list, numbers)
                })?;
                Ok(extra)
            })?;
            merge(job, set, parts, extras)?;
        }
        self.products.clear();
        self.multipliers.clear();
        Ok(())
    }
}

/// The columns that have no number yet, each once, as the spans meet them.
fn unseen_columns(
    job: &Job,
    entries: &Entries,
    spans: &[(Place, u32)],
    renumbered: &[Column],
) -> Result<Buffer<Column>> {
    let mut is_seen = job.collect(renumbered.iter().map(|&number| number != Column::NONE))?;
    let (mut unseen, is_seen, mut work) = (job.buffer(), &mut *is_seen, 0);
    for &(first, length) in spans {
        for &column in entries.get(first, length as usize) {
            if !is_seen[column] {
                is_seen[column] = true;
                unseen.push(column)?;
            }
        }
        job.check_work(&mut work, 4 * (1 + length as usize))?;
    }
    Ok(unseen)
}

/// Adds each part's own monomials to the set, and corrects their numbers.
fn merge(
    job: &Job,
    set: &mut PackedSet<Column>,
    parts: Vec<Part>,
    extras: Vec<PackedSet<Column>>,
) -> Result<()> {
    let (known, mut corrections) = (set.len(), Vec::new());
    for (part, extra) in parts.into_iter().zip(extras).filter(|(_, extra)| extra.len() > 0) {
        // The first shift is that of all the known numbers, so that correcting needs no branch.
        let mut shifts = job.filled(1 + extra.len(), 0)?;
        for (own, shift) in shifts[1..].iter_mut().enumerate() {
            job.check_step(own)?;
            *shift =
                set.insert(extra.get(Column::new(own)))?.get().wrapping_sub(known + own) as u32;
        }
        if shifts.iter().any(|&shift| shift != 0) {
            corrections.push((part, shifts));
        }
    }
    let shares = job.threads().div_ceil(corrections.len().max(1));
    let (parts, shifts): (Vec<_>, Vec<_>) = corrections.into_iter().unzip();
    let pieces = parts.into_iter().zip(&shifts).flat_map(|(part, shifts)| {
        let count: usize = part.products.iter().map(|(span, _)| span.length as usize).sum();
        part.split(count.div_ceil(shares)).into_iter().map(move |piece| (piece, &**shifts))
    });
    job.for_each(pieces.collect::<Vec<_>>().into_iter(), |(piece, shifts)| {
        for (span, _) in piece.products {
            let block = &mut piece.blocks[block_of(span.first) - piece.first_block];
            for number in &mut block[offset_of(span.first)..span.end()] {
                let shift = shifts[(number.get() + 1).saturating_sub(known)];
                *number = Column::new((number.get() as u32).wrapping_add(shift) as usize);
            }
        }
        job.check()
    })
}

/// Products by increasing place, with the blocks that they lie in.
struct Part<'a> {
    products: &'a [Product],
    blocks: &'a mut [Buffer<Column>],
    first_block: usize,
}

impl<'a> Part<'a> {
    /// Cuts it between blocks, after about every `share` entries.
    fn split(mut self, share: usize) -> Vec<Self> {
        let mut parts = Vec::new();
        while !self.products.is_empty() {
            let (mut taken, mut size) = (0, 0);
            for same in self.products.chunk_by(in_one_block) {
                taken += same.len();
                size += same.iter().map(|(span, _)| span.length as usize).sum::<usize>();
                if size >= share {
                    break;
                }
            }
            let (products, rest) = self.products.split_at(taken);
            let next_block = block_of(products[taken - 1].0.first) + 1;
            let (blocks, later) = self.blocks.split_at_mut(next_block - self.first_block);
            parts.push(Self { products, blocks, first_block: self.first_block });
            self = Self { products: rest, blocks: later, first_block: next_block };
        }
        parts
    }

    /// Writes the numbers that `look_up` gives the monomials. Short spans are looked up together, and
    /// the blocks grow as they must.
    fn number(
        &mut self,
        job: &Job,
        shapes: &Shapes,
        multipliers: &[u64],
        mut look_up: impl FnMut(&[u64], &mut [Column]) -> Result<()>,
    ) -> Result<()> {
        let (mut list, mut numbers, mut places) = (Vec::new(), Vec::new(), Vec::new());
        let mut work = 0;
        for same in self.products.chunk_by(in_one_block) {
            let block = &mut self.blocks[block_of(same[0].0.first) - self.first_block];
            let end = same[same.len() - 1].0.end();
            block.resize(block.len().max(end), Column::NONE)?;
            for (span, multiplier) in same {
                let mut offset = offset_of(span.first);
                for factors in span.factors(shapes).chunks(LIST_LENGTH) {
                    shapes.monomials.multiply_into(&multipliers[*multiplier..], factors, &mut list);
                    places.push((offset, numbers.len()..numbers.len() + factors.len()));
                    numbers.resize(numbers.len() + factors.len(), Column::NONE);
                    offset += factors.len();
                    if numbers.len() >= LIST_LENGTH || offset == end {
                        look_up(&list, &mut numbers)?;
                        job.check_work(&mut work, 16 * numbers.len())?;
                        for (offset, range) in places.drain(..) {
                            block[offset..][..range.len()].copy_from_slice(&numbers[range]);
                        }
                        list.clear();
                        numbers.clear();
                    }
                }
            }
        }
        Ok(())
    }
}

fn in_one_block((a, _): &Product, (b, _): &Product) -> bool {
    block_of(a.first) == block_of(b.first)
}
