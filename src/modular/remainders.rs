//! Chinese remaindering: x = Σ c_i M/p_i - q M, summed directly for a few primes and by a product
//! tree above them. The quotient q comes from the fractions c_i / p_i, so no long division is needed.

use num_bigint::{BigInt, BigUint};

use super::leaf::{Leaf, Scratch, product};
use crate::arith::integer::{ProductTree, limb_count};
use crate::arith::{Arithmetic, Field, PrimeField, from_limbs};
use crate::context::Job;
use crate::error::Result;

/// Up to this many primes are summed directly. Their table has the square of their number in words.
const MOST_IN_ONE_LEAF: usize = 448;
/// More go in leaves of this many.
const LEAF: usize = 126;
/// An integer of fewer limbs is reduced by each prime, without the tree.
const TREE_LIMBS: usize = 96;

#[derive(Default)]
pub(super) struct Remainders {
    pub(super) fields: Vec<PrimeField>,
    leaves: Vec<Leaf>,
    tree: ProductTree,
    /// How many primes the tree has.
    built: usize,
}

/// For each prime, what takes a residue to its c_i: some scale, over M/p_i.
#[derive(Clone)]
pub(super) struct Weights {
    values: Vec<u64>,
    /// Each as a fraction of its prime, times 2^64.
    fractions: Vec<u64>,
}

/// Space that one integer leaves for the next.
#[derive(Default)]
pub(super) struct Workspace {
    coefficients: Vec<u64>,
    scratch: Scratch,
}

/// What reduces any integer modulo each of some primes.
pub(super) fn reduce_all<'a>(
    job: &'a Job,
    fields: &'a [PrimeField],
) -> Result<impl Fn(&BigUint) -> Result<Vec<u64>>> {
    let mut tree = ProductTree::default();
    tree.replace_after(job, 0, fields.chunks(leaf_size(fields.len())).map(product))?;
    Ok(move |integer: &BigUint| reduce(job, &tree, fields, integer))
}

fn leaf_size(primes: usize) -> usize {
    if primes <= MOST_IN_ONE_LEAF { MOST_IN_ONE_LEAF } else { LEAF }
}

fn reduce(
    job: &Job,
    tree: &ProductTree,
    fields: &[PrimeField],
    integer: &BigUint,
) -> Result<Vec<u64>> {
    let mut residues = Vec::with_capacity(fields.len());
    let mut reduce = |integer: &BigUint, fields: &[PrimeField]| {
        let limbs = integer.to_u64_digits();
        residues.extend(fields.iter().map(|field| field.reduce_limbs(limbs.iter().copied())));
    };
    if limb_count(integer) < TREE_LIMBS {
        reduce(integer, fields);
    } else {
        let (remainders, leaves) = (tree.remainders(job, integer)?, leaf_size(fields.len()));
        remainders.iter().zip(fields.chunks(leaves)).for_each(|(own, leaf)| reduce(own, leaf));
    }
    Ok(residues)
}

impl Remainders {
    /// Those of the modulus, which is not made until there is something to reconstruct.
    pub(super) fn limbs(&self) -> usize {
        if self.built == 0 { 0 } else { limb_count(self.modulus()) }
    }

    /// Brings the tree up to date, and returns the weights of the scale 1.
    pub(super) fn prepare(&mut self, job: &Job) -> Result<Weights> {
        let size = leaf_size(self.fields.len());
        let kept = if size == leaf_size(self.built) { self.built / size } else { 0 };
        self.leaves.truncate(kept);
        self.built = kept * size;
        for fields in self.fields.chunks(size).skip(kept) {
            job.check()?;
            self.leaves.push(Leaf::new(job, fields)?);
        }
        let products = self.leaves[kept..].iter().map(|leaf| leaf.product.clone());
        self.tree.replace_after(job, kept, products)?;
        self.built = self.fields.len();
        // Modulo p_i, the sum of all the M/p_j has only its own term.
        let sum = self.sum(&vec![1; self.built], &mut Scratch::default());
        let cofactors = reduce(job, &self.tree, &self.fields, &sum)?;
        Ok(self.weights(self.fields.iter().zip(cofactors).map(|(field, own)| field.inv(own))))
    }

    fn weights(&self, values: impl Iterator<Item = u64>) -> Weights {
        let values: Vec<_> = values.collect();
        let fraction =
            |(field, &value): (&PrimeField, &u64)| field.divide(u128::from(value) << 64).0;
        Weights { fractions: self.fields.iter().zip(&values).map(fraction).collect(), values }
    }

    /// M.
    pub(super) fn modulus(&self) -> &BigUint {
        self.tree.product()
    }

    /// The weights of a scale that is so many times as large.
    pub(super) fn scaled(&self, job: &Job, weights: &Weights, factor: &BigUint) -> Result<Weights> {
        let residues = reduce(job, &self.tree, &self.fields, factor)?;
        let terms = self.fields.iter().zip(&weights.values).zip(residues);
        Ok(self.weights(terms.map(|((field, weight), residue)| field.mul(weight, residue))))
    }

    fn sum(&self, coefficients: &[u64], scratch: &mut Scratch) -> BigUint {
        let leaves = self.leaves.iter().zip(coefficients.chunks(leaf_size(self.built)));
        let sums = leaves.map(|(leaf, coefficients)| {
            leaf.sum(coefficients, scratch);
            from_limbs(&scratch.limbs)
        });
        self.tree.combine(sums.collect())
    }

    /// The integer with these residues times the scale: Σ c_i M/p_i, less the nearest multiple of M.
    pub(super) fn combine(
        &self,
        residues: impl Iterator<Item = u64>,
        weights: &Weights,
        Workspace { coefficients, scratch }: &mut Workspace,
    ) -> BigInt {
        let mut quotient = 1u128 << 63;
        let terms = self.fields.iter().zip(weights.values.iter().zip(&weights.fractions));
        coefficients.clear();
        coefficients.extend(residues.zip(terms).map(|(residue, (field, (&weight, &fraction)))| {
            // Below 2^32, this fraction c / p is so close that it tells c.
            let (mut fraction, prime) = (residue.wrapping_mul(fraction), field.modulus());
            let mut own = (u128::from(fraction) * u128::from(prime)).div_ceil(1 << 64) as u64;
            if prime >> 32 != 0 {
                own = field.mul(residue, weight);
                fraction = field.divide(u128::from(own) << 64).0;
            }
            quotient += u128::from(fraction);
            own
        }));
        let quotient = (quotient >> 64) as u64;
        if let [leaf] = &self.leaves[..] {
            leaf.sum(coefficients, scratch);
            return less_multiple(&mut scratch.limbs, &leaf.product, quotient);
        }
        BigInt::from(self.sum(coefficients, scratch)) - BigInt::from(self.modulus() * quotient)
    }
}

/// With no allocation but the result's. There is a limb more than the product has.
fn less_multiple(limbs: &mut [u64], product: &BigUint, multiple: u64) -> BigInt {
    let (mut own, mut carry) = (product.iter_u64_digits(), 0i128);
    for limb in limbs.iter_mut() {
        let taken = u128::from(own.next().unwrap_or(0)) * u128::from(multiple);
        carry += i128::from(*limb) - taken as i128;
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    let (sign, mut increment) = (carry as u64, carry != 0);
    for limb in limbs.iter_mut() {
        (*limb, increment) = (*limb ^ sign).overflowing_add(increment.into());
    }
    let length = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
    let magnitude = BigInt::from(from_limbs(&limbs[..length]));
    if carry == 0 { magnitude } else { -magnitude }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::integer::tests::random_integer;
    use crate::arith::previous_prime;
    use crate::context::test_job;

    /// Each integer is recovered several times, so both without a leaf's table and with it.
    #[test]
    fn integers_come_back_from_their_residues() {
        for (tops, counts) in [
            (&[1 << 30][..], &[1, 2, 14, 62, MOST_IN_ONE_LEAF, MOST_IN_ONE_LEAF + 1, 5 * LEAF][..]),
            (&[1 << 32, 1000, 1 << 31], &[3, 40]),
            (&[u64::MAX, 1 << 60, 1 << 33, 1 << 20], &[1, 4, 90]),
        ] {
            test_job(|job| {
                let (mut remainders, random) = (Remainders::default(), &mut job.random());
                let (mut tops, workspace) = (tops.to_vec(), &mut Workspace::default());
                for &count in counts {
                    for index in remainders.fields.len()..count {
                        let which = index % tops.len();
                        tops[which] = previous_prime(tops[which]).unwrap();
                        remainders.fields.push(PrimeField::new(tops[which]));
                    }
                    let (unit, modulus) = (remainders.prepare(job)?, remainders.modulus());
                    let scale = random_integer(random, count / 3 + 1);
                    let weights = remainders.scaled(job, &unit, &scale)?;
                    for round in 0..12 {
                        let small = random_integer(random, count) % (modulus >> (2 + round));
                        let integer = BigInt::from(small) * [1, -1, 0][round % 3];
                        let residue = |field: &PrimeField| {
                            let inverse = field.inv(field.integer(&scale.clone().into()));
                            field.mul(field.integer(&integer), inverse)
                        };
                        let residues = remainders.fields.iter().map(residue);
                        assert_eq!(remainders.combine(residues, &weights, workspace), integer);
                    }
                }
                Ok(())
            });
        }
    }
}
