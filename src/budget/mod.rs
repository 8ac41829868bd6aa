//! Limits on a computation. Safety games are undecidable, so every loop pays into a [`Budget`].

mod limit;
mod monitor;

use std::cell::Cell;
use std::time::{Duration, Instant};

pub use limit::{Limit, Limits};
pub use monitor::{Monitor, Progress};

/// Units of work between two looks at the clock and the interrupt flag. A unit is about one edge
/// followed, so this is well under a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 1 << 14;
const TIME_BETWEEN_MEMORY_CHECKS: Duration = Duration::from_millis(10);

/// What follows a search gets a part of the search's limits on top, and at least this much time.
const LEAST_GRACE: Duration = Duration::from_millis(250);
const GRACE_PART: u32 = 16;

/// The bytes of stack that a recursion may use before the stack's end is looked up, which on the
/// main thread means reading the process's memory map.
const UNWATCHED_STACK: usize = 64 << 10;

thread_local! {
    /// What arithmetic, which has no budget at hand, leaves for the next [`Budget::spend`].
    static STRAIN: Cell<Option<Strain>> = const { Cell::new(None) };
    /// Where on the stack [`recurse`] was first called.
    static FIRST_LEVEL: Cell<Option<usize>> = const { Cell::new(None) };
}

/// A step that took far longer than the work that is counted for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strain {
    /// The clock and the memory are due for a look.
    Slow,
    Past(Limit),
}

/// Says whether the work is still wanted.
type Wanted = Box<dyn Fn() -> bool + Send>;

/// One thread's account of work, time and memory.
pub struct Budget {
    limits: Limits,
    monitor: Monitor,
    started: Instant,
    resident_at_start: usize,
    /// Bytes from before the start that count as its own.
    held: usize,
    /// How long it may run past its time limit.
    grace: Duration,
    allowance: u64,
    wanted: Option<Wanted>,
    work: Cell<u64>,
    next_check: Cell<u64>,
    next_memory_check: Cell<Duration>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(Limits::default(), Monitor::default())
    }
}

impl Budget {
    pub fn new(limits: Limits, monitor: Monitor) -> Self {
        STRAIN.set(None);
        Budget {
            limits,
            monitor,
            started: Instant::now(),
            resident_at_start: resident_bytes(),
            held: 0,
            allowance: u64::MAX,
            wanted: None,
            work: Cell::new(0),
            next_check: Cell::new(0),
            next_memory_check: Cell::new(TIME_BETWEEN_MEMORY_CHECKS),
            grace: Duration::ZERO,
        }
    }

    /// A budget with the same deadline and limits that counts its own work, up to `allowance`.
    /// Work, unlike time, is the same on every run.
    pub fn allow(&self, allowance: u64) -> Budget {
        Budget {
            monitor: self.monitor.clone(),
            allowance,
            wanted: None,
            work: Cell::new(0),
            next_check: Cell::new(0),
            next_memory_check: self.next_memory_check.clone(),
            ..*self
        }
    }

    /// Runs a task on this budget, and gives it up if it needs more work than `allowance`.
    pub fn within<T>(
        &self,
        allowance: u64,
        task: impl FnOnce(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let part = self.allow(allowance.min(self.allowance.saturating_sub(self.work())));
        let result = task(&part);
        self.work.set(self.work() + part.work());
        match result {
            Err(Limit::Work) => self.check().map(|()| None),
            other => self.spend(0).and(other).map(Some),
        }
    }

    /// A budget with the same start and monitor, under other limits.
    pub fn under(&self, limits: Limits) -> Budget {
        Budget { limits, held: 0, ..self.allow(self.allowance) }
    }

    /// Of the whole process.
    pub fn resident_bytes() -> usize {
        resident_bytes()
    }

    /// Counts memory that was taken before the start. That may leave no room, so it looks at once.
    pub fn holding(self, bytes: usize) -> Budget {
        Budget { held: bytes, next_memory_check: Cell::new(Duration::ZERO), ..self }
    }

    /// For checking and reporting what a search found, even if that ran until a limit was reached.
    pub fn with_grace(&self) -> Budget {
        let room = self.limits.megabytes.saturating_mul(1 << 20) / GRACE_PART as usize;
        Budget {
            grace: LEAST_GRACE.max(self.limits.time / GRACE_PART),
            resident_at_start: self.resident_at_start.saturating_add(room),
            ..self.allow(self.allowance)
        }
    }

    pub fn only_while(self, wanted: impl Fn() -> bool + Send + 'static) -> Budget {
        Budget { wanted: Some(Box::new(wanted)), ..self }
    }

    /// Counts work whose result must not be lost; the next [`Self::spend`] hears of it.
    #[inline]
    pub fn charge(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    #[inline]
    pub fn spend(&self, work: usize) -> Result<(), Limit> {
        self.charge(work);
        let is_due = self.work.get() >= self.next_check.get() || STRAIN.get().is_some();
        if is_due { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&self) -> Result<(), Limit> {
        let work = self.work();
        if let Some(Strain::Past(limit)) = STRAIN.take() {
            return Err(limit);
        }
        if work > self.allowance || self.wanted.as_ref().is_some_and(|wanted| !wanted()) {
            return Err(Limit::Work);
        }
        if self.monitor.is_interrupted() {
            return Err(Limit::Interrupted);
        }
        let elapsed = self.elapsed();
        if elapsed >= self.limits.time.saturating_add(self.grace) {
            return Err(Limit::Time(self.limits.time));
        }
        if elapsed >= self.next_memory_check.get() {
            self.admit_bytes(0)?;
            self.next_memory_check.set(elapsed + TIME_BETWEEN_MEMORY_CHECKS);
        }
        self.next_check.set(work + WORK_BETWEEN_CHECKS);
        Ok(())
    }

    /// For a step that takes about so much memory at once, and cannot be stopped on the way.
    pub fn admit_bytes(&self, bytes: usize) -> Result<(), Limit> {
        let grown = (resident_bytes() + self.held).saturating_sub(self.resident_at_start);
        let limit = self.limits.megabytes;
        if grown.saturating_add(bytes) >> 20 >= limit { Err(Limit::Memory(limit)) } else { Ok(()) }
    }

    pub fn admit_states(&self, states: usize) -> Result<(), Limit> {
        if states > self.limits.states { Err(Limit::States(self.limits.states)) } else { Ok(()) }
    }

    pub fn admit_length(&self, length: usize) -> Result<(), Limit> {
        let limit = self.limits.word_length;
        if length > limit { Err(Limit::WordLength(limit)) } else { Ok(()) }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn work_left(&self) -> u64 {
        self.allowance.saturating_sub(self.work())
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }
}

impl Strain {
    pub fn note(self) {
        if !matches!(STRAIN.get(), Some(Strain::Past(_))) {
            STRAIN.set(Some(self));
        }
    }
}

fn resident_bytes() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

/// Runs one level of a recursion whose depth the input decides, moving to the heap when the stack
/// runs low.
pub fn recurse<T>(level: impl FnOnce() -> T) -> T {
    let marker = 0_u8;
    let here = std::ptr::from_ref(&marker).addr();
    let first = FIRST_LEVEL.get().unwrap_or(here);
    FIRST_LEVEL.set(Some(first));
    if first.abs_diff(here) < UNWATCHED_STACK {
        return level();
    }
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
