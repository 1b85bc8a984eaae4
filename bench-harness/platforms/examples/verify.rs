//! `bench-harness verify --seed 1 --cases N` without the rest of the command, whose charts are slow
//! to compile and whose files and processes WebAssembly lacks.
//!
//! The arguments are N, and then any properties to leave out.

use std::process::ExitCode;

use verify::{Backends, Extent, Plan, catalogue};

fn main() -> ExitCode {
    // WebAssembly can only trap, and would not say why.
    if cfg!(target_family = "wasm") {
        std::panic::set_hook(Box::new(|panic| host::print(&format!("{panic}\n"))));
    }
    let plan = Plan {
        seed: 1,
        extent: Extent::Cases(host::cases()),
    };
    let (mut properties, backends) = (catalogue(Vec::new()), Backends::detect());
    for name in std::env::args().skip(2) {
        let known = properties.iter().position(|each| each.name == name);
        properties.remove(known.expect("further arguments are properties to leave out"));
    }
    let report = plan.run(&properties, &backends, &|_, _| {});
    host::print(&report.render(None, &[]));
    ExitCode::from(u8::from(report.failures() > 0))
}

#[cfg(not(target_family = "wasm"))]
mod host {
    pub fn cases() -> u64 {
        let cases = std::env::args().nth(1).and_then(|text| text.parse().ok());
        cases.expect("the first argument is the number of cases")
    }

    pub fn print(text: &str) {
        print!("{text}");
    }
}

/// What `.ci/wasm-host.mjs` supplies.
#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
mod host {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub safe fn cases() -> u64;
        safe fn write(bytes: *const u8, len: usize);
    }

    pub fn print(text: &str) {
        write(text.as_ptr(), text.len());
    }
}
