//! Ends a command with exit code 3 when the machine's memory runs out. Both commands use it.
//!
//! A system can refuse an allocation, and Rust then says so and aborts. Or it grants more than it has, and later kills
//! the process. The first is caught as a signal, and the second is foreseen by watching what is left.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;
use std::{fs, thread};

use super::report::Status;

/// The command ends once less than this is left, if it holds more than this itself.
const RESERVE: u64 = 48 << 20;

/// No process fills memory faster than this many bytes in a millisecond.
const FASTEST: u64 = 8 << 20;

/// The milliseconds before the first look, and the fewest and the most between two.
const WAITS: [u64; 3] = [20, 2, 500];

/// Starts the guard. Its message starts with `word`. Where the system lacks a means, that part is left out.
pub fn guard(word: &'static str) {
    let code = i32::from(Status::Declined.code());
    #[cfg(unix)]
    let _ = signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        code,
        std::sync::Arc::new(true.into()),
    );
    let watch = move || {
        let ([mut wait, least, most], root) = (WAITS, Path::new("/"));
        loop {
            thread::sleep(Duration::from_millis(wait));
            let Some((held, left)) = held_and_left(root) else { return };
            if left < RESERVE && held > RESERVE {
                let message = "the job needs more memory than this machine has left";
                // There is nowhere else to report a failure.
                let _ = writeln!(io::stderr(), "{word}: {message}; it was stopped at {} MB", held / 1_000_000);
                std::process::exit(code);
            }
            wait = (left / FASTEST).clamp(least, most);
        }
    };
    if cfg!(target_os = "linux") {
        let _ = thread::Builder::new().stack_size(1 << 17).spawn(watch);
    }
}

/// The number after a key at the start of a line, or for the empty key the first number.
fn number(file: &Path, key: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

/// The bytes that this process holds, and how many more the machine and each control group around it allow.
fn held_and_left(root: &Path) -> Option<(u64, u64)> {
    let kilobytes = |file: &str, key| Some(number(&root.join(file), key)?.saturating_mul(1024));
    let (held, mut left) = (kilobytes("proc/self/status", "RssAnon:")?, kilobytes("proc/meminfo", "MemAvailable:")?);
    for line in fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default().lines() {
        let (mount, limit, used, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("sys/fs/cgroup", "memory.max", "anon ", group),
            [_, "memory", group] => ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ", group),
            _ => continue,
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors().map(|group| root.join(mount).join(group)) {
            if let Some((limit, used)) = number(&folder.join(limit), "").zip(number(&folder.join("memory.stat"), used))
            {
                left = left.min(limit.saturating_sub(used));
            }
        }
    }
    Some((held, left.saturating_add(kilobytes("proc/meminfo", "SwapFree:").unwrap_or(0))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_limit_counts() {
        let root = std::env::temp_dir().join(format!("diag-verify-memory-{}", std::process::id()));
        let left = |files: &[(&str, &str)]| {
            for (name, text) in files {
                fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
                fs::write(root.join(name), text).unwrap();
            }
            held_and_left(&root)
        };
        assert_eq!(left(&[("proc/self/status", "VmRSS:\t9 kB\nRssAnon:\t  2 kB\n")]), None);
        assert_eq!(
            left(&[("proc/meminfo", "MemFree: 1 kB\nMemAvailable:  10 kB\nSwapFree: 0 kB\n")]),
            Some((2048, 10240))
        );
        let second_version = [
            ("proc/self/cgroup", "0::/a/b\n"),
            ("sys/fs/cgroup/a/b/memory.max", "max\n"),
            ("sys/fs/cgroup/a/b/memory.stat", "anon 5\n"),
            ("sys/fs/cgroup/a/memory.max", "9000\n"),
            ("sys/fs/cgroup/a/memory.stat", "anon_thp 1\nanon 3000\nfile 5000\n"),
        ];
        assert_eq!(left(&second_version), Some((2048, 6000)));
        // In a container, the group is mounted at the top.
        let first_version = [
            ("proc/self/cgroup", "5:cpu:/\n4:memory:/elsewhere\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"),
            ("sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss_huge 2\ntotal_rss 4000\n"),
        ];
        assert_eq!(left(&first_version), Some((2048, 1000)));
        assert_eq!(left(&[("proc/meminfo", "MemAvailable: 10 kB\nSwapFree: 1 kB\n")]), Some((2048, 2024)));
        fs::remove_dir_all(root).unwrap();
    }
}
