//! How much memory the process may use, and how much it does.

use std::fs;
use std::path::Path;

use super::system::{self, Gauge};

pub(super) const MEGABYTE: usize = 1 << 20;

/// The limit when the user gives none: others need some of the machine, but not of our cgroup.
pub(super) fn default_limit() -> usize {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let allowed = cgroup_limit(Path::new("/sys/fs/cgroup"), &groups).unwrap_or(usize::MAX);
    (system::physical_bytes() / 4 * 3).min(allowed / 10 * 9)
}

/// The tightest limit on the groups that `/proc/self/cgroup` lists, or on any group above them.
fn cgroup_limit(root: &Path, groups: &str) -> Option<usize> {
    let files = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folder, files) = match controllers {
            // Past `memory.high` a process is not ended, but slowed down until it is of no use.
            "" => ("", &["memory.max", "memory.high"][..]),
            _ if controllers.split(',').any(|c| c == "memory") => {
                ("memory", &["memory.limit_in_bytes"][..])
            }
            _ => return None,
        };
        let above = Path::new(group.trim_start_matches('/')).ancestors();
        Some(above.flat_map(move |group| {
            files.iter().map(move |file| root.join(folder).join(group).join(file))
        }))
    });
    files.flatten().filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}

/// Under a tight limit, memory is better spent on the search itself.
pub(super) fn fit_allocator_to(limit: usize) {
    let space = system::address_space_bytes();
    system::keep_heaps_within(space / 4);
    if limit.min(space) >= 1000 * MEGABYTE {
        system::spend_memory_on_speed();
    }
}

/// What is left for the searches. A growing table is held twice while it moves, and the allocator
/// keeps some of what is freed, so they get only a part of the room.
pub(super) fn share_for_searches(limit: usize) -> usize {
    let now = Gauge::open().read();
    let resident_room = limit.saturating_sub(now.resident);
    let mapped_room = system::address_space_bytes().saturating_sub(now.mapped);
    (resident_room / 5 * 3).min(mapped_room / 5 * 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_counts_in_both_versions() {
        let root = tempfile::tempdir().unwrap();
        let limits = [
            ("memory.max", "max\n"),
            ("jobs/memory.max", "5000\n"),
            ("jobs/ours/memory.max", "9000\n"),
            ("slowed/memory.max", "8000\n"),
            ("slowed/memory.high", "6000\n"),
            ("memory/old/memory.limit_in_bytes", "7000\n"),
        ];
        for (file, limit) in limits {
            let file = root.path().join(file);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, limit).unwrap();
        }
        assert_eq!(cgroup_limit(root.path(), "0::/jobs/ours\n"), Some(5000));
        assert_eq!(cgroup_limit(root.path(), "4:memory:/old\n3:cpu:/jobs\n0::/\n"), Some(7000));
        assert_eq!(cgroup_limit(root.path(), "0::/slowed\n"), Some(6000));
        assert_eq!(cgroup_limit(root.path(), "0::/\n"), None);
    }
}
