//! Newton's iteration on a Gröbner cell (Schost and St-Pierre, "Newton iteration for lexicographic
//! Gröbner bases in two variables", 2023), in relaxed form.
//!
//! Digit n of the residuals is an affine function of digit n of the unknowns, whose linear part is
//! the Jacobian modulo p. So the Jacobian is formed and inverted once, modulo p alone, and the whole
//! lifting costs one relaxed evaluation of the equations, where doubling the precision would cost
//! one evaluation for each unknown.

use num_bigint::BigInt;

use super::Component;
use super::cell::CellPoint;
use super::circuit::{Circuit, Series, centred};
use super::equations::Equations;
use super::relaxed::Relaxed;
use crate::arith::{Field, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::Echelon;
use crate::poly::Polys;

/// A basis known modulo a power of a prime.
pub(super) struct Lifting<'a> {
    circuit: Circuit<'a>,
    equations: Equations,
    relaxed: Relaxed<'a>,
    /// As many independent equations as there are unknowns. Each comes with the change of the
    /// unknowns that lowers it by 1 and leaves the others alone.
    inverse: Vec<(usize, Buffer<i64>)>,
    precision: usize,
}

impl<'a> Lifting<'a> {
    /// `None` if the Jacobian has too low a rank.
    pub(super) fn new(
        job: &'a Job<'a>,
        field: PrimeField,
        generators: &Polys<BigInt>,
        point: &CellPoint,
        component: Component,
    ) -> Result<Option<Self>> {
        let mut circuit = Circuit::new(job, field)?;
        let equations = Equations::new(&mut circuit, generators, point, component)?;
        circuit.evaluate(0, circuit.gates.len(), true)?;
        let relaxed = Relaxed::new(job);
        let mut lifting = Self { circuit, equations, relaxed, inverse: Vec::new(), precision: 1 };
        Ok(lifting.invert_jacobian()?.then_some(lifting))
    }

    /// The number of digits that are known.
    pub(super) fn precision(&self) -> usize {
        self.precision
    }

    /// For each member of the reduced basis, the coefficients of 1, y, y², ...
    pub(super) fn basis(&self) -> impl Iterator<Item = Vec<&Series>> {
        let wires = &self.circuit.wires;
        self.equations.basis.iter().map(|member| member.iter().map(|&wire| &wires[wire]).collect())
    }

    /// The next digit of the residuals, for this next digit of the unknowns.
    fn residuals(&mut self, digit: impl Fn(usize) -> i64, settled: bool) -> Result<Buffer<i64>> {
        let Self { circuit, equations, precision: n, .. } = self;
        for (index, &(wire, power)) in equations.unknowns.iter().enumerate() {
            circuit.wires[wire].digit_mut(*n)?[power] = digit(index);
        }
        let gates = if settled { circuit.gates.len() } else { equations.gates };
        circuit.evaluate(*n, gates, settled)?;
        let digits = equations.residuals.iter().flat_map(|&wire| circuit.wires[wire].digit(*n));
        circuit.job.collect(digits.copied())
    }

    fn invert_jacobian(&mut self) -> Result<bool> {
        let (job, field) = (self.circuit.job, self.circuit.field);
        let (count, base) = (self.equations.unknowns.len(), self.residuals(|_| 0, false)?);
        let mut columns = Vec::new();
        for unknown in 0..count {
            job.report("Jacobian", unknown, count)?;
            columns.push(self.residuals(|index| i64::from(index == unknown), false)?);
        }
        let entry = |unknown: usize, at: usize| match at.checked_sub(base.len()) {
            None => field.small_integer(base[at] - columns[unknown][at]),
            Some(other) => u64::from(other == unknown),
        };
        for row in Echelon::reduce(job, field, [count, base.len() + count], entry)?.iter() {
            let mut change = job.filled(count, 0)?;
            for (&at, &value) in row.columns.iter().zip(row.values.iter()) {
                if let Some(unknown) = at.get().checked_sub(base.len()) {
                    change[unknown] = field.centred(value);
                }
            }
            self.inverse.push((row.columns[0].get(), change));
        }
        Ok(self.inverse.iter().all(|(equation, _)| *equation < base.len()))
    }

    /// Finds one more digit. False if the equations have no solution, as at an unlucky prime.
    pub(super) fn advance(&mut self) -> Result<bool> {
        let (job, field) = (self.circuit.job, self.circuit.field);
        self.relaxed.prepare(&mut self.circuit, self.precision)?;
        let residuals = self.residuals(|_| 0, false)?;
        let mut digit = job.filled(self.inverse.len(), 0i128)?;
        for (step, (equation, change)) in self.inverse.iter().enumerate() {
            job.check_step(16 * (step + 1))?;
            for (sum, &entry) in digit.iter_mut().zip(change.iter()) {
                *sum += i128::from(residuals[*equation]) * i128::from(entry);
            }
        }
        let residuals = self.residuals(|index| centred(field, digit[index]), true)?;
        self.precision += 1;
        Ok(residuals.iter().all(|&residual| residual == 0))
    }

    pub(super) fn prime(&self) -> u64 {
        self.circuit.field.modulus()
    }
}
