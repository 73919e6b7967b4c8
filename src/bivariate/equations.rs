//! The equations on a Gröbner cell that say the generators lie in the ideal, and the reduced basis,
//! both as a circuit in the cell's parameters. The notation is that of [`super::cell`].

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::Component;
use super::cell::CellPoint;
use super::circuit::{Circuit, MINUS_ONE, ONE, Wire, ZERO};
use super::detaching::corners;
use crate::error::Result;
use crate::poly::Polys;

pub(super) struct Equations {
    /// Each is a wire and a power of x.
    pub(super) unknowns: Vec<(Wire, usize)>,
    /// The coordinates of the generators in the quotient, which must vanish.
    pub(super) residuals: Vec<Wire>,
    /// How many gates the residuals need. The others serve the basis alone.
    pub(super) gates: usize,
    /// For each member of the reduced basis, the coefficients of 1, y, y², ...
    pub(super) basis: Vec<Vec<Wire>>,
}

/// The wires of a point of the cell.
struct Parameters {
    pivots: Vec<Wire>,
    steps: Vec<Wire>,
    columns: Vec<Vec<Wire>>,
    /// The j for which h_j is not 1. The other columns are zero.
    drops: Vec<usize>,
}

impl Equations {
    /// The inputs of the circuit start as `point`.
    pub(super) fn new(
        circuit: &mut Circuit,
        generators: &Polys<BigInt>,
        point: &CellPoint,
        component: Component,
    ) -> Result<Self> {
        let (parameters, unknowns) = Parameters::new(circuit, point, component)?;
        let residuals = parameters.coordinates(circuit, generators)?;
        let gates = circuit.gates.len();
        let members = parameters.detaching_basis(circuit)?;
        let basis = corners(&point.staircase()).map(|j| members[j].clone()).collect();
        Ok(Self { unknowns, residuals, gates, basis })
    }
}

impl Parameters {
    fn new(
        circuit: &mut Circuit,
        point: &CellPoint,
        component: Component,
    ) -> Result<(Self, Vec<(Wire, usize)>)> {
        let height = point.steps.len();
        let drops: Vec<usize> = (0..height).filter(|&j| point.steps[j].len() > 1).collect();
        let (mut steps, mut columns) = (vec![ONE; height], vec![Vec::new(); height]);
        let mut unknowns = Vec::new();
        for &j in &drops {
            let degree = point.steps[j].len() - 1;
            steps[j] = circuit.input(degree + 1, &point.steps[j])?;
            for entry in &point.columns[j] {
                columns[j].push(circuit.input(degree, entry)?);
            }
            // At the origin, h_j is a power of x.
            let free_step = (component == Component::Whole).then_some(&steps[j]);
            for &wire in columns[j].iter().chain(free_step) {
                unknowns.extend((0..degree).map(|power| (wire, power)));
            }
        }
        let mut pivots = vec![ONE; height + 1];
        for j in (0..height).rev() {
            pivots[j] = circuit.sum(&[[steps[j], pivots[j + 1]]])?;
        }
        Ok((Self { pivots, steps, columns, drops }, unknowns))
    }

    /// As [`CellPoint::times_y`].
    fn times_y(&self, circuit: &mut Circuit, element: &[Wire]) -> Result<Vec<Wire>> {
        let coordinate = |i: usize| {
            let mut products = Vec::new();
            for &j in self.drops.iter().rev().take_while(|&&j| j >= i) {
                let inner = circuit.sum(&products)?;
                products = vec![[self.columns[j][i], element[j]], [self.steps[j], inner]];
            }
            products.push([ONE, if i > 0 { element[i - 1] } else { ZERO }]);
            Ok(circuit.divide(&products, self.pivots[i])?[1])
        };
        (0..element.len()).map(coordinate).collect()
    }

    /// The generators in the quotient. They share the powers of y, which take most of the work.
    fn coordinates(&self, circuit: &mut Circuit, generators: &Polys<BigInt>) -> Result<Vec<Wire>> {
        let height = self.steps.len();
        let mut powers = vec![(0..height).map(|j| if j == 0 { ONE } else { ZERO }).collect()];
        let mut residuals = Vec::new();
        for generator in generators.iter() {
            let mut rows = BTreeMap::<usize, Vec<_>>::new();
            for (monomial, value) in generator.terms() {
                rows.entry(monomial[0] as usize).or_default().push((monomial[1] as usize, value));
            }
            let mut coefficients = Vec::new();
            for (&power, terms) in &rows {
                while powers.len() <= power {
                    let last: &Vec<Wire> = &powers[powers.len() - 1];
                    powers.push(self.times_y(circuit, last)?);
                }
                coefficients.push((circuit.constant(terms)?, power));
            }
            for (i, &pivot) in self.pivots[..height].iter().enumerate() {
                let products: Vec<_> =
                    coefficients.iter().map(|&(wire, power)| [wire, powers[power][i]]).collect();
                residuals.push(circuit.divide(&products, pivot)?[1]);
            }
        }
        Ok(residuals)
    }

    /// The B_j.
    fn monic_factors(&self, circuit: &mut Circuit) -> Result<Vec<Vec<Wire>>> {
        let mut factors = vec![vec![ONE]];
        for (j, column) in self.columns.iter().enumerate() {
            let (mut span, mut weights) = (MINUS_ONE, vec![ZERO; column.len()]);
            for i in (0..column.len()).rev() {
                weights[i] = circuit.sum(&[[column[i], span]])?;
                if i > 0 {
                    span = circuit.sum(&[[self.steps[i - 1], span]])?;
                }
            }
            let coefficient = |power: usize| {
                let mut products =
                    vec![[ONE, if power > 0 { factors[j][power - 1] } else { ZERO }]];
                products.extend((power..weights.len()).map(|i| [weights[i], factors[i][power]]));
                circuit.sum(&products)
            };
            let next = (0..=j + 1).map(coefficient).collect::<Result<_>>()?;
            factors.push(next);
        }
        Ok(factors)
    }

    /// The M_j B_j, each reduced by those before it.
    fn detaching_basis(&self, circuit: &mut Circuit) -> Result<Vec<Vec<Wire>>> {
        let mut members: Vec<Vec<Wire>> = Vec::new();
        for (j, factor) in self.monic_factors(circuit)?.into_iter().enumerate() {
            let (mut member, mut quotients) = (vec![self.pivots[j]; j + 1], vec![ZERO; j]);
            for power in (0..j).rev() {
                let mut products = vec![[self.pivots[j], factor[power]]];
                products.extend((power + 1..j).map(|i| [quotients[i], members[i][power]]));
                [quotients[power], member[power]] =
                    circuit.divide(&products, self.pivots[power])?;
            }
            members.push(member);
        }
        Ok(members)
    }
}
