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
const DATA_SIZE: &str = "data-size limit";
const PHYSICAL: &str = "free physical memory";

impl Memory {
    /// What each further thread takes of this bound, beside the numbers that it works on. Its stack
    /// and the arena that glibc reserves for it are hardly touched, so they count only against
    /// the process's own limits.
    #[must_use]
    pub fn bytes_per_thread(self) -> Option<u64> {
        match self.limit {
            ADDRESS_SPACE => Some(140_000_000),
            DATA_SIZE => Some(8_000_000),
            _ => None,
        }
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
    bounds(&read_file).min_by_key(|memory| memory.bytes)
}

/// How many of `wanted` threads fit every bound, beside work that needs `bytes` on one thread and
/// `bytes_per_thread` more for each further one. At least 1.
pub fn threads_that_fit(wanted: usize, bytes: u64, bytes_per_thread: u64) -> usize {
    fitting(bounds(&read_file), wanted, bytes, bytes_per_thread)
}

fn fitting(bounds: impl Iterator<Item = Memory>, wanted: usize, bytes: u64, each: u64) -> usize {
    let further = bounds.filter_map(|memory| {
        let each = each + memory.bytes_per_thread().unwrap_or(0);
        memory.bytes.saturating_sub(bytes).checked_div(each)
    });
    1 + further.fold(wanted.saturating_sub(1) as u64, u64::min) as usize
}

fn read_file(path: &Path) -> Option<String> {
    // The kernel hands these files over in one read, and the fields we need come early.
    let mut bytes = [0; 4096];
    let len = File::open(path).ok()?.read(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes[..len]).into_owned())
}

#[cfg(any(windows, target_os = "macos", target_os = "freebsd"))]
fn free_physical(_: Files) -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    Some(system.available_memory()).filter(|&bytes| bytes > 0)
}

#[cfg(not(any(windows, target_os = "macos", target_os = "freebsd")))]
fn free_physical(files: Files) -> Option<u64> {
    field(&files(Path::new("/proc/meminfo"))?, "MemAvailable:").map(|kib| kib * 1024)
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

fn bounds(files: Files) -> impl Iterator<Item = Memory> {
    let read = |path: &str| files(Path::new(path)).unwrap_or_default();
    let limits = read("/proc/self/limits");
    let left = |limit: &str, used: &str| {
        let limit = field(&limits, limit)?;
        Some(limit.saturating_sub(field(&read("/proc/self/status"), used).unwrap_or(0) * 1024))
    };
    let cgroups = read("/proc/self/cgroup");
    let cgroup = cgroups.lines().filter_map(|line| cgroup_left(files, line));
    [
        (free_physical(files), PHYSICAL),
        (cgroup.min(), "cgroup limit"),
        (left("Max address space", "VmSize:"), ADDRESS_SPACE),
        (left("Max data size", "VmData:"), DATA_SIZE),
    ]
    .into_iter()
    .filter_map(|(bytes, limit)| bytes.map(|bytes| Memory { bytes, limit }))
}

/// What the group on one line of /proc/self/cgroup, and the groups above it, leave.
fn cgroup_left(files: Files, line: &str) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    // Past `memory.high` the kernel slows a process to a crawl.
    let (root, limit_files, held_keys): (_, &[_], _) = if controllers.is_empty() {
        (
            "/sys/fs/cgroup",
            &["memory.max", "memory.high"],
            ["anon ", "shmem "],
        )
    } else if controllers.split(',').any(|name| name == "memory") {
        (
            "/sys/fs/cgroup/memory",
            &["memory.limit_in_bytes"],
            ["total_rss ", "total_shmem "],
        )
    } else {
        return None;
    };
    let left = |group: &Path| {
        let folder = Path::new(root).join(group);
        let limits = limit_files
            .iter()
            .filter_map(|name| field(&files(&folder.join(name))?, ""));
        // Version 1 writes "no limit" as nearly 2^63.
        let limit = limits.min().filter(|&n| n < 1 << 62)?;
        // The kernel gives up cached files on demand, but not those that live in tmpfs.
        let stat = files(&folder.join("memory.stat")).unwrap_or_default();
        let held = held_keys.iter().filter_map(|key| field(&stat, key));
        Some(limit.saturating_sub(held.sum()))
    };
    let group = Path::new(group.trim_start_matches('/'));
    group.ancestors().filter_map(left).min()
}

/// The number after `key` at the start of a line. `None` also for "unlimited" and "max".
fn field(text: &str, key: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    fn bound(files: &[(&str, &str)]) -> Option<String> {
        let read = |path: &Path| {
            let found = files.iter().find(|(name, _)| path == Path::new(name));
            found.map(|(_, text)| text.to_string())
        };
        bounds(&read)
            .min_by_key(|memory| memory.bytes)
            .map(|memory| memory.to_string())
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
        let high = [("/sys/fs/cgroup/a/b/memory.high", "600\n")];
        assert_eq!(
            bound(&[&high, &second[..]].concat()).unwrap(),
            "600 B (cgroup limit)"
        );
        let tmpfs = [(
            "/sys/fs/cgroup/a/memory.stat",
            "anon 100\nfile 700\nshmem 500\n",
        )];
        assert_eq!(
            bound(&[&tmpfs, &second[..]].concat()).unwrap(),
            "300 B (cgroup limit)"
        );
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
    fn threads_must_fit_every_bound() {
        let fit = |bounds: &[(u64, &'static str)], each| {
            let bounds = bounds.iter().map(|&(megabytes, limit)| Memory {
                bytes: megabytes * 1_000_000,
                limit,
            });
            fitting(bounds, 64, 200_000_000, each)
        };
        assert_eq!(fit(&[(201, PHYSICAL)], 0), 64);
        assert_eq!(fit(&[(210, PHYSICAL)], 2_000_000), 6);
        assert_eq!(fit(&[(260, DATA_SIZE)], 2_000_000), 7);
        assert_eq!(fit(&[(100, DATA_SIZE)], 0), 1);
        // glibc maps 128 MiB to align an arena: the looser bound allows fewer threads.
        assert_eq!(fit(&[(300, PHYSICAL), (500, ADDRESS_SPACE)], 0), 3);
    }

    #[test]
    fn linux_tells() {
        assert!(available_memory().unwrap().bytes > 0);
    }
}
