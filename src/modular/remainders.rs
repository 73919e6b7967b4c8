//! Chinese remaindering: x = Σ c_i M/p_i - q M, summed directly for a few primes and by a product
//! tree above them. The quotient q comes from floating point, so no long division is needed.

use num_bigint::{BigInt, BigUint};

use crate::arith::integer::ProductTree;
use crate::arith::{Field, PrimeField, from_limbs};
use crate::context::Job;
use crate::error::Result;

/// Primes whose terms are summed directly.
const LEAF: usize = 64;

struct Leaf {
    /// The leaf's product divided by each of its primes, limb after limb: first all the lowest.
    cofactors: Vec<u64>,
    primes: usize,
}

#[derive(Default)]
pub(super) struct Remainders {
    pub(super) fields: Vec<PrimeField>,
    leaves: Vec<Leaf>,
    tree: ProductTree,
    /// How many primes the tree has.
    built: usize,
}

/// What reduces any integer modulo each of some primes.
pub(super) fn reduce_all<'a>(
    job: &'a Job,
    fields: &'a [PrimeField],
) -> Result<impl Fn(&BigUint) -> Result<Vec<u64>>> {
    let mut tree = ProductTree::default();
    tree.replace_after(job, 0, fields.chunks(LEAF).map(product))?;
    Ok(move |integer: &BigUint| reduce(job, &tree, fields, integer))
}

fn product(fields: &[PrimeField]) -> BigUint {
    fields.iter().fold(BigUint::ONE, |product, field| product * field.modulus())
}

fn reduce(
    job: &Job,
    tree: &ProductTree,
    fields: &[PrimeField],
    integer: &BigUint,
) -> Result<Vec<u64>> {
    if let Ok(word) = u64::try_from(integer) {
        return Ok(fields.iter().map(|field| word % field.modulus()).collect());
    }
    let mut residues = Vec::with_capacity(fields.len());
    for (remainder, fields) in tree.remainders(job, integer)?.iter().zip(fields.chunks(LEAF)) {
        residues.extend(fields.iter().map(|field| field.reduce_limbs(remainder.iter_u64_digits())));
    }
    Ok(residues)
}

impl Remainders {
    /// Brings the tree up to date, and returns the inverse of each M/p_i modulo p_i.
    pub(super) fn prepare(&mut self, job: &Job) -> Result<Vec<u64>> {
        let kept = self.built / LEAF;
        self.leaves.truncate(kept);
        let mut products = Vec::new();
        for fields in self.fields.chunks(LEAF).skip(kept) {
            job.check()?;
            let product = product(fields);
            self.leaves.push(Leaf::new(&product, fields));
            products.push(product);
        }
        self.tree.replace_after(job, kept, products)?;
        self.built = self.fields.len();
        // Modulo p_i, the sum of all the M/p_j has only its own term.
        let sum = self.tree.combine(self.leaves.iter().map(|leaf| leaf.sum(&[1; LEAF])).collect());
        let cofactors = self.reduce(job, &sum)?;
        Ok(self.fields.iter().zip(cofactors).map(|(field, cofactor)| field.inv(cofactor)).collect())
    }

    /// M.
    pub(super) fn modulus(&self) -> &BigUint {
        self.tree.product()
    }

    /// An integer modulo each prime.
    pub(super) fn reduce(&self, job: &Job, integer: &BigUint) -> Result<Vec<u64>> {
        reduce(job, &self.tree, &self.fields, integer)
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
        let sums =
            self.leaves.iter().zip(digits.chunks(LEAF)).map(|(leaf, digits)| leaf.sum(digits));
        BigInt::from(self.tree.combine(sums.collect())) - BigInt::from(self.modulus() * quotient)
    }
}

impl Leaf {
    fn new(product: &BigUint, fields: &[PrimeField]) -> Self {
        let mut cofactors = vec![0; product.iter_u64_digits().len() * fields.len()];
        for (index, field) in fields.iter().enumerate() {
            for (limb, value) in (product / field.modulus()).iter_u64_digits().enumerate() {
                cofactors[limb * fields.len() + index] = value;
            }
        }
        Self { cofactors, primes: fields.len() }
    }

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
