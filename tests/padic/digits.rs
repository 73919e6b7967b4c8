//! No reported digit is wrong, and few are given away.

use idealift::{Algorithm, Context, ErrorKind, Ideal, Order, PadicIdeal, Result};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::exact::{Random, assert_digits_agree, has_the_same_staircase, perturbed, random_system};
use crate::plane;

const PRIMES: [u64; 3] = [2, 3, 65519];
const DEGREES: [&[u32]; 7] = [&[4], &[2, 2], &[2, 3], &[3, 3], &[1, 2, 2], &[2, 2, 2], &[2, 2, 3]];
const AMPLE: i64 = 150;

#[derive(Debug, Default)]
struct Tally {
    agreed: usize,
    sharp: usize,
    refused: usize,
}

impl Tally {
    fn judge(&mut self, outcome: Result<PadicIdeal>, exact: &Ideal, precision: i64) {
        match outcome {
            Ok(basis) => {
                let may_differ = !basis.report().unwrap().staircase_is_proved && precision < AMPLE;
                if !may_differ || has_the_same_staircase(&basis, exact) {
                    self.sharp += assert_digits_agree(&basis, exact);
                    self.agreed += 1;
                }
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Precision, "{error}");
                self.refused += 1;
            }
        }
    }

    fn assert_meaningful(&self) {
        assert!(self.agreed > 2 * self.refused && self.refused > 0, "{self:?}");
        assert!(self.sharp > self.agreed, "{self:?}");
    }
}

/// Runs `case` on complete intersections, with a range of precisions from very low to ample.
fn for_systems(
    affine: bool,
    mut case: impl FnMut(&mut Random, &Ideal, u64, std::ops::RangeInclusive<i64>),
) {
    for seed in 0..210 * crate::effort::effort() {
        println!("seed {seed}");
        let (mut random, prime) = (Random::seed_from_u64(seed as u64), PRIMES[seed % 3]);
        let degrees = DEGREES[seed % 7];
        let system = random_system(&mut random, prime, degrees, affine);
        let series = system.hilbert_series(&Context::new()).unwrap();
        let expected = degrees.iter().product::<u32>().to_string();
        if series.dimension() == Some(0) && series.degree().to_string() == expected {
            let least = *[2, 4, 7, 12, 20, 40, AMPLE].choose(&mut random).unwrap();
            let spread = *[0, 0, 1, 9].choose(&mut random).unwrap();
            case(&mut random, &system, prime, least..=least + spread);
        }
    }
}

fn exact_basis(system: &Ideal, order: &Order) -> Ideal {
    system.groebner_basis_with(&Context::new(), order, Algorithm::Auto).unwrap()
}

fn random_order(random: &mut Random, variables: usize) -> Order {
    let weights = (0..variables).map(|_| random.random_range(1..5)).collect();
    let blocks = if variables > 1 { vec![1, variables - 1] } else { vec![1] };
    let orders =
        [Order::Grevlex, Order::Lex, Order::Grlex, Order::Block(blocks), Order::Weighted(weights)];
    orders.choose(random).unwrap().clone()
}

#[test]
fn from_a_grevlex_basis_every_digit_is_that_of_the_exact_lex_basis() {
    let mut tally = Tally::default();
    for_systems(true, |random, system, prime, precisions| {
        let (least, lex) = (*precisions.start(), exact_basis(system, &Order::Lex));
        let input = perturbed(random, &exact_basis(system, &Order::Grevlex), prime, precisions);
        for algorithm in [Algorithm::Smith, Algorithm::Shape] {
            tally.judge(input.change_order(&Context::new(), &Order::Lex, algorithm), &lex, least);
        }
    });
    tally.assert_meaningful();
}

#[test]
fn from_affine_generators_every_digit_is_that_of_the_exact_lex_basis() {
    let mut tally = Tally::default();
    for_systems(true, |random, system, prime, precisions| {
        let (least, lex) = (*precisions.start(), exact_basis(system, &Order::Lex));
        let input = perturbed(random, system, prime, precisions);
        for algorithm in [Algorithm::Smith, Algorithm::Shape] {
            tally.judge(input.groebner_basis(&Context::new(), &Order::Lex, algorithm), &lex, least);
        }
    });
    tally.assert_meaningful();
}

#[test]
fn any_order_is_reached_from_generators_and_from_any_other() {
    for affine in [false, true] {
        let (context, mut tally) = (Context::new(), Tally::default());
        for_systems(affine, |random, system, prime, precisions| {
            let [from, to] = [(); 2].map(|()| random_order(random, system.len()));
            let (least, wanted) = (*precisions.start(), exact_basis(system, &to));
            let basis = perturbed(random, &exact_basis(system, &from), prime, precisions.clone());
            tally.judge(basis.change_order(&context, &to, Algorithm::Smith), &wanted, least);
            let generators = perturbed(random, system, prime, precisions);
            tally.judge(generators.groebner_basis(&context, &to, Algorithm::Smith), &wanted, least);
        });
        tally.assert_meaningful();
    }
}

#[test]
fn the_grevlex_basis_of_matrix_f5_is_proved_and_goes_on_to_lex() {
    let (context, mut random) = (Context::new(), Random::seed_from_u64(1));
    let system = random_system(&mut random, 3, &[2, 2, 3], true);
    let input = perturbed(&mut random, &system, 3, AMPLE..=AMPLE);
    let grevlex = input.groebner_basis(&context, &Order::Grevlex, Algorithm::Auto).unwrap();
    let lex = grevlex.change_order(&context, &Order::Lex, Algorithm::Shape).unwrap();
    assert_digits_agree(&grevlex, &exact_basis(&system, &Order::Grevlex));
    assert_digits_agree(&lex, &exact_basis(&system, &Order::Lex));
    let report = lex.report().unwrap();
    assert!(report.staircase_is_proved && report.degree == 12);
    assert_eq!(report.loss, grevlex.precision().unwrap() - lex.precision().unwrap());
}

/// One root has valuation -4, so that tracking 16 products would lose 46 digits.
#[test]
fn a_large_root_does_not_cost_digits_at_every_product() {
    let text = "x^4 + x*y^3 + x*y - y^2 + 1, 16*y^4 + x*y^3 + y^3 + x + 3";
    let input = plane(2, Some(150), text).unwrap();
    let exact = Ideal::parse(&Context::new(), input.ring(), text).unwrap();
    for algorithm in [Algorithm::Smith, Algorithm::Shape] {
        let basis = input.groebner_basis(&Context::new(), &Order::Lex, algorithm).unwrap();
        assert_digits_agree(&basis, &exact_basis(&exact, &Order::Lex));
        assert!(basis.report().unwrap().loss <= 36, "{:?}", basis.report());
    }
}
