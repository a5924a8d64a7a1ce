//! Measures how much more memory Linux will let this process use, from `/proc` and `/sys`.

use std::fs;
use std::path::{Path, PathBuf};

const KIB: u64 = 1 << 10;
const MIB: u64 = 1 << 20;

/// With less memory than this available, a machine spends most of its time paging.
const MACHINE_NEEDS: u64 = 64 * MIB;

/// The files in which one version of control groups (cgroup v1 or v2) keeps its memory figures.
struct Hierarchy {
    controller: &'static str,
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for the page cache, which counts as used but can be reclaimed.
    caches: [&'static str; 2],
    swap_limit: &'static str,
    swap_usage: &'static str,
    /// Whether `swap_limit` and `swap_usage` count memory and swap together.
    swap_includes_memory: bool,
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "memory",
        mount: "sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        caches: ["total_active_file", "total_inactive_file"],
        swap_limit: "memory.memsw.limit_in_bytes",
        swap_usage: "memory.memsw.usage_in_bytes",
        swap_includes_memory: true,
    },
    Hierarchy {
        controller: "",
        mount: "sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        caches: ["active_file", "inactive_file"],
        swap_limit: "memory.swap.max",
        swap_usage: "memory.swap.current",
        swap_includes_memory: false,
    },
];

pub struct Gauge {
    /// The folder that has `proc` and `sys`.
    root: PathBuf,
    /// The size of the process when it was last seen to have changed.
    size: u64,
}

impl Gauge {
    /// `None` if the system has no `/proc`, or if a `ulimit` will make an allocation fail first.
    pub fn if_needed(root: &Path) -> Option<Self> {
        let mut gauge = Self {
            root: root.to_owned(),
            size: 0,
        };
        gauge.size = gauge.own_size()?;
        let limits = read(&root.join("proc/self/limits"));
        let caps = ["Max data size", "Max address space"].map(|name| figure(&limits, name));
        match caps.into_iter().flatten().min() {
            Some(cap) if cap < gauge.room()? => None,
            _ => Some(gauge),
        }
    }

    /// Whether the process will soon run out of memory at its present rate of growth. This is false
    /// for a process that is not growing, however little memory is left.
    pub fn is_running_out(&mut self) -> bool {
        let size = self.own_size().unwrap_or(self.size);
        let growth = size.saturating_sub(self.size);
        if growth < MIB {
            self.size = self.size.min(size);
            return false;
        }
        self.size = size;
        let margin = (3 * growth).clamp(8 * MIB, 128 * MIB);
        size > 2 * margin && self.room().is_some_and(|room| room < margin)
    }

    fn own_size(&self) -> Option<u64> {
        let status = read(&self.root.join("proc/self/status"));
        Some((figure(&status, "VmRSS:")? + figure(&status, "VmSwap:").unwrap_or(0)) * KIB)
    }

    /// The free bytes: the minimum over the machine and every control group that holds the process.
    fn room(&self) -> Option<u64> {
        let machine = read(&self.root.join("proc/meminfo"));
        let swap = figure(&machine, "SwapFree:").unwrap_or(0) * KIB;
        let mut room =
            (figure(&machine, "MemAvailable:")? * KIB + swap).saturating_sub(MACHINE_NEEDS);
        for line in read(&self.root.join("proc/self/cgroup")).lines() {
            let (_, membership) = line.split_once(':')?;
            let (controller, group) = membership.split_once(":/")?;
            for hierarchy in HIERARCHIES
                .iter()
                .filter(|hierarchy| hierarchy.controller == controller)
            {
                for group in Path::new(group).ancestors() {
                    let folder = self.root.join(hierarchy.mount).join(group);
                    room = room.min(hierarchy.room(&folder, swap).unwrap_or(u64::MAX));
                }
            }
        }
        Some(room)
    }
}

impl Hierarchy {
    /// The free bytes of the group at `folder`, if it has a limit. `free_swap` is the machine's.
    fn room(&self, folder: &Path, free_swap: u64) -> Option<u64> {
        let number = |file: &str| figure(&read(&folder.join(file)), "");
        let left = |limit: &str, usage: &str| Some(number(limit)?.saturating_sub(number(usage)?));
        let memory = left(self.limit, self.usage)?;
        let swap = match left(self.swap_limit, self.swap_usage) {
            Some(both) if self.swap_includes_memory => both.saturating_sub(memory),
            swap => swap.unwrap_or(u64::MAX),
        };
        let statistics = read(&folder.join("memory.stat"));
        let cached: u64 = self
            .caches
            .iter()
            .filter_map(|name| figure(&statistics, name))
            .sum();
        Some(memory.saturating_add(cached + swap.min(free_swap)))
    }
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The number after `name` at the start of a line. Gives `None` for a word such as `unlimited`.
fn figure(text: &str, name: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn write(root: &Path, file: &str, text: impl ToString) {
        let path = root.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text.to_string()).unwrap();
    }

    fn machine(root: &Path, own_mib: u64, available_mib: u64) {
        write(
            root,
            "proc/self/status",
            format!("Name:\tutilc\nVmRSS:\t{} kB\n", own_mib * KIB),
        );
        write(
            root,
            "proc/meminfo",
            format!("MemAvailable: {} kB\nSwapFree: 0 kB\n", available_mib * KIB),
        );
    }

    #[test]
    fn only_a_process_that_grows_into_the_last_memory_runs_out() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        assert!(Gauge::if_needed(root).is_none());
        machine(root, 5, 1000);
        let mut gauge = Gauge::if_needed(root).unwrap();
        for (own, available, is_out) in [
            (7, 1, false),
            (700, 300, false),
            (700, 1, false),
            (710, 80, true),
        ] {
            machine(root, own, available);
            assert_eq!(gauge.is_running_out(), is_out, "{own} {available}");
        }
        write(
            root,
            "proc/self/limits",
            "Max data size  1000000  unlimited  bytes\n",
        );
        assert!(Gauge::if_needed(root).is_none());
    }

    #[test]
    fn the_tightest_control_group_counts() {
        for hierarchy in HIERARCHIES {
            let folder = tempfile::tempdir().unwrap();
            let root = folder.path();
            let groups = root.join(hierarchy.mount);
            machine(root, 5, 1000);
            write(
                root,
                "proc/self/cgroup",
                format!("1:cpu:/\n0:{}:/outer/inner\n", hierarchy.controller),
            );
            write(&groups.join("outer/inner"), hierarchy.limit, "max");
            write(&groups.join("outer"), hierarchy.limit, 500 * MIB);
            write(&groups.join("outer"), hierarchy.usage, 400 * MIB);
            write(
                &groups.join("outer"),
                "memory.stat",
                format!("{} {}\n", hierarchy.caches[1], 30 * MIB),
            );
            assert_eq!(Gauge::if_needed(root).unwrap().room(), Some(130 * MIB));
        }
    }
}
