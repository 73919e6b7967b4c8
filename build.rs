//! Names the shared library for the dynamic loader.

use std::env;

/// Functions are only added, so this never changes. The Makefile installs under the same name.
const SONAME: &str = "libidealift.so.1";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    // The tests compile C for the same target.
    println!("cargo::rustc-env=IDEALIFT_TARGET={}", variable("TARGET"));

    // Cargo would also hand the argument to the shared libraries of crates that depend on this one.
    let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
    let is_elf = variable("CARGO_CFG_TARGET_FAMILY") == "unix"
        && variable("CARGO_CFG_TARGET_VENDOR") != "apple";
    if is_elf && !is_dependency {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{SONAME}");
    }
}
