//! Euclid's steps on very long integers, by halves (Schönhage, 1971, with the stopping rule of
//! Möller, 2008). Steps on the leading k limbs that leave both remainders, and their difference,
//! longer than k/2 limbs are steps of the whole integers too. No step has a quotient above 2^32.

use num_bigint::BigUint;

use super::euclid::Pair;
use super::from_limbs;

// `cargo bench --bench race -- rational` measures the effect of this.

/// With fewer leading limbs than this, Lehmer's sweeps are faster than products.
const SHORTEST_HEAD: usize = 96;

/// The matrix of some steps. Its signs alternate, so only the magnitudes are kept.
pub(super) struct Steps {
    columns: [Pair; 2],
    pub(super) odd: bool,
}

impl Steps {
    fn rows(&self) -> [[BigUint; 2]; 2] {
        [0, 1].map(|row| self.columns.each_ref().map(|column| column.get(row)))
    }

    /// The product of the magnitudes with a pair of cofactors.
    pub(super) fn grow(&self, cofactors: &Pair) -> Pair {
        let [a, b] = self.rows().map(|[u, v]| u * cofactors.get(0) + v * cofactors.get(1));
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
    let (tails, rows) = (pair.0.each_ref().map(|limbs| from_limbs(&limbs[..cut])), steps.rows());
    let [a, b] = [0, 1].map(|row| {
        let plus = row ^ usize::from(steps.odd);
        (heads.get(row) << (64 * cut)) + &rows[row][plus] * &tails[plus]
            - &rows[row][1 - plus] * &tails[1 - plus]
    });
    Ok(Some((steps, Pair::new(&a, &b))))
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
        if head >= SHORTEST_HEAD
            && let Some((steps, remainders)) = half_gcd(&pair, head, check)?
            && is_apart(&remainders, floor)
        {
            total.columns = total.columns.each_ref().map(|column| steps.grow(column));
            total.odd ^= steps.odd;
            pair = remainders;
        } else {
            let Some((steps, odd)) = pair.leading_steps() else { break };
            next.0.clone_from(&pair.0);
            next.transform(steps);
            if !is_apart(&next, floor) {
                break;
            }
            let magnitudes = steps.map(|row| row.map(i64::abs));
            total.columns.iter_mut().for_each(|column| column.transform(magnitudes));
            total.odd ^= odd;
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
