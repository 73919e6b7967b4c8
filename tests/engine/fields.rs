//! Large primes and extensions. Over an extension, the reference is the computation over its prime
//! field with the generator as a last variable. Over a large prime, it is the one over Q.

use idealift::{
    Algorithm, Certainty, Context, ErrorKind, FiberOptions, Ideal, Lifting, Order, Problem,
    Rational, Ring, previous_prime,
};
use rand::Rng;

use crate::reference::Reference;
use crate::systems::*;

const FINITE: [&str; 8] = [
    "2, a^2+a+1",
    "2, a^8+a^4+a^3+a+1",
    "2, a^127+a+1",
    "3, 2*a^3+a+1",
    "7, a-3",
    "32003, a^2+1",
    "1073741827, a^3-2",
    "18446744069414584321, a^2-7",
];
/// Among them are one that is irreducible modulo no prime, and one that splits modulo one in 5040.
const NUMBER_FIELDS: [&str; 6] =
    ["0, a^2-5", "0, 3*a^2+a+1/2", "0, a^4+1", "0, a^3-a-1", "0, 2*a-7", "0, a^7-a-1"];
const LARGE_PRIMES: [&str; 3] = [
    "18446744073709551557",
    "170141183460469231731687303715884105727",
    "6864797660130609714981900799081393217269435300143305409394463459185543183397656052122559640661454554977296311391480858037121987999716643812574028291115057151",
];

/// Runs `case` so many times for each field.
fn for_fields(fields: &[&str], count: usize, mut case: impl FnMut(&Context, &mut Random, &str)) {
    let (count, mut fields) = (fields.len() * count, fields.iter().cycle());
    for_seeds(count as u64, |context, random, _| {
        let field = fields.next().unwrap();
        println!("over {field}");
        case(context, random, field);
    });
}

/// The text with the generator worked into some of its constant factors.
fn twisted(random: &mut Random, text: &str) -> String {
    let piece = |piece: &str| match random.random_range(0..6) {
        _ if !piece.ends_with('+') => piece.to_owned(),
        0 => format!("{piece}a*"),
        1 => format!("{piece}(a^2-1)*"),
        _ => piece.to_owned(),
    };
    text.split_inclusive('+').map(piece).collect()
}

/// The ring over the prime field, with the generator last.
fn flat_ring(ring: &Ring) -> Ring {
    let mut parts = match ring.order() {
        Order::Product(parts) => parts.clone(),
        order => vec![(ring.variables().len(), order.clone())],
    };
    parts.push((1, Order::Lex));
    let names = ring.variables().iter().map(String::as_str).chain(["a"]);
    Ring::new(names, ring.characteristic(), Order::Product(parts)).unwrap()
}

/// Polynomials there, and the minimal polynomial.
fn flat(ring: &Ring, text: &str) -> Ideal {
    let field = ring.field().to_string();
    parse(&flat_ring(ring), &format!("{text}, {}", field.split_once(',').unwrap().1))
}

/// A reduced basis over the prime field is the minimal polynomial, then that over the extension.
#[track_caller]
fn assert_matches(found: &Ideal, expected: &Ideal) {
    let rest =
        expected.slice(&Context::new(), usize::from(expected.to_string() != "1")..expected.len());
    assert_eq!(found.to_string(), rest.unwrap().to_string());
}

fn operations_match(context: &Context, random: &mut Random, field: &str) {
    let variables = if field.starts_with('0') { 2 } else { random.random_range(2..4) };
    let ring = ring_over(variables, field, random_order(random, variables));
    let (text, by) =
        (awkward(random, variables, variables).join(","), sparse(random, variables, 1, 3));
    let (text, by) = (twisted(random, &text), twisted(random, &by));
    let (ideal, reference, plain) = (parse(&ring, &text), flat(&ring, &text), &seeded(1));
    let (by, flat_by) = (parse(&ring, &by), parse(reference.ring(), &by));

    let (basis, expected) =
        (ideal.groebner_basis(context).unwrap(), reference.groebner_basis(plain).unwrap());
    assert_matches(&basis, &expected);
    assert!(!certifies(context) || basis.certainty() == Certainty::Proved);
    assert_eq!(basis, parse(&ring, &basis.to_string()).slice(context, 0..basis.len()).unwrap());
    assert_matches(
        &ideal.saturate(context, &by).unwrap(),
        &expected.saturate(plain, &flat_by).unwrap(),
    );
    assert_matches(&ideal.colon(context, &by).unwrap(), &expected.colon(plain, &flat_by).unwrap());
    let eliminated = ideal.eliminate(context, 1).unwrap();
    let order = flat_ring(eliminated.ring()).order().clone();
    assert_matches(
        &eliminated,
        &expected.eliminate_with(plain, 1, &order, Algorithm::Auto).unwrap(),
    );

    let dividend = sparse(random, variables, 4, 5);
    let dividend = twisted(random, &dividend) + ", 0";
    let forms = expected.normal_forms(plain, &parse(expected.ring(), &dividend)).unwrap();
    for modulus in [&ideal, &basis] {
        let found = modulus.normal_forms(context, &parse(&ring, &dividend)).unwrap();
        assert_eq!(found.to_string(), forms.to_string());
    }
    let (series, whole) =
        (ideal.hilbert_series(context).unwrap(), expected.hilbert_series(plain).unwrap());
    assert_eq!(series.dimension(), whole.dimension());
}

#[test]
fn intersections_radicals_and_cofactors_over_extensions() {
    let fields = [FINITE[0], FINITE[3], FINITE[5], NUMBER_FIELDS[1], NUMBER_FIELDS[3]];
    for_fields(&fields, 3, |context, random, field| {
        let (ring, plain) = (ring_over(2, field, Order::Grevlex), &seeded(1));
        let [first, second] = [1, 2].map(|count| {
            let text = awkward(random, 2, count).join(",");
            twisted(random, &text)
        });
        let (ideal, other) = (parse(&ring, &first), parse(&ring, &second));
        let (reference, order) = (flat(&ring, &first), flat_ring(&ring).order().clone());
        let both = reference.intersect(plain, &flat(&ring, &second), &order).unwrap();
        assert_matches(&ideal.intersect(context, &other, ring.order()).unwrap(), &both);
        let radical = flat(&ring, &second).radical(plain, &order).unwrap();
        assert_matches(&other.radical(context, ring.order()).unwrap(), &radical);

        let parts = other.cofactors(context, &ideal).unwrap().to_string();
        let (parts, generators) = (Vec::from_iter(parts.split(',')), other.to_string());
        let products = generators.split(',').zip(&parts).map(|(g, q)| format!("({g})*({q})+"));
        assert_eq!(parse(&ring, &(products.collect::<String>() + parts[2])), ideal);
    });
}

#[test]
fn operations_over_finite_extensions() {
    // The reference is slow where the degree is high.
    let fields = Vec::from_iter(FINITE.into_iter().filter(|field| !field.contains("127")));
    for_fields(&fields, 6, operations_match);
}

#[test]
fn operations_over_number_fields() {
    for_fields(&NUMBER_FIELDS, 4, operations_match);
}

#[test]
fn bases_over_finite_extensions_are_the_textbooks() {
    let mut compared = 0;
    for_fields(&[FINITE[0], FINITE[3], FINITE[5]], 6, |context, random, field| {
        let (ring, text) = (ring_over(2, field, Order::Grevlex), finite(random, 2));
        let text = twisted(random, &text);
        let reference = flat(&ring, &text);
        if let Some(expected) = Reference::new(reference.ring()).basis(&reference) {
            assert_matches(&parse(&ring, &text).groebner_basis(context).unwrap(), &expected);
            compared += 1;
        }
    });
    assert!(compared > 12);
}

#[test]
fn operations_over_large_primes_are_those_over_q() {
    for_fields(&LARGE_PRIMES, 5, |context, random, field| {
        let order = random_order(random, 3);
        let texts = [awkward(random, 3, 3).join(","), sparse(random, 3, 1, 3), finite(random, 3)];
        let results = |field: &str, context: &Context| {
            let [ideal, by, points] =
                texts.each_ref().map(|text| parse(&ring_over(3, field, order.clone()), text));
            [
                ideal.groebner_basis(context),
                ideal.eliminate(context, 1),
                ideal.saturate(context, &by),
                ideal.colon(context, &by),
                ideal.normal_forms(context, &points),
                ideal.leading_ideal(context),
                points.radical(context, &order),
                points.solve(context).map(|solved| solved.equations().clone()),
            ]
        };
        for (found, over_q) in results(field, context).into_iter().zip(results("0", &seeded(1))) {
            let (found, over_q) = (found.unwrap(), over_q.unwrap());
            assert_eq!(found.to_string(), parse(found.ring(), &over_q.to_string()).to_string());
        }
    });
}

#[test]
fn radicals_and_parametrizations_over_extensions() {
    for_fields(&[&FINITE[3..], &NUMBER_FIELDS[..5]].concat(), 2, |context, random, field| {
        let (ring, text) = (ring_over(2, field, Order::Grevlex), finite(random, 2));
        let text = twisted(random, &text);
        let (ideal, reference, plain) = (parse(&ring, &text), flat(&ring, &text), &seeded(1));
        let radical = ideal.radical(context, ring.order()).unwrap();
        assert_matches(&radical, &reference.radical(plain, reference.ring().order()).unwrap());
        let solved = match ideal.solve(context) {
            Err(error) if (1..10).contains(&ring.characteristic()) => {
                return assert!(error.message().contains("separates"), "{error}");
            }
            solved => solved.unwrap(),
        };
        assert_eq!(solved.degree(), degree(plain, &ideal));
        assert_eq!(solved.solution_count(), degree(plain, &radical));
        let wide = Ring::over(["T", "x0", "x1"], ring.field().clone(), Order::Grevlex).unwrap();
        let equations = parse(&wide, &solved.equations().to_string());
        assert_eq!(equations.eliminate(plain, 1).unwrap(), radical);
        if certifies(context) && solved.degree() == solved.solution_count() {
            assert_eq!(solved.certainty(), Certainty::Proved);
        }
    });
}

fn spelled_points(context: &Context, ideal: &Ideal) -> Vec<String> {
    let (points, field) = (ideal.points(context).unwrap(), ideal.ring().field());
    let spelled = |point: &[Rational]| {
        Vec::from_iter(point.chunks(field.degree()).map(|value| field.spell(value))).join(",")
    };
    points.iter().map(spelled).collect()
}

#[test]
fn the_points_of_a_small_field_are_those_found_by_trial() {
    const ELEMENTS: [&str; 4] = ["0", "1", "a", "a+1"];
    for_fields(&FINITE[..1], 20, |context, random, field| {
        let (ring, text) = (ring_over(2, field, Order::Grevlex), finite(random, 2));
        let text = twisted(random, &text);
        let is_zero = |[x, y]: &[&str; 2]| {
            let at = text.replace("x0", &format!("({x})")).replace("x1", &format!("({y})"));
            parse(&ring, &at).term_count() == 0
        };
        let pairs = ELEMENTS.into_iter().flat_map(|x| ELEMENTS.map(|y| [x, y]));
        let expected: Vec<_> = pairs.filter(is_zero).map(|pair| pair.join(",")).collect();
        assert_eq!(spelled_points(context, &parse(&ring, &text)), expected);
    });
}

#[test]
fn planted_points_are_found_and_no_others() {
    for_fields(&NUMBER_FIELDS, 2, |context, random, field| {
        let ring = ring_over(2, field, Order::Grevlex);
        let mut element =
            |_| format!("({}*a^2+a/{}-10^20)", random.random::<i32>(), random.random_range(1..99));
        let values = [0, 1, 2].map(&mut element);
        // The quadrics have a root modulo every prime, and none in these fields.
        let others =
            if ring.field().degree() < 4 { "(x0^2-11)*(x0^2-13)*(x0^2-143)" } else { "(x0^2-11)" };
        let planted = values.each_ref().map(|value| format!("(x0-{value})")).join("*");
        let ideal = parse(&ring, &format!("{planted}*{others}*x0^2, x1-a*x0"));
        let spelled = |text: &str| parse(&ring, text).to_string();
        let point = |value: &str| format!("{},{}", spelled(value), spelled(&format!("a*{value}")));
        let mut expected: Vec<_> =
            values.iter().map(String::as_str).chain(["0"]).map(point).collect();
        let mut found = spelled_points(context, &ideal);
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    });
    let context = seeded(1);
    let roots =
        |field, text| spelled_points(&context, &parse(&ring_over(1, field, Order::Lex), text));
    assert_eq!(roots("0, a^4+1", "x0^2-2"), ["-a^3+a", "a^3-a"]);
    assert_eq!(roots("0, a^2-5", "x0^2-x0-1"), ["-1/2*a+1/2", "1/2*a+1/2"]);
    assert_eq!(roots("0, a^3-2", "x0^3-2"), ["a"]);
    assert!(roots("0, a^2-5", "1").is_empty());
    assert_eq!(roots(LARGE_PRIMES[1], "x0^3+x0"), ["0"]);
    assert_eq!(roots(FINITE[2], "(x0+a^100)^2*(x0^2+x0+1)"), ["a^100"]);
}

#[test]
fn traces_serve_every_field() {
    let (context, system) = (seeded(1), "x0^2+a*x1*x2-5, x1^2-x0*x2+a, x2^2+x0*x1-3*x0");
    let problem = |field: &str, text: &str| {
        let text = if field.contains(',') { text.to_owned() } else { text.replace('a', "17") };
        let ideal = parse(&ring_over(3, field, Order::Grevlex), &text);
        Problem::basis(&ideal, &Order::Lex, Algorithm::Auto).unwrap()
    };
    let fields = [FINITE[5], FINITE[7], LARGE_PRIMES[1], NUMBER_FIELDS[3], "32003"];
    for (learned, applied) in fields.iter().zip(fields.iter().cycle().skip(1)) {
        let (trace, problem) =
            (problem(learned, system).learn(&context).unwrap(), problem(applied, system));
        assert_eq!(problem.apply(&context, &trace, true), problem.run(&context));
    }
    // The replay skips a row that reduced to zero.
    let special = problem(FINITE[5], "x0^2+x1+a, 2*x0^2+2*x1+2*a").learn(&context).unwrap();
    let general = problem(FINITE[5], "x0^2+x1+a, 2*x0^2+x1+a");
    assert_eq!(
        general.apply(&context, &special, true).unwrap_err().kind(),
        ErrorKind::Precondition
    );
}

#[test]
fn a_lifting_takes_primes_of_any_splitting() {
    let context = seeded(1);
    let problem = |field| {
        let ideal = parse(&ring_over(2, field, Order::Grevlex), "a*x0^2-x1+2, x0*x1-a^2-1");
        Problem::basis(&ideal, &Order::Lex, Algorithm::Auto).unwrap()
    };
    for (field, mut prime) in
        NUMBER_FIELDS.into_iter().zip([1 << 30, 1 << 62, 400].into_iter().cycle())
    {
        let problem = problem(field);
        let (mut lifting, trace) =
            (Lifting::new(&context, &problem).unwrap(), problem.learn(&context).unwrap());
        while lifting.result(&context).unwrap().is_none() {
            prime = previous_prime(prime).unwrap();
            let image = problem.image(&context, prime).unwrap();
            assert_eq!(problem.traced_image(&context, prime, &trace).as_ref(), Ok(&image));
            lifting.add(&context, image.as_bytes()).unwrap();
        }
        assert_eq!(lifting.result(&context).unwrap(), problem.run(&context).ok());
    }
    let (ours, other) = (problem("0, a^3-5"), problem("0, a^3-7"));
    assert!(ours.image(&context, 5).unwrap_err().message().contains("does not suit"));
    let foreign = other.image(&context, 101).unwrap();
    let refusal = Lifting::new(&context, &ours).unwrap().add(&context, foreign.as_bytes());
    assert!(refusal.unwrap_err().message().contains("another problem"));
}

#[test]
fn parameters_over_every_field() {
    let context = seeded(1);
    for field in [FINITE[1], FINITE[5], NUMBER_FIELDS[0], NUMBER_FIELDS[5]] {
        let ring = ring_over(3, field, Order::Lex);
        let ideal = parse(&ring, "(x2+a)*(x0*x2-a*x1), x1^2*x2-a*x2^2");
        let fiber = ideal.fiber(&context, &FiberOptions::new().parameters([2]).order(Order::Lex));
        assert_eq!(*fiber.unwrap().cleared(), parse(&ring, "x1^2-a*x2, x0*x2-a*x1"));
    }
}

#[test]
fn an_operation_that_a_field_lacks_says_so() {
    let context = seeded(1);
    for field in [FINITE[5], NUMBER_FIELDS[0], LARGE_PRIMES[1]] {
        let ideal = parse(&ring_over(2, field, Order::Grevlex), "x0, x1");
        assert!(ideal.real_roots(&context, 53).unwrap_err().message().contains("rational"));
        assert!(ideal.bivariate_basis(&context).unwrap_err().message().contains(field));
        let local = idealift::LocalField::padic(5).unwrap();
        let refusal = idealift::PadicIdeal::from_ideal(&context, &ideal, &local, 9).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::InvalidInput);
    }
}
