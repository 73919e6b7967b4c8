//! Euclid's steps on very long integers, by halves (Schönhage, 1971, with the stopping rule of
//! Möller, 2008). Steps on the leading k limbs that leave both remainders, and their difference,
//! longer than k/2 limbs are steps of the whole integers too. No step has a quotient above 2^31.

use num_bigint::BigUint;

use super::pair::Pair;
use super::spectrum::{Plan, Term};
use super::{cutoffs, from_limbs, mul};

/// The matrix of some steps. Its signs alternate, so only the magnitudes are kept.
pub(super) struct Steps {
    columns: [Pair; 2],
    pub(super) odd: bool,
}

impl Steps {
    fn rows(&self) -> [[BigUint; 2]; 2] {
        [0, 1].map(|row| self.columns.each_ref().map(|column| column.get(row)))
    }

    fn len(&self) -> usize {
        self.columns[0].len().max(self.columns[1].len())
    }

    /// A plan for results of some limbs, if the entries and the other factors are long.
    fn plan(&self, factor_limbs: usize, limbs: usize) -> Option<Plan> {
        Plan::new(limbs).filter(|_| self.len().min(factor_limbs) >= cutoffs::SHARED_PRODUCT)
    }

    /// Multiplies pairs of cofactors by the magnitudes.
    pub(super) fn grow(&self, pairs: &mut [Pair]) {
        let (rows, length) = (self.rows(), pairs.iter().map(Pair::len).max().unwrap_or(0));
        let spectra = self.plan(length, self.len() + length + 1).map(|plan| {
            (plan, rows.each_ref().map(|row| row.each_ref().map(|entry| plan.spectrum(entry))))
        });
        for pair in pairs {
            let (x, y) = (pair.get(0), pair.get(1));
            let [a, b] = match &spectra {
                Some((plan, rows)) => {
                    let (x, y) = (plan.spectrum(&x), plan.spectrum(&y));
                    rows.each_ref().map(|[u, v]| {
                        plan.sum(&BigUint::ZERO, [Term::Plus(u, &x), Term::Plus(v, &y)])
                    })
                }
                None => rows.each_ref().map(|[u, v]| mul(u, &x) + mul(v, &y)),
            };
            *pair = Pair::new(&a, &b);
        }
    }

    /// The remainders of a pair, from those of its limbs above `cut`.
    fn remainders(&self, pair: &Pair, heads: &Pair, cut: usize) -> Pair {
        let (tails, rows) = (pair.0.each_ref().map(|limbs| from_limbs(&limbs[..cut])), self.rows());
        let spectra = (self.plan(cut, cut + heads.len() + 1))
            .map(|plan| (plan, tails.each_ref().map(|tail| plan.spectrum(tail))));
        let [a, b] = [0, 1].map(|row| {
            let (head, plus) = (heads.get(row) << (64 * cut), row ^ usize::from(self.odd));
            let (added, taken) = (&rows[row][plus], &rows[row][1 - plus]);
            let Some((plan, tails)) = &spectra else {
                return head + mul(added, &tails[plus]) - mul(taken, &tails[1 - plus]);
            };
            let (added, taken) = (plan.spectrum(added), plan.spectrum(taken));
            plan.sum(
                &head,
                [Term::Plus(&added, &tails[plus]), Term::Minus(&taken, &tails[1 - plus])],
            )
        });
        Pair::new(&a, &b)
    }
}

/// The steps that the leading limbs of a pair decide, and the remainders they lead to. `None` if
/// they decide none. The recursion halves the length, so it is shallow.
pub(super) fn half_gcd<E>(
    pair: &Pair,
    head: usize,
    check: &impl Fn() -> Result<(), E>,
) -> Result<Option<(Steps, Pair)>, E> {
    check()?;
    let cut = pair.len() - head;
    let Some((steps, heads)) = halve(Pair(pair.0.each_ref().map(|l| l[cut..].to_vec())), check)?
    else {
        return Ok(None);
    };
    let remainders = steps.remainders(pair, &heads, cut);
    Ok(Some((steps, remainders)))
}

/// Steps that bring a pair towards half its length.
fn halve<E>(
    mut pair: Pair,
    check: &impl Fn() -> Result<(), E>,
) -> Result<Option<(Steps, Pair)>, E> {
    let (half, floor) = (pair.len() / 2, pair.len() / 2 + 2);
    let columns = [Pair([vec![1], vec![0]]), Pair([vec![0], vec![1]])];
    let (mut total, mut moved) = (Steps { columns, odd: false }, false);
    let mut next = Pair([Vec::new(), Vec::new()]);
    while is_apart(&pair, floor) {
        let head = half.min(2 * (pair.len() - floor));
        if head >= cutoffs::HALF_GCD_HEAD
            && let Some((steps, remainders)) = half_gcd(&pair, head, check)?
            && is_apart(&remainders, floor)
        {
            if moved {
                steps.grow(&mut total.columns);
                total.odd ^= steps.odd;
            } else {
                total = steps;
            }
            pair = remainders;
        } else {
            let Some(steps) = pair.leading_steps() else { break };
            next.0.clone_from(&pair.0);
            next.reduce(steps);
            if !is_apart(&next, floor) {
                break;
            }
            total.columns.iter_mut().for_each(|column| column.grow(steps));
            total.odd ^= steps.odd;
            std::mem::swap(&mut pair, &mut next);
        }
        moved = true;
    }
    Ok(moved.then_some((total, pair)))
}

/// Whether the second integer, and the first's excess over it, are longer than `floor` limbs.
fn is_apart(pair: &Pair, floor: usize) -> bool {
    let [a, b] = pair.0.each_ref().map(|limbs| limbs.get(floor..).unwrap_or(&[]));
    let mut excess = 0i128;
    let is_ahead = a.iter().zip(b).rev().any(|(&a, &b)| {
        excess = (excess << 64) + i128::from(a) - i128::from(b);
        excess > 1
    });
    is_ahead && b.iter().rev().any(|&limb| limb != 0)
}
