//! Names the shared library, gives it an unwinder, and picks the back ends that can be compiled.

use std::env;
use std::path::Path;
use std::process::Command;

/// Functions are only added, so this never changes. The Makefile installs under the same name.
const SONAME: &str = "libidealift.so.1";

/// The first Rust 1.x with AVX-512's intrinsics.
const AVX512_MINOR_VERSION: u32 = 89;

/// The x of the compiler's version 1.x. A nightly counts as the release before it.
fn compiler_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("-nightly").into())
}

/// GCC's unwinder as an archive, if the linker has one for the target.
fn static_unwinder() -> Option<String> {
    let is_native = env::var_os("HOST") == env::var_os("TARGET");
    let linker = env::var_os("RUSTC_LINKER").or_else(|| is_native.then(|| "cc".into()))?;
    let output = Command::new(linker).arg("-print-file-name=libgcc_eh.a").output().ok()?;
    let path = String::from_utf8(output.stdout).ok()?.trim().to_owned();
    Path::new(&path).is_absolute().then_some(path)
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    // The tests compile C for the same target.
    println!("cargo::rustc-env=IDEALIFT_TARGET={}", variable("TARGET"));

    println!("cargo::rustc-check-cfg=cfg(avx512, neon)");
    let architecture = variable("CARGO_CFG_TARGET_ARCH");
    if architecture == "x86_64" && compiler_minor_version() >= Some(AVX512_MINOR_VERSION) {
        println!("cargo::rustc-cfg=avx512");
    }
    if architecture == "aarch64"
        && variable("CARGO_CFG_TARGET_ENDIAN") == "little"
        && variable("CARGO_CFG_TARGET_FEATURE").split(',').any(|feature| feature == "neon")
    {
        println!("cargo::rustc-cfg=neon");
    }

    // Cargo would also hand the argument to the shared libraries of crates that depend on this one.
    let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
    if variable("CARGO_CFG_TARGET_FAMILY") == "unix" && !is_dependency {
        if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
            // Leaves room for the path that `make install` writes into the library.
            println!("cargo::rustc-cdylib-link-arg=-Wl,-headerpad_max_install_names");
        } else {
            println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{SONAME}");
        }
        // A host may load a second unwinder, as Debian's Julia does. A panic that met both would abort.
        if variable("TARGET").ends_with("linux-gnu")
            && let Some(archive) = static_unwinder()
        {
            for argument in ["-Wl,--whole-archive", &archive, "-Wl,--no-whole-archive"] {
                println!("cargo::rustc-cdylib-link-arg={argument}");
            }
        }
    }
}
