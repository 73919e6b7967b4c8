//! The members that a division may use, and the search for the best that divides a monomial.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Shapes;
use crate::f4::indices::MemberId;
use crate::poly::{DivisorIndex, Layout};

/// The newest reducers are tried one by one, until there are this many, or one part in this of all.
const UNINDEXED: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Reducer {
    pub(super) member: MemberId,
    pub(super) ecart: u64,
    length: usize,
    signature: u64,
}

impl Reducer {
    /// The least keeps the sugar lowest, and then brings the fewest terms.
    fn cost(&self) -> (u64, usize) {
        (self.ecart, self.length)
    }
}

pub(super) struct Reducers {
    /// In the sequence in which they came.
    list: Buffer<Reducer>,
    /// The first of the list, by increasing cost, and their index.
    by_cost: Buffer<u32>,
    index: Option<DivisorIndex<'static>>,
}

impl Reducers {
    pub(super) fn new(job: &Job) -> Self {
        Self { list: job.buffer(), by_cost: job.buffer(), index: None }
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn add(
        &mut self,
        layout: &Layout,
        shapes: &Shapes,
        member: MemberId,
        ecart: u64,
    ) -> Result<()> {
        let signature = layout.fields().signature(shapes.lead(member));
        let length = shapes.tail(member).len();
        self.list.push(Reducer { member, ecart, length, signature })
    }

    /// Rebuilds the index if many are outside it. Returns the work.
    pub(super) fn refresh(&mut self, job: &Job, layout: &Layout, shapes: &Shapes) -> Result<usize> {
        let Self { list, by_cost, index } = self;
        if list.len() - by_cost.len() < UNINDEXED.max(list.len() / UNINDEXED) {
            return Ok(0);
        }
        by_cost.extend(by_cost.len() as u32..list.len() as u32)?;
        by_cost.sort_unstable_by_key(|&number| (list[number as usize].cost(), number));
        let leads = by_cost.iter().map(|&number| shapes.lead(list[number as usize].member));
        *index = Some(DivisorIndex::new(job, layout, leads)?.into_owned());
        Ok(list.len() * (64 + 8 * layout.variables()))
    }

    /// The cheapest divisor. The first `excluded` of the list are known to be none.
    pub(super) fn find(
        &self,
        layout: &Layout,
        shapes: &Shapes,
        monomial: &[u64],
        excluded: usize,
    ) -> Option<Reducer> {
        let (fields, indexed) = (layout.fields(), self.by_cost.len());
        let index = self.index.as_ref().filter(|_| excluded < indexed);
        let mut best = index
            .and_then(|index| index.find(monomial))
            .map(|at| &self.list[self.by_cost[at] as usize]);
        let absent = !fields.signature(monomial);
        for reducer in &self.list[indexed.max(excluded)..] {
            if reducer.signature & absent == 0
                && best.is_none_or(|best| reducer.cost() < best.cost())
                && fields.divides(shapes.lead(reducer.member), monomial)
            {
                best = Some(reducer);
            }
        }
        best.copied()
    }
}
