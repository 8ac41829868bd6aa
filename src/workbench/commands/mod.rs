//! The commands, in groups.

mod coaching;
mod completion;
mod explaining;
mod exporting;
mod formulas;
mod learning;
mod looking;
mod playing;
mod scripts;

pub use coaching::Hints;
pub use completion::{complete, completed, next_arguments};
pub use learning::cost_of_machine;
pub use looking::{COMPARISON_TIME, compare};
pub use playing::PlayView;
