//! Keeping one command's memory from adding to the next one's.

use super::Options;
use crate::automata::Budget;
use crate::session::Session;

/// A command always gets this part of the limit, since memory that was freed may stay resident.
const LEAST_PART: usize = 16;

pub(super) struct Memory {
    /// Resident bytes when the session was opened.
    floor: usize,
    /// And after the session last dropped its cache.
    after_dropping: usize,
}

impl Memory {
    pub(super) fn new() -> Memory {
        let floor = Budget::resident_bytes();
        Memory { floor, after_dropping: floor }
    }

    /// Frees what earlier commands computed if that takes much of the limit, and counts what is
    /// left against the next command.
    pub(super) fn make_room(&mut self, session: &mut Session, options: &Options) -> Budget {
        let limit = options.limits.megabytes.saturating_mul(1 << 20);
        let mut resident = Budget::resident_bytes();
        let has_grown = resident.saturating_sub(self.after_dropping) > limit / LEAST_PART / 2;
        if has_grown && resident.saturating_sub(self.floor) > limit / 4 {
            session.drop_cache();
            resident = Budget::resident_bytes();
            self.after_dropping = resident;
        }
        options
            .budget()
            .holding(resident.saturating_sub(self.floor).min(limit - limit / LEAST_PART))
    }
}
