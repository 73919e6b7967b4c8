//! The roots of a squarefree polynomial, each proved apart from the others and ready to be refined.

use num_bigint::BigInt;

use super::aberth::{Approximations, by_rows};
use super::bracket::Bracket;
use super::descartes;
use super::dyadic::{Ball, Complex, Dyadic, NOTHING, ceil_log};
use super::evaluate::Evaluator;
use super::integer_poly::derivative;
use crate::context::{Charge, Job};
use crate::error::Result;

#[derive(Debug)]
pub(super) struct Squarefree {
    values: Evaluator,
    slopes: Evaluator,
}

#[derive(Clone, Debug)]
enum Place {
    Real(Bracket),
    /// A disc above the real axis, from which Newton's iteration converges. The root stands for its
    /// conjugate too.
    Upper(Ball),
}

#[derive(Clone, Debug)]
pub(super) struct Isolated {
    place: Place,
    /// No other root of those that were sought is nearer than 2 to this power.
    pub(super) gap: i64,
}

impl Squarefree {
    pub(super) fn new(job: &Job, poly: &[BigInt], charge: &mut Charge) -> Result<Self> {
        let slopes = Evaluator::new(job, &derivative(poly), charge)?;
        Ok(Self { values: Evaluator::new(job, poly, charge)?, slopes })
    }

    /// In increasing order. `poly` is the one from which this was made.
    pub(super) fn real_roots(&self, job: &Job, poly: &[BigInt]) -> Result<Vec<Isolated>> {
        let mut brackets = descartes::isolate(job, poly, &self.values)?;
        let mut bits = 4;
        loop {
            let between =
                |pair: &[Bracket]| (&pair[1].ends()[0] - &pair[0].ends()[1]).magnitude() - 1;
            let mut gaps = vec![-NOTHING];
            gaps.extend(brackets.windows(2).map(between).chain([-NOTHING]));
            let gaps = gaps.windows(2).map(|sides| sides[0].min(sides[1]));
            if gaps.clone().all(|gap| gap > NOTHING) {
                let isolated = |(bracket, gap)| Isolated { place: Place::Real(bracket), gap };
                return Ok(brackets.into_iter().zip(gaps).map(isolated).collect());
            }
            job.for_each(brackets.iter_mut().zip(gaps), |(bracket, gap)| match gap > NOTHING {
                true => Ok(()),
                false => bracket.narrow(job, &self.values, bracket.width() - bits),
            })?;
            bits *= 2;
        }
    }

    /// The real roots and those above the real axis.
    pub(super) fn complex_roots(&self, job: &Job, poly: &[BigInt]) -> Result<Vec<Isolated>> {
        let mut charge = job.charge();
        charge.add(512 * self.values.len())?;
        let mut margin = 2 * ceil_log(self.values.len()) + 20;
        // Aberth's iteration takes long to bring a circle down to a line.
        let mut real = self.real_roots(job, poly)?;
        if real.len() == poly.len() - 1 {
            return Ok(real);
        }
        let start = |root: &mut Isolated| {
            let apart = self.refine(job, root, 1)?.centre.most() - root.gap;
            Ok(self.refine(job, root, apart.max(0) + 2 * margin)?.centre)
        };
        let known = job.map(real.iter_mut(), start)?;
        let mut approximations = Approximations::new(&self.values, &poly[poly.len() - 1], known);
        loop {
            approximations.converge(job, margin)?;
            let discs =
                job.map(approximations.nodes(), |(node, error)| self.disc(job, node, error))?;
            if let Some(roots) = self.separate(job, &discs)? {
                return Ok(roots);
            }
            margin *= 2;
        }
    }

    /// A disc that holds a root: P'/P is the sum of the 1 / (z - root), so one is within n |P/P'|.
    fn disc(&self, job: &Job, centre: &Complex, error: Option<i64>) -> Result<Ball> {
        let value = self.values.accurate_value(job, centre, 2, error)?.centre;
        if value.is_zero() {
            return Ok(Ball::exact(centre.clone()));
        }
        let slope = self.slopes.accurate_value(job, centre, 2, error)?.centre;
        let radius = value.most() - slope.least() + 1 + ceil_log(self.slopes.len());
        Ok(Ball { centre: centre.clone(), radius })
    }

    /// As many disjoint discs as roots hold one each. `None` unless they are far apart.
    fn separate(&self, job: &Job, discs: &[Ball]) -> Result<Option<Vec<Isolated>>> {
        let gaps = by_rows(job, &Vec::from_iter(0..discs.len()), |row| {
            let others = discs.iter().enumerate().filter(|(column, _)| *column != row);
            let distances = others.map(|(_, other)| (&discs[row].centre - &other.centre).least());
            distances.fold(-NOTHING, i64::min) - 1
        })?;
        let mut roots = Vec::new();
        for (disc, gap) in discs.iter().zip(gaps) {
            if gap < NOTHING || disc.radius + self.curvature(gap) > -8 {
                return Ok(None);
            }
            // Near the axis, the root's conjugate is nearer than any other root, so it is the same.
            let Complex { re, im } = &disc.centre;
            let place = if disc.radius == NOTHING && im.is_zero() {
                Place::Real(Bracket::exact(re.clone()))
            } else if im.magnitude() <= disc.radius + 1 {
                let start = re - &Dyadic::power(disc.radius + 1);
                Place::Real(Bracket::new(start, disc.radius + 2))
            } else if im.is_negative() {
                continue;
            } else {
                Place::Upper(disc.clone())
            };
            roots.push(Isolated { place, gap });
        }
        Ok(Some(roots))
    }

    /// Newton's step takes an error e to at most e² times 2 to this power. For P'/P = 1/e + s, where
    /// the other roots give |s| <= 2n / gap, and the new error is e² s / (1 + e s).
    fn curvature(&self, gap: i64) -> i64 {
        ceil_log(self.values.len()) + 2 - gap
    }

    /// A ball around the root with at least this accuracy, or the root itself.
    pub(super) fn refine(&self, job: &Job, root: &mut Isolated, accuracy: i64) -> Result<Ball> {
        loop {
            let ball = root.ball();
            if ball.radius == NOTHING || ball.accuracy() >= accuracy {
                return Ok(ball);
            }
            let target = ball.centre.least().max(ball.radius) - accuracy - 1;
            match &mut root.place {
                Place::Real(bracket) => bracket.narrow(job, &self.values, target)?,
                Place::Upper(disc) => self.newton(job, disc, self.curvature(root.gap), target)?,
            }
        }
    }

    fn newton(&self, job: &Job, disc: &mut Ball, curvature: i64, target: i64) -> Result<()> {
        let mut size = None;
        while disc.radius > target {
            // No step is longer than the later ones need.
            let mut radius = target;
            while radius < 2 * disc.radius + curvature + 2 {
                radius = (radius - curvature - 2).div_euclid(2);
            }
            let accuracy = disc.radius - radius + 16;
            let error = size.map(|size| size - accuracy - 2);
            let slope = self.slopes.accurate_value(job, &disc.centre, accuracy, error)?;
            size = Some(slope.centre.least());
            let value = self.values.value(job, &disc.centre, slope.centre.least() + radius - 8)?;
            let step = value.divided(&slope);
            debug_assert!(step.radius <= radius - 2);
            *disc = Ball { centre: (&disc.centre - &step.centre).rounded(radius - 2), radius };
        }
        Ok(())
    }
}

impl Isolated {
    pub(super) fn is_real(&self) -> bool {
        matches!(self.place, Place::Real(_))
    }

    pub(super) fn ball(&self) -> Ball {
        match &self.place {
            Place::Real(bracket) => bracket.ball(),
            Place::Upper(disc) => disc.clone(),
        }
    }
}
