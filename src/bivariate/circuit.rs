//! A straight-line program over Z_p[x], evaluated one p-adic digit at a time.
//!
//! A gate is a sum of products, or its remainder by a monic polynomial. Digit n of a product is
//! a_0 b_n + a_n b_0, which is linear in the new digits, plus what the digits between give. That
//! part is added to the gate's pending sums beforehand, by [`super::relaxed`].

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::arith::PrimeField;
use crate::context::{Buffer, Job};
use crate::error::Result;

/// The number of a polynomial in a circuit.
pub(super) type Wire = usize;

pub(super) const ZERO: Wire = 0;
pub(super) const ONE: Wire = 1;
pub(super) const MINUS_ONE: Wire = 2;

/// Σ digit(n) p^n, where a digit is a polynomial with coefficients between -p/2 and p/2.
pub(super) struct Series {
    pub(super) length: usize,
    digits: Buffer<i64>,
}

impl Series {
    /// Empty beyond the digits that there are.
    pub(super) fn digit(&self, n: usize) -> &[i64] {
        self.digits.get(n * self.length..(n + 1) * self.length).unwrap_or(&[])
    }

    pub(super) fn digit_mut(&mut self, n: usize) -> Result<&mut [i64]> {
        self.digits.resize(self.digits.len().max((n + 1) * self.length), 0)?;
        Ok(&mut self.digits[n * self.length..][..self.length])
    }
}

pub(super) struct Gate {
    /// With a division, the last is the negated quotient and the divisor.
    pub(super) products: Vec<[Wire; 2]>,
    divides: bool,
    output: Wire,
    /// The length of the sum.
    pub(super) width: usize,
    /// For each digit, what carries and earlier digits add to the sum.
    pending: Buffer<i128>,
}

impl Gate {
    /// The pending sums of `count` digits from the nth on.
    pub(super) fn pending(&mut self, n: usize, count: usize) -> Result<&mut [i128]> {
        self.pending.resize(self.pending.len().max((n + count) * self.width), 0)?;
        Ok(&mut self.pending[n * self.width..][..count * self.width])
    }
}

pub(super) struct Circuit<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: PrimeField,
    pub(super) wires: Buffer<Series>,
    pub(super) gates: Buffer<Gate>,
    /// Of the prime, modulo 2^128: exact division is a product with it.
    inverse: i128,
}

impl<'a> Circuit<'a> {
    pub(super) fn new(job: &'a Job<'a>, field: PrimeField) -> Result<Self> {
        let prime = i128::from(field.modulus());
        let refine = |x: i128, _| x.wrapping_mul(2i128.wrapping_sub(prime.wrapping_mul(x)));
        let inverse = (0..7).fold(1, refine);
        let mut circuit = Self { job, field, wires: job.buffer(), gates: job.buffer(), inverse };
        circuit.wire(0)?;
        for unit in [1, -1] {
            circuit.constant(&[(0, &BigInt::from(unit))])?;
        }
        Ok(circuit)
    }

    fn wire(&mut self, length: usize) -> Result<Wire> {
        self.wires.push(Series { length, digits: self.job.buffer() })?;
        Ok(self.wires.len() - 1)
    }

    /// A polynomial of this length whose first digit has these residues. The caller sets the others.
    pub(super) fn input(&mut self, length: usize, residues: &[u64]) -> Result<Wire> {
        let wire = self.wire(length)?;
        for (digit, &residue) in self.wires[wire].digit_mut(0)?.iter_mut().zip(residues) {
            *digit = self.field.centred(residue);
        }
        Ok(wire)
    }

    /// The polynomial with these exponents and coefficients.
    pub(super) fn constant(&mut self, terms: &[(usize, &BigInt)]) -> Result<Wire> {
        let wire = self.wire(terms.iter().map(|term| term.0 + 1).max().unwrap_or(0))?;
        let (prime, half) = (BigInt::from(self.field.modulus()), (self.field.modulus() / 2) as i64);
        for &(exponent, coefficient) in terms {
            let (mut rest, mut n) = (coefficient.clone(), 0);
            while !rest.is_zero() {
                self.job.check()?;
                let digit;
                (rest, digit) = (rest + half).div_mod_floor(&prime);
                self.wires[wire].digit_mut(n)?[exponent] = digit.to_i64().unwrap_or(0) - half;
                n += 1;
            }
        }
        Ok(wire)
    }

    pub(super) fn sum(&mut self, products: &[[Wire; 2]]) -> Result<Wire> {
        Ok(self.gate(products, None)?[1])
    }

    /// The negated quotient, and the remainder, of a sum of products by a monic polynomial.
    pub(super) fn divide(&mut self, products: &[[Wire; 2]], divisor: Wire) -> Result<[Wire; 2]> {
        self.gate(products, Some(divisor))
    }

    fn gate(&mut self, products: &[[Wire; 2]], divisor: Option<Wire>) -> Result<[Wire; 2]> {
        self.job.check()?;
        let length = |wire: Wire| self.wires[wire].length;
        let mut products = products.to_vec();
        products.retain(|&[a, b]| length(a) > 0 && length(b) > 0);
        let width = products.iter().map(|&[a, b]| length(a) + length(b) - 1).max().unwrap_or(0);
        let divisor = divisor.filter(|&divisor| length(divisor) <= width);
        let kept = divisor.map_or(width, |divisor| length(divisor) - 1);
        let mut quotient = ZERO;
        match (divisor, &products[..]) {
            (None, []) => return Ok([ZERO, ZERO]),
            (None, &[[ONE, only] | [only, ONE]]) => return Ok([ZERO, only]),
            (None, _) => {}
            (Some(divisor), _) => {
                quotient = self.wire(width - kept)?;
                products.push([quotient, divisor]);
            }
        }
        let (output, pending) = (self.wire(kept)?, self.job.buffer());
        self.gates.charge_extra(size_of_val(&products[..]))?;
        self.gates.push(Gate { products, divides: divisor.is_some(), output, width, pending })?;
        Ok([quotient, output])
    }

    /// Computes digit n of the first `count` gates from that of the inputs. It can be repeated
    /// with other inputs. The carries are passed on if the inputs are `settled`.
    pub(super) fn evaluate(&mut self, n: usize, count: usize, settled: bool) -> Result<()> {
        let (field, wires, mut sums) = (self.field, &mut self.wires, Vec::new());
        for gate in &mut self.gates[..count] {
            self.job.check()?;
            sums.clear();
            sums.extend_from_slice(gate.pending(n, 1)?);
            let (products, division) =
                gate.products.split_at(gate.products.len() - usize::from(gate.divides));
            for &[a, b] in products {
                add_product(self.job, &mut sums, wires[a].digit(n), wires[b].digit(0))?;
                if n > 0 {
                    add_product(self.job, &mut sums, wires[a].digit(0), wires[b].digit(n))?;
                }
            }
            if let &[[quotient, divisor]] = division {
                if n > 0 {
                    let (first, new) = (wires[quotient].digit(0), wires[divisor].digit(n));
                    add_product(self.job, &mut sums, first, new)?;
                }
                let digit = long_division(self.job, field, &mut sums, wires[divisor].digit(0))?;
                wires[quotient].digit_mut(n)?.copy_from_slice(&digit);
            }
            for (digit, sum) in wires[gate.output].digit_mut(n)?.iter_mut().zip(&mut sums) {
                *digit = centred(field, *sum);
                *sum -= i128::from(*digit);
            }
            if settled {
                for (next, sum) in gate.pending(n + 1, 1)?.iter_mut().zip(&sums) {
                    *next += sum.wrapping_mul(self.inverse);
                }
            }
        }
        Ok(())
    }
}

/// The residue of least magnitude.
pub(super) fn centred(field: PrimeField, value: i128) -> i64 {
    let magnitude = value.unsigned_abs();
    let residue = field.reduce_limbs([magnitude as u64, (magnitude >> 64) as u64].into_iter());
    field.centred(residue) * value.signum() as i64
}

pub(super) fn dot_reversed(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b.iter().rev()).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// `sums += a * b`.
pub(super) fn add_product(job: &Job, sums: &mut [i128], a: &[i64], b: &[i64]) -> Result<()> {
    let [(a_start, a), (b_start, b)] = [a, b].map(|poly| {
        let start = poly.iter().position(|&term| term != 0).unwrap_or(0);
        (start, &poly[start..poly.iter().rposition(|&term| term != 0).map_or(0, |top| top + 1)])
    });
    if a.is_empty() || b.is_empty() {
        return Ok(());
    }
    for (power, sum) in sums[a_start + b_start..][..a.len() + b.len() - 1].iter_mut().enumerate() {
        job.check_step(power + 1)?;
        let first = (power + 1).saturating_sub(b.len());
        *sum += dot_reversed(&a[first..], &b[..=power - first]);
    }
    Ok(())
}

/// Adds the multiple of a monic divisor that clears the top of `sums` modulo p, and returns its
/// cofactor.
fn long_division(
    job: &Job,
    field: PrimeField,
    sums: &mut [i128],
    divisor: &[i64],
) -> Result<Vec<i64>> {
    let degree = divisor.len() - 1;
    let mut cofactor = vec![0; sums.len() - degree];
    for (power, sum) in sums.iter_mut().enumerate().rev() {
        job.check_step(power + 1)?;
        let first = (power + 1).saturating_sub(degree);
        *sum += dot_reversed(&cofactor[first..], &divisor[..degree.min(power + 1)]);
        if power >= degree {
            cofactor[power - degree] = -centred(field, *sum);
            *sum += i128::from(cofactor[power - degree]);
        }
    }
    Ok(cofactor)
}
