//! Keeping one command's memory from adding to the next one's.

use super::Options;
use crate::budget::Budget;
use crate::session::Session;

/// A full session gets this part of the limit once more, since memory that was freed may stay
/// resident.
const LEAST_PART: usize = 16;

pub(super) struct Memory {
    /// Resident bytes when the session was opened.
    floor: usize,
    /// And after the session last dropped its cache.
    after_dropping: usize,
    /// Once the session is full: the resident bytes that it may not pass, and its facts then.
    ceiling: Option<(usize, usize)>,
}

impl Memory {
    pub(super) fn new() -> Memory {
        let floor = Budget::resident_bytes();
        Memory { floor, after_dropping: floor, ceiling: None }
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
        let (usual, least) = (self.floor.saturating_add(limit), resident + limit / LEAST_PART);
        let facts = session.facts().len();
        // Only undoing makes room again, or else small commands would creep on for ever.
        self.ceiling.take_if(|&mut (_, full)| facts < full || least <= usual);
        let ceiling =
            if least <= usual { usual } else { self.ceiling.get_or_insert((least, facts)).0 };
        options.budget().holding(limit.saturating_sub(ceiling.saturating_sub(resident)))
    }
}
