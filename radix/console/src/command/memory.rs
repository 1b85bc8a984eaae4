//! How much more memory this process can have.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The tightest bound on further allocation. It prints as "1.9 GB (address-space limit)".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory {
    /// Bytes still to be had.
    pub bytes: u64,
    /// What sets the bound.
    pub limit: &'static str,
}

const ADDRESS_SPACE: &str = "address-space limit";

impl Memory {
    /// What each further thread takes of this bound. Its stack and the arena that glibc reserves
    /// for it are hardly touched, so they count only against an address space.
    #[must_use]
    pub fn bytes_per_thread(self) -> Option<u64> {
        (self.limit == ADDRESS_SPACE).then_some(140_000_000)
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", format_bytes(self.bytes), self.limit)
    }
}

/// The least of free physical memory and what the cgroup and the process's own limits leave.
/// `None` where the system does not tell.
pub fn available_memory() -> Option<Memory> {
    tightest(&|path| {
        // The kernel hands these files over in one read, and the fields we need come early.
        let mut bytes = [0; 4096];
        let len = File::open(path).ok()?.read(&mut bytes).ok()?;
        Some(String::from_utf8_lossy(&bytes[..len]).into_owned())
    })
}

/// A size in decimal units, such as "512 B" or "1.5 GB".
pub fn format_bytes(bytes: u64) -> String {
    let (mut size, mut unit) = (bytes as f64, "B");
    for larger in ["kB", "MB", "GB", "TB", "PB", "EB"] {
        if size >= 999.95 {
            (size, unit) = (size / 1000.0, larger);
        }
    }
    format!("{} {unit}", (size * 10.0).round() / 10.0)
}

type Files<'a> = &'a dyn Fn(&Path) -> Option<String>;

fn tightest(files: Files) -> Option<Memory> {
    let read = |path: &str| files(Path::new(path)).unwrap_or_default();
    let physical = field(&read("/proc/meminfo"), "MemAvailable:").map(|kib| kib * 1024);
    let limits = read("/proc/self/limits");
    let left = |limit: &str, used: &str| {
        let limit = field(&limits, limit)?;
        Some(limit.saturating_sub(field(&read("/proc/self/status"), used).unwrap_or(0) * 1024))
    };
    let cgroups = read("/proc/self/cgroup");
    let cgroup = cgroups.lines().filter_map(|line| cgroup_left(files, line));
    [
        (physical, "free physical memory"),
        (cgroup.min(), "cgroup limit"),
        (left("Max address space", "VmSize:"), ADDRESS_SPACE),
        (left("Max data size", "VmData:"), "data-size limit"),
    ]
    .into_iter()
    .filter_map(|(bytes, limit)| bytes.map(|bytes| Memory { bytes, limit }))
    .min_by_key(|memory| memory.bytes)
}

/// What the group on one line of /proc/self/cgroup, and the groups above it, leave.
fn cgroup_left(files: Files, line: &str) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    let (root, limit_file, held_key) = match controllers {
        "" => ("/sys/fs/cgroup", "memory.max", "anon "),
        "memory" => (
            "/sys/fs/cgroup/memory",
            "memory.limit_in_bytes",
            "total_rss ",
        ),
        _ => return None,
    };
    let left = |group: &Path| {
        let folder = Path::new(root).join(group);
        // Version 1 writes "no limit" as nearly 2^63.
        let limit = field(&files(&folder.join(limit_file))?, "").filter(|&n| n < 1 << 62)?;
        // Only anonymous memory counts as held: the kernel gives up cached files on demand.
        let held = files(&folder.join("memory.stat")).and_then(|stat| field(&stat, held_key));
        Some(limit.saturating_sub(held.unwrap_or(0)))
    };
    let group = Path::new(group.trim_start_matches('/'));
    group.ancestors().filter_map(left).min()
}

/// The number after `key` at the start of a line. `None` also for "unlimited" and "max".
fn field(text: &str, key: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bound(files: &[(&str, &str)]) -> Option<String> {
        let read = |path: &Path| {
            let found = files.iter().find(|(name, _)| path == Path::new(name));
            found.map(|(_, text)| text.to_string())
        };
        tightest(&read).map(|memory| memory.to_string())
    }

    #[test]
    fn the_tightest_limit_wins() {
        let physical = (
            "/proc/meminfo",
            "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n",
        );
        let status = ("/proc/self/status", "VmSize:\t1000 kB\nVmData:\t500 kB\n");
        let limits = |text| bound(&[physical, status, ("/proc/self/limits", text)]).unwrap();
        assert_eq!(bound(&[]), None);
        assert_eq!(
            limits("Max address space unlimited"),
            "8.2 MB (free physical memory)"
        );
        assert_eq!(
            limits("Max address space 3024000 9"),
            "2 MB (address-space limit)"
        );
        assert_eq!(
            limits("Max data size 513000 unlimited"),
            "1 kB (data-size limit)"
        );
    }

    #[test]
    fn cgroups_of_both_versions_are_read_up_to_the_root() {
        let second = [
            ("/proc/self/cgroup", "0::/a/b\n"),
            ("/sys/fs/cgroup/a/b/memory.max", "max\n"),
            ("/sys/fs/cgroup/a/memory.max", "900\n"),
            ("/sys/fs/cgroup/a/memory.stat", "file 700\nanon 100\n"),
        ];
        assert_eq!(bound(&second).unwrap(), "800 B (cgroup limit)");
        let first = |limit| {
            let groups = ("/proc/self/cgroup", "3:cpu:/\n2:memory:/job\n");
            bound(&[
                groups,
                ("/sys/fs/cgroup/memory/memory.limit_in_bytes", limit),
            ])
        };
        assert_eq!(first("999960").unwrap(), "1 MB (cgroup limit)");
        assert_eq!(first("9223372036854771712"), None);
    }

    #[test]
    fn threads_count_only_against_an_address_space() {
        let per_thread = |limit| Memory { bytes: 1, limit }.bytes_per_thread();
        // glibc maps 128 MiB to align an arena, and a stack takes 2 MiB.
        assert!(per_thread(ADDRESS_SPACE) >= Some(130 << 20));
        assert_eq!(per_thread("cgroup limit"), None);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn linux_tells() {
        assert!(available_memory().unwrap().bytes > 0);
    }
}
