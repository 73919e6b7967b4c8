//! Chinese remaindering: x = Σ c_i M/p_i - q M, summed directly for a few primes and by a product
//! tree above them. The quotient q comes from floating point, so no long division is needed.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::arith::{Arithmetic, Field, PrimeField, from_limbs};

/// Primes whose terms are summed directly.
const LEAF: usize = 64;

struct Leaf {
    /// The leaf's product divided by each of its primes, limb after limb: first all the lowest.
    cofactors: Vec<u64>,
    primes: usize,
}

pub(super) struct Remainders {
    pub(super) fields: Vec<PrimeField>,
    /// Each M/p_i modulo p_i.
    cofactors: Vec<u64>,
    leaves: Vec<Leaf>,
    /// The leaves' products, then the products of pairs of those, and so on up to M.
    products: Vec<Vec<BigUint>>,
    /// How many primes the tree has.
    built: usize,
}

impl Remainders {
    pub(super) fn new() -> Self {
        Self {
            fields: Vec::new(),
            cofactors: Vec::new(),
            leaves: Vec::new(),
            products: vec![Vec::new()],
            built: 0,
        }
    }

    pub(super) fn push(&mut self, new: PrimeField) {
        let mut own = 1;
        for (field, cofactor) in self.fields.iter().zip(&mut self.cofactors) {
            *cofactor = field.mul(*cofactor, new.modulus());
            own = new.mul(own, field.modulus());
        }
        self.fields.push(new);
        self.cofactors.push(own);
    }

    /// Brings the tree up to date, and returns the inverse of each M/p_i modulo p_i.
    pub(super) fn prepare(&mut self) -> Vec<u64> {
        self.products.truncate(1);
        self.leaves.truncate(self.built / LEAF);
        self.products[0].truncate(self.built / LEAF);
        for fields in self.fields.chunks(LEAF).skip(self.built / LEAF) {
            let product =
                fields.iter().fold(BigUint::one(), |product, field| product * field.modulus());
            let mut cofactors = vec![0; product.iter_u64_digits().len() * fields.len()];
            for (index, field) in fields.iter().enumerate() {
                for (limb, value) in (&product / field.modulus()).iter_u64_digits().enumerate() {
                    cofactors[limb * fields.len() + index] = value;
                }
            }
            self.leaves.push(Leaf { cofactors, primes: fields.len() });
            self.products[0].push(product);
        }
        while let Some(level) = self.products.last().filter(|level| level.len() > 1) {
            self.products.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        self.built = self.fields.len();
        self.fields
            .iter()
            .zip(&self.cofactors)
            .map(|(field, &cofactor)| field.inv(cofactor))
            .collect()
    }

    /// M.
    pub(super) fn modulus(&self) -> &BigUint {
        &self.products[self.products.len() - 1][0]
    }

    /// An integer modulo each prime, by way of its remainders down the tree.
    pub(super) fn reduce(&self, integer: &BigUint) -> Vec<u64> {
        let mut remainders = vec![integer.clone()];
        for level in self.products.iter().rev().skip(1) {
            remainders = level
                .iter()
                .enumerate()
                .map(|(node, product)| &remainders[node / 2] % product)
                .collect();
        }
        let residue = |(index, field): (usize, &PrimeField)| {
            field.reduce_limbs(remainders[index / LEAF].iter_u64_digits())
        };
        self.fields.iter().enumerate().map(residue).collect()
    }

    /// Σ c_i M/p_i, less the nearest multiple of M.
    pub(super) fn combine(&self, digits: &[u64]) -> BigInt {
        let quotient: f64 = digits
            .iter()
            .zip(&self.fields)
            .map(|(&c, field)| c as i64 as f64 / field.modulus() as i64 as f64)
            .sum();
        let quotient = (quotient + 0.5) as u64;
        if let [leaf] = &self.leaves[..] {
            return leaf.sum_less(digits, self.modulus(), quotient);
        }
        let mut sums: Vec<BigUint> = self
            .leaves
            .iter()
            .zip(digits.chunks(LEAF))
            .map(|(leaf, digits)| leaf.sum(digits))
            .collect();
        for level in &self.products[..self.products.len() - 1] {
            let join = |(sums, products): (&[BigUint], &[BigUint])| match (sums, products) {
                ([left, right], [p, q]) => left * q + right * p,
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        BigInt::from(sums.swap_remove(0)) - BigInt::from(self.modulus() * quotient)
    }
}

impl Leaf {
    fn sum(&self, digits: &[u64]) -> BigUint {
        let (limbs, count) = self.limbs_of_sum(digits);
        from_limbs(&limbs[..count])
    }

    /// The sum less a multiple of the leaf's product, with no allocation but the result's.
    fn sum_less(&self, digits: &[u64], product: &BigUint, multiple: u64) -> BigInt {
        let ((mut limbs, count), mut carry) = (self.limbs_of_sum(digits), 0i128);
        let limbs = &mut limbs[..count];
        for (limb, own) in limbs.iter_mut().zip(product.iter_u64_digits().chain([0])) {
            carry += i128::from(*limb) - i128::from(own) * i128::from(multiple);
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        if carry == 0 {
            return from_limbs(limbs).into();
        }
        limbs.iter_mut().fold(true, |carry, limb| {
            let overflowed;
            (*limb, overflowed) = (!*limb).overflowing_add(carry.into());
            overflowed
        });
        -BigInt::from(from_limbs(limbs))
    }

    fn limbs_of_sum(&self, digits: &[u64]) -> ([u64; LEAF + 2], usize) {
        let (mut limbs, mut carry, mut count) = ([0; LEAF + 2], 0u128, 0);
        for cofactors in self.cofactors.chunks_exact(self.primes) {
            let (mut low, mut overflows) = (carry, 0u128);
            for (&digit, &cofactor) in digits.iter().zip(cofactors) {
                let overflowed;
                (low, overflowed) = low.overflowing_add(u128::from(digit) * u128::from(cofactor));
                overflows += u128::from(overflowed);
            }
            (limbs[count], carry, count) = (low as u64, low >> 64 | overflows << 64, count + 1);
        }
        limbs[count] = carry as u64;
        (limbs, count + 1)
    }
}
