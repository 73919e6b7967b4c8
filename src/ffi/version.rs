//! The release, as the header and as the loaded library know it.

use std::ffi::c_char;

/// The release of this header: 1000000 * major + 1000 * minor + patch.
pub const IDEALIFT_VERSION_NUMBER: i32 = 1000;

/// The release of the library, such as "1.2.3". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn idealift_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The release of the library, in the form of IDEALIFT_VERSION_NUMBER.
#[unsafe(no_mangle)]
pub extern "C" fn idealift_version_number() -> i32 {
    IDEALIFT_VERSION_NUMBER
}
