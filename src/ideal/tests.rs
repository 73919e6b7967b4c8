//! Fails each operation at its checkpoints and allocations in turn.

use std::sync::Arc;

use super::*;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Order;

/// An operation with more points than this is failed at so many, evenly spread.
const MOST_POINTS: usize = 400;

fn survives_every_fault(name: &str, operation: impl Fn(&Context) -> Result<String>) {
    let mut context = Context::new();
    context.set_seed(1);
    let expected = operation(&context).unwrap();
    let points = context.faults.fail_at(0);
    for point in (1..=points).step_by(points.div_ceil(MOST_POINTS)) {
        context.faults.fail_at(point);
        assert_eq!(operation(&context).unwrap_err().message(), "injected", "{name} at {point}");
        // Every buffer holds the ledger, and the ledger holds this.
        assert_eq!(Arc::strong_count(&context.faults), 1, "{name} leaks at {point}");
    }
    context.faults.fail_at(0);
    assert_eq!(operation(&context).unwrap(), expected, "{name}");
}

fn fails_cleanly_over(characteristic: u64) {
    let ring = Ring::new(["x", "y", "z"], characteristic, Order::Grevlex).unwrap();
    let parse = |text| Ideal::parse(&Context::new(), &ring, text).unwrap();
    let text = "(x+y+2*z+1)*(x-y)^2, (x^2+y*z-3)*(x-y), z^2-x*y+2*x, y^3-z+x";
    let (points, curve, by) = (parse(text), parse("x^2+y*z-3, (x-y)*(x*y-z^2+1)"), parse("x-y"));
    let check = |name: &str, operation: &dyn Fn(&Context) -> Result<Ideal>| {
        survives_every_fault(name, |context| Ok(operation(context)?.to_string()));
    };
    check("parse", &|context| Ideal::parse(context, &ring, text));
    check("eliminate", &|context| curve.eliminate(context, 1));
    check("normal forms", &|context| curve.normal_forms(context, &points));
    check("staircase", &|context| points.staircase(context, None));
    check("colon", &|context| curve.colon(context, &by));
    check("radical", &|context| points.radical(context, &Order::Lex));
    for algorithm in [Algorithm::F4, Algorithm::Fglm] {
        check("basis", &|context| points.groebner_basis_with(context, &Order::Lex, algorithm));
    }
    for algorithm in [Algorithm::F4Sat, Algorithm::Rabinowitsch, Algorithm::FglmColon] {
        check("saturate", &|context| points.saturate_with(context, &by, &Order::Lex, algorithm));
    }
    for algorithm in [Algorithm::SparseFglm, Algorithm::BlockFglm] {
        check("solve", &|context| {
            Ok(points.solve_with(context, Some(&[1, 3, 7]), algorithm)?.equations().clone())
        });
    }
    for algorithm in [Algorithm::Hensel, Algorithm::Evaluation, Algorithm::F4] {
        let options = FiberOptions::new().parameters([2]).eliminant(true).algorithm(algorithm);
        check("fiber", &|context| {
            Ok(curve.fiber(context, &options)?.element(context, 0)?.numerators)
        });
    }
    survives_every_fault("points", |context| Ok(format!("{:?}", points.points(context)?)));
    survives_every_fault("series", |context| Ok(format!("{:?}", curve.hilbert_series(context)?)));
}

#[test]
fn faults_over_a_prime_field() {
    fails_cleanly_over(1073741827);
}

#[test]
fn faults_over_q() {
    fails_cleanly_over(0);
    let ring = Ring::new(["y", "x"], 0, Order::Grevlex).unwrap();
    let curves = Ideal::parse(&Context::new(), &ring, "y^2-x^3+5*x*y, 2*y*x-x^2+y^3").unwrap();
    let newton = BivariateOptions::new().algorithm(Algorithm::Newton);
    survives_every_fault("bivariate", |context| {
        Ok(curves.bivariate_basis_with(context, &newton)?.to_string())
    });
    survives_every_fault("lifting", |context| {
        let problem = Problem::basis(&curves, &Order::Lex, Algorithm::Auto)?;
        let mut lifting = Lifting::new(context, &problem)?;
        lifting.add(
            context,
            problem.traced_image(context, (1 << 61) - 1, &problem.learn(context)?)?.as_bytes(),
        )?;
        Ok(format!("{:?}", lifting.result(context)?.map(|result| result.to_string())))
    });
}
