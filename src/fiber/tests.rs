//! The final check, on candidates that are wrong in each way that it must notice.

use super::*;
use crate::arith::PrimeField;
use crate::context::test_job;
use crate::{Context, Ideal, Ring};

/// The unknowns are x and y, and the parameters a and b.
fn is_accepted(prime: u64, generators: &str, eliminant: bool, candidate: &str) -> bool {
    let ring = Ring::new(["x", "y", "a", "b"], prime, Order::Grevlex).unwrap();
    let [generators, candidate] =
        [generators, candidate].map(|text| Ideal::parse(&Context::new(), &ring, text).unwrap());
    test_job(|job| {
        let system =
            System::generators(PrimeField::new(prime), &Order::Grevlex, generators.residues());
        let request = Request { parameters: &[2, 3], order: &Order::Lex, eliminant };
        let parametric = ParametricSystem::new(job, system, request.parameters)?;
        Probes::new(job, &parametric, request)?.accept(
            job,
            &parametric,
            request,
            candidate.residues(),
        )
    })
}

#[test]
fn the_check_establishes_all_that_the_answer_claims() {
    for prime in [3, 1009, 1073741827] {
        let basis = |candidate| is_accepted(prime, "a*y^2-b, (x-y)*(a+b)", false, candidate);
        assert!(basis("a*y^2-b, x-y"));
        assert!(!basis("a*y^2+b, x-y"), "not a member");
        assert!(!basis("a*y^2-b, (x-y)*(a+b)"), "not primitive");
        assert!(!basis("a*y^3-b*y, x-y"), "not a basis");
        assert!(!basis("a*y^2-b, x-y+a*y^2-b"), "not reduced");
        assert!(!basis("a*y^2-b, x-y, x^2-y^2"), "not minimal");
        let eliminant = |candidate| is_accepted(prime, "a*y^2-b, x^2-a", true, candidate);
        assert!(eliminant("a*y^2-b"));
        assert!(!eliminant("(a*y^2-b)*(b+1)"), "not primitive");
        assert!(!eliminant("(a*y^2-b)*(y+a)"), "a multiple");
    }
}
