//! The image handle: a problem over Q, solved modulo one prime.

use super::arguments::natural;
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::copy::copy_bytes;
use super::handle::{Handle, get, hold, release};
use super::problem::idealift_problem;
use super::status::idealift_status;
use super::trace::idealift_trace;
use crate::arith::previous_prime;
use crate::ideal::Image;

/// A problem's result modulo one prime, as versioned, checksummed bytes. They are the same on every
/// platform, and idealift_lifting_add reads them in this and every later release.
pub struct idealift_image;

impl Handle for idealift_image {
    type Value = Image;
    const NAME: &str = "image";
}

/// The largest prime below `bound`, or 0 if there is none. Primes below 2^30 are the fastest.
#[unsafe(no_mangle)]
pub extern "C" fn idealift_previous_prime(bound: i64) -> i64 {
    u64::try_from(bound).ok().and_then(previous_prime).map_or(0, |prime| prime as i64)
}

/// Computes the image of a problem over Q at a prime. `trace` may be NULL; one makes this faster,
/// and a prime that departs from it is computed in full. IDEALIFT_PRECONDITION if the prime divides
/// a numerator or a denominator of the input, or if the operation's precondition fails there: try
/// another prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_image(
    context: *mut idealift_context,
    problem: *const idealift_problem,
    prime: i64,
    trace: *const idealift_trace,
    result: *mut *mut idealift_image,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (problem, prime) = (hold(problem, "problem")?, natural(prime, "prime")?);
            if trace.is_null() {
                problem.image(context, prime)
            } else {
                problem.traced_image(context, prime, &*hold(trace, "trace")?)
            }
        })
    }
}

/// Frees an image.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_image_free(image: *mut idealift_image) {
    unsafe { release(image) }
}

/// The prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_image_prime(image: *const idealift_image) -> i64 {
    unsafe { get(image, |image| image.prime() as i64) }
}

/// The number of bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_image_size(image: *const idealift_image) -> i64 {
    unsafe { get(image, |image| image.as_bytes().len() as i64) }
}

/// Copies the bytes. `capacity` must be at least idealift_image_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_image_copy(
    context: *mut idealift_context,
    image: *const idealift_image,
    capacity: i64,
    buffer: *mut u8,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            copy_bytes(context, hold(image, "image")?.as_bytes(), capacity, buffer)
        })
    }
}
