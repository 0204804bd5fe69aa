//! Runs the jobs of one invocation in parallel, and prints their output in order.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, mpsc};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::Status;
use crate::output::Output;
use crate::terminal::Terminal;

/// Work that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_secs(1);

/// Runs `work` on each job and returns the worst status.
///
/// If standard output closes, the remaining jobs still run when they have a `lasting` effect: a
/// certificate to write, or a verdict to hold against `--expect`.
pub fn run<J: Sync>(jobs: &[J], lasting: bool, terminal: &Terminal, work: impl Fn(&J) -> Output + Sync) -> Status {
    let bar = OnceLock::new();
    let queue = Mutex::new(Queue { waiting: BTreeMap::new(), printed: 0, status: Status::Answered });
    let lock = || queue.lock().expect("no worker panics while it prints");
    let next = AtomicUsize::new(0);
    let worker = || {
        while lasting || !terminal.is_closed() {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(index) else { break };
            let output = work(job);
            lock().accept(index, output, terminal, bar.get());
        }
    };
    thread::scope(|scope| {
        let (_running, finished) = mpsc::channel::<()>();
        if io::stderr().is_terminal() {
            let bar = &bar;
            scope.spawn(move || {
                if finished.recv_timeout(PATIENCE) == Err(mpsc::RecvTimeoutError::Timeout) {
                    // Under the lock, so that the bar does not appear in the middle of a report.
                    let queue = lock();
                    bar.get_or_init(|| progress_bar(jobs.len(), queue.printed + queue.waiting.len()));
                }
            });
        }
        if jobs.len() == 1 {
            worker();
        } else {
            // Jobs are taken in order, so few outputs wait for an earlier one. Inside the pool, the
            // solver's own parallel loops share these threads.
            rayon::broadcast(|_| worker());
        }
    });
    lock().status
}

struct Queue {
    waiting: BTreeMap<usize, Output>,
    printed: usize,
    status: Status,
}

impl Queue {
    fn accept(&mut self, index: usize, output: Output, terminal: &Terminal, bar: Option<&ProgressBar>) {
        self.status = self.status.max(output.status);
        self.waiting.insert(index, output);
        while let Some(output) = self.waiting.remove(&self.printed) {
            let first = self.printed == 0;
            let print = || output.print(terminal, first);
            if let Err(failure) = bar.map_or_else(print, |bar| bar.suspend(print)) {
                terminal.err(&failure.render(terminal.err_colour));
                self.status = self.status.max(failure.status);
            }
            self.printed += 1;
        }
        bar.inspect(|bar| bar.inc(1));
    }
}

fn progress_bar(jobs: usize, done: usize) -> ProgressBar {
    let template = match jobs {
        1 => "{spinner} working, {elapsed}",
        _ => "{bar:30} {pos} of {len}, {elapsed}",
    };
    let bar = ProgressBar::new(jobs as u64)
        .with_style(ProgressStyle::with_template(template).expect("the template is valid"))
        .with_position(done as u64)
        .with_elapsed(PATIENCE)
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}
