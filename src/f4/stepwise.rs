//! Buchberger's algorithm in a system's own order, as a route that can pause.

use super::{Engine, Strategy, System, Traced};
use crate::context::{Advance, Job};
use crate::error::{Error, Result};
use crate::linalg::{GroundField, LaneField, Scalar, with_lane_field};
use crate::poly::{Layout, Order};

/// It gives the part of the reduced basis under `order` whose leading monomials lack the first
/// `eliminated` variables. It does nothing until it is first called.
pub(crate) fn stepwise<'a, K: GroundField + 'a>(
    job: &'a Job<'a>,
    system: System<'a, K>,
    order: &'a Order,
    eliminated: usize,
) -> Advance<'a, Traced<K::Element>> {
    with_lane_field!(system.field, |field| {
        let mut run = Run { job, field, system, order, eliminated, engine: None, widths_tried: 0 };
        Box::new(move |limit| run.advance(usize::try_from(limit).unwrap_or(usize::MAX)))
    })
}

struct Run<'a, F: LaneField> {
    job: &'a Job<'a>,
    field: F,
    system: System<'a, F::Ground>,
    order: &'a Order,
    eliminated: usize,
    engine: Option<Engine<'a, F>>,
    widths_tried: usize,
}

impl<'a, F: LaneField> Run<'a, F> {
    fn advance(&mut self, limit: usize) -> Result<Option<Traced<Scalar<F>>>> {
        loop {
            let outcome = match self.engine.take() {
                Some(engine) => self.go_on(engine, limit),
                None => {
                    let layout = self.next_layout()?;
                    self.start(layout).and_then(|engine| self.go_on(engine, limit))
                }
            };
            if !outcome.as_ref().is_err_and(Error::is_exponent_overflow) {
                return outcome;
            }
        }
    }

    fn next_layout(&mut self) -> Result<Layout> {
        let polys = self.system.polys;
        let mut widths =
            Layout::widths(self.order, polys.variables(), polys.top_degree(self.order));
        self.widths_tried += 1;
        widths.nth(self.widths_tried - 1).ok_or_else(Error::exponent_overflow)
    }

    fn start(&self, layout: Layout) -> Result<Engine<'a, F>> {
        let sorted = self.system.polys.reordered(self.job, self.system.field, self.order)?;
        let is_basis = self.system.is_basis && self.system.order == self.order;
        let system = System {
            is_basis,
            strategy: Strategy::Buchberger,
            ..self.system.with(self.order, &sorted)
        };
        Engine::new(self.job, self.field, layout, system)
    }

    fn go_on(
        &mut self,
        mut engine: Engine<'a, F>,
        limit: usize,
    ) -> Result<Option<Traced<Scalar<F>>>> {
        if engine.divide_until(limit)? {
            return engine.into_reduced_part(self.eliminated).map(Some);
        }
        self.engine = Some(engine);
        Ok(None)
    }
}
