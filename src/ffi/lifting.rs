//! The lifting handle, which alone among results changes, and so has a lock.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, TryLockError};

use super::arguments::{array, natural};
use super::boundary::{answer, produce};
use super::context::idealift_context;
use super::handle::{Handle, create, get, hold, release};
use super::ideal::idealift_ideal;
use super::problem::idealift_problem;
use super::status::{Failure, IDEALIFT_BUSY, Outcome, idealift_status};
use crate::error::Error;
use crate::ideal::Lifting;

/// The images of one problem over Q, collected in any order until they determine its result.
/// It serves one call at a time, from any thread; a second call gets IDEALIFT_BUSY.
pub struct idealift_lifting;

impl Handle for idealift_lifting {
    type Value = Guarded;
    const NAME: &str = "lifting";
}

/// The count lies outside the lock, so that its getter cannot fail.
pub(super) struct Guarded {
    lifting: Mutex<Lifting>,
    image_count: AtomicUsize,
}

impl Guarded {
    /// To wait would hang a progress callback that uses the lifting, and could not be cancelled.
    fn enter(&self) -> Outcome<MutexGuard<'_, Lifting>> {
        self.lifting.try_lock().map_err(|refusal| match refusal {
            TryLockError::WouldBlock => {
                Failure::new(IDEALIFT_BUSY, "another call is using the lifting".to_owned())
            }
            TryLockError::Poisoned(_) => {
                Error::internal("an earlier fault spoiled the lifting").into()
            }
        })
    }
}

/// Makes a lifting with no image yet. IDEALIFT_PRECONDITION unless the problem is over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_new(
    context: *mut idealift_context,
    problem: *const idealift_problem,
    result: *mut *mut idealift_lifting,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let lifting = Lifting::new(context, &*hold(problem, "problem")?)?;
            Ok(Guarded { lifting: Mutex::new(lifting), image_count: AtomicUsize::new(0) })
        })
    }
}

/// Frees a lifting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_free(lifting: *mut idealift_lifting) {
    unsafe { release(lifting) }
}

/// Adds an image from the bytes of idealift_image_copy, and gives its prime. One that is damaged,
/// that belongs to another problem or whose prime is already here gives IDEALIFT_INVALID_INPUT, and
/// the lifting stays as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_add(
    context: *mut idealift_context,
    lifting: *mut idealift_lifting,
    size: i64,
    bytes: *const u8,
    result: *mut i64,
) -> idealift_status {
    unsafe {
        answer(context, result, |context| {
            let guarded = hold(lifting, "lifting")?;
            let bytes = array(bytes, natural(size, "size")?, "bytes")?;
            let mut lifting = guarded.enter()?;
            let prime = lifting.add(context, bytes)?;
            guarded.image_count.store(lifting.image_count(), Ordering::Relaxed);
            Ok(prime as i64)
        })
    }
}

/// Gives 1 if an image at this prime would be refused as repeated, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_has_prime(
    context: *mut idealift_context,
    lifting: *const idealift_lifting,
    prime: i64,
    result: *mut i32,
) -> idealift_status {
    unsafe {
        answer(context, result, |_| {
            Ok(hold(lifting, "lifting")?.enter()?.has_prime(natural(prime, "prime")?).into())
        })
    }
}

/// The number of images that were added. This may run beside another call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_image_count(lifting: *const idealift_lifting) -> i64 {
    unsafe { get(lifting, |lifting| lifting.image_count.load(Ordering::Relaxed) as i64) }
}

/// Gives the result, or NULL with IDEALIFT_OK while more images are needed. Unlucky primes are
/// outvoted. Once the images determine a result it is confirmed at two random primes, which costs
/// two full computations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_lifting_result(
    context: *mut idealift_context,
    lifting: *mut idealift_lifting,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        answer(context, result, |context| {
            let ideal = hold(lifting, "lifting")?.enter()?.result(context)?;
            Ok(ideal.map_or(std::ptr::null_mut(), create))
        })
    }
}
