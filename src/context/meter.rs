//! What a job needs to take part in a race: a count of its work, and the outcomes of earlier races.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::error::Result;

pub(super) struct Meter<'a> {
    pub(super) spent: AtomicU64,
    pub(super) limit: AtomicU64,
    /// Called with the work so far once that passes the limit. It gives the next limit.
    pub(super) overdrawn: &'a (dyn Fn(u64) -> Result<u64> + Sync),
    /// That of an enclosing race or budget.
    pub(super) outer: Option<&'a Meter<'a>>,
    /// What a unit of this work counts as there.
    pub(super) weight: u64,
    /// Whether the job that was metered may let the enclosing one's rivals run.
    pub(super) outer_yields: bool,
}

impl Meter<'_> {
    pub(super) fn spend(&self, work: u64, yields: bool) -> Result<()> {
        let spent = self.spent.fetch_add(work, Ordering::Relaxed).saturating_add(work);
        if let Some(outer) = self.outer {
            outer.spend(work.saturating_mul(self.weight), yields && self.outer_yields)?;
        }
        if yields && spent > self.limit.load(Ordering::Relaxed) {
            self.limit.store((self.overdrawn)(spent)?, Ordering::Relaxed);
        }
        Ok(())
    }
}

/// The route that won each race of a call. The same race at another prime or point is not run again.
#[derive(Default)]
pub(super) struct Verdicts(Mutex<Vec<(u64, &'static str)>>);

impl Verdicts {
    pub(super) fn find(&self, key: u64) -> Option<&'static str> {
        let verdicts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        verdicts.iter().find(|verdict| verdict.0 == key).map(|verdict| verdict.1)
    }

    pub(super) fn add(&self, key: u64, winner: &'static str) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push((key, winner));
    }
}
