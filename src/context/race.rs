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
/// A rival misses its turns while it holds more than the main route does, or than this if that is
/// more, plus a byte for so much work. So a hopeless one cannot fill the machine.
const RIVAL_BYTES: usize = 64 << 20;
const WORK_PER_BYTE: u64 = 64;
/// It leaves the race once it holds the memory limit divided by this.
const LIMIT_SHARE: usize = 4;

/// Goes on until its work in all has reached the argument, or it has the answer.
pub(crate) type Advance<'a, T> = Box<dyn FnMut(u64) -> Result<Option<T>> + Send + 'a>;

pub(crate) struct Rival<'a, T> {
    pub(crate) name: &'static str,
    /// It gets the main route's work divided by this, and a first turn in full.
    pub(crate) divisor: u64,
    pub(crate) advance: Advance<'a, T>,
}

/// The rivals of a running race, each with the bytes that it holds.
struct Entrants<'a, T> {
    rivals: Vec<(Rival<'a, T>, usize)>,
    has_started: bool,
    winner: Option<(&'static str, T)>,
}

impl<T> Entrants<'_, T> {
    /// Gives each rival its share of the main route's work, and returns the work of the next turn.
    fn take_turns(&mut self, job: &Job, spent: u64) -> Result<u64> {
        let ledger = job.ledger();
        self.has_started = true;
        let mut index = 0;
        while let Some((rival, held)) = self.rivals.get_mut(index).filter(|_| self.winner.is_none())
        {
            let (before, limit) = ledger.balance();
            let allowance =
                RIVAL_BYTES.max(before.saturating_sub(*held)) as u64 + spent / WORK_PER_BYTE;
            let outcome = match *held as u64 <= allowance {
                true => (rival.advance)(FIRST_TURN.max(spent / rival.divisor)),
                false => Ok(None),
            };
            *held = (*held + ledger.balance().0).saturating_sub(before);
            match outcome {
                Ok(Some(answer)) => self.winner = Some((rival.name, answer)),
                Ok(None) if *held <= limit / LIMIT_SHARE => index += 1,
                Err(error) if !retires(&error) => return Err(error),
                outcome => {
                    let reason = outcome.as_ref().err().map_or("it is too large", Error::message);
                    log_retirement(job, rival.name, reason);
                    self.rivals.remove(index);
                }
            }
        }
        match self.winner {
            Some(_) => Err(Error::internal("another route has the answer")),
            None => Ok(spent + FIRST_TURN.max(spent / TURN_DIVISOR)),
        }
    }
}

/// A rival that does not apply, or outgrows the memory or a limit on sizes, leaves the race to the others.
fn retires(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Precondition | ErrorKind::SizeLimit | ErrorKind::MemoryLimit)
}

fn log_retirement(job: &Job, name: &str, reason: &str) {
    job.log(format_args!("{name} leaves the race: {reason}"));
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
                Some(Err(error)) => {
                    log_retirement(self, winner, error.message());
                    main(self)
                }
                _ => main(self),
            };
        }
        let rivals = rivals.into_iter().map(|rival| (rival, 0)).collect();
        let entrants = Mutex::new(Entrants { rivals, has_started: false, winner: None });
        let turn =
            |spent| entrants.lock().unwrap_or_else(PoisonError::into_inner).take_turns(self, spent);
        let outcome = self.metered((FIRST_TURN, &turn), 1, main);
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
        match self.metered((budget, &stop), 1, work) {
            Err(_) if overdraft.load(Ordering::Relaxed) > 0 => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The outcome of `work`, and how much it spent.
    pub(crate) fn measuring<T>(&self, work: impl FnOnce(&Job) -> Result<T>) -> Result<(T, u64)> {
        self.metered((u64::MAX, &Ok), 1, |job| {
            let outcome = work(job)?;
            Ok((outcome, job.meter.map_or(0, |meter| meter.spent.load(Ordering::Relaxed))))
        })
    }

    /// Runs work whose units take so many times as long as those of the routes beside it.
    pub(crate) fn weighing<T>(
        &self,
        weight: u64,
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<T> {
        self.metered((u64::MAX, &Ok), weight, work)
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

    /// Makes a rival of a route that keeps what it has done when a budget stops it. A step that is
    /// stopped is lost, so the turns grow.
    pub(crate) fn resuming<'r, T>(
        &'r self,
        mut work: impl FnMut(&Job) -> Result<T> + Send + 'r,
    ) -> Advance<'r, T> {
        let mut spent = 0;
        Box::new(move |budget| {
            if budget.saturating_sub(spent) < spent / 2 {
                return Ok(None);
            }
            self.within(budget - std::mem::replace(&mut spent, budget), &mut work)
        })
    }

    /// Runs `work` in a job that calls `overdrawn` with its work whenever that passes a limit. The
    /// call gives the next limit.
    fn metered<T>(
        &self,
        (limit, overdrawn): (u64, &(dyn Fn(u64) -> Result<u64> + Sync)),
        weight: u64,
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<T> {
        let (outer, outer_yields) = (self.meter, self.yields);
        let meter =
            Meter { spent: 0.into(), limit: limit.into(), overdrawn, outer, weight, outer_yields };
        let job = self.with_meter(&meter);
        let result = work(&job)?;
        if job.certainty() != super::Certainty::Proved {
            self.mark_probable();
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::{Context, test_job};

    /// Spends a number of turns, and returns how many.
    fn steps(job: &Job, turns: u64) -> Result<u64> {
        (0..turns).try_for_each(|_| job.spend(FIRST_TURN as usize))?;
        Ok(turns)
    }

    #[test]
    fn the_shorter_route_wins_and_later_races_follow_it() {
        for (main, other) in [(30, u64::MAX), (u64::MAX, 30)] {
            test_job(|job| {
                let starts = AtomicU64::new(0);
                let race = || {
                    let counted = |job: &Job, turns| {
                        starts.fetch_add(1, Ordering::Relaxed);
                        steps(job, turns)
                    };
                    let advance = job.restarting(move |job| counted(job, other));
                    let rivals = vec![Rival { name: "other", divisor: 1, advance }];
                    job.race((), rivals, ("main", |job: &Job| counted(job, main)))
                };
                assert_eq!(job.within(29 * FIRST_TURN, |job| steps(job, 30))?, None);
                assert_eq!(race()?, 30);
                assert!(starts.swap(0, Ordering::Relaxed) > 2);
                assert_eq!((race()?, starts.load(Ordering::Relaxed)), (30, 1));
                Ok(())
            });
        }
    }

    #[test]
    fn heavy_work_spends_a_budget_sooner() {
        test_job(|job| {
            let run = |weight| {
                job.within(30 * FIRST_TURN, |job| job.weighing(weight, |job| steps(job, 10)))
            };
            assert_eq!((run(3)?, run(4)?), (Some(10), None));
            Ok(())
        });
    }

    #[test]
    fn a_hopeless_rival_holds_little_memory() {
        for limit in [None, Some(16 << 20)] {
            let mut context = Context::new();
            context.set_memory_limit(limit);
            let most = context.run(|job| {
                let mut charge = job.charge();
                let advance: Advance<usize> = Box::new(move |_| charge.add(3 << 20).map(|()| None));
                let main = |job: &Job| {
                    (0..2000).try_fold(0, |most, _| {
                        steps(job, 1).map(|_| job.ledger().balance().0.max(most))
                    })
                };
                job.race((), vec![Rival { name: "hopeless", divisor: 1, advance }], ("main", main))
            });
            assert!(most.unwrap() <= limit.map_or(RIVAL_BYTES + (20 << 20), |limit| limit / 4));
        }
    }
}
