//! Reads an ideal's generators, as terms or as text.

use std::fmt;
use std::io::Write;

use super::{Generators, Ideal, with_field};
use crate::arith::Rational;
use crate::coefficients::{Value, Values};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;
use crate::text;

/// The coefficient of a term. It is never zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coefficient<'a> {
    /// Over Z/p, for p below 2^64: a number from 1 to p - 1.
    Residue(u64),
    /// Over Q.
    Rational(&'a Rational),
    /// Over a larger prime, or over an extension.
    Element(Element<'a>),
}

/// An element of a large prime field or of an extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element<'a>(Values<'a>, &'a Value);

impl Element<'_> {
    /// The coefficients of 1, a, a^2, ... for the generator a, as many as the field's degree. In
    /// characteristic p they are from 0 to p - 1.
    pub fn coordinates(self) -> impl ExactSizeIterator<Item = Rational> + Clone {
        let Self(field, value) = self;
        (0..field.0.degree()).map(move |power| field.coordinate(value, power))
    }
}

impl fmt::Display for Element<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.0.spell(&Vec::from_iter(self.coordinates())))
    }
}

impl fmt::Display for Coefficient<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Residue(residue) => residue.fmt(formatter),
            Self::Rational(rational) => rational.fmt(formatter),
            Self::Element(element) => element.fmt(formatter),
        }
    }
}

/// One generator of an ideal.
#[derive(Clone, Copy, Debug)]
pub struct Polynomial<'a>(View<'a>);

#[derive(Clone, Copy, Debug)]
enum View<'a> {
    Residues(Poly<'a, u64>),
    Rationals(Poly<'a, Rational>),
    Values(Values<'a>, Poly<'a, Value>),
}

impl<'a> Polynomial<'a> {
    /// The number of terms.
    pub fn term_count(self) -> usize {
        match self.0 {
            View::Residues(poly) => poly.monomials.len(),
            View::Rationals(poly) => poly.monomials.len(),
            View::Values(_, poly) => poly.monomials.len(),
        }
    }

    /// Whether there is no term.
    pub fn is_zero(self) -> bool {
        self.term_count() == 0
    }

    /// Each term's coefficient and exponents, in decreasing order.
    pub fn terms(self) -> impl ExactSizeIterator<Item = (Coefficient<'a>, &'a [u32])> + Clone {
        (0..self.term_count()).map(move |term| match self.0 {
            View::Residues(Poly { support, monomials, coefficients }) => {
                (Coefficient::Residue(coefficients[term]), support.monomial(monomials[term]))
            }
            View::Rationals(Poly { support, monomials, coefficients }) => {
                (Coefficient::Rational(&coefficients[term]), support.monomial(monomials[term]))
            }
            View::Values(field, Poly { support, monomials, coefficients }) => {
                let element = Element(field, &coefficients[term]);
                (Coefficient::Element(element), support.monomial(monomials[term]))
            }
        })
    }
}

impl Ideal {
    /// The number of generators. A basis of the zero ideal has none.
    pub fn len(&self) -> usize {
        with_field!(&*self.generators, |_, polys| polys.len())
    }

    /// Whether there is no generator.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of terms in all the generators together.
    pub fn term_count(&self) -> usize {
        with_field!(&*self.generators, |_, polys| polys.coefficients().len())
    }

    /// The generators, in order.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = Polynomial<'_>> + Clone {
        (0..self.len()).map(|index| match &*self.generators {
            Generators::Residues(_, polys) => Polynomial(View::Residues(polys.get(index))),
            Generators::Rationals(polys) => Polynomial(View::Rationals(polys.get(index))),
            Generators::Values(field, polys) => {
                Polynomial(View::Values(Values(field), polys.get(index)))
            }
        })
    }

    /// Writes a whole file, which [`Ideal::read`] reads back.
    pub fn write(&self, context: &Context, mut output: impl Write) -> Result<()> {
        text::print_header(&self.ring, &mut output)?;
        self.write_polynomials(context, output)
    }

    /// Writes the generators alone, one a line, which [`Ideal::parse`] reads back.
    pub fn write_polynomials(&self, context: &Context, mut output: impl Write) -> Result<()> {
        context.run(|job| {
            with_field!(&*self.generators, |field, polys| {
                text::print_polynomials(job, field, &self.ring, polys, &mut output)
            })
        })
    }
}

/// The generators on one line, separated by commas.
impl fmt::Display for Ideal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        on_one_line(formatter, |text| self.write_polynomials(&Context::new(), text))
    }
}

pub(super) fn on_one_line(
    formatter: &mut fmt::Formatter<'_>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<()>,
) -> fmt::Result {
    let mut text = Vec::new();
    write(&mut text).map_err(|_| fmt::Error)?;
    formatter.write_str(&String::from_utf8_lossy(&text).trim_end().replace('\n', " "))
}
