//! Writing a long file on two threads: one makes the bytes, and the other hands them to the system.

use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::{self, SyncSender};
use std::thread::{self, Scope, ScopedJoinHandle};

/// These first bytes are written directly, so a short file starts no thread.
const DIRECT_BYTES: usize = 1 << 19;

/// The most writes that wait for the second thread.
const WAITING: usize = 16;

/// Gives `fill` a writer for the file. All its bytes are written, or have failed, when this returns.
pub fn write<F: Write + Send + Copy>(file: F, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    thread::scope(|scope| {
        let mut relay = Relay { file, scope, direct: Some(0), helper: None };
        let filled = fill(&mut relay);
        let Some((sender, helper)) = relay.helper else { return filled };
        drop(sender);
        // The helper's error is the cause of any other.
        helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(filled)
    })
}

type Helper<'scope> = (SyncSender<Vec<u8>>, ScopedJoinHandle<'scope, io::Result<()>>);

struct Relay<'scope, 'env, F> {
    file: F,
    scope: &'scope Scope<'scope, 'env>,
    /// The bytes so far, until a helper has been asked for.
    direct: Option<usize>,
    helper: Option<Helper<'scope>>,
}

impl<'scope, F: Write + Send + Copy + 'scope> Write for Relay<'scope, '_, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.direct.take_if(|written| *written >= DIRECT_BYTES).is_some() {
            let (mut file, (sender, receiver)) = (self.file, mpsc::sync_channel::<Vec<u8>>(WAITING));
            let drain = move || receiver.iter().try_for_each(|bytes| file.write_all(&bytes));
            self.helper = thread::Builder::new().spawn_scoped(self.scope, drain).ok().map(|helper| (sender, helper));
        }
        self.direct = self.direct.map(|written| written + bytes.len());
        match &self.helper {
            Some((sender, _)) => {
                sender.send(bytes.to_vec()).map(|()| bytes.len()).or(Err(ErrorKind::BrokenPipe.into()))
            }
            None => self.file.write(bytes),
        }
    }

    /// [`write()`] waits for the helper.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    /// Takes a few bytes at a time, until it is full.
    #[derive(Clone, Copy)]
    struct Disk<'a>(&'a Mutex<Vec<u8>>, usize);

    impl Write for Disk<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let mut held = self.0.lock().unwrap();
            let count = bytes.len().min(self.1 - held.len()).min(3000);
            held.extend(&bytes[..count]);
            if count == 0 { Err(ErrorKind::StorageFull.into()) } else { Ok(count) }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn the_bytes_arrive_in_order_or_the_disks_own_error_comes_back() {
        let bytes = Vec::from_iter((0..3 * DIRECT_BYTES).map(|i| (i % 251) as u8));
        for room in [10, DIRECT_BYTES + 10, 2 * DIRECT_BYTES, bytes.len() - 1, bytes.len()] {
            let held = Mutex::default();
            let result = write(Disk(&held, room), |out| bytes.chunks(5000).try_for_each(|chunk| out.write_all(chunk)));
            assert_eq!(result.err().map(|error| error.kind()), (room < bytes.len()).then_some(ErrorKind::StorageFull));
            assert!(*held.lock().unwrap() == bytes[..room]);
        }
    }
}
