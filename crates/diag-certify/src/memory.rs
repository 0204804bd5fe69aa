//! How a command uses memory: its threads, its huge pages, and what happens when none is left.

use std::sync::Once;

/// From this size of an input on, the threads will be needed.
const THREADED_INPUT: u64 = 1 << 14;

/// From this size on, huge pages save more than it costs to clear them. The allocator asks for them.
const LARGE_INPUT: u64 = 1 << 20;

/// A job holds about eight times its input or more, but less where the numbers are long.
const MOST_WARMED: u64 = 192 << 20;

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
        static ONCE: Once = Once::new();
        ONCE.call_once(|| warm_up(usize::try_from(bytes.min(MOST_WARMED / 8) * 8).unwrap_or(0)));
    }
}

/// For a job that has read its input, and goes on to compute with lists of all sizes. Each size would take a huge page.
pub fn expect_long_work() {
    allow_huge_pages(false);
}

/// Reading leaves the other threads idle, so one has the system clear pages that the allocator will soon hand out.
fn warm_up(bytes: usize) {
    let touch = move || {
        let mut block = Vec::<u8>::new();
        if block.try_reserve_exact(bytes).is_ok() {
            block.spare_capacity_mut().iter_mut().step_by(4096).for_each(|byte| _ = byte.write(1));
            std::hint::black_box(&block);
        }
    };
    if rayon::current_num_threads() > 1 {
        rayon::spawn(touch);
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
