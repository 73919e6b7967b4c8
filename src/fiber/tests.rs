//! The final check, on candidates that are wrong in each way that it must notice.

use super::extension::Extension;
use super::parametric::ParametricSystem;
use super::probe::Probes;
use super::special::degree_bits;
use super::target::{Part, Routes, Target};
use crate::arith::{FiniteField, PrimeField};
use crate::context::test_job;
use crate::finite::FieldDescription;
use crate::poly::{PolysBuilder, multiply};
use crate::{Context, Ideal, Order, Ring};

/// The unknowns are x and y, and the parameters a and b.
fn is_accepted(prime: u64, generators: &str, part: Part, candidate: &str) -> bool {
    let (ring, field) =
        (Ring::new(["x", "y", "a", "b"], prime, Order::Grevlex).unwrap(), PrimeField::new(prime));
    let [generators, candidate] =
        [generators, candidate].map(|text| Ideal::parse(&Context::new(), &ring, text).unwrap());
    let block = usize::from(matches!(part, Part::Elimination | Part::Remainders));
    let target = Target::new((field, Routes::F4), part, block, Order::Lex, 2);
    test_job(|job| {
        let system =
            ParametricSystem::new(job, field, generators.residues(), (2, &Order::Grevlex))?;
        Probes::new(job, &system, &target)?.accept(job, candidate.residues())
    })
}

#[test]
fn the_check_establishes_all_that_the_answer_claims() {
    for prime in [3, 1009, 1073741827] {
        for part in [Part::Finite, Part::Leading] {
            let basis = |candidate| is_accepted(prime, "a*y^2-b, (x-y)*(a+b)", part, candidate);
            assert!(basis("a*y^2-b, x-y"));
            assert!(!basis("a*y^2+b, x-y"), "not a member");
            assert!(!basis("a*y^2-b, (x-y)*(a+b)"), "not primitive");
            assert!(!basis("a*y^3-b*y, x-y"), "not a basis");
            assert!(!basis("a*y^2-b, x-y+a*y^2-b"), "not reduced");
            assert!(!basis("a*y^2-b, x-y, x^2-y^2"), "not minimal");
            assert!(!basis("x-y, a*y^2-b"), "not in sequence");
        }
        for part in [Part::Eliminant, Part::Elimination] {
            let eliminant = |candidate| is_accepted(prime, "a*y^2-b, x^2-a", part, candidate);
            assert!(eliminant("a*y^2-b"), "{part:?} modulo {prime}");
            assert!(!eliminant("(a*y^2-b)*(b+1)"), "not primitive");
            assert!(!eliminant("(a*y^2-b)*(y+a)"), "a multiple");
            assert!(!eliminant("x^2-a"), "not eliminated");
        }
    }
}

#[test]
fn it_does_so_in_positive_dimension_and_for_normal_forms() {
    for prime in [3, 1009, 1073741827] {
        let basis =
            |candidate| is_accepted(prime, "y*(a*x-y), (b+1)*x*(a*x-y)", Part::Whole, candidate);
        assert!(basis("a*x*y-y^2, a^2*x^2-y^2"));
        assert!(!basis("a*x*y-y^2"), "an embedded point is missing");
        assert!(!basis("a*x-y"), "a larger ideal");
        assert!(!basis("a*x*y-y^2, a*x^2-x*y"), "not reduced");
        assert!(!basis("a*x*y-y^2, a*x^2-y^2"), "not a member");
        let form = |candidate| is_accepted(prime, "a*y^2-b, x-y^3", Part::Remainders, candidate);
        assert!(form("a*x-b*y"));
        assert!(!form("x-y^3"), "not a normal form");
        assert!(!form("a*x+b*y"), "another one");
    }
}

#[test]
fn a_right_answer_passes_where_the_field_has_many_special_points() {
    // The eliminant's degree drops where a = 0.
    for prime in [11, 13, 17, 19, 23, 29, 31, 37] {
        assert!(is_accepted(prime, "x^2-b, y-a*x", Part::Eliminant, "y^2-a^2*b"), "{prime}");
    }
}

/// Mora's binomials of degree n + 1 need a basis of degree n² + 1, far beyond what the input shows.
#[test]
fn the_bound_on_special_points_follows_the_degrees_that_a_basis_needs() {
    let (ring, field) =
        (Ring::new(["x", "y", "z", "a"], 32003, Order::Grevlex).unwrap(), PrimeField::new(32003));
    let bits = |text: &str| {
        let generators = Ideal::parse(&Context::new(), &ring, text).unwrap();
        let target = Target::new((field, Routes::F4), Part::Whole, 0, Order::Grevlex, 3);
        test_job(|job| {
            let system =
                ParametricSystem::new(job, field, generators.residues(), (3, &Order::Grevlex))?;
            let at_point = system.at(job, &[5])?;
            let basis = target.basis(job, &at_point)?;
            degree_bits(job, (&system, &target), [&at_point, &basis])
        })
    };
    let monomials = |degree: u64| ((degree + 1..=degree + 4).product::<u64>() / 24) as f64;
    let found = bits("x^5-a*y*z^3, x*y^3-z^4, x^4*z-a*y^4").unwrap();
    assert!(found > monomials(2 * 17).log2(), "{found}");
    assert!((bits("x*y-a^2").unwrap().exp2() - 8.0 * 2.0 * monomials(4)).abs() < 1e-6);
    assert_eq!(bits("x^2-a, y-x, z^3-y"), None);
}

#[test]
fn a_borrowed_field_holds_the_small_one() {
    for (prime, degree) in [(2, 2), (2, 5), (3, 3), (7, 2)] {
        let description = FieldDescription::of_degree(PrimeField::new(prime), degree).unwrap();
        let base = description.small().unwrap();
        test_job(|job| {
            let (extension, mut random) = (Extension::new(job, base, 1000)?.unwrap(), job.random());
            let (field, mut builder) = (extension.field()?, PolysBuilder::new(job, base, 1));
            (0..20).try_for_each(|power| builder.push(&[power], base.random(&mut random)))?;
            builder.end_polynomial()?;
            let poly = builder.finish(&Order::Lex)?;
            let image = extension.embed(job, &poly)?;
            let square = multiply(job, field, image.get(0), image.get(0), 1, &Order::Lex)?;
            let expected = multiply(job, base, poly.get(0), poly.get(0), 1, &Order::Lex)?;
            assert!(field.capped_cardinality() >= 1000);
            assert_eq!(extension.restrict(job, &square)?, Some(expected));
            let outside = image.map_coefficients(job, |_| field.element(prime))?;
            assert_eq!(extension.restrict(job, &outside)?, None);
            Ok(())
        });
    }
}
