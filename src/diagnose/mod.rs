//! Lint findings and explanations, as data. Nothing here knows how they are shown.

mod changes;
mod closest;
mod concern;
mod coverage;
mod findings;
mod lint;
mod listing;
mod shortcut;
#[cfg(test)]
mod slips;
mod spelling;
mod subject;
mod suspects;
#[cfg(test)]
mod tests;
mod values;
mod why;

pub use changes::{Difference, changes, difference};
pub use closest::NearMiss;
pub use coverage::{Coverage, RuleUse, ValueUse, coverage};
pub use findings::{Breach, Finding, Problem, Severity};
pub use lint::{faults, lint, quick_findings, serious_findings};
pub use listing::{Page, page_of};
pub use why::{Explanation, Move, MoveCheck, Standing, check_move, explain, moves, standing};
