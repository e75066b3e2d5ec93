//! Runs two independent pieces of work at once.

use std::{panic, thread};

/// `beside` gets a thread of its own if there can be one. It must not need a deep stack.
pub fn join<A, B: Send>(here: impl FnOnce() -> A, beside: impl Fn() -> B + Sync) -> (A, B) {
    thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, &beside) {
        Ok(thread) => (here(), thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic))),
        Err(_) => (here(), beside()),
    })
}
