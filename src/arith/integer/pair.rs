//! Lehmer's method: the leading words of two integers decide many of Euclid's steps, which are then
//! applied in one sweep.

use num_bigint::BigUint;

use super::from_limbs;

/// Steps are found on this many leading bits. Two runs of them have entries up to 2^61.
const HEAD_BITS: u32 = 60;

/// The matrix of some steps. Its signs alternate, so only the magnitudes are kept.
#[derive(Clone, Copy)]
pub(super) struct WordSteps {
    rows: [[u64; 2]; 2],
    pub(super) odd: bool,
}

impl WordSteps {
    /// One step, whose quotient is below 2^61.
    pub(super) fn single(quotient: &BigUint) -> Self {
        Self { rows: [[0, 1], [1, quotient.iter_u64_digits().next().unwrap_or(0)]], odd: true }
    }
    /// The steps that all integers with these leading bits share, by Jebelean's condition (1995).
    fn of(heads: [u128; 2]) -> Option<Self> {
        let shift = (128 - heads[0].leading_zeros()).saturating_sub(HEAD_BITS);
        let [mut a, mut b] = heads.map(|head| (head >> shift) as u64);
        let (mut older, mut newer, mut count) = ([1, 0], [0, 1], 0);
        while b != 0 {
            let (quotient, remainder) = (a / b, a % b);
            let next = [older[0] + quotient * newer[0], older[1] + quotient * newer[1]];
            if remainder < next[1] || b - remainder < newer[1] + next[1] {
                break;
            }
            (a, b, older, newer, count) = (b, remainder, newer, next, count + 1);
        }
        (count > 0).then_some(Self { rows: [older, newer], odd: count % 2 == 1 })
    }

    fn remainders(self, [a, b]: [u128; 2]) -> [u128; 2] {
        let row = |[u, v]: [u64; 2], negated: bool| {
            let difference = a.wrapping_mul(u.into()).wrapping_sub(b.wrapping_mul(v.into()));
            if negated { difference.wrapping_neg() } else { difference }
        };
        [row(self.rows[0], self.odd), row(self.rows[1], !self.odd)]
    }

    fn then(self, later: Self) -> Self {
        let [[p, q], [r, s]] = self.rows;
        let row = |[u, v]: [u64; 2]| [u * p + v * r, u * q + v * s];
        Self { rows: [row(later.rows[0]), row(later.rows[1])], odd: self.odd ^ later.odd }
    }
}

/// Two integers of as many limbs.
pub(super) struct Pair(pub(super) [Vec<u64>; 2]);

impl Pair {
    pub(super) fn new(a: &BigUint, b: &BigUint) -> Self {
        let mut limbs = [a, b].map(BigUint::to_u64_digits);
        let length = limbs[0].len().max(limbs[1].len());
        limbs.iter_mut().for_each(|limbs| limbs.resize(length, 0));
        Self(limbs)
    }

    pub(super) fn len(&self) -> usize {
        self.0[0].len()
    }

    pub(super) fn get(&self, index: usize) -> BigUint {
        from_limbs(&self.0[index])
    }

    pub(super) fn second_is_zero(&self) -> bool {
        self.0[1].iter().rev().all(|&limb| limb == 0)
    }

    /// Takes the steps on a pair of remainders.
    pub(super) fn reduce(&mut self, steps: WordSteps) {
        let [[mut p, mut q], [mut r, mut s]] = steps.rows;
        if steps.odd {
            self.0.swap(0, 1);
            (p, q, r, s) = (q, p, s, r);
        }
        let [a, b] = &mut self.0;
        let (mut upper, mut lower) = (0, 0);
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            upper += wide(p, *a) - wide(q, *b);
            lower += wide(s, *b) - wide(r, *a);
            (*a, *b, upper, lower) = (upper as u64, lower as u64, upper >> 64, lower >> 64);
        }
        while a.last() == Some(&0) && b.last() == Some(&0) {
            a.pop();
            b.pop();
        }
    }

    /// Takes the steps on the magnitudes of a pair of cofactors, which only add up.
    pub(super) fn grow(&mut self, steps: WordSteps) {
        let ([[p, q], [r, s]], [a, b]) = (steps.rows, &mut self.0);
        let (mut upper, mut lower) = (0, 0);
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            let first = wide(p, *a) + wide(q, *b) + i128::from(upper);
            let second = wide(r, *a) + wide(s, *b) + i128::from(lower);
            (*a, *b) = (first as u64, second as u64);
            (upper, lower) = ((first >> 64) as u64, (second >> 64) as u64);
        }
        if upper != 0 || lower != 0 {
            a.push(upper);
            b.push(lower);
        }
    }

    /// The steps that the leading 128 bits decide, if any. The first integer is the larger.
    pub(super) fn leading_steps(&self) -> Option<WordSteps> {
        let [.., _, top] = self.0[0][..] else { return None };
        let head = |limbs: &[u64]| {
            let limb = |back| limbs.len().checked_sub(back).map_or(0, |at| u128::from(limbs[at]));
            let shift = top.leading_zeros();
            (limb(1) << 64 | limb(2)) << shift | limb(3) >> (64 - shift)
        };
        let heads = [head(&self.0[0]), head(&self.0[1])];
        let first = WordSteps::of(heads)?;
        let both = WordSteps::of(first.remainders(heads)).map(|second| first.then(second));
        let holds = |both: &WordSteps| {
            let ([a, b], [[_, older], [_, newer]]) = (both.remainders(heads), both.rows);
            b >= newer.into() && a - b >= (older + newer).into()
        };
        Some(both.filter(holds).unwrap_or(first))
    }
}

#[inline]
fn wide(entry: u64, limb: u64) -> i128 {
    (u128::from(entry) * u128::from(limb)) as i128
}
