//! The end of memory, and huge pages, which the allocator asks for and a small job is better off without.

/// From this size of an input on, huge pages save more than it costs to clear them.
const LARGE_INPUT: u64 = 1 << 20;

/// The address space that a thread may take: its stack, and the heaps of both allocators.
#[cfg(target_os = "linux")]
const THREAD_BYTES: usize = 128 << 20;

pub fn start_small() {
    diag_verify::command::memory::guard("error");
    allow_huge_pages(false);
    // A pool whose threads cannot start would panic at its first use.
    #[cfg(target_os = "linux")]
    if let Some(limit) = rustix::process::getrlimit(rustix::process::Resource::As).current {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = usize::try_from(limit).map_or(cores, |limit| (limit / 4 / THREAD_BYTES).clamp(1, cores));
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
    }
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
