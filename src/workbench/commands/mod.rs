//! The commands, in groups.

mod coaching;
mod completion;
mod explaining;
mod exporting;
mod formulas;
mod learning;
mod looking;
mod playing;
mod proposing;
mod scripts;
mod settings;
mod teaching;

use std::sync::Arc;

pub use completion::{complete, completed, next_arguments};
pub use learning::cost_of_machine;
pub use looking::{COMPARISON_TIME, compare};
pub use playing::PlayView;

use crate::arena::{Position, Proof};
use crate::file::{GameFile, ShortSet};
use crate::game::Verdict;
use crate::session::Command;
use coaching::Hints;

/// What took long to find, each with the game that it holds for.
#[derive(Default)]
pub struct Found {
    /// The portfolio's verdict, for playing and exporting.
    solved: Option<(Arc<GameFile>, Verdict<Proof>)>,
    /// The short winning set, and the proof that it was found from.
    explained: Option<(Arc<GameFile>, Proof, Arc<ShortSet>)>,
}

/// What a command leaves for the next ones. None of it is saved.
#[derive(Default)]
pub struct Recent {
    hints: Hints,
    /// What `more` does.
    next_page: Option<Command>,
    /// The answers that `mark` last found wrong.
    pub wrong: Vec<Position>,
    /// What followed the last `plot`. It is read anew, since the game may have changed.
    plotted: String,
}
