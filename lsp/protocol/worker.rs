//! A thread that does only the latest of the jobs that it is given.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Sender, channel};

use crate::common::cli::STACK_BYTES;

/// A job is given a function that tells whether it has become stale.
type Job = Box<dyn FnOnce(&dyn Fn() -> bool) + Send>;

pub struct Worker {
    jobs: Sender<(usize, Job)>,
    latest: Arc<AtomicUsize>,
}

impl Worker {
    pub fn new() -> std::io::Result<Self> {
        let (jobs, queue) = channel::<(usize, Job)>();
        let latest = Arc::new(AtomicUsize::new(0));
        let seen = Arc::clone(&latest);
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            for (number, job) in queue {
                let is_stale = || seen.load(Ordering::Relaxed) != number;
                if !is_stale() {
                    job(&is_stale);
                }
            }
        })?;
        Ok(Self { jobs, latest })
    }

    pub fn start(&self, job: impl FnOnce(&dyn Fn() -> bool) + Send + 'static) {
        self.cancel();
        let _ = self.jobs.send((self.latest.load(Ordering::Relaxed), Box::new(job)));
    }

    pub fn cancel(&self) {
        self.latest.fetch_add(1, Ordering::Relaxed);
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// A bug that one text brings out must not end the session. The panic's own message goes to the editor's log.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, &'static str> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| "the language server has a bug, and failed on this text")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_job_makes_the_others_stale() {
        let (worker, (tell, told), (release, released)) = (Worker::new().unwrap(), channel(), channel());
        let [first, second, third] = [tell.clone(), tell.clone(), tell];
        worker.start(move |is_stale| {
            first.send(("started", is_stale())).unwrap();
            let () = released.recv().unwrap();
            first.send(("first", is_stale())).unwrap();
        });
        assert_eq!(told.recv(), Ok(("started", false)));
        worker.start(move |is_stale| second.send(("second", is_stale())).unwrap());
        worker.start(move |is_stale| third.send(("third", is_stale())).unwrap());
        release.send(()).unwrap();
        assert_eq!(told.iter().collect::<Vec<_>>(), [("first", true), ("third", false)]);
    }
}
