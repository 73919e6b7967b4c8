//! Runs several routes to one answer in turn, until the first has it.
//!
//! Work is counted, never timed, so that a run can be repeated. A unit is about a nanosecond. The
//! *main* route is ordinary code: whenever the work that it reports has grown enough, its *rivals*
//! are called up to their shares of that work, and if one of them finishes, the main route fails.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use super::job::Job;
use super::meter::Meter;
use crate::error::{Error, ErrorKind, Result};

/// The main route runs alone for this much work, so that a small problem pays for no rival.
const FIRST_TURN: u64 = 1 << 19;
/// Each later turn adds the work so far divided by this.
const TURN_DIVISOR: u64 = 8;
/// A rival that cannot pause starts again with this many times its last budget.
const RESTART_GROWTH: u64 = 3;

/// Goes on until its work in all has reached the argument, or it has the answer.
pub(crate) type Advance<'a, T> = Box<dyn FnMut(u64) -> Result<Option<T>> + Send + 'a>;

pub(crate) struct Rival<'a, T> {
    pub(crate) name: &'static str,
    /// It gets the main route's work divided by this, and a first turn in full.
    pub(crate) divisor: u64,
    pub(crate) advance: Advance<'a, T>,
}

/// The rivals of a running race.
struct Entrants<'a, T> {
    rivals: Vec<Rival<'a, T>>,
    has_started: bool,
    winner: Option<(&'static str, T)>,
}

impl<T> Entrants<'_, T> {
    /// Gives each rival its share.
    fn take_turns(&mut self, spent: u64) -> Result<u64> {
        self.has_started = true;
        let mut index = 0;
        while let Some(rival) = self.rivals.get_mut(index).filter(|_| self.winner.is_none()) {
            match (rival.advance)(FIRST_TURN.max(spent / rival.divisor)) {
                Ok(None) => index += 1,
                Ok(Some(answer)) => self.winner = Some((rival.name, answer)),
                Err(error) if retires(&error) => {
                    self.rivals.remove(index);
                }
                Err(error) => return Err(error),
            }
        }
        match self.winner {
            Some(_) => Err(Error::internal("another route has the answer")),
            None => Ok(spent + FIRST_TURN.max(spent / TURN_DIVISOR)),
        }
    }
}

/// A rival that does not apply, or outgrows a limit on sizes, leaves the race to the others.
fn retires(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Precondition | ErrorKind::SizeLimit)
}

impl Job<'_> {
    /// The answer of whichever route has it first. `problem` tells this race from the others of the
    /// call, and is the same at every prime.
    pub(crate) fn race<T: Send>(
        &self,
        problem: impl Hash,
        mut rivals: Vec<Rival<T>>,
        (name, main): (&'static str, impl FnOnce(&Job) -> Result<T>),
    ) -> Result<T> {
        let mut hasher = DefaultHasher::new();
        (problem, name).hash(&mut hasher);
        let key = hasher.finish();
        if let Some(winner) = self.verdicts().find(key) {
            let rival = rivals.iter_mut().find(|rival| rival.name == winner);
            return match rival.map(|rival| (rival.advance)(u64::MAX)) {
                Some(Ok(Some(answer))) => Ok(answer),
                Some(Err(error)) if !retires(&error) => Err(error),
                _ => main(self),
            };
        }
        let entrants = Mutex::new(Entrants { rivals, has_started: false, winner: None });
        let turn =
            |spent| entrants.lock().unwrap_or_else(PoisonError::into_inner).take_turns(spent);
        let outcome = self.metered(FIRST_TURN, &turn, main);
        let entrants = entrants.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (winner, answer) =
            entrants.winner.map_or_else(|| Ok((name, outcome?)), Ok::<_, Error>)?;
        if entrants.has_started {
            self.verdicts().add(key, winner);
        }
        self.log(format_args!("route: {winner}"));
        Ok(answer)
    }

    /// The result of `work`, unless that takes more than a budget.
    pub(crate) fn within<T>(
        &self,
        budget: u64,
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<Option<T>> {
        let overdraft = AtomicU64::new(0);
        let stop = |spent| {
            overdraft.store(spent, Ordering::Relaxed);
            Err(Error::internal("the budget is spent"))
        };
        match self.metered(budget, &stop, work) {
            Err(_) if overdraft.load(Ordering::Relaxed) > 0 => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Makes a rival of a route that cannot pause, by running it under growing budgets.
    pub(crate) fn restarting<'r, T>(
        &'r self,
        work: impl Fn(&Job) -> Result<T> + Send + 'r,
    ) -> Advance<'r, T> {
        let mut due = 0;
        Box::new(move |budget| {
            if budget < due {
                return Ok(None);
            }
            due = budget.saturating_mul(RESTART_GROWTH);
            self.within(budget, &work)
        })
    }

    /// Runs `work` in a job that calls `overdrawn` with its work whenever that passes a limit. The
    /// call gives the next limit.
    fn metered<T>(
        &self,
        limit: u64,
        overdrawn: &(dyn Fn(u64) -> Result<u64> + Sync),
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<T> {
        let (outer, outer_yields) = (self.meter, self.yields);
        let meter = Meter { spent: 0.into(), limit: limit.into(), overdrawn, outer, outer_yields };
        let job = self.with_meter(&meter);
        let result = work(&job)?;
        if job.certainty() != super::Certainty::Proved {
            self.mark_probable();
        }
        Ok(result)
    }
}
