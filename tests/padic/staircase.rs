//! What is claimed of a staircase that is not proved.

use idealift::{Algorithm, Context, Ideal, Order, PadicIdeal, Result};

use crate::exact::has_the_same_staircase;
use crate::plane;

fn solved(prime: u64, precision: i64, text: &str) -> Result<PadicIdeal> {
    plane(prime, Some(precision), text)?.groebner_basis(
        &Context::new(),
        &Order::Lex,
        Algorithm::Auto,
    )
}

/// The points (0, 0) and (0, 1), and two above x = 1 that come close to them for a high `gap`.
/// The factor of y^2 costs digits in Matrix-F5, which no condition number shows.
fn close_points(prime: u64, scale: u32, gap: u32) -> String {
    format!("x^2-x, x^2-x+{prime}^{scale}*(y^2-y)-{prime}^{}*x", scale + gap)
}

#[test]
fn it_is_right_exactly_if_the_true_condition_number_is_at_most_the_reported_one() {
    let (context, mut wrong, mut unproved_and_right) = (Context::new(), 0, 0);
    for prime in [2, 3, 5] {
        for (scale, gap) in (0..4).flat_map(|scale| (1..6).map(move |gap| (scale, gap))) {
            // In the second system the points do lie above each other, but the digits cannot say so.
            let level = format!("x^2-x, x^2-x+{prime}^{scale}*(y^2-y)");
            for text in [close_points(prime, scale, gap), level] {
                let fine = solved(prime, 100, &text).unwrap();
                let exact = Ideal::parse(&context, fine.ring(), &text).unwrap();
                let exact = exact.groebner_basis(&context).unwrap();
                assert!(has_the_same_staircase(&fine, &exact));
                let truth = fine.report().unwrap().condition_number;
                for basis in (1..16).filter_map(|precision| solved(prime, precision, &text).ok()) {
                    let (report, is_right) =
                        (basis.report().unwrap(), has_the_same_staircase(&basis, &exact));
                    assert_eq!(is_right, truth <= report.condition_number, "{text}");
                    assert!(is_right || !report.staircase_is_proved, "{text}");
                    wrong += usize::from(!is_right);
                    unproved_and_right += usize::from(is_right && !report.staircase_is_proved);
                }
            }
        }
    }
    assert!(wrong > 100 && unproved_and_right > 100, "{wrong} {unproved_and_right}");
}

#[test]
fn a_precision_above_the_condition_number_is_not_enough() {
    let report =
        |precision| solved(2, precision, &close_points(2, 3, 4)).unwrap().report().unwrap();
    assert!(report(40).staircase_is_proved && report(40).condition_number == 4);
    for precision in 5..=7 {
        assert!(!report(precision).staircase_is_proved && report(precision).condition_number < 4);
    }
}
