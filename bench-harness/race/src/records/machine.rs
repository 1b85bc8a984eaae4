//! The machine and the build that made a measurement.

use std::collections::BTreeMap;
use std::env;

use fixedpoint::Isa;
use serde::{Deserialize, Serialize};

/// It holds no host name, user name or path, as records are meant to be published.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Machine {
    pub cpu: String,
    pub instruction_sets: Vec<String>,
    pub threads: usize,
    pub system: String,
    pub compiler: String,
    pub profile: String,
    pub hippasus: String,
    pub commit: String,
    /// The version of each library in `hippasus-peers`.
    pub peers: BTreeMap<String, String>,
}

impl Machine {
    /// The command adds how it was built.
    pub fn this() -> Self {
        let supported = Isa::ALL.iter().filter(|isa| isa.is_supported());
        Self {
            cpu: cpu_name().unwrap_or_else(|| "unknown".into()),
            instruction_sets: supported.map(Isa::to_string).collect(),
            threads: rayon::current_num_threads(),
            system: format!("{} {}", env::consts::OS, env::consts::ARCH),
            hippasus: env!("CARGO_PKG_VERSION").into(),
            ..Self::default()
        }
    }
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn cpu_name() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

/// Linux on ARM, for one, gives only a part number.
#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
fn cpu_name() -> Option<String> {
    let mut system = sysinfo::System::new();
    system.refresh_cpu_list(sysinfo::CpuRefreshKind::nothing());
    let name = system.cpus().first()?.brand().trim();
    (!name.is_empty()).then(|| name.to_owned())
}
