//! How a command uses memory: its threads, its huge pages, and what happens when none is left.

/// From this size of an input on, the threads will be needed.
const THREADED_INPUT: u64 = 1 << 14;

/// From this size on, huge pages save more than it costs to clear them. The allocator asks for them.
const LARGE_INPUT: u64 = 1 << 20;

pub fn start_small() {
    diag_verify::command::memory::guard("error");
    allow_huge_pages(false);
    // A pool whose threads cannot start would panic at its first use.
    #[cfg(target_os = "linux")]
    if let Some(limit) = rustix::process::getrlimit(rustix::process::Resource::As).current {
        /// A thread's stack and its heaps in both allocators should take no more than a quarter of the address space.
        const BYTES_PER_THREAD: u64 = 512 << 20;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        start_threads(usize::try_from(limit / BYTES_PER_THREAD).map_or(cores, |threads| threads.clamp(1, cores)));
    }
}

pub fn expect_input(bytes: u64) {
    if bytes >= THREADED_INPUT {
        start_threads(0);
    }
    if bytes >= LARGE_INPUT {
        allow_huge_pages(true);
    }
}

/// Each thread has a heap of its own, so this one works too. 0 stands for all cores. A running pool stays as it is.
fn start_threads(count: usize) {
    let _ = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread().build_global();
}

/// A failure costs only time or memory.
fn allow_huge_pages(_allow: bool) {
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(!_allow);
}
