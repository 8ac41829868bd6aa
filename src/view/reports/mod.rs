//! What is said of a game: its verdict, its findings, and single positions.

mod answers;
mod coverage;
mod differences;
mod findings;
mod help;
mod problems;
mod remedies;
mod unknown;
mod verdict;
mod why;

pub use answers::{answer_lines, answers_after_verdict, cases, controller};
pub use coverage::coverage;
pub use differences::{comparison, game_changes, hypothesis_difference};
pub use findings::{finding, findings, findings_in_brief};
pub use help::{command_help, command_list, game_list};
pub use problems::message;
pub use unknown::next_steps;
pub use verdict::{
    Shrinking, bug_warning, conditions, defeat, outcome, outcome_in_brief, progress, shrinking,
    so_far,
};
pub use why::{explanation, move_check, move_list, verdict, word_list};
