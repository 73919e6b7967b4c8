//! Input that is no basis, precision that is too low, and limits.

use idealift::{Algorithm, Context, ErrorKind, Order, PadicIdeal, Result};

use crate::plane;

/// The points (0, 0), (0, 1) and (1, 3^5).
const CLOSE_POINTS: &str = "y^2 - 243*242*x - y, x*y - 243*x, x^2 - x";

fn to_lex(precision: i64, text: &str, algorithm: Algorithm) -> Result<PadicIdeal> {
    plane(3, Some(precision), text)?.change_order(&Context::new(), &Order::Lex, algorithm)
}

fn solved(precision: i64, text: &str) -> Result<PadicIdeal> {
    plane(3, Some(precision), text)?.groebner_basis(&Context::new(), &Order::Lex, Algorithm::Auto)
}

#[track_caller]
fn assert_fails(outcome: Result<PadicIdeal>, kind: ErrorKind, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(cause), "{error:?}");
}

#[test]
fn what_is_not_a_reduced_zero_dimensional_basis_is_refused_with_the_reason() {
    for (text, cause) in [
        ("2*x - 1, y", "polynomial 1 is not monic"),
        ("x, O(3^5)*y^2 + y", "polynomial 2 is not monic"),
        ("x^2 - y^2, y^2 - 1", "polynomial 2 divides a term of polynomial 1"),
        ("x, x, y", "divides a term"),
        ("x, 1", "divides a term"),
        ("x*y - 1, x^2 - y", "dimension 1"),
        ("", "dimension 2"),
        ("x^2 - 1, x*y - 1, y^2 - 2", "S-polynomial"),
    ] {
        assert_fails(to_lex(20, text, Algorithm::Auto), ErrorKind::Precondition, cause);
    }
}

#[test]
fn a_staircase_says_whether_it_is_proved() {
    let report = to_lex(20, CLOSE_POINTS, Algorithm::Smith).unwrap().report().unwrap();
    assert_eq!((report.degree, report.condition_number, report.staircase_is_proved), (3, 5, true));
    assert!(report.loss <= 10);

    let coarse = to_lex(4, CLOSE_POINTS, Algorithm::Smith).unwrap();
    assert!(coarse.len() == 3 && !coarse.report().unwrap().staircase_is_proved);
    let again = coarse.change_order(&Context::new(), &Order::Lex, Algorithm::Auto).unwrap();
    assert!(!again.report().unwrap().staircase_is_proved);
    assert_fails(to_lex(4, CLOSE_POINTS, Algorithm::Shape), ErrorKind::Precision, "shape position");

    let mut context = Context::new();
    context.set_certify(true);
    let input = plane(3, Some(4), CLOSE_POINTS).unwrap();
    let outcome = input.change_order(&context, &Order::Lex, Algorithm::Smith);
    assert_fails(outcome, ErrorKind::Precision, "not proved");
}

#[test]
fn exact_zeros_prove_a_staircase_that_small_numbers_do_not() {
    let proved = |text| to_lex(9, text, Algorithm::Smith).unwrap().report().unwrap();
    assert!(proved("x^2 - 2, y^2 - 5").staircase_is_proved);
    assert!(!proved("x^2 - 2, y^2 + 0*x - 5").staircase_is_proved);
}

#[test]
fn an_estimate_of_the_precision_needed_is_enough() {
    let text = "x^3 + x*y/27 + y + 2, y^3 + x^2/9 + y^2/81 + x + 1";
    let error = to_lex(1, text, Algorithm::Shape).unwrap_err();
    let needed = error.needed_precision().unwrap();
    assert!(error.message().contains(&format!("about {needed} is needed")));
    assert!(to_lex(needed, text, Algorithm::Shape).is_ok());
}

#[test]
fn matrix_f5_says_when_its_hypotheses_fail_or_are_in_doubt() {
    let nearly_proportional = "x + y - 1, x + 82*y";
    assert_fails(solved(4, nearly_proportional), ErrorKind::Precision, "regular sequence");
    assert_eq!(solved(5, nearly_proportional).unwrap().report().unwrap().degree, 1);
    assert_fails(solved(9, "x*y - 1, x^2 - y"), ErrorKind::Precondition, "not a regular sequence");
    assert_fails(solved(9, "x*y - 1"), ErrorKind::Precondition, "as many");
    assert_fails(solved(9, "x, O(3^2)"), ErrorKind::Precision, "regular sequence");
}

#[test]
fn the_unit_ideal_has_degree_zero() {
    for basis in [to_lex(9, "1", Algorithm::Shape).unwrap(), solved(9, "x, 6").unwrap()] {
        assert_eq!((basis.to_string().as_str(), basis.report().unwrap().degree), ("1", 0));
    }
}

#[test]
fn bad_requests_name_their_fault() {
    let (context, input) = (Context::new(), plane(3, Some(9), "x, y").unwrap());
    let outcome = input.change_order(&context, &Order::Grlex, Algorithm::Shape);
    assert_fails(outcome, ErrorKind::Precondition, "lex");
    assert_fails(to_lex(9, "x, y", Algorithm::F4), ErrorKind::InvalidInput, "smith, shape");
    assert_fails(to_lex(0, "x, y", Algorithm::Auto), ErrorKind::InvalidInput, "positive");
    assert_fails(to_lex(1 << 40, "x, y", Algorithm::Auto), ErrorKind::SizeLimit, "precision");
    assert_fails(to_lex(9, "x^99999, y", Algorithm::Auto), ErrorKind::SizeLimit, "degree");
    assert_fails(solved(9, "x^99999, y"), ErrorKind::SizeLimit, "degree");
    let exact = plane(3, None, "x, y").unwrap();
    let outcome = exact.change_order(&context, &Order::Lex, Algorithm::Auto);
    assert_fails(outcome, ErrorKind::InvalidInput, "exact");
}

#[test]
fn limits_stop_a_long_computation() {
    let input = plane(3, Some(9000), "(x + y + 2)^20 + y^3/7, (x - y/5 + 1)^20 + x").unwrap();
    let solve = |context: &Context| input.groebner_basis(context, &Order::Lex, Algorithm::Auto);
    let mut context = Context::new();
    context.set_memory_limit(Some(1 << 21));
    assert_fails(solve(&context), ErrorKind::MemoryLimit, "memory");
    context.set_memory_limit(None);
    context.set_time_limit(Some(std::time::Duration::from_millis(20)));
    assert_fails(solve(&context), ErrorKind::TimeLimit, "time");
}
