//! The solutions of a system over Q, as numbers.

use super::{Generators, Ideal, Parametrization, Problem};
use crate::arith::Rational;
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::poly::Polys;

use crate::roots::{Enclosure, Kronecker, Solutions};
use crate::route::Algorithm;

/// The greatest accuracy of [`Roots`], in bits.
pub const MAX_ROOT_BITS: u32 = 1 << 19;

/// The distinct solutions in pairwise disjoint boxes, each of which holds exactly one. The real
/// ones come first, and each kind is sorted by the leading digits of its coordinates.
///
/// ```
/// use idealift::{Context, Ideal, Order, Ring};
///
/// let context = Context::new();
/// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
/// let roots = Ideal::parse(&context, &ring, "x^2 + y^2 - 4, x - y")?.real_roots(&context, 53)?;
/// assert_eq!(roots.len(), 2);
/// let finer = roots.refine(&context, 100)?;
/// assert_eq!(finer.iter().last().unwrap()[0].to_decimal(25), "1.414213562373095048801689");
/// # Ok::<(), idealift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Roots {
    variables: usize,
    solutions: Solutions,
    bits: u32,
    certainty: Certainty,
}

impl Roots {
    /// An accuracy that justifies this many decimal digits.
    pub fn bits_for_digits(digits: u32) -> u32 {
        (u64::from(digits) * 33221 / 10_000 + 4).try_into().unwrap_or(u32::MAX)
    }

    /// The number of solutions.
    pub fn len(&self) -> usize {
        self.solutions.boxes().len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many of them are real. The others are known not to be.
    pub fn real_count(&self) -> usize {
        self.solutions.real_count()
    }

    /// The number of coordinates of each solution.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The coordinates of each solution.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Enclosure]> + Clone {
        self.solutions.boxes().iter().map(Vec::as_slice)
    }

    /// No side of a box is longer than 2^-bits times the modulus of its coordinate.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// That of the parametrization. All that follows from it is proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// One solution a line, with commas between coordinates as by [`Enclosure::to_decimal`].
    pub fn to_decimal(&self, context: &Context, digits: u32) -> Result<String> {
        context.run(|job| {
            let line = |solution: &[Enclosure]| {
                let words = solution.iter().map(|own| job.check().map(|()| own.to_decimal(digits)));
                Ok(words.collect::<Result<Vec<_>>>()?.join(",") + "\n")
            };
            Ok(job.map(self.iter(), line)?.concat())
        })
    }

    /// The same solutions in the same sequence, to another accuracy. Nothing is solved again.
    pub fn refine(&self, context: &Context, bits: u32) -> Result<Self> {
        check_bits(bits)?;
        context.run(|job| {
            let mut refined = Self { bits, ..self.clone() };
            refined.solutions.refine(job, bits)?;
            Ok(refined)
        })
    }

    fn new(
        job: &Job,
        points: &Kronecker,
        complex: bool,
        bits: u32,
        certainty: Certainty,
    ) -> Result<Self> {
        let solutions = Solutions::new(job, points, complex, bits)?;
        Ok(Self { variables: points.variable_count(), solutions, bits, certainty })
    }
}

fn check_bits(bits: u32) -> Result<()> {
    if (1..=MAX_ROOT_BITS).contains(&bits) {
        return Ok(());
    }
    Err(Error::invalid(format!("the accuracy must be from 1 to {MAX_ROOT_BITS} bits, not {bits}")))
}

fn rationals(ideal: &Ideal) -> Result<&Polys<Rational>> {
    let Generators::Rationals(polys) = &*ideal.generators else {
        let message =
            "roots needs rational coefficients; points lists the solutions in any other field";
        return Err(Error::invalid(message));
    };
    Ok(polys)
}

impl Parametrization {
    /// The real solutions, to a relative accuracy of `bits` in each coordinate. The field is Q.
    pub fn real_roots(&self, context: &Context, bits: u32) -> Result<Roots> {
        self.roots(context, false, bits)
    }

    /// All complex solutions, as by [`Self::real_roots`].
    pub fn complex_roots(&self, context: &Context, bits: u32) -> Result<Roots> {
        self.roots(context, true, bits)
    }

    fn roots(&self, context: &Context, complex: bool, bits: u32) -> Result<Roots> {
        let equations = rationals(self.equations())?;
        check_bits(bits)?;
        context.run(|job| {
            let points = Kronecker::from_equations(job, self.form(), equations)?;
            Roots::new(job, &points, complex, bits, self.certainty())
        })
    }
}

impl Ideal {
    /// The real solutions, to a relative accuracy of `bits` in each coordinate. The field is Q, and
    /// there must be finitely many complex solutions. [`Roots`] has an example.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] for another field, or an accuracy of 0 or above [`MAX_ROOT_BITS`];
    /// [`Precondition`] if the dimension is positive.
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn real_roots(&self, context: &Context, bits: u32) -> Result<Roots> {
        self.roots(context, false, bits)
    }

    /// All complex solutions, as by [`Self::real_roots`].
    pub fn complex_roots(&self, context: &Context, bits: u32) -> Result<Roots> {
        self.roots(context, true, bits)
    }

    fn roots(&self, context: &Context, complex: bool, bits: u32) -> Result<Roots> {
        let generators = rationals(self)?;
        check_bits(bits)?;
        context.run(|job| {
            if (generators.variables(), generators.len()) == (1, 1) && !generators.get(0).is_zero()
            {
                let points = Kronecker::of_polynomial(job, generators.get(0))?;
                return Roots::new(job, &points, complex, bits, self.certainty);
            }
            let problem = Problem::parametrization(self, None, Algorithm::Auto)?.prepared(job)?;
            let solved = problem.solve_over_q(job, rationals(&problem.ideal)?)?;
            let points = Kronecker::new(job, &solved.form, &solved.rows)?;
            drop(solved);
            Roots::new(job, &points, complex, bits, job.certainty().min(self.certainty))
        })
    }
}
