//! Work on another thread, so that the limits hold even where the work does not look at them.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use blockwise::internal::search::Limit;
use memory_stats::memory_stats;

use crate::{Exit, console};

/// Passes over deep formulas recurse. Only the part that is used takes memory.
const STACK_BYTES: usize = 64 << 20;
const TICK: Duration = Duration::from_millis(10);

/// Starts work that sends messages as it goes.
pub fn start<T: Send + 'static>(
    work: impl FnOnce(Sender<T>) + Send + 'static,
) -> Result<Receiver<T>, Exit> {
    let (sender, receiver) = channel();
    let thread = thread::Builder::new().stack_size(STACK_BYTES);
    match thread.spawn(move || work(sender)) {
        Ok(_) => Ok(receiver),
        Err(error) => Err(console::fail(&format!("cannot start a thread: {error}"))),
    }
}

/// When the main thread stops waiting.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub until: Instant,
    /// Of the whole process.
    pub max_bytes: usize,
}

/// The next message, or the limit that came first. `tick` is called while it waits.
pub fn receive<T>(
    receiver: &Receiver<T>,
    bounds: Bounds,
    mut tick: impl FnMut(),
) -> Result<T, Limit> {
    loop {
        let left = bounds.until.saturating_duration_since(Instant::now());
        match receiver.recv_timeout(left.min(TICK)) {
            Ok(message) => return Ok(message),
            Err(RecvTimeoutError::Disconnected) => panic!("the worker thread has failed"),
            Err(RecvTimeoutError::Timeout) if left <= TICK => return Err(Limit::Time),
            Err(RecvTimeoutError::Timeout) => tick(),
        }
        if memory_stats().is_some_and(|used| used.physical_mem > bounds.max_bytes) {
            return Err(Limit::Memory);
        }
    }
}

/// The result of the work, or the limit that came first.
pub fn within<T: Send + 'static>(
    bounds: Bounds,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<Result<T, Limit>, Exit> {
    let receiver = start(|sender| drop(sender.send(work())))?;
    Ok(receive(&receiver, bounds, || {}))
}
