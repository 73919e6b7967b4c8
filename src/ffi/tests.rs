//! What C programs cannot provoke: panics.

use std::ffi::CStr;
use std::process::Command;
use std::{env, thread};

use super::boundary::call;
use super::context::{idealift_context_free, idealift_context_message, idealift_context_new};
use super::status::{IDEALIFT_INTERNAL, IDEALIFT_OK};
use crate::context::{Context, WORKER_NAME};
use crate::error::Result;

fn panic_on_a_worker(context: &mut Context) -> Result<()> {
    context.set_threads(2)?;
    let both_started = std::sync::Barrier::new(2);
    context.run(|job| {
        job.for_each(0..2, |_| {
            both_started.wait();
            assert_ne!(thread::current().name(), Some(WORKER_NAME), "library fault");
            Ok(())
        })
    })
}

#[test]
fn a_panic_becomes_a_status_and_the_context_goes_on() {
    let context = idealift_context_new();
    let message = || unsafe { CStr::from_ptr(idealift_context_message(context)) }.to_str().unwrap();
    assert_eq!(unsafe { call(context, |_| panic!("library fault")) }, IDEALIFT_INTERNAL);
    assert_eq!(message(), "a fault in idealift: library fault");
    let status = unsafe { call(context, |context| Ok(panic_on_a_worker(context)?)) };
    assert_eq!(status, IDEALIFT_INTERNAL);
    assert!(message().contains("library fault"));
    assert_eq!(unsafe { call(context, |_| Ok(())) }, IDEALIFT_OK);
    assert_eq!(message(), "");
    unsafe { idealift_context_free(context) };
    assert!(std::panic::catch_unwind(|| panic!("host fault")).is_err());
}

#[test]
fn only_the_hosts_own_panics_print() {
    let output = Command::new(env::current_exe().unwrap())
        .args(["a_panic_becomes_a_status", "--nocapture"])
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{printed}");
    assert!(printed.contains("host fault") && !printed.contains("library fault"), "{printed}");
}
