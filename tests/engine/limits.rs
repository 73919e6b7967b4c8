use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use idealift::ErrorKind;

use crate::systems::*;

#[test]
fn a_memory_limit_is_a_status_and_the_context_goes_on() {
    let (ideal, mut context) = (cyclic(6, 32003), seeded(1));
    let expected = ideal.groebner_basis(&context).unwrap();
    let mut outcomes = Vec::new();
    for bits in 6..25 {
        context.set_memory_limit(Some(1 << bits));
        match ideal.groebner_basis(&context) {
            Ok(basis) => outcomes.push(basis == expected),
            Err(error) => assert_eq!(error.kind(), ErrorKind::MemoryLimit),
        }
    }
    assert!((1..10).contains(&outcomes.len()) && !outcomes.contains(&false));
}

#[test]
fn a_cancel_request_stops_one_call() {
    let (ideal, context) = (cyclic(4, 32003), seeded(1));
    context.cancel_handle().cancel();
    assert_eq!(ideal.groebner_basis(&context).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(ideal.groebner_basis(&context).unwrap().len(), 7);
}

#[test]
fn the_time_limit_stops_a_long_call() {
    let mut context = seeded(1);
    context.set_time_limit(Some(Duration::from_millis(30)));
    assert_eq!(
        cyclic(11, 32003).groebner_basis(&context).unwrap_err().kind(),
        ErrorKind::TimeLimit
    );
}

#[test]
fn the_callback_runs_on_the_calling_thread_and_cancels() {
    let (mut context, threads) = (seeded(1), Arc::new(Mutex::new(Vec::new())));
    context.set_threads(2).unwrap();
    let seen = Arc::clone(&threads);
    context.set_progress(move |progress| {
        seen.lock().unwrap().push(std::thread::current().id());
        if progress.done > 150 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(
        cyclic(11, 32003).groebner_basis(&context).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert!(threads.lock().unwrap().iter().all(|&id| id == std::thread::current().id()));
}
