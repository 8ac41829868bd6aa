//! What every game has, whatever its positions are: players, objectives, conditions, defeats and
//! verdicts.

mod condition;
mod defeat;
mod objective;
mod player;
mod target;
mod verdict;

pub use condition::{Condition, Violation};
pub use defeat::{Defeat, Ending, Length};
pub use objective::{Aim, DeadEnds, Objective};
pub use player::Player;
pub use target::Target;
pub use verdict::{Checkable, Checked, Verdict};
