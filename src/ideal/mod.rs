//! The safe API: ideals, and the operations on them.

mod adjoined;
mod arithmetic;
mod bivariate;
mod cofactors;
mod components;
mod conjugates;
mod construct;
mod equations;
mod fiber;
mod field;
mod finite;
mod inspect;
mod invariants;
mod lifting;
mod operations;
mod padic;
mod padic_construct;
mod parametric;
mod perform;
mod problem;
mod rational_points;
mod roots;
mod solve;
mod trace;

use std::sync::Arc;

use crate::arith::{PrimeField, Rational};
use crate::coefficients::{CoefficientField, Value, Values};
use crate::context::Certainty;
use crate::error::{Error, Result};
use crate::f4::System;
use crate::linalg::GroundField;
use crate::poly::{Polys, Ring};
pub(crate) use crate::route::Algorithm;
pub use bivariate::BivariateOptions;
pub use construct::IdealBuilder;
pub use equations::Equations;
pub use fiber::{Fiber, FiberElement, FiberOptions};
pub use inspect::{Coefficient, Element, Polynomial};
pub use invariants::HilbertSeries;
pub use lifting::{Image, Lifting};
pub use padic::PadicIdeal;
pub use padic_construct::PadicBuilder;
pub use parametric::{ParametricIdeal, Quotients};
pub use problem::Problem;
pub use roots::{MAX_ROOT_BITS, Roots};
pub use solve::{Parametrization, Points};
pub use trace::Trace;

/// A list of polynomials in a ring, and the ideal that they generate.
///
/// It never changes, clones are cheap, and threads may share it. An operation that needs a Gröbner
/// basis computes one unless [`Ideal::is_groebner_basis`], and does not keep it.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    generators: Arc<Generators>,
    standing: Standing,
    certainty: Certainty,
}

#[derive(Debug, PartialEq, Eq)]
enum Generators {
    Residues(PrimeField, Polys<u64>),
    Rationals(Polys<Rational>),
    /// Over a large prime field or an extension.
    Values(CoefficientField, Polys<Value>),
}

/// What is known of the generators under the ring's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standing {
    Generators,
    DeclaredBasis,
    ReducedBasis,
}

/// Evaluates `$body` with `$field` and `$polys` bound to the field and the list of some generators.
macro_rules! with_field {
    ($generators:expr, |$field:pat_param, $polys:ident| $body:expr) => {
        match $generators {
            $crate::ideal::Generators::Residues(field, $polys) => {
                let $field = *field;
                $body
            }
            $crate::ideal::Generators::Rationals($polys) => {
                let $field = $crate::arith::Rationals;
                $body
            }
            $crate::ideal::Generators::Values(field, $polys) => {
                let $field = $crate::coefficients::Values(field);
                $body
            }
        }
    };
}
use with_field;

/// Evaluates `$body` with `$field` bound to the [`Wrap`] of a ring.
macro_rules! with_field_of {
    ($ring:expr, |$field:ident| $body:expr) => {
        match $ring.field().storage() {
            $crate::coefficients::Storage::Residues($field) => $body,
            $crate::coefficients::Storage::Rationals => {
                let $field = $crate::arith::Rationals;
                $body
            }
            $crate::coefficients::Storage::Values($field) => $body,
        }
    };
}
use with_field_of;

/// The coefficient fields that an ideal can have.
trait Wrap: crate::arith::Field {
    fn wrap(self, polys: Polys<Self::Element>) -> Generators;
    /// Fails if the generators are over another kind of field.
    fn polys_of(self, generators: &Generators) -> Result<&Polys<Self::Element>>;
}

impl Wrap for PrimeField {
    fn wrap(self, polys: Polys<u64>) -> Generators {
        Generators::Residues(self, polys)
    }

    fn polys_of(self, generators: &Generators) -> Result<&Polys<u64>> {
        let Generators::Residues(_, polys) = generators else { return Err(other_field()) };
        Ok(polys)
    }
}

impl Wrap for crate::arith::Rationals {
    fn wrap(self, polys: Polys<Rational>) -> Generators {
        Generators::Rationals(polys)
    }

    fn polys_of(self, generators: &Generators) -> Result<&Polys<Rational>> {
        let Generators::Rationals(polys) = generators else { return Err(other_field()) };
        Ok(polys)
    }
}

impl Wrap for Values<'_> {
    fn wrap(self, polys: Polys<Value>) -> Generators {
        Generators::Values(self.0.clone(), polys)
    }

    fn polys_of(self, generators: &Generators) -> Result<&Polys<Value>> {
        let Generators::Values(_, polys) = generators else { return Err(other_field()) };
        Ok(polys)
    }
}

fn other_field() -> Error {
    Error::invalid("the ideals are in different rings: the characteristics differ")
}

impl Ideal {
    fn new(ring: Ring, generators: Generators, certainty: Certainty) -> Self {
        Self { ring, generators: Arc::new(generators), standing: Standing::Generators, certainty }
    }

    /// These generators, or their image modulo a prime, with what is known of them.
    fn system<'a, K: GroundField>(
        &'a self,
        field: K,
        polys: &'a Polys<K::Element>,
    ) -> System<'a, K> {
        System {
            is_basis: self.is_groebner_basis(),
            ..System::generators(field, self.ring.order(), polys)
        }
    }

    /// The ring of the generators.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Whether the generators are known to be a Gröbner basis under the ring's order, because they
    /// were computed or declared as one.
    pub fn is_groebner_basis(&self) -> bool {
        self.standing != Standing::Generators
    }

    /// The least certainty of the computations that led here. Input counts as proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The same generators, which the caller vouches are a Gröbner basis under the ring's order,
    /// reduced or not. Nothing checks this: if it is false, so are later results.
    #[must_use]
    pub fn assume_groebner_basis(&self) -> Self {
        if self.is_groebner_basis() {
            return self.clone();
        }
        Self { standing: Standing::DeclaredBasis, ..self.clone() }
    }
}

/// Two ideals are equal here if they list the same polynomials in the same ring. For reduced bases
/// that is equality of the ideals.
impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.generators == other.generators
    }
}

impl Eq for Ideal {}

#[cfg(test)]
mod tests;
