use idealift::{Algorithm, Context, ErrorKind, Ideal, Order, Parametrization};
use rand::{Rng, SeedableRng};

use crate::reference::Reference;
use crate::systems::*;

const ROUTES: [Algorithm; 2] = [Algorithm::SparseFglm, Algorithm::BlockFglm];

/// The equations vanish only on solutions, once each, and are nilpotent modulo the ideal.
fn assert_describes(context: &Context, ideal: &Ideal, solved: &Parametrization) {
    let equations = solved.equations();
    let (lex, text) = (equations.ring(), equations.to_string());
    let form = text.split(", ").next().unwrap();
    assert!(
        equations
            .contains(context, &parse(lex, &ideal.to_string()))
            .unwrap()
            .iter()
            .all(|&member| member)
    );
    assert_eq!(degree(context, equations), solved.solution_count());
    assert_eq!(solved.degree(), degree(context, ideal));
    let graded = lex.with_order(Order::Grevlex).unwrap();
    let basis = parse(&graded, &format!("{ideal},{form}")).groebner_basis(context).unwrap();
    let mut powers = basis.normal_forms(context, equations).unwrap();
    for _ in 0..8 {
        let squares: Vec<String> =
            powers.to_string().split(", ").map(|poly| format!("({poly})^2")).collect();
        powers = basis.normal_forms(context, &parse(&graded, &squares.join(","))).unwrap();
    }
    assert_eq!(powers.term_count(), 0);
}

#[test]
fn parametrizations_describe_exactly_the_solutions() {
    let (mut solved_count, mut multiple) = (0, 0);
    for_seeds(120, |context, random, prime| {
        let variables = random.random_range(1..4);
        let ideal = parse(&ring(variables, prime, Order::Grevlex), &finite(random, variables));
        if degree(context, &ideal) > 60 {
            return;
        }
        let [scalar, block] = ROUTES.map(|route| ideal.solve_with(context, None, route));
        let solved = match scalar {
            Ok(solved) => solved,
            Err(error) => {
                return assert!(prime < 10 && error.message().contains("lex") && block.is_err());
            }
        };
        assert_eq!(solved.equations(), block.unwrap().equations());
        assert_describes(context, &ideal, &solved);
        assert_eq!(
            degree(context, &ideal.radical(context, &Order::Grevlex).unwrap()),
            solved.solution_count()
        );
        solved_count += 1;
        multiple += usize::from(solved.solution_count() < solved.degree());

        let form: Vec<i64> = (0..variables).map(|_| random.random_range(-1..3)).collect();
        match ideal.solve_with(context, Some(&form), ROUTES[prime as usize % 3 % 2]) {
            Ok(other) => assert_describes(context, &ideal, &other),
            Err(error) => {
                let terms: String =
                    form.iter().enumerate().map(|(i, c)| format!("+{c}*x{i}")).collect();
                let lex = solved.equations().ring();
                let radical = ideal.radical(context, &Order::Grevlex).unwrap();
                let values = parse(lex, &format!("{radical}, T-({terms})"))
                    .eliminate(context, variables)
                    .unwrap();
                assert!(
                    error.message().contains("separate")
                        && degree(context, &values) < solved.solution_count()
                );
            }
        }
    });
    assert!(solved_count > 70 && multiple > 30, "{solved_count} {multiple}");
}

#[test]
fn the_example_of_hyun_neiger_rahkooy_and_schost() {
    let ideal = parse(
        &ring(2, 101, Order::Grevlex),
        "-16*x0^2-15*x0*x1-14*x1^2-48*x0+26, 35*x0*x1+47*x0-46*x1-47",
    );
    let solved = ideal.solve_with(&seeded(1), Some(&[2, 53]), Algorithm::BlockFglm).unwrap();
    let expected = "T^4+62T^3+85T^2+69T+37, x1-(32T^3+41T^2+94T+22), x0-(61T^3+75T^2+85T+23)";
    assert_eq!(
        solved.equations().groebner_basis(&seeded(1)).unwrap(),
        parse(solved.equations().ring(), expected)
    );
}

#[test]
fn simple_points_and_a_fat_one_are_joined() {
    let text = "x0^2*(x0^3+x1^2+2*x0+5)+x1^3, x1^2*(x1^3+3*x0*x1+x0+7)+x0^4";
    let (ideal, context) = (parse(&ring(2, 32003, Order::Grevlex), text), seeded(1));
    for route in ROUTES {
        let solved = ideal.solve_with(&context, Some(&[0, 1]), route).unwrap();
        assert_eq!((solved.degree(), solved.solution_count()), (25, 22));
        assert_describes(&context, &ideal, &solved);
    }
}

#[test]
fn more_invariant_factors_than_a_block_has_vectors() {
    let ideal = parse(&ring(2, 32003, Order::Grevlex), "x0^25-1, x1^2-4");
    let solved = ideal.solve_with(&seeded(1), None, Algorithm::BlockFglm).unwrap();
    assert_eq!(solved.solution_count(), 50);
}

#[test]
fn points_are_those_that_a_search_of_the_field_finds() {
    for_seeds(60, |context, random, _| {
        let prime = [2, 3, 5, 7][random.random_range(0..4)];
        let ring = ring(3, prime, Order::Grevlex);
        let (ideal, reference) = (parse(&ring, &finite(random, 3)), Reference::new(&ring));
        let p = prime as i64;
        let solves = |point: &Vec<i64>| {
            let maximal = reference
                .read(&parse(&ring, &format!("x0-{},x1-{},x2-{}", point[0], point[1], point[2])));
            reference
                .read(&ideal)
                .into_iter()
                .all(|poly| reference.remainder(poly, &maximal).is_empty())
        };
        let expected: Vec<_> = (0..p * p * p)
            .map(|code| vec![code / p / p, code / p % p, code % p])
            .filter(solves)
            .collect();
        let points = ideal.points(context).unwrap();
        let found: Vec<Vec<i64>> = points
            .iter()
            .map(|point| point.iter().map(|c| c.to_i64().unwrap()).collect())
            .collect();
        assert_eq!(found, expected);
    });
}

#[test]
fn no_form_separates_a_whole_small_space() {
    let (plane, context) = (parse(&ring(2, 2, Order::Grevlex), "x0^2+x0, x1^2+x1"), seeded(1));
    let error = plane.solve(&context).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Precondition
            && error.message().starts_with("no linear form over GF(2)")
    );
    assert_eq!(plane.points(&context).unwrap().iter().len(), 4);
}

#[test]
fn no_solution_and_a_variable_named_t() {
    let ring = idealift::Ring::new(["T", "x"], 7, Order::Lex).unwrap();
    let solved = parse(&ring, "T*x-1, x").solve(&seeded(1)).unwrap();
    assert_eq!(
        (solved.solution_count(), solved.degree(), solved.equations().to_string()),
        (0, 0, "1".into())
    );
    assert_eq!(solved.equations().ring().variables(), ["T", "x", "T1"]);
}

#[test]
fn the_one_form_that_separates_is_found() {
    // On a parabola, only the forms that are constant along its axis take no value twice.
    for (prime, text, form) in [
        (257, "x0^257-x0, x1-x0^2, x2-1", [1, 0, 0]),
        (131, "(x0+77*x1)*(x1^65-1), x1-(x0+77*x1)^2, x2-1", [1, 77, 0]),
    ] {
        let ideal = parse(&ring(3, prime, Order::Grevlex), text);
        let solved = ideal.solve(&seeded(1)).unwrap();
        assert_eq!(solved.solution_count() as u64, prime);
        let scale = solved.form()[0];
        for (found, expected) in solved.form().iter().zip(form).take(2) {
            assert_eq!((found - scale * expected).rem_euclid(prime as i64), 0);
        }
    }
}

/// The ideal of these points in the plane of x0 and x1, on which x2 is x0 x1.
fn ideal_of(prime: u64, points: &[[i64; 2]]) -> Ideal {
    // By Fermat's little theorem, each term is 1 at its point and 0 at the others.
    let power = prime - 1;
    let term = |[a, b]: &[i64; 2]| format!("-(1-(x0-{a})^{power})*(1-(x1-{b})^{power})");
    let terms: String = points.iter().map(term).collect();
    let text = format!("x0^{prime}-x0, x1^{prime}-x1, x2-x0*x1, 1{terms}");
    parse(&ring(3, prime, Order::Grevlex), &text)
}

#[test]
fn solving_fails_only_where_a_search_of_all_forms_does() {
    let (prime, mut refused) = (17, 0);
    for seed in 0..8 {
        let (context, mut random) = (seeded(seed), Random::seed_from_u64(seed));
        let mut points: Vec<[i64; 2]> = Vec::new();
        while points.len() < 12 + seed as usize / 2 {
            let point = [(); 2].map(|()| random.random_range(0..prime));
            points.extend((!points.contains(&point)).then_some(point));
        }
        let p = prime;
        let separates = |form: &[i64]| {
            let value =
                |[a, b]: &[i64; 2]| (form[0] * a + form[1] * b + form[2] * a * b).rem_euclid(p);
            points.iter().map(value).collect::<std::collections::HashSet<_>>().len() == points.len()
        };
        match ideal_of(prime as u64, &points).solve(&context) {
            Ok(solved) => assert!(separates(solved.form())),
            Err(error) => {
                assert!(error.message().starts_with("no linear form over GF(17)"));
                assert!(!(0..p * p * p).any(|c| separates(&[c / p / p, c / p % p, c % p])));
                refused += 1;
            }
        }
    }
    assert!((1..8).contains(&refused), "{refused}");
}

#[test]
fn solutions_too_many_for_their_field_end_the_search() {
    // GF(2) has one pair of conjugates, and here are two. There are 2^26 forms to try.
    let others: String = (2..26).map(|i| format!(",x{i}-x1*x{}", i - 1)).collect();
    let text = format!("x0*(x1^2+x1+1), (x1^31+x1^3+1)*(x1^2+x1+1), x0^2+x0{others}");
    let error = parse(&ring(26, 2, Order::Grevlex), &text).solve(&seeded(1)).unwrap_err();
    assert!(error.message().starts_with("no linear form over GF(2)"));
}

#[test]
fn points_over_q_need_no_form() {
    // The first primes that could match the roots confuse two of them, or divide a denominator.
    let text = "x0*(x0-2147483647)*(2147483629*x0-1)*(x0^2-2), (x1-x0)^2*(x1^2+1), x2^2-x2*x0";
    let points = parse(&ring(3, 0, Order::Lex), text).points(&seeded(1)).unwrap();
    let spell = |point: &[idealift::Rational]| format!("{} {} {}", point[0], point[1], point[2]);
    let expected = ["0 0 0", "a a 0", "a a a", "b b 0", "b b b"]
        .map(|point| point.replace('a', "1/2147483629").replace('b', "2147483647"));
    assert_eq!(points.iter().map(spell).collect::<Vec<_>>(), expected);

    // Modulo the first prime, the roots of the eliminants also combine to the false point (1, 0).
    let text = "x1^2-x1, (x0^2-1-2147483647*(1-x1))*(x0-5)";
    let points = parse(&ring(2, 0, Order::Lex), text).points(&seeded(1)).unwrap();
    let found: Vec<_> = points.iter().map(|point| format!("{} {}", point[0], point[1])).collect();
    assert_eq!(found, ["-1 1", "1 1", "5 0", "5 1"]);
}

#[test]
fn many_short_rational_roots_beside_irrational_ones() {
    let factors: String = (0..30).map(|k| format!("*({}*x0+{})", 1000003 + k, 7 * k)).collect();
    let text = format!("(x0^2-2){factors}, x1^2-1");
    let points = parse(&ring(2, 0, Order::Lex), &text).points(&seeded(1)).unwrap();
    let expected = (0..30).rev().flat_map(|k: u64| {
        let root = idealift::Rational::from_limbs(true, &[7 * k], &[1000003 + k]).unwrap();
        [-1, 1].map(|sign| vec![root.clone(), sign.into()])
    });
    assert!(points.iter().map(<[_]>::to_vec).eq(expected));
}

#[test]
fn the_zero_form_separates_a_single_point() {
    let context = seeded(1);
    for characteristic in [0, 101] {
        for text in ["x0+4, x1-3", "(x0+4)^2, (x1-3)^3"] {
            let ideal = parse(&ring(2, characteristic, Order::Grevlex), text);
            for algorithm in ROUTES {
                let solved = ideal.solve_with(&context, Some(&[0, 0]), algorithm).unwrap();
                let equations = solved.equations();
                let members = parse(equations.ring(), "x0+4, x1-3, T");
                assert_eq!(equations.contains(&context, &members).unwrap(), [true; 3], "{text}");
                assert_describes(&context, &ideal, &solved);
            }
        }
    }
}
