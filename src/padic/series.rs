//! F_p[[t]], the integers of F_p((t)).

use super::integers::Integers;
use super::unit::PadicUnit;
use crate::arith::{Arithmetic, Field, PrimeField};

pub(super) struct PowerSeries(pub(super) PrimeField);

impl Integers for PowerSeries {
    /// The coefficients from the constant upwards.
    type Digits = Vec<u64>;

    fn one(&self) -> Vec<u64> {
        vec![1]
    }

    fn add_product(&self, sum: &mut Vec<u64>, [a, b]: [&Vec<u64>; 2], shift: usize, length: usize) {
        let end = (shift + a.len() + b.len()).saturating_sub(1).min(length);
        sum.resize(end.max(sum.len()), 0);
        for (degree, digit) in sum[..end].iter_mut().skip(shift).enumerate() {
            let first = (degree + 1).saturating_sub(b.len());
            let pairs = a[first..].iter().zip(b[..=degree - first].iter().rev());
            let total = pairs.fold((*digit).into(), |sum, (&a, &b)| self.0.add_product(sum, a, b));
            *digit = self.0.reduce(total);
        }
    }

    fn truncate(&self, value: &mut Vec<u64>, length: usize) {
        let last = value.iter().take(length).rposition(|&digit| digit != 0);
        value.truncate(last.map_or(0, |last| last + 1));
    }

    fn strip(&self, value: &mut Vec<u64>) -> Option<usize> {
        let zeros = value.iter().position(|&digit| digit != 0)?;
        value.drain(..zeros);
        Some(zeros)
    }

    fn negative(&self, unit: &Vec<u64>, _: usize) -> Vec<u64> {
        unit.iter().map(|&digit| self.0.neg(digit)).collect()
    }

    fn first_inverse(&self, unit: &Vec<u64>) -> Vec<u64> {
        vec![self.0.inv(unit[0])]
    }

    fn import(&self, unit: &PadicUnit, length: usize) -> Vec<u64> {
        let PadicUnit::Series(digits) = unit else { unreachable!("a fraction in F_p((t))") };
        let mut digits = digits.clone();
        self.truncate(&mut digits, length);
        digits
    }

    fn export(&self, unit: &Vec<u64>) -> PadicUnit {
        PadicUnit::Series(unit.clone())
    }
}
