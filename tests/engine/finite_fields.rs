//! Each kind and size of finite field, on systems that are large enough for the vector kernels and
//! the transforms. Their solutions are planted.

use idealift::{Algorithm, CoefficientField, Context, Ideal, Order, Rational, Ring};
use rand::Rng;

use crate::systems::*;

const BYTES: &str = "2, a^8+a^4+a^3+a+1";
const FIELDS: [&str; 9] = [
    "18446744069414584321",
    "57896044618658097711785492504343953926634992332820282019728792003956564819949",
    "39402006196394479212279040100143613805079739270465446667948293404245721771496870329047266088258938001861606973112319",
    BYTES,
    "2, a^33+a^10+1",
    "2, a^128+a^7+a^2+a+1",
    "3, a^7+a^2+2",
    "32003, a^2+1",
    "18446744069414584321, a^2-7",
];

fn ring_in(field: &str, variables: usize) -> Ring {
    let field = CoefficientField::parse(&Context::new(), field).unwrap();
    Ring::over((0..variables).map(|index| format!("x{index}")), field, Order::Grevlex).unwrap()
}

/// An element with long coordinates.
fn element(random: &mut Random, ring: &Ring) -> String {
    let base = if ring.field().degree() > 1 { "a" } else { "7" };
    format!("({base}^{}+{base}^{})", random.random_range(300..999), random.random_range(0..299))
}

/// As many dense quadrics as variables, which vanish at a point.
fn quadrics(random: &mut Random, ring: &Ring, point: &[String]) -> Ideal {
    let count = point.len();
    let mut form = || {
        let terms = (0..count).map(|at| format!("{}*(x{at}-{})", element(random, ring), point[at]));
        Vec::from_iter(terms).join("+")
    };
    let mut quadric =
        |_| Vec::from_iter((0..3).map(|at| format!("({})*({}+{at})", form(), form()))).join("+");
    parse(ring, &Vec::from_iter((0..count).map(&mut quadric)).join(","))
}

fn spelled_points(context: &Context, ideal: &Ideal) -> Vec<String> {
    let (points, field) = (ideal.points(context).unwrap(), ideal.ring().field());
    let spelled = |point: &[Rational]| {
        let values = Vec::from_iter(point.chunks(field.degree()).map(|value| field.spell(value)));
        parse(ideal.ring(), &values.join(",")).to_string()
    };
    points.iter().map(spelled).collect()
}

/// The stack is the least that docs/limits.md asks for, and the lanes of the longest fields are large.
#[test]
fn dense_systems_are_solved_on_a_small_stack() {
    const VARIABLES: usize = 6;
    let cases = || {
        let mut fields = FIELDS.into_iter().cycle();
        for_seeds(FIELDS.len() as u64, |context, random, _| {
            let ring = ring_in(fields.next().unwrap(), VARIABLES);
            let point = Vec::from_iter((0..VARIABLES).map(|_| element(random, &ring)));
            let ideal = quadrics(random, &ring, &point);
            let basis = ideal.groebner_basis(context).unwrap();
            assert_eq!(degree(context, &basis), 1 << VARIABLES, "{}", ring.field());
            let by =
                |algorithm| basis.groebner_basis_with(context, &Order::Lex, algorithm).unwrap();
            let lex = by(Algorithm::Auto);
            assert_eq!(lex, by(Algorithm::Fglm));
            let generators = ideal.with_order(context, Order::Lex).unwrap();
            assert_eq!(lex.normal_forms(context, &generators).unwrap().term_count(), 0);
            let point = parse(&ring, &point.join(",")).to_string();
            assert!(spelled_points(context, &basis).contains(&point));
        });
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(cases).unwrap().join().unwrap();
}

#[test]
fn a_form_may_leave_the_prime_field() {
    // No form over GF(2) takes more than two values on these eight points.
    let (context, ring) = (seeded(1), ring_in(BYTES, 3));
    let cube = parse(&ring, "x0^2+x0, x1^2+x1, x2^2+x2");
    assert_eq!(cube.solve(&context).unwrap().solution_count(), 8);
    let solved = cube.solve_with(&context, Some(&[4, 2, 1]), Algorithm::Auto).unwrap();
    assert!(solved.equations().to_string().starts_with("x0*a^2+x1*a+x2+T,"));
    let refusal = |ideal: &Ideal, form: Option<&[i64]>| {
        ideal.solve_with(&context, form, Algorithm::Auto).unwrap_err().message().to_owned()
    };
    assert!(refusal(&cube, Some(&[3, 2, 1])).contains("does not separate"));
    let crowded = parse(&ring_in("2, a^2+a+1", 3), &cube.to_string());
    assert!(refusal(&crowded, None).contains("no linear form over GF(4)"));
    // Here the forms that separate are few: their coefficients are a basis of the field.
    let tight = parse(&ring_in("2, a^5+a^2+1", 5), &format!("{cube}, x3^2+x3, x4^2+x4"));
    assert_eq!(tight.solve(&context).unwrap().solution_count(), 32);
}

#[test]
fn radicals_take_roots_of_coefficients() {
    for (field, prime) in [(FIELDS[5], 2), (FIELDS[6], 3)] {
        for_seeds(2, |context, random, _| {
            let ring = ring_in(field, 2);
            let [c, d] = [0; 2].map(|_| element(random, &ring));
            let powers = parse(&ring, &format!("(x0+{c}*x1)^{prime}, (x1+{d})^{}", prime * prime));
            let expected = parse(&ring, &format!("x0+{c}*x1, x1+{d}")).groebner_basis(context);
            assert_eq!(powers.radical(context, ring.order()), expected);
        });
    }
}

#[test]
fn the_roots_of_a_long_eliminant_are_found() {
    const ROOTS: usize = 90;
    // -1 is no square in the first two fields, and 1 has trace 1 in the third.
    let fields = [
        ("170141183460469231731687303715884105727", "x0^2+1"),
        (FIELDS[6], "x0^2+1"),
        (FIELDS[4], "x0^2+x0+1"),
    ];
    let mut fields = fields.into_iter().cycle();
    for_seeds(3, |context, random, _| {
        let (field, rootless) = fields.next().unwrap();
        let ring = ring_in(field, 1);
        let roots = Vec::from_iter((0..ROOTS).map(|_| element(random, &ring)));
        let product: String = roots.iter().map(|root| format!("*(x0-{root})")).collect();
        let ideal = parse(&ring, &format!("({rootless})^20{product}"));
        let mut expected = Vec::from_iter(roots.iter().map(|root| parse(&ring, root).to_string()));
        let mut found = spelled_points(context, &ideal);
        found.sort();
        expected.sort();
        expected.dedup();
        assert_eq!(found, expected);
    });
}
