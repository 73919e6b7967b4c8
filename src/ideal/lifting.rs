//! The steps of a computation over Q, for hosts that spread its primes over processes or machines.

use std::sync::Arc;

use super::{Ideal, Problem};
use crate::arith::{PrimeField, is_prime};
use crate::context::{Buffer, Context, Job};
use crate::error::{Error, Result};
use crate::modular::{self, Driver, Fingerprint, Invariants, Reduced};

/// A problem's result modulo one prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    prime: u64,
    bytes: Arc<Buffer<u8>>,
}

impl Image {
    /// The prime.
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// The image in a versioned, checksummed form that is the same on every platform, and that
    /// [`Lifting::add`] reads in this and every later release.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl Problem {
    /// It depends on the problem as it was given, and not on the algorithm.
    fn fingerprint(&self, job: &Job) -> Result<Fingerprint> {
        let (source, target) = (&self.ideal.ring, &self.ring);
        let (task, variables) = (self.task.description(), source.variables().len());
        let mut description = format!("{task};{variables};{};{};", source.order(), target.order());
        for coefficient in source.field().minimal_polynomial().into_iter().flatten() {
            description += &format!("{coefficient};");
        }
        self.over_q(job, |_, inputs| modular::fingerprint(job, &description, inputs))
    }

    /// The result of a problem over Q or a number field, modulo a prime.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] unless `prime` is a prime below 2^63. [`Precondition`] if the problem is
    /// over a finite field; also if the prime divides a numerator or a denominator of the input, does
    /// not suit the number field, or the operation's precondition fails there: try another.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Lifting, Order, Problem};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// let problem = Problem::basis(&ideal, &Order::Grevlex, Algorithm::Auto)?;
    /// let (mut lifting, mut prime) = (Lifting::new(&context, &problem)?, 1 << 30);
    /// let basis = loop {
    ///     prime = idealift::previous_prime(prime).unwrap();
    ///     lifting.add(&context, problem.image(&context, prime)?.as_bytes())?;
    ///     if let Some(basis) = lifting.result(&context)? {
    ///         break basis;
    ///     }
    /// };
    /// assert_eq!(basis.to_string(), "x-y, y^2-1/2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn image(&self, context: &Context, prime: u64) -> Result<Image> {
        self.image_by(context, prime, None)
    }

    /// [`Self::image`], faster by a trace. A prime that departs from it is computed in full.
    ///
    /// # Errors
    ///
    /// Those of [`Self::image`], and [`InvalidInput`] if the trace is of another kind of problem.
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn traced_image(
        &self,
        context: &Context,
        prime: u64,
        trace: &super::Trace,
    ) -> Result<Image> {
        self.image_by(context, prime, Some(trace))
    }

    fn image_by(
        &self,
        context: &Context,
        prime: u64,
        trace: Option<&super::Trace>,
    ) -> Result<Image> {
        if prime >> 63 > 0 || !is_prime(prime) {
            return Err(Error::invalid(format!("{prime} is not a prime below 2^63")));
        }
        context.run(|job| {
            let problem = self.prepared(job)?;
            let answer = problem.over_q(job, |operation, inputs| {
                let reduced = [Reduced::new(job, inputs, prime)?.ok_or_else(|| {
                    Error::precondition(format!(
                        "the prime {prime} divides a coefficient of the input"
                    ))
                })?];
                let record = trace.map(|trace| trace.record_for(&problem)).transpose()?.flatten();
                let replay =
                    |_| modular::images(job, operation, &reduced, record, &Invariants::None);
                match record.map(replay).transpose()?.and_then(|mut images| images.pop()?) {
                    Some(answer) => Ok(answer),
                    None => operation.compute(job, &reduced[0]),
                }
            })?;
            Ok(Image {
                prime,
                bytes: Arc::new(modular::encode(
                    job,
                    &self.fingerprint(job)?,
                    PrimeField::new(prime),
                    &answer,
                )?),
            })
        })
    }
}

/// Collects the images of one problem, in any order, until they determine its result.
pub struct Lifting {
    problem: Problem,
    fingerprint: Fingerprint,
    driver: Driver,
    count: usize,
    result: Option<Ideal>,
}

impl Lifting {
    /// A lifting with no image yet. The problem is over Q or a number field.
    ///
    /// # Errors
    ///
    /// [`Precondition`] if it is not. [`Problem::image`] has an example.
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn new(context: &Context, problem: &Problem) -> Result<Self> {
        context.run(|job| {
            let fingerprint = problem.fingerprint(job)?;
            Ok(Self {
                problem: problem.prepared(job)?,
                fingerprint,
                driver: Driver::default(),
                count: 0,
                result: None,
            })
        })
    }

    /// Adds an image from its bytes, and returns its prime.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if it is damaged, belongs to another problem or has a prime that is already
    /// here. The lifting then stays as it was.
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn add(&mut self, context: &Context, image: &[u8]) -> Result<u64> {
        context.run(|job| {
            let ring = &self.problem.ring;
            let (field, image) = modular::decode(
                job,
                image,
                &self.fingerprint,
                ring.variables().len(),
                ring.order(),
                |stored| self.problem.task.invariants(stored),
            )?;
            if self.has_prime(field.modulus()) {
                return Err(Error::invalid(format!(
                    "the image is repeated: the prime {} is already here",
                    field.modulus()
                )));
            }
            self.driver.add(job, &self.problem, field, &image)?;
            self.count += 1;
            Ok(field.modulus())
        })
    }

    /// Whether an image at this prime would be refused as repeated.
    pub fn has_prime(&self, prime: u64) -> bool {
        self.driver.has_prime(prime)
    }

    /// How many images were added.
    pub fn image_count(&self) -> usize {
        self.count
    }

    /// The result, or `None` while more images are needed. Unlucky primes are outvoted. Once the images
    /// determine a result, it is confirmed at two random primes, which costs two full computations.
    ///
    /// # Errors
    ///
    /// Those of [`Problem::run`].
    pub fn result(&mut self, context: &Context) -> Result<Option<Ideal>> {
        if self.result.is_none() {
            self.result = context.run(|job| {
                let Self { problem, driver, .. } = self;
                let answer = problem
                    .over_q(job, |operation, inputs| driver.result(job, operation, inputs))?;
                answer
                    .map(|answer| problem.result(job, problem.lifted(job, answer.polys)?))
                    .transpose()
            })?;
        }
        Ok(self.result.clone())
    }
}

impl std::fmt::Debug for Lifting {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Lifting").field("images", &self.count).finish_non_exhaustive()
    }
}
