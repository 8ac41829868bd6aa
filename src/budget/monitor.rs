//! The link between a computation and whoever waits for it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Debug, Default)]
pub struct Monitor {
    interrupted: Arc<AtomicBool>,
    has_bug: Arc<AtomicBool>,
    progress: Arc<Mutex<Progress>>,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub membership_queries: usize,
    pub equivalence_queries: usize,
    /// The size of the latest hypothesis.
    pub states: usize,
    /// No initial word of this length or less is lost.
    pub safe_up_to: Option<usize>,
}

impl Monitor {
    /// The flag that stops the computation, for a signal handler to set.
    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupted)
    }

    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Another solver may still decide the game, so this is kept beside the verdict.
    pub fn report_bug(&self) {
        self.has_bug.store(true, Ordering::Relaxed);
    }

    /// Whether a bug was reported since this was last asked.
    pub fn take_bug(&self) -> bool {
        self.has_bug.swap(false, Ordering::Relaxed)
    }

    /// Readies the monitor for another computation.
    pub fn reset(&self) {
        self.interrupted.store(false, Ordering::Relaxed);
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = Progress::default();
    }

    pub fn progress(&self) -> Progress {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Several searches may report; the monitor shows the furthest of each count.
    pub fn report(&self, news: Progress) {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        *progress = Progress {
            membership_queries: progress.membership_queries.max(news.membership_queries),
            equivalence_queries: progress.equivalence_queries.max(news.equivalence_queries),
            states: progress.states.max(news.states),
            safe_up_to: progress.safe_up_to.max(news.safe_up_to),
        };
    }
}
