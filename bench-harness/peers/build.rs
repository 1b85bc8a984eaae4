//! Refuses a build in which a peer would be slower than it can be.

use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if !env::var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("target-cpu")) {
        println!(
            "cargo::error=run cargo from bench-harness/peers, so that it reads .cargo/config.toml"
        );
    }
    println!("cargo::rustc-check-cfg=cfg(wraps_cpuid)");
    let is = |name, value| env::var(name).is_ok_and(|found| found == value);
    let links_gmp = ["CARGO_FEATURE_GMP", "CARGO_FEATURE_FLINT"].map(|name| is(name, "1"));
    if links_gmp.contains(&true)
        && is("CARGO_CFG_TARGET_ARCH", "x86_64")
        && is("CARGO_CFG_TARGET_OS", "linux")
    {
        // See src/arch/gmp_cpuid.rs.
        println!("cargo::rustc-cfg=wraps_cpuid");
        println!("cargo::rustc-link-arg-bins=-Wl,--wrap=__gmpn_cpuid");
    }
    if env::var_os("CARGO_FEATURE_FLINT").is_some() && !flint_has_its_transform() {
        println!(
            "cargo::error=FLINT was built without fft_small; see CFLAGS in .cargo/config.toml"
        );
    }
}

fn flint_has_its_transform() -> bool {
    let include = env::var_os("DEP_FLINT_INCLUDE_DIR").unwrap_or_default();
    let config = fs::read_to_string(Path::new(&include).join("flint/flint-config.h"));
    let defines = |line: &str| line.starts_with("#define FLINT_HAVE_FFT_SMALL");
    config.is_ok_and(|text| text.lines().any(defines))
}
