use idealift::{Algorithm, Context, ErrorKind, Ideal, Order, Parametrization};
use rand::Rng;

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
