//! The part of one reduced basis that answers a request.

use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::linalg::{GroundField, Scalar};
use crate::poly::{Order, Polys, PolysBuilder, lacks_first};
use crate::saturate::Eliminator;

const GREVLEX: &Order = &Order::Grevlex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    /// The whole, with its leading monomials known at each point.
    Leading,
    /// The whole, which must have finitely many solutions.
    Finite,
    /// The first element of such a basis.
    Eliminant,
    /// The elements without the first block.
    Elimination,
    /// Those of them that have degree 1 in the next unknown.
    Colon,
    /// The elements that the unknowns of the first block lead. Each is in one of the last generators.
    Remainders,
}

/// A route to the reduced basis under an order.
type Completer<K> = fn(&Job, System<K>, &Order) -> Result<Polys<Scalar<K>>>;

/// How a basis and an elimination are computed over K.
#[derive(Clone, Copy)]
pub(crate) struct Routes<K: GroundField> {
    pub(crate) basis: Completer<K>,
    pub(crate) eliminate: Eliminator<K>,
}

impl<K: GroundField> Routes<K> {
    pub(crate) const F4: Self = Self { basis: f4::basis, eliminate: f4::eliminate };
}

#[derive(Clone)]
pub(super) struct Target<K: GroundField> {
    field: K,
    routes: Routes<K>,
    pub(super) part: Part,
    /// On all the unknowns.
    pub(super) order: Order,
    pub(super) unknowns: usize,
    /// The size of the first block, which may be empty.
    block: usize,
    /// On the unknowns after it.
    rest: Order,
}

/// A block of `count` variables under `first`, then `rest` on `more` others.
pub(crate) fn preceded(count: usize, first: Order, rest: &Order, more: usize) -> Order {
    match rest {
        _ if count == 0 => rest.clone(),
        Order::Product(parts) => Order::Product([&[(count, first)], &parts[..]].concat()),
        _ => Order::Product(vec![(count, first), (more, rest.clone())]),
    }
}

impl<K: GroundField> Target<K> {
    pub(super) fn new(
        (field, routes): (K, Routes<K>),
        part: Part,
        block: usize,
        rest: Order,
        unknowns: usize,
    ) -> Self {
        let first = if part == Part::Remainders { Order::Lex } else { Order::Grevlex };
        Self {
            field,
            routes,
            part,
            order: preceded(block, first, &rest, unknowns - block),
            unknowns,
            block,
            rest,
        }
    }

    /// Whether the element with this leading monomial is wanted. Later variables are ignored.
    pub(super) fn keeps(&self, lead: &[u32]) -> bool {
        let is_one = |exponents: &[u32]| exponents.iter().all(|&exponent| exponent == 0);
        match self.part {
            Part::Whole | Part::Leading | Part::Finite | Part::Elimination => true,
            Part::Eliminant => is_one(&lead[..self.unknowns - 1]),
            Part::Colon => lead[self.block] == 1,
            Part::Remainders => !is_one(&lead[..self.block]) || is_one(&lead[..self.unknowns]),
        }
    }

    /// The same for an element of the whole basis, of which [`Self::basis`] may give only a part.
    pub(super) fn keeps_of_whole(&self, lead: &[u32]) -> bool {
        self.keeps(lead) && lacks_first(self.eliminated(), lead)
    }

    /// So many first unknowns do not occur in [`Self::basis`].
    pub(super) fn eliminated(&self) -> usize {
        if self.part == Part::Remainders { 0 } else { self.block }
    }

    /// How many of the generators are not there for their remainders.
    pub(super) fn own_generators(&self, count: usize) -> usize {
        count - (self.block - self.eliminated())
    }

    /// The basis under grevlex on the first variables, and then on the others. The generators are
    /// sorted by grevlex.
    pub(super) fn graded_basis(
        &self,
        job: &Job,
        generators: &Polys<K::Element>,
        count: usize,
    ) -> Result<Polys<K::Element>> {
        let order = followed(GREVLEX, count, generators.variables());
        (self.routes.basis)(job, System::generators(self.field, GREVLEX, generators), &order)
    }

    /// A target whose leading monomials at a point are all that this one needs.
    pub(super) fn with_leads(&self) -> Option<Self> {
        let part = match self.part {
            Part::Whole | Part::Leading | Part::Finite | Part::Eliminant => Part::Leading,
            Part::Elimination | Part::Colon => self.part,
            Part::Remainders => return None,
        };
        Some(Self { part, ..self.clone() })
    }

    /// The order, with a last block of the variables that follow the unknowns.
    pub(super) fn order_on(&self, variables: usize) -> Order {
        followed(&self.order, self.unknowns, variables)
    }

    /// An order under which F4 does not stray, and the elements that are wanted have short normal forms.
    pub(super) fn working_order(&self) -> Order {
        let block = if self.part == Part::Remainders { self.block } else { 0 };
        preceded(block, Order::Lex, GREVLEX, self.unknowns - block)
    }

    /// A reduced basis under [`Self::order_on`], of an ideal that has the elements that are wanted.
    /// The generators may have variables after the unknowns, and be sorted in any way.
    pub(super) fn basis(
        &self,
        job: &Job,
        generators: &Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        let (field, block, variables) = (self.field, self.block, generators.variables());
        let own = self.own_generators(generators.len());
        let mut inner = generators.select(job, field, 0..own, GREVLEX)?;
        let eliminates = self.eliminated() > 0;
        if eliminates {
            inner =
                (self.routes.eliminate)(job, System::generators(field, GREVLEX, &inner), block)?;
        } else if block > 0 {
            inner =
                inner.map_monomials(job, field, variables - block, GREVLEX, |source, image| {
                    image.copy_from_slice(&source[block..]);
                })?;
        }
        let system = System { is_basis: eliminates, ..System::generators(field, GREVLEX, &inner) };
        let rest = followed(&self.rest, self.unknowns - block, variables - block);
        let (basis, order) = ((self.routes.basis)(job, system, &rest)?, self.order_on(variables));
        if block == 0 {
            return Ok(basis);
        }
        let basis = basis.map_monomials(job, field, variables, &order, |source, image| {
            image[block..].copy_from_slice(source);
        })?;
        if eliminates || basis.has_unit() {
            return Ok(basis);
        }
        let marked = generators.select(job, field, own..generators.len(), &order)?;
        let remainders = f4::normal_forms(job, System::basis(field, &order, &basis), &marked)?;
        let mut builder = PolysBuilder::new(job, field, variables);
        builder.append(basis.iter())?;
        builder.append(remainders.iter())?;
        builder.finish(&order)
    }
}

fn followed(order: &Order, unknowns: usize, variables: usize) -> Order {
    match variables - unknowns {
        0 => order.clone(),
        more => order.followed_by(unknowns, Order::Grevlex, more),
    }
}
