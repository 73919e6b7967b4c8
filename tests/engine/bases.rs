use idealift::{Algorithm, Certainty, ErrorKind, Order};
use rand::Rng;

use crate::reference::Reference;
use crate::systems::*;

#[test]
fn bases_and_normal_forms_agree_with_buchberger() {
    let mut compared = 0;
    for_seeds(400, |context, random, prime| {
        let variables = random.random_range(2..5);
        let ring = ring(variables, prime, random_order(random, variables));
        let count = random.random_range(1..=variables);
        let (ideal, reference) =
            (parse(&ring, &awkward(random, variables, count).join(",")), Reference::new(&ring));
        let Some(expected) = reference.basis(&ideal) else { return };
        compared += 1;
        assert_eq!(ideal.groebner_basis(context).unwrap(), expected);
        assert_eq!(
            ideal.groebner_basis_with(context, ring.order(), Algorithm::F4).unwrap(),
            expected
        );

        let others = parse(&ring, &format!("0,{}", awkward(random, variables, 3).join(",")));
        let divisors = reference.read(&expected);
        let remainders: Vec<_> = reference
            .read(&others)
            .into_iter()
            .map(|f| reference.remainder(f, &divisors))
            .collect();
        assert_eq!(ideal.normal_forms(context, &others).unwrap(), reference.write(&remainders));
        let members: Vec<bool> = remainders.iter().map(|remainder| remainder.is_empty()).collect();
        assert_eq!(ideal.contains(context, &others).unwrap(), members);

        let redundant =
            parse(&ring, &format!("{ideal},{expected},0,{expected}")).assume_groebner_basis();
        assert_eq!(redundant.groebner_basis(context).unwrap(), expected);
    });
    assert!(compared > 300, "only {compared} cases were small enough");
}

#[test]
fn elimination_agrees_with_buchberger() {
    let mut compared = 0;
    for_seeds(120, |context, random, prime| {
        let blocks = ring(3, prime, Order::Block(vec![1, 2]));
        let ideal = parse(&blocks, &awkward(random, 3, 2).join(","));
        let Some(basis) = Reference::new(&blocks).basis(&ideal) else { return };
        compared += 1;
        let basis = basis.to_string();
        let free: Vec<&str> = basis.split(", ").filter(|poly| !poly.contains("x0")).collect();
        let eliminated = ideal.eliminate(context, 1).unwrap();
        assert_eq!(eliminated.ring().variables(), ["x1", "x2"]);
        assert_eq!(eliminated.to_string(), parse(eliminated.ring(), &free.join(",")).to_string());
    });
    assert!(compared > 80);
}

#[test]
fn randomized_and_exact_bases_agree_at_any_thread_count() {
    for prime in PRIMES {
        let (ideal, mut context) = (cyclic(6, prime), seeded(prime));
        let randomized = ideal.groebner_basis(&context).unwrap();
        context.set_threads(3).unwrap();
        let threaded = ideal.groebner_basis(&context).unwrap();
        assert_eq!((&threaded, threaded.certainty()), (&randomized, randomized.certainty()));
        context.set_certify(true);
        let exact = ideal.groebner_basis(&context).unwrap();
        assert_eq!((&exact, exact.certainty()), (&randomized, Certainty::Proved));
    }
    let basis = cyclic(5, 32003).groebner_basis(&seeded(1)).unwrap();
    assert!(Reference::new(basis.ring()).is_basis(&basis));
}

#[test]
fn cyclic_7_has_924_solutions_on_two_threads() {
    let mut context = seeded(7);
    context.set_threads(2).unwrap();
    let series = cyclic(7, 1073741827).hilbert_series(&context).unwrap();
    assert_eq!((series.dimension(), series.degree().to_i64()), (Some(0), Some(924)));
    assert_eq!(series.certainty(), Certainty::Probable);
}

#[test]
fn a_truncated_basis_is_the_low_part_of_a_homogeneous_one() {
    for order in [Order::Grevlex, Order::Lex] {
        let (ring, context) = (ring(4, 101, order), seeded(1));
        let ideal = parse(&ring, "x0^2-x1*x2+x3^2, x0*x1-x2^2, x1^3-x0*x3^2, x3^9");
        let whole = ideal.groebner_basis(&context).unwrap();
        let degree = |index| {
            whole.polynomials().nth(index).unwrap().terms().next().unwrap().1.iter().sum::<u32>()
        };
        let text = whole.to_string();
        let low: Vec<&str> =
            text.split(", ").enumerate().filter(|(i, _)| degree(*i) <= 4).map(|(_, f)| f).collect();
        let truncated = ideal.truncated_basis(&context, 4).unwrap();
        assert!(low.len() < whole.len() && !truncated.is_groebner_basis());
        assert_eq!(truncated.to_string(), low.join(", "));
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    let context = seeded(1);
    for exponent in [11u64, 12, 181, 182, 46340] {
        let ideal =
            parse(&ring(9, 101, Order::Lex), &format!("x0-x1^{exponent}, x1-x2^{exponent}"));
        let expected = format!("x1-x2^{exponent}, x0-x2^{}", exponent * exponent);
        assert_eq!(ideal.groebner_basis(&context).unwrap().to_string(), expected);
    }
    let ideal = parse(&ring(3, 101, Order::Lex), "x0-x1^2*x2, x1-x2^1073741824");
    assert_eq!(ideal.groebner_basis(&context).unwrap_err().kind(), ErrorKind::SizeLimit);
    let ideal = parse(&ring(2, 101, Order::Grevlex), "x0^2147483647*x1-1, x1^2-x1");
    assert_eq!(ideal.groebner_basis(&context).unwrap().to_string(), "x1-1, x0^2147483647-1");
}

#[test]
fn twelve_hundred_variables() {
    let chain: String = (0..1199).map(|index| format!("x{index}-x{},", index + 1)).collect();
    let ideal = parse(&ring(1200, 32003, Order::Grevlex), &format!("{chain} x0*x700-x300"));
    let basis = ideal.groebner_basis(&seeded(1)).unwrap().to_string();
    assert!(
        basis.starts_with("x1198-x1199, x1197-x1199,")
            && basis.ends_with("x0-x1199, x1199^2-x1199")
    );
}

#[test]
fn zero_and_unit_ideals_are_ordinary() {
    for order in [Order::Grevlex, Order::Lex, Order::Block(vec![1, 1])] {
        let (ring, context) = (ring(2, 5, order), seeded(1));
        for zero in ["", "0", "5*x0, x1-x1"] {
            assert!(parse(&ring, zero).groebner_basis(&context).unwrap().is_empty());
        }
        for unit in ["3", "x0, x0+1", "x0*x1-1, 0, x1^2"] {
            assert_eq!(parse(&ring, unit).groebner_basis(&context).unwrap().to_string(), "1");
        }
    }
}
