//! What becomes of a finding once it is known whether play reaches its set.

use super::findings::{Breach, Finding, Severity};
use crate::arena::{Need, Position, Reach, Surveyed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// It stands, but only as a note if play misses the set.
    Weighs,
    IfReached,
    IfMissed,
    /// And play reaches the set of the suspect that stands so many places earlier.
    IfAloneMissed(usize),
    /// The game says whether play reaches it.
    Expected(bool),
}

impl Concern {
    pub fn need(self) -> Need {
        match self {
            Concern::Weighs | Concern::IfReached => Need::Search,
            Concern::IfMissed | Concern::IfAloneMissed(_) => Need::Proof,
            Concern::Expected(_) => Need::Expectation,
        }
    }

    /// What remains of the finding about the target `at` of a survey.
    pub fn judge(self, finding: Finding, surveyed: &[Surveyed], at: usize) -> Option<Finding> {
        let is_alone = match self {
            Concern::IfAloneMissed(before) => surveyed[at - before].reach.end().is_some(),
            _ => true,
        };
        let Surveyed { reach, is_missed } = surveyed[at].clone();
        self.weigh(Finding { reach, ..finding }, is_alone && is_missed)
    }

    /// What remains of a finding, given its reach and whether that counts as a miss.
    fn weigh(self, mut finding: Finding, misses: bool) -> Option<Finding> {
        let reached = finding.reach.end().cloned();
        match self {
            Concern::Weighs => {
                match finding.reach {
                    Reach::NotUpTo(length)
                        if Some(length) < finding.witness.as_ref().and_then(Position::length) =>
                    {
                        finding.reach = Reach::Unknown
                    }
                    Reach::NotUpTo(_) | Reach::Never => finding.severity = Severity::Note,
                    _ => {}
                }
                Some(finding)
            }
            Concern::IfReached => reached.is_some().then(|| finding.shown_by(reached)),
            Concern::IfMissed | Concern::IfAloneMissed(_) => misses.then_some(finding),
            Concern::Expected(is_reachable) => {
                let breach = match (&finding.reach, is_reachable) {
                    (Reach::Reached(_), true) | (Reach::Never, false) => return None,
                    (Reach::Reached(_), false) => Breach::Reached,
                    (Reach::Never, true) => Breach::Unreachable,
                    _ => Breach::Undecided,
                };
                finding.witness = reached.or(finding.witness);
                Some(finding.breached(breach))
            }
        }
    }
}
