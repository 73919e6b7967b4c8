//! Sums of products of integers modulo 2^(64 n) - 1, as cyclic convolutions of their digits modulo
//! three to five primes (Pollard, 1971). The digits have 32, 48 or 64 bits.

use num_bigint::BigUint;

use super::from_limbs;
use super::montgomery::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES, power, scaled};
use super::transform::transform;
use crate::linalg::{Octet, WordKernel, WordOps, run_kernel};

/// Numbers of primes, and the largest size at which they hold a signed sum of two convolutions.
const CAPACITIES: [(usize, usize); 3] = [(3, MAX_SIZE), (4, 1 << 20), (5, 1 << 18)];

/// Row i turns the convolution modulo prime i into a mixed-radix digit: it has the factors of the
/// earlier digits, then that of the convolution, which the pointwise product has divided by 2^32.
const GARNER: [[u32; 5]; 5] = {
    let (mut rows, mut row) = ([[0; 5]; 5], 0);
    while row < 5 {
        let (prime, mut inverse, mut earlier) = (PRIMES[row] as u64, 1, row);
        while earlier > 0 {
            earlier -= 1;
            inverse = inverse * power(PRIMES[earlier] as u64, prime - 2, prime) % prime;
            rows[row][earlier] = scaled(prime - inverse, prime);
        }
        rows[row][row] = scaled(scaled(inverse, prime) as u64, prime);
        row += 1;
    }
    rows
};

#[derive(Clone, Copy)]
pub(super) struct Plan {
    size: usize,
    primes: usize,
}

/// An integer in the form in which it is a factor: a row of values for each prime.
pub(super) struct Spectrum(Vec<Octet>);

impl Spectrum {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

#[derive(Clone, Copy)]
pub(super) enum Term<'a> {
    Plus(&'a Spectrum, &'a Spectrum),
    Minus(&'a Spectrum, &'a Spectrum),
}

impl Plan {
    /// The cheapest with an n of at least `limbs`. `None` beyond 2^22 limbs.
    pub(super) fn new(limbs: usize) -> Option<Self> {
        let fit = |(primes, largest): (usize, usize)| {
            let size = (4 * limbs).div_ceil(primes - 1).next_power_of_two().max(MIN_SIZE);
            (size <= largest).then_some(Self { size, primes })
        };
        CAPACITIES.into_iter().filter_map(fit).min_by_key(|plan| plan.size * plan.primes)
    }

    fn limbs(self) -> usize {
        self.size * (self.primes - 1) / 4
    }

    pub(super) fn spectrum(self, integer: &BigUint) -> Spectrum {
        let mut limbs = integer.to_u64_digits();
        if limbs.len() > self.limbs() {
            let above = limbs.split_off(self.limbs());
            add_around(&mut limbs, &above, 0);
        }
        let digits = match self.primes {
            3 => limbs.iter().flat_map(|&limb| [limb & 0xffff_ffff, limb >> 32]).collect(),
            4 => {
                limbs.resize(limbs.len().next_multiple_of(3), 0);
                let cut = |&[a, b, c]: &[u64; 3]| {
                    [a, a >> 48 | b << 16, b >> 32 | c << 32, c >> 16].map(|d| d << 16 >> 16)
                };
                limbs.as_chunks().0.iter().map(cut).collect::<Vec<_>>().into_flattened()
            }
            _ => limbs,
        };
        Spectrum(run_kernel(Forward { plan: self, digits }))
    }

    pub(super) fn product(self, a: &Spectrum, b: &Spectrum) -> BigUint {
        self.sum(&BigUint::ZERO, [Term::Plus(a, b)])
    }

    /// The least residue of `start` and one or two terms.
    pub(super) fn sum<const N: usize>(self, start: &BigUint, terms: [Term; N]) -> BigUint {
        const { assert!(N == 1 || N == 2) };
        let digits = run_kernel(Backward { plan: self, terms: &terms });
        let (mut limbs, carry) = match self.primes {
            3 => carry_digits::<3>(digits.as_flattened()),
            4 => carry_digits::<4>(digits.as_flattened()),
            _ => carry_digits::<5>(digits.as_flattened()),
        };
        add_around(&mut limbs, &start.to_u64_digits(), carry);
        if limbs.iter().all(|&limb| limb == u64::MAX) {
            return BigUint::ZERO;
        }
        from_limbs(&limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)])
    }
}

/// Adds an integer and a carry. What passes the highest limb comes back at the lowest.
fn add_around(limbs: &mut [u64], addend: &[u64], mut carry: i128) {
    let length = limbs.len();
    for chunk in addend.chunks(length) {
        for (limb, &added) in limbs.iter_mut().zip(chunk) {
            carry += i128::from(*limb) + i128::from(added);
            (*limb, carry) = (carry as u64, carry >> 64);
        }
    }
    let mut place = addend.len();
    while carry != 0 {
        carry += i128::from(limbs[place % length]);
        (limbs[place % length], carry, place) = (carry as u64, carry >> 64, place + 1);
    }
}

/// The limbs and the last carry of a convolution, from a row of mixed-radix digits for each prime.
fn carry_digits<const COUNT: usize>(digits: &[u32]) -> (Vec<u64>, i128) {
    let (size, bits) = (digits.len() / COUNT, 16 * (COUNT - 1));
    let rows: [&[u32]; COUNT] = std::array::from_fn(|row| &digits[row * size..][..size]);
    let [p0, p1, p2, p3] = [0, 1, 2, 3].map(|row| i64::from(PRIMES[row]));
    let (fifth_radix, top_prime) =
        (i128::from(p0 * p1) * i128::from(p2 * p3), i64::from(PRIMES[COUNT - 1]));
    let mut carry = 0i128;
    let next = |position: usize| {
        let mut d = [0; 5];
        (0..COUNT).for_each(|row| d[row] = i64::from(rows[row][position]));
        d[COUNT - 1] -= if d[COUNT - 1] > top_prime / 2 { top_prime } else { 0 };
        // The fifth radix is split at bit 63, so that all the products are of signed words.
        let above = i128::from((fifth_radix >> 63) as i64) * i128::from(d[4]);
        let sum = carry
            + i128::from(d[0] + p0 * d[1])
            + i128::from(p0 * p1) * i128::from(d[2] + p2 * d[3])
            + i128::from(fifth_radix as i64 & i64::MAX) * i128::from(d[4])
            + ((above & 1) << 63);
        carry = (sum >> bits) + (above >> 1);
        sum as u64 & u64::MAX >> (64 - bits)
    };
    let digits: Vec<u64> = (0..size).map(next).collect();
    let limbs = match COUNT {
        3 => digits.as_chunks().0.iter().map(|&[low, high]| low | high << 32).collect(),
        4 => {
            let join =
                |&[a, b, c, d]: &[u64; 4]| [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
            digits.as_chunks().0.iter().map(join).collect::<Vec<_>>().into_flattened()
        }
        _ => digits,
    };
    (limbs, carry)
}

struct Forward {
    plan: Plan,
    digits: Vec<u64>,
}

impl WordKernel for Forward {
    type Output = Vec<Octet>;

    #[inline(always)]
    fn run<W: WordOps>(mut self, ops: W) -> Vec<Octet> {
        self.digits.resize(self.digits.len().next_multiple_of(8), 0);
        let mut halves = vec![[[0; 8]; 2]; self.digits.len() / 8];
        for ([low, high], digits) in halves.iter_mut().zip(self.digits.as_chunks::<8>().0) {
            for lane in 0..8 {
                (low[lane], high[lane]) = (digits[lane] as u32, (digits[lane] >> 32) as u32);
            }
        }
        let mut values = vec![[0; 8]; self.plan.primes * self.plan.size / 8];
        for (index, row) in values.chunks_exact_mut(self.plan.size / 8).enumerate() {
            let (arithmetic, prime) =
                (Montgomery::new(ops, PRIMES[index]), u64::from(PRIMES[index]));
            let one = scaled(1, prime);
            let (one, radix) = (ops.splat(one), ops.splat(scaled(one.into(), prime)));
            for (value, [low, high]) in row.iter_mut().zip(&halves) {
                let (low, high) =
                    (ops.mul_wide(ops.load(low), one), ops.mul_wide(ops.load(high), radix));
                *value = ops.store(arithmetic.reduce(ops.add_wide(low, high)));
            }
            transform::<W, false>(ops, index, row);
        }
        values
    }
}

/// Pointwise products, inverse transforms, and Garner's algorithm.
struct Backward<'a> {
    plan: Plan,
    terms: &'a [Term<'a>],
}

impl WordKernel for Backward<'_> {
    type Output = Vec<Octet>;

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) -> Vec<Octet> {
        let (stride, zero) = (self.plan.size / 8, ops.mul_wide(ops.splat(0), ops.splat(0)));
        let mut values = vec![[0; 8]; self.plan.primes * stride];
        for (index, factors) in GARNER[..self.plan.primes].iter().enumerate() {
            let (arithmetic, prime) =
                (Montgomery::new(ops, PRIMES[index]), u64::from(PRIMES[index]));
            let (earlier, rest) = values.split_at_mut(index * stride);
            let row = &mut rest[..stride];
            for (position, value) in (index * stride..).zip(row.iter_mut()) {
                let mut sum = zero;
                for term in self.terms {
                    let (Term::Plus(a, b) | Term::Minus(a, b)) = term;
                    let mut a = ops.load(&a.0[position]);
                    if let Term::Minus(..) = term {
                        a = ops.sub(arithmetic.twice, a);
                    }
                    sum = ops.add_wide(sum, ops.mul_wide(a, ops.load(&b.0[position])));
                }
                // Two products of values up to 2q reduce to less than 3q.
                *value = ops.store(ops.trim(arithmetic.reduce(sum), arithmetic.twice));
            }
            transform::<W, true>(ops, index, row);
            let inverse_size = prime - ((prime - 1) >> self.plan.size.ilog2());
            let own = ops.splat((u64::from(factors[index]) * inverse_size % prime) as u32);
            for (position, value) in row.iter_mut().enumerate() {
                let mut sum = ops.mul_wide(ops.load(value), own);
                for (source, &factor) in factors[..index].iter().enumerate() {
                    let digit = ops.load(&earlier[source * stride + position]);
                    sum = ops.add_wide(sum, ops.mul_wide(digit, ops.splat(factor)));
                }
                let digit = ops.trim(arithmetic.reduce(sum), arithmetic.twice);
                *value = ops.store(ops.trim(digit, arithmetic.prime));
            }
        }
        values
    }
}
