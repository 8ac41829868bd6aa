//! Lint findings and explanations, as data. Nothing here knows how they are shown.

mod changes;
mod lint;
mod listing;
mod spelling;
#[cfg(test)]
mod tests;
mod why;

pub use changes::{Difference, changes, difference};
pub use lint::{Finding, Problem, Reach, Severity, lint, serious_findings};
pub use listing::{Page, page_of_language};
pub use why::{Explanation, Move, MoveCheck, Standing, check_move, explain, moves, standing};
