//! Buchberger's algorithm as in a textbook. It shares no code with the library.

use std::collections::BTreeMap;

use idealift::{Coefficient, Context, Ideal, Order, Ring};

/// Terms by a key that sorts as the order does, followed by the exponents.
pub type Poly = BTreeMap<(Vec<i64>, Vec<u32>), u64>;

pub struct Reference {
    p: u64,
    ring: Ring,
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn lead(poly: &Poly) -> &[u32] {
    &poly.last_key_value().unwrap().0.1
}

fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect()
}

impl Reference {
    pub fn new(ring: &Ring) -> Self {
        Self { p: ring.characteristic(), ring: ring.clone() }
    }

    fn key(&self, monomial: Vec<u32>) -> (Vec<i64>, Vec<u32>) {
        let exponents: Vec<i64> = monomial.iter().map(|&e| e.into()).collect();
        (Self::rank(self.ring.order(), &exponents), monomial)
    }

    fn rank(order: &Order, exponents: &[i64]) -> Vec<i64> {
        let revlex = |degree: i64, block: &[i64]| {
            std::iter::once(degree).chain(block.iter().rev().map(|e| -e)).collect::<Vec<_>>()
        };
        let mut rest = exponents;
        match order {
            Order::Lex => exponents.to_vec(),
            Order::Grlex => [&[exponents.iter().sum()], exponents].concat(),
            Order::Grevlex => revlex(exponents.iter().sum(), exponents),
            Order::Weighted(weights) => revlex(
                exponents.iter().zip(weights).map(|(e, &w)| e * i64::from(w)).sum(),
                exponents,
            ),
            Order::Block(sizes) => sizes
                .iter()
                .flat_map(|&size| Self::rank(&Order::Grevlex, rest.split_off(..size).unwrap()))
                .collect(),
            Order::Product(parts) => parts
                .iter()
                .flat_map(|(size, part)| Self::rank(part, rest.split_off(..*size).unwrap()))
                .collect(),
            other => panic!("no reference for {other}"),
        }
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64
    }

    fn inverse(&self, a: u64) -> u64 {
        (0..64).rev().fold(1, |power, bit| {
            self.mul(self.mul(power, power), if (self.p - 2) >> bit & 1 == 1 { a } else { 1 })
        })
    }

    fn add_multiple(&self, sum: &mut Poly, scale: u64, shift: &[u32], poly: &Poly) {
        for ((_, monomial), &coefficient) in poly {
            let key = self.key(monomial.iter().zip(shift).map(|(a, b)| a + b).collect());
            let value = (sum.remove(&key).unwrap_or(0) + self.mul(scale, coefficient)) % self.p;
            if value != 0 {
                sum.insert(key, value);
            }
        }
    }

    pub fn read(&self, ideal: &Ideal) -> Vec<Poly> {
        let term = |(coefficient, monomial): (Coefficient, &[u32])| match coefficient {
            Coefficient::Residue(value) => (self.key(monomial.to_vec()), value),
            other => panic!("{other:?} is no residue"),
        };
        ideal.polynomials().map(|poly| poly.terms().map(term).collect()).collect()
    }

    pub fn write(&self, polys: &[Poly]) -> Ideal {
        Ideal::build(&Context::new(), &self.ring, |builder| {
            polys.iter().try_for_each(|poly| {
                poly.iter()
                    .try_for_each(|((_, monomial), &value)| builder.term(value as i64, monomial))?;
                builder.end_polynomial()
            })
        })
        .unwrap()
    }

    /// The remainder modulo monic polynomials.
    pub fn remainder(&self, mut poly: Poly, divisors: &[Poly]) -> Poly {
        let mut rest = Poly::new();
        while let Some(((_, monomial), &value)) = poly.last_key_value() {
            if let Some(divisor) = divisors.iter().find(|divisor| divides(lead(divisor), monomial))
            {
                let shift = quotient(monomial, lead(divisor));
                self.add_multiple(&mut poly, self.p - value, &shift, divisor);
            } else {
                rest.extend(poly.pop_last());
            }
        }
        rest
    }

    fn s_polynomial(&self, f: &Poly, g: &Poly) -> Poly {
        let mut difference = Poly::new();
        self.add_multiple(&mut difference, 1, &quotient(lead(g), lead(f)), f);
        self.add_multiple(&mut difference, self.p - 1, &quotient(lead(f), lead(g)), g);
        difference
    }

    /// The reduced basis, or `None` if it grows too large for this plain algorithm.
    pub fn basis(&self, ideal: &Ideal) -> Option<Ideal> {
        let (mut basis, mut pending) = (Vec::<Poly>::new(), self.read(ideal));
        loop {
            pending.retain(|poly| !poly.is_empty());
            pending.sort_by(|a, b| b.keys().last().cmp(&a.keys().last()));
            let Some(next) = pending.pop() else { break };
            let mut new = self.remainder(next, &basis);
            let Some((_, &value)) = new.last_key_value() else { continue };
            if basis.len() > 40 || new.len() > 120 {
                return None;
            }
            let inverse = self.inverse(value);
            new.values_mut().for_each(|value| *value = self.mul(*value, inverse));
            let overlapping =
                basis.iter().filter(|old| quotient(lead(old), lead(&new)) != lead(old));
            pending.extend(overlapping.map(|old| self.s_polynomial(old, &new)));
            basis.push(new);
        }
        basis.sort_by(|a, b| a.keys().last().cmp(&b.keys().last()));
        let mut reduced = Vec::<Poly>::new();
        for poly in basis {
            if !reduced.iter().any(|kept| divides(lead(kept), lead(&poly))) {
                reduced.push(self.remainder(poly, &reduced));
            }
        }
        Some(self.write(&reduced))
    }

    /// Buchberger's criterion, for monic polynomials.
    pub fn is_basis(&self, ideal: &Ideal) -> bool {
        let polys = self.read(ideal);
        let mut pairs = (0..polys.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.all(|(i, j)| {
            self.remainder(self.s_polynomial(&polys[i], &polys[j]), &polys).is_empty()
        })
    }
}
