//! Huge pages, which the allocator asks for and a small job is better off without.

/// From this size of an input on, huge pages save more than it costs to clear them.
const LARGE_INPUT: u64 = 1 << 20;

pub fn start_small() {
    allow_huge_pages(false);
}

pub fn expect_input(bytes: u64) {
    if bytes >= LARGE_INPUT {
        allow_huge_pages(true);
    }
}

/// A failure costs only time or memory.
fn allow_huge_pages(_allow: bool) {
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(!_allow);
}
