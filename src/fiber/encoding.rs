//! Every request as a part of one basis, in a ring of new variables, the unknowns and the parameters.
//!
//! | goal | generators beside those of I | part |
//! |---|---|---|
//! | I : (f_1, ..., f_k)^∞ | t_1 f_1 + ... + t_k f_k - 1 | without the t_i |
//! | I : (f_1, ..., f_k) | e_i e_j and e_0 + Σ f_i e_i, with I e_i in place of I | the multiples of e_0 |
//! | normal forms | t_i - f_i | led by the t_i |

use super::request::{Goal, Request};
use super::target::{Part, Routes, Target, preceded};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Poly, Polys, PolysBuilder};

/// The product of a scalar, some new variables and a polynomial.
type Summand<'a, E> = (E, Vec<usize>, Poly<'a, E>);

pub(super) struct Encoding<K: GroundField> {
    field: K,
    goal: Goal,
    /// The number of new variables.
    added: usize,
    /// The new number of each of the caller's variables.
    places: Vec<usize>,
    variables: usize,
    /// Whether every variable is a parameter.
    pub(super) is_field: bool,
    pub(super) target: Target<K>,
}

impl<K: GroundField> Encoding<K> {
    /// The operand has `count` polynomials.
    pub(super) fn new(
        (field, routes): (K, Routes<K>),
        request: Request,
        variables: usize,
        count: usize,
    ) -> Result<Self> {
        let Request { parameters, goal, .. } = request;
        let (part, added, block) = match goal {
            Goal::Fiber => (Part::Finite, 0, 0),
            Goal::Eliminant => (Part::Eliminant, 0, 0),
            Goal::Basis => (Part::Whole, 0, 0),
            Goal::Leads | Goal::Exceptional => (Part::Leading, 0, 0),
            Goal::Elimination(count) => (Part::Elimination, 0, count),
            Goal::Saturation => (Part::Elimination, count, count),
            Goal::Colon => (Part::Colon, count + 1, count),
            Goal::NormalForms => (Part::Remainders, count, count),
        };
        // If the ring is a field, it gets an unknown that occurs nowhere.
        let own = variables - parameters.len();
        let unknowns = added + own.max(1);
        let kept = unknowns - added.max(block);
        let order = if own == 0 { &Order::Grevlex } else { request.order };
        order.validate(kept)?;
        let part = if own == 0 && matches!(part, Part::Finite | Part::Eliminant) {
            Part::Whole
        } else {
            part
        };
        let rest = match part {
            Part::Eliminant => preceded(kept - 1, Order::Grevlex, &Order::Lex, 1),
            Part::Colon => preceded(1, Order::Lex, order, kept),
            _ => order.clone(),
        };
        let place = |variable| match parameters.binary_search(&variable) {
            Ok(index) => unknowns + index,
            Err(before) => added + variable - before,
        };
        Ok(Self {
            field,
            goal,
            added,
            places: (0..variables).map(place).collect(),
            variables: unknowns + parameters.len(),
            is_field: own == 0,
            target: Target::new((field, routes), part, block, rest, unknowns),
        })
    }

    pub(super) fn generators(
        &self,
        job: &Job,
        ideal: &Polys<K::Element>,
        operand: &Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        let (field, count) = (self.field, operand.len());
        let (unit, minus) = (Polys::one(job, field, self.places.len())?, field.neg(field.one()));
        let (one, plus) = (unit.get(0), field.one());
        let (mut builder, mut image) =
            (PolysBuilder::new(job, field, self.variables), vec![0; self.variables]);

        let mut sum = |summands: &[Summand<K::Element>]| {
            for (scalar, factors, poly) in summands {
                image.fill(0);
                factors.iter().for_each(|&factor| image[factor] += 1);
                for (monomial, &value) in poly.terms() {
                    self.places
                        .iter()
                        .zip(monomial)
                        .for_each(|(&place, &power)| image[place] = power);
                    builder.push(&image, field.mul(scalar, value))?;
                }
            }
            builder.end_polynomial()
        };
        let marked = || operand.iter().enumerate().map(|(index, poly)| (plus, vec![index], poly));
        if self.goal == Goal::Colon {
            for i in 0..=count {
                ideal.iter().try_for_each(|poly| sum(&[(plus, vec![i], poly)]))?;
                (0..=i).try_for_each(|j| sum(&[(plus, vec![i, j], one)]))?;
            }
            sum(&marked().chain([(plus, vec![count], one)]).collect::<Vec<_>>())?;
        } else {
            ideal.iter().try_for_each(|poly| sum(&[(plus, vec![], poly)]))?;
        }
        if self.goal == Goal::Saturation {
            sum(&marked().chain([(minus, vec![], one)]).collect::<Vec<_>>())?;
        } else if self.goal == Goal::NormalForms {
            for (poly, mark) in operand.iter().zip((0..count).rev()) {
                sum(&[(plus, vec![mark], one), (minus, vec![], poly)])?;
            }
        }
        builder.finish(&Order::Lex)
    }

    fn restore(&self, source: &[u32], image: &mut [u32]) {
        image.iter_mut().zip(&self.places).for_each(|(power, &place)| *power = source[place]);
    }

    /// [`Self::answer`] from elements that hand over their terms, which are then sorted only once.
    pub(super) fn answer_by_terms<T>(
        &self,
        job: &Job,
        elements: impl Iterator<Item = T>,
        order: &Order,
        terms: impl Fn(T, &mut dyn FnMut(&[u32], K::Element) -> Result<()>) -> Result<()>,
    ) -> Result<Polys<K::Element>> {
        let is_basis = self.goal != Goal::NormalForms;
        let mut image = vec![0; if is_basis { self.places.len() } else { self.variables }];
        let mut builder = PolysBuilder::new(job, self.field, image.len());
        for element in elements {
            terms(element, &mut |monomial, value| {
                if is_basis {
                    self.restore(monomial, &mut image);
                }
                builder.push(if is_basis { &image } else { monomial }, value)
            })?;
            builder.end_polynomial()?;
        }
        match is_basis {
            true => builder.finish(order)?.made_monic(job, self.field),
            false => self.answer(job, &builder.finish(&Order::Lex)?, order),
        }
    }

    /// The answer in the caller's variables, from the part of the basis. Under `order` each polynomial
    /// is monic, or each denominator.
    pub(super) fn answer(
        &self,
        job: &Job,
        part: &Polys<K::Element>,
        order: &Order,
    ) -> Result<Polys<K::Element>> {
        let (field, variables) = (self.field, self.places.len());
        let restore = |source: &[u32], image: &mut [u32]| self.restore(source, image);
        if self.goal != Goal::NormalForms {
            return part
                .map_monomials(job, field, variables, order, restore)?
                .made_monic(job, field);
        }
        let (mut builder, mut image) =
            (PolysBuilder::new(job, field, variables), vec![0; variables]);
        if part.has_unit() {
            for _ in 0..self.added {
                builder.end_polynomial()?;
                builder.push(&image, field.one())?;
                builder.end_polynomial()?;
            }
            return builder.finish(order);
        }
        // An element is D t - N.
        for poly in part.iter() {
            for in_denominator in [false, true] {
                for (monomial, &value) in poly.terms() {
                    if monomial[..self.added].contains(&1) == in_denominator {
                        restore(monomial, &mut image);
                        builder
                            .push(&image, if in_denominator { value } else { field.neg(value) })?;
                    }
                }
                builder.end_polynomial()?;
            }
        }
        let pairs = builder.finish(order)?;
        let mut values = job.buffer();
        for first in (0..pairs.len()).step_by(2) {
            let [above, below] = [first, first + 1].map(|index| pairs.get(index).coefficients);
            let scale = field.inv(below[0]);
            values.extend(above.iter().chain(below).map(|value| field.mul(value, scale)))?;
        }
        Polys::on_support(job, field, pairs.support(), values, order)
    }
}
