//! When an attractor may try to leap: the work that it has earned for hunches.

use super::hunch::History;

/// The work that hunches of one [`Daring`] may waste at first; they then earn one part in so many of
/// all other work.
pub const FIRST_CREDIT: i64 = 80_000;
const SHARE: u64 = 3;

/// A hunch is first tried in a plain loop game, and only then with leaps inside. Those are costly and
/// often doomed, so they have their own credit, and wait while plain ones succeed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Daring {
    Plain,
    Nested,
}

/// The state of leaping, for one attractor.
pub struct Leaps {
    /// Whether a hunch is taken without proof, so that the set may grow past the attractor; and if
    /// so, after how many laps.
    pub(super) trusts_after: Option<usize>,
    /// Until it has, the attractor is exact.
    pub has_guessed: bool,
    /// In a loop game: how deep it is, and a head not to leap at.
    pub(super) depth: usize,
    pub(super) spared: Option<usize>,
    pub(super) histories: Vec<History>,
    /// By [`Daring`].
    pub(super) credit: [i64; 2],
    /// The work of the costliest round so far.
    pub(super) round_work: u64,
}

impl Leaps {
    pub fn proved() -> Leaps {
        Leaps {
            trusts_after: None,
            has_guessed: false,
            depth: 0,
            spared: None,
            histories: Vec::new(),
            credit: [FIRST_CREDIT; 2],
            round_work: 0,
        }
    }

    /// Widening.
    pub fn trusted(laps: usize) -> Leaps {
        Leaps { trusts_after: Some(laps), ..Leaps::proved() }
    }

    /// How often the attractor has come round to the busiest head.
    pub fn laps(&self) -> usize {
        self.histories.iter().map(|history| history.laps).max().unwrap_or(0)
    }

    /// The loop of this head has come to rest.
    pub fn forget(&mut self, head: usize) {
        self.histories.get_mut(head).into_iter().for_each(History::forget);
    }

    pub fn earn(&mut self, round_work: u64) {
        self.credit = self.credit.map(|credit| credit + (round_work / SHARE) as i64);
        self.round_work = self.round_work.max(round_work);
    }

    pub(super) fn is_due(&self, head: usize, daring: Daring) -> bool {
        let is_able = self.credit[daring as usize] > 0 && self.spared != Some(head);
        self.trusts_after.map_or(is_able, |laps| self.histories[head].laps >= laps)
    }
}
