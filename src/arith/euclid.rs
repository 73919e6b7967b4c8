//! Euclid's algorithm on long integers, by Lehmer's method: the leading words decide many steps,
//! which are then applied in one sweep. Very long integers go by [`super::half_gcd`].

use std::convert::Infallible;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use super::half_gcd::half_gcd;
use crate::context::Job;
use crate::error::Result;

/// A fraction is accepted when the modulus has this many bits more than the fraction needs.
pub(crate) const SPARE_BITS: u64 = 40;

/// From this many limbs on, steps are taken by halves. `cargo bench --bench race -- rational`
/// measures the effect.
const HALF_GCD_LIMBS: usize = 384;
/// Up to this many limbs are converted without an allocation of their own.
const STACK_LIMBS: usize = 32;

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        [limb] => BigUint::from(*limb),
        _ if limbs.len() <= STACK_LIMBS => {
            let mut halves = [[0; 2]; STACK_LIMBS];
            halves
                .iter_mut()
                .zip(limbs)
                .for_each(|(h, &limb)| *h = [limb as u32, (limb >> 32) as u32]);
            BigUint::from_slice(halves[..limbs.len()].as_flattened())
        }
        _ => BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ),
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

    fn second_is_zero(&self) -> bool {
        self.0[1].iter().rev().all(|&limb| limb == 0)
    }

    /// Multiplies by a matrix that leaves both integers nonnegative.
    pub(super) fn transform(&mut self, [[p, q], [r, s]]: [[i64; 2]; 2]) {
        let [a, b] = &mut self.0;
        let (mut upper, mut lower) = (0i128, 0i128);
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            let (x, y) = (i128::from(*a), i128::from(*b));
            upper += i128::from(p) * x + i128::from(q) * y;
            lower += i128::from(r) * x + i128::from(s) * y;
            (*a, *b, upper, lower) = (upper as u64, lower as u64, upper >> 64, lower >> 64);
        }
        if upper != 0 || lower != 0 {
            a.push(upper as u64);
            b.push(lower as u64);
        }
        while a.last() == Some(&0) && b.last() == Some(&0) {
            a.pop();
            b.pop();
        }
    }

    /// The steps that the leading words decide, by Jebelean's condition, and whether their number is
    /// odd. The first integer is the larger. `None` if they decide none.
    pub(super) fn leading_steps(&self) -> Option<([[i64; 2]; 2], bool)> {
        let [.., _, top] = self.0[0][..] else { return None };
        let head = |limbs: &Vec<u64>| {
            let wide =
                u128::from(limbs[limbs.len() - 1]) << 64 | u128::from(limbs[limbs.len() - 2]);
            (wide << top.leading_zeros() >> 65) as u64
        };
        let [mut a, mut b] = self.0.each_ref().map(head);
        let (mut older, mut newer, mut steps) = ([1u64, 0], [0u64, 1], 0);
        while b != 0 {
            let (quotient, remainder) = (a / b, a % b);
            let next = [0, 1].map(|i| older[i] + quotient * newer[i]);
            if remainder < next[1] || b - remainder < newer[1] + next[1] {
                break;
            }
            (a, b, older, newer, steps) = (b, remainder, newer, next, steps + 1);
        }
        let sign = if steps % 2 == 0 { 1 } else { -1 };
        let row = |[u, v]: [u64; 2], sign: i64| [sign * u as i64, -sign * v as i64];
        (steps > 0).then_some(([row(older, sign), row(newer, -sign)], sign < 0))
    }
}

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let mut pair = if a < b { Pair::new(b, a) } else { Pair::new(a, b) };
    while !pair.second_is_zero() {
        if let ([a], [b]) = (&pair.0[0][..], &pair.0[1][..]) {
            return b.gcd(&(a % b)).into();
        }
        if pair.len() >= HALF_GCD_LIMBS
            && let Ok(Some((_, remainders))) =
                half_gcd(&pair, pair.len() / 2, &|| Ok::<_, Infallible>(()))
        {
            pair = remainders;
            continue;
        }
        match pair.leading_steps() {
            Some((steps, _)) => pair.transform(steps),
            None => pair = Pair::new(&pair.get(1), &(pair.get(0) % pair.get(1))),
        }
    }
    pair.get(0)
}

/// A fraction n / d with n = d * residue modulo the modulus, and [`SPARE_BITS`] to spare: the one
/// before Euclid's first large quotient (Monagan, 2004). Its two parts may differ in length. If the
/// residue is wrong modulo some factors of the modulus, n and d are both multiples of them.
pub(crate) fn reconstruct(
    job: &Job,
    residue: &BigUint,
    modulus: &BigUint,
) -> Result<Option<(BigInt, BigUint)>> {
    let mut remainders = Pair::new(modulus, residue);
    // The cofactors alternate in sign, so their magnitudes only add up.
    let (mut cofactors, mut negative) = (Pair::new(&BigUint::ZERO, &BigUint::from(1u8)), false);
    for sweep in 0.. {
        job.check_step(16 * (sweep + 1))?;
        if remainders.second_is_zero() {
            break;
        }
        if remainders.len() >= HALF_GCD_LIMBS
            && let Some((steps, next)) =
                half_gcd(&remainders, remainders.len() / 2, &|| job.check())?
        {
            (remainders, cofactors) = (next, steps.grow(&cofactors));
            negative ^= steps.odd;
            continue;
        }
        if let Some((steps, odd)) = remainders.leading_steps() {
            remainders.transform(steps);
            cofactors.transform(steps.map(|row| row.map(i64::abs)));
            negative ^= odd;
            continue;
        }
        let (divisor, cofactor) = (remainders.get(1), cofactors.get(1));
        let (quotient, remainder) = remainders.get(0).div_rem(&divisor);
        if quotient.bits() > SPARE_BITS {
            let sign = if negative { Sign::Minus } else { Sign::Plus };
            return Ok(Some((BigInt::from_biguint(sign, divisor), cofactor)));
        }
        remainders = Pair::new(&divisor, &remainder);
        cofactors = Pair::new(&cofactor, &(cofactors.get(0) + quotient * &cofactor));
        negative ^= true;
    }
    // Zero has no quotient after it: the last divisor plays that part.
    Ok((remainders.get(0).bits() > SPARE_BITS).then(|| (BigInt::ZERO, cofactors.get(1))))
}
