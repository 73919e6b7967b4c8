//! The operations over K(z).

use idealift::Algorithm::{Auto, Evaluation, F4, Hensel};
use idealift::{Algorithm, Context, ErrorKind, Ideal, Order, ParametricIdeal, Result, Ring};
use rand::{Rng, SeedableRng};

use crate::systems::*;

/// Each operation's result as a text. The last variables are the parameters.
fn operation(
    which: usize,
    context: &Context,
    (over, by): (&ParametricIdeal, &Ideal),
    order: &Order,
    algorithm: Algorithm,
) -> Result<String> {
    Ok(match which {
        0 => over.groebner_basis(context, order, algorithm)?.cleared().to_string(),
        1 => over.eliminate(context, 1, &Order::Lex, algorithm)?.cleared().to_string(),
        2 => over.saturate(context, by, order, algorithm)?.cleared().to_string(),
        3 => over.colon(context, by, order, algorithm)?.cleared().to_string(),
        _ => {
            let forms = over.normal_forms(context, by, order, algorithm)?;
            format!("{}; {}", forms.numerators, forms.denominators)
        }
    })
}

/// A text in x0, x1, x2 and some parameters, with values for those.
fn at(text: &str, point: &[u64], home: &Ring) -> Ideal {
    let put = |text: String, (index, value): (usize, &u64)| {
        text.replace(&format!("x{}", index + 3), &format!("({value})"))
    };
    parse(home, &point.iter().enumerate().fold(text.to_owned(), put))
}

fn monic(context: &Context, list: &Ideal) -> Vec<Ideal> {
    (0..list.len())
        .map(|index| {
            list.slice(context, index..index + 1).unwrap().groebner_basis(context).unwrap()
        })
        .collect()
}

/// The block order needs no point. At a random point, each answer is also the plain operation's.
#[test]
fn evaluation_agrees_with_the_block_order_and_with_the_operation_at_a_point() {
    let mut nontrivial = 0;
    for_seeds(80, |context, random, prime| {
        let (count, which) = (random.random_range(1..4), random.random_range(0..5));
        let (home, order) = (ring(3 + count, prime, Order::Grevlex), random_order(random, 3));
        let factor = sparse(random, 3 + count, 1, 3);
        let text = format!(
            "{factor}*{}, x0*x3+{}",
            sparse(random, 3 + count, 2, 3),
            sparse(random, 3 + count, 2, 3)
        );
        let by = format!("{factor}, x0^2*{}", sparse(random, 3 + count, 1, 2));
        let (over, divisor) =
            (parse(&home, &text).with_parameters(3..3 + count).unwrap(), parse(&home, &by));
        let run = |algorithm| operation(which, context, (&over, &divisor), &order, algorithm);
        let expected = run(F4).unwrap();
        nontrivial += usize::from(expected.len() > 30);
        assert_eq!(run(Auto).unwrap(), expected);
        assert_eq!(run(Evaluation).unwrap(), expected);
        if prime < 1 << 30 {
            return;
        }
        let point: Vec<u64> = (0..count).map(|_| random.random_range(0..prime)).collect();
        let plain = ring(3, prime, if which == 1 { Order::Lex } else { order.clone() });
        let [ideal, by] = [&text, &by].map(|text| at(text, &point, &plain));
        let basis = match which {
            0 => ideal.groebner_basis(context).unwrap(),
            1 => parse(
                &plain,
                &ideal.eliminate_with(context, 1, &Order::Lex, Auto).unwrap().to_string(),
            ),
            2 => ideal.saturate(context, &by).unwrap(),
            3 => ideal.colon(context, &by).unwrap(),
            _ => {
                let (above, below) = expected.split_once("; ").unwrap();
                let forms =
                    above.split(',').zip(below.split(',')).map(|(a, b)| format!("({a})/({b})"));
                let forms = at(&forms.collect::<Vec<_>>().join(","), &point, &plain);
                return assert_eq!(forms, ideal.normal_forms(context, &by).unwrap());
            }
        };
        assert_eq!(monic(context, &at(&expected, &point, &plain)), monic(context, &basis));
    });
    assert!(nontrivial > 20, "{nontrivial}");
}

/// Every point of a small field is tried, so the special ones are met.
#[test]
fn the_basis_specializes_outside_the_exceptional_polynomial() {
    let mut special = 0;
    for_seeds(24, |context, random, _| {
        let (prime, order) = ([5, 53][random.random_range(0..2)], random_order(random, 3));
        let text = format!(
            "(x3+{})*{}, {}",
            random.random_range(0..5),
            sparse(random, 4, 2, 3),
            awkward(random, 4, 1)[0]
        );
        let over = parse(&ring(4, prime, Order::Grevlex), &text).with_parameters([3]).unwrap();
        let basis = over.groebner_basis(context, &order, Auto).unwrap().cleared().to_string();
        let exceptional = over.exceptional_polynomial(context, &order).unwrap().to_string();
        assert_ne!(exceptional, "0");
        let plain = ring(3, prime, order);
        for point in (0..prime).map(|value| [value]) {
            let expected = at(&text, &point, &plain).groebner_basis(context).unwrap();
            let holds = monic(context, &at(&basis, &point, &plain)) == monic(context, &expected);
            assert!(
                holds || at(&exceptional, &point, &plain).term_count() == 0,
                "{text} at {point:?}"
            );
            special += usize::from(!holds);
        }
    });
    assert!(special > 10, "{special}");
}

/// The generators hide a basis whose denominators share factors, in too many parameters for a grid.
#[test]
fn a_sparse_answer_in_many_parameters_is_found_in_every_field() {
    for seed in 0..12 * crate::effort::effort() as u64 {
        let (random, context) = (&mut Random::seed_from_u64(seed), seeded(seed));
        let home = ring(
            12,
            [251, 1009, 32003, 1073741827, 9223372036854775783, 0, 2, 3][seed as usize % 8],
            Order::Lex,
        );
        let mut part = |terms: usize| {
            let term = |_| {
                (0..3).fold(random.random_range(1..99).to_string(), |text, _| {
                    format!("{text}*x{}", random.random_range(2..12))
                })
            };
            format!("(1+{})", (0..terms).map(term).collect::<Vec<_>>().join("+"))
        };
        let (shared, own) = (part(3), part(2));
        let first = format!("{shared}*x1^2+x5*{}*x1+{}", part(4), part(6));
        let second = format!("{shared}*{own}*x2*x0+{}*x1+x3*{}", part(12), part(9));
        let hidden = parse(&home, &format!("{first}+x4*({second}), {second}"))
            .with_parameters(2..12)
            .unwrap();
        let expected = monic(&context, &parse(&home, &format!("{first}, {second}")));
        for algorithm in [Auto, Evaluation, Hensel].into_iter().take(2 + usize::from(seed % 12 < 4))
        {
            let basis = hidden.groebner_basis(&context, &Order::Lex, algorithm).unwrap();
            assert_eq!(monic(&context, basis.cleared()), expected, "seed {seed}, {algorithm}");
        }
    }
}

/// One coefficient is a monomial, so no line is needed, and the parameters have two gradings.
#[test]
fn a_tridiagonal_system_has_its_continuants() {
    let (context, home) = (seeded(1), ring(13, 0, Order::Grevlex));
    let text = "(x4+x12*x8+x5)*x0-x5*x1-x4, (x5+x12*x9+x6)*x1-x6*x2-x5*x0, (x6+x12*x10+x7)*x2-x7*x3-x6*x1, (x7+x12*x11)*x3-x7*x2";
    let two = "((x5+x12*x9+x6)*(x4+x12*x8+x5)-x5^2)";
    let three = format!("((x6+x12*x10+x7)*{two}-x6^2*(x4+x12*x8+x5))");
    let last = parse(&home, &format!("((x7+x12*x11)*{three}-x7^2*{two})*x3-x4*x5*x6*x7"));
    let basis = parse(&home, text).with_parameters(4..13).unwrap().groebner_basis(
        &context,
        &Order::Lex,
        Evaluation,
    );
    assert_eq!(basis.unwrap().cleared().slice(&context, 0..1).unwrap(), last);
}

#[test]
fn trivial_ideals_rings_and_operands() {
    let (context, home) = (seeded(1), ring(3, 32003, Order::Grevlex));
    for algorithm in [Auto, Evaluation, F4] {
        let run = |which, text, by, parameters: &[usize]| {
            let over = parse(&home, text).with_parameters(parameters.iter().copied()).unwrap();
            operation(which, &context, (&over, &parse(&home, by)), &Order::Lex, algorithm).unwrap()
        };
        for which in 0..4 {
            assert_eq!(run(which, "x0*(x2+1)-1, x0*(x2+x2^2+3)", "x0", &[2]), "1");
            assert_eq!(run(which, "0", "x0", &[2]), "0");
        }
        assert_eq!(run(4, "x2+1", "x0, 0", &[2]), "0, 0; 1, 1");
        assert_eq!(run(4, "0", "x0*x2, 0", &[2]), "x0*x2, 0; 1, 1");
        assert_eq!(run(4, "x0-x1", "x0^2", &[]), "x1^2; 1");
        for which in [2, 3] {
            assert_eq!(run(which, "x0*(x2+1)+x1*(x2^2+3)+1", "0", &[2]), "1");
            assert_eq!(run(which, "x0", "x1", &[0, 1, 2]), "1");
            assert_eq!(run(which, "0", "x1", &[0, 1, 2]), "0");
        }
        assert_eq!(run(4, "0", "x0+1", &[0, 1, 2]), "x0+1; 1");
    }
    let dimension = |text, parameters: &[usize]| {
        let over = parse(&home, text).with_parameters(parameters.iter().copied()).unwrap();
        over.hilbert_series(&context).unwrap().dimension()
    };
    assert_eq!(
        [dimension("0", &[0, 1, 2]), dimension("x0", &[0]), dimension("x0*x1", &[0])],
        [Some(0), None, Some(1)]
    );
    let over = parse(&home, "x0").with_parameters([2]).unwrap();
    let refusal = |outcome: Result<_>| outcome.map(|_: idealift::Fiber| ()).unwrap_err().kind();
    assert_eq!(
        refusal(over.groebner_basis(&context, &Order::Block(vec![1, 2]), Auto)),
        ErrorKind::InvalidInput
    );
    assert_eq!(refusal(over.eliminate(&context, 1, &Order::Lex, Hensel)), ErrorKind::InvalidInput);
}

/// Evaluation would take two million points.
#[test]
fn the_default_finds_that_a_route_without_points_is_quicker() {
    let (context, home) = (seeded(1), ring(3, 1073741827, Order::Grevlex));
    let ideal = parse(&home, "(x2^900000+x2+1)*x0-x1-x2");
    let basis =
        ideal.with_parameters([2]).unwrap().groebner_basis(&context, &Order::Lex, Auto).unwrap();
    assert_eq!((basis.cleared(), basis.certainty()), (&ideal, idealift::Certainty::Proved));
}

#[test]
fn a_common_factor_in_many_parameters_cancels() {
    let (context, home) = (seeded(1), ring(9, 32003, Order::Grevlex));
    let (common, above, below) = ("(x1*x2+x3^2+x4+1)", "(x5*x6+x7+x1+2)", "(x8^2+x1*x3+x2+3)");
    let ideal = parse(&home, &format!("{common}*{below}*x0^2+{common}*{above}*x0+1"));
    let basis =
        ideal.with_parameters(1..9).unwrap().groebner_basis(&context, &Order::Lex, Auto).unwrap();
    let element = basis.element(&context, 0).unwrap();
    assert_eq!(element.numerators, parse(&home, &format!("1, {above}, 1")));
    assert_eq!(element.denominators, parse(&home, &format!("1, {below}, {common}*{below}")));
}

/// The members grow long enough for random points to end the fraction-free route, or, under
/// `certify`, for every pair to be reduced.
#[test]
fn the_default_agrees_with_evaluation_on_long_coefficients() {
    let text = "x1^2+x2^2-x1*x2*x3-x6, x2^2+x0^2-x0*x2*x4-x7, x0^2+x1^2-x0*x1*x5-1";
    for (seed, prime) in (0..).zip([3, 101, 32003, 0]) {
        let over = parse(&ring(8, prime, Order::Grevlex), text).with_parameters(3..8).unwrap();
        let run = |certify, algorithm| {
            let mut context = seeded(seed);
            context.set_certify(certify);
            over.eliminate(&context, 2, &Order::Lex, algorithm).unwrap().cleared().to_string()
        };
        let expected = run(false, Evaluation);
        assert!(expected.len() > 1000);
        assert!(run(false, Auto) == expected && run(true, Auto) == expected, "modulo {prime}");
    }
}
