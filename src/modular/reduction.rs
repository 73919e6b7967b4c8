//! An operation's inputs modulo primes. Long integers meet all the primes in one remainder tree.

use num_bigint::{BigInt, Sign};

use super::Reduced;
use super::remainders::reduce_all;
use crate::arith::integer::limb_count;
use crate::arith::{Arithmetic, Field, PrimeField, Rational};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{Order, Polys};

/// A tree costs some hundred sweeps over a limb for each limb and for each prime. So it is used
/// from this many limbs and this many primes on.
const TREE_CUTOFF: usize = 256;

impl Reduced {
    /// `None` if the prime divides a numerator or a denominator.
    pub(crate) fn new(job: &Job, inputs: &[&Polys<Rational>], prime: u64) -> Result<Option<Self>> {
        Ok(Self::at_primes(job, inputs, &[PrimeField::new(prime)])?.pop())
    }

    /// Leaves out the primes that divide a numerator or a denominator.
    pub(super) fn at_primes(
        job: &Job,
        inputs: &[&Polys<Rational>],
        fields: &[PrimeField],
    ) -> Result<Vec<Self>> {
        let is_long =
            |integer: &BigInt| fields.len().min(limb_count(integer.magnitude())) >= TREE_CUTOFF;
        // For each long integer in turn, its residues modulo all the primes.
        let mut table = job.buffer();
        if fields.len() >= TREE_CUTOFF {
            let reduce = reduce_all(job, fields)?;
            let fractions = inputs.iter().flat_map(|polys| polys.coefficients());
            for integer in fractions.flat_map(parts).filter(|integer| is_long(integer)) {
                table.extend(reduce(integer.magnitude())?)?;
            }
        }
        let mut all = Vec::with_capacity(fields.len());
        'primes: for (index, &field) in fields.iter().enumerate() {
            let (mut place, mut reduced) = (index, Vec::new());
            let mut residue = |integer: &BigInt| {
                if !is_long(integer) {
                    return field.integer(integer);
                }
                let magnitude = table[place];
                place += fields.len();
                if integer.sign() == Sign::Minus { field.neg(magnitude) } else { magnitude }
            };
            for polys in inputs {
                let Some(residues) = residues(job, field, polys.coefficients(), &mut residue)?
                else {
                    continue 'primes;
                };
                reduced.push(Polys::on_support(
                    job,
                    field,
                    polys.support(),
                    residues,
                    &Order::Lex,
                )?);
            }
            all.push(Self { field, inputs: reduced });
        }
        Ok(all)
    }
}

fn parts(fraction: &Rational) -> [&BigInt; 2] {
    [fraction.numerator(), fraction.denominator()]
}

/// The images of fractions, with one inversion for them all; `None` if a part of one vanishes.
fn residues(
    job: &Job,
    field: PrimeField,
    fractions: &[Rational],
    residue: &mut impl FnMut(&BigInt) -> u64,
) -> Result<Option<Buffer<u64>>> {
    let (mut values, mut denominators, mut product) = (job.buffer(), job.buffer(), 1);
    values.reserve_exact(fractions.len())?;
    denominators.reserve_exact(fractions.len())?;
    for (step, fraction) in fractions.iter().enumerate() {
        job.check_step(step)?;
        let [numerator, denominator] = parts(fraction);
        let (numerator, denominator) = (residue(numerator), residue(denominator));
        if numerator == 0 || denominator == 0 {
            return Ok(None);
        }
        values.push(field.mul(numerator, product))?;
        denominators.push(denominator)?;
        product = field.mul(product, denominator);
    }
    let mut inverse = field.inv(product);
    for (value, &denominator) in values.iter_mut().zip(denominators.iter()).rev() {
        (*value, inverse) = (field.mul(*value, inverse), field.mul(inverse, denominator));
    }
    Ok(Some(values))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Rationals, previous_prime};
    use crate::context::test_job;
    use crate::poly::PolysBuilder;

    #[test]
    fn the_tree_agrees_with_each_prime_alone() {
        let primes = std::iter::successors(previous_prime(1 << 30), |&prime| previous_prime(prime));
        let fields: Vec<_> = primes.take(TREE_CUTOFF + 9).map(PrimeField::new).collect();
        let long = |base: u8| BigInt::from(base).pow(64 * TREE_CUTOFF as u32);
        let fractions = [
            (-long(3), 7.into()),
            (5.into(), long(2) * fields[3].modulus()),
            (long(2) * fields[70].modulus(), 1.into()),
            (long(2) >> 80, long(3)),
        ];
        let fractions = fractions.map(|(above, below)| Rational::in_lowest_terms(above, below));
        test_job(|job| {
            let mut builder = PolysBuilder::new(job, Rationals, 1);
            for fraction in &fractions {
                builder.push(&[1], fraction.clone())?;
                builder.end_polynomial()?;
            }
            let all = Reduced::at_primes(job, &[&builder.finish(&Order::Lex)?], &fields)?;
            assert_eq!(all.len(), fields.len() - 2);
            for Reduced { field, inputs } in &all {
                let expected =
                    fractions.each_ref().map(|fraction| field.fraction(fraction).unwrap());
                assert_eq!(inputs[0].coefficients(), expected);
            }
            Ok(())
        });
    }
}
