//! What is said to a person in a session.

mod hints;
mod mistakes;
mod narration;
mod play;
mod questions;
mod selection;
mod situation;

pub use hints::{hint, partial_hint};
pub use mistakes::{conflict, defect, marking, refusal};
pub use narration::{narrate, probes, recount, search, summarize};
pub use play::{play_aim, play_moves, play_options, play_position, play_start};
pub use questions::{questions, trial, work_ahead};
pub use selection::{set_apart, word_in_session};
pub use situation::{property_notice, situation, status};
