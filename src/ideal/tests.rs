//! Fails each operation at its checkpoints and allocations in turn.

#[allow(dead_code)]
#[path = "../../tests/engine/catalogue.rs"]
mod catalogue;
#[allow(dead_code)]
#[path = "../../tests/engine/systems.rs"]
mod systems;

use std::sync::Arc;

use catalogue::{Operation, PRIME, Size, operations};

/// An operation with more than `most` points is failed at so many, evenly spread.
fn survives_every_fault(operation: Operation, most: usize) {
    let ((context, call), name) = (operation.prepare(Size::Small), &operation.name);
    let answer = || call(&context).map(|answer| answer.to_string());
    let expected = answer().unwrap_or_else(|error| panic!("{name}: {error}"));
    let points = context.faults.fail_at(0);
    for point in (1..=points).step_by(points.div_ceil(most)) {
        context.faults.fail_at(point);
        assert_eq!(answer().unwrap_err().message(), "injected", "{name} at {point}");
        // Every buffer holds the ledger, and the ledger holds this.
        assert_eq!(Arc::strong_count(&context.faults), 1, "{name} leaks at {point}");
    }
    context.faults.fail_at(0);
    assert_eq!(answer().unwrap(), expected, "{name}");
}

#[test]
fn faults_over_a_prime_field() {
    operations(PRIME).for_each(|operation| survives_every_fault(operation, 400));
}

#[test]
fn faults_over_q() {
    // Each run repeats, for many primes, what the other test covers.
    operations(0).for_each(|operation| survives_every_fault(operation, 120));
}
