//! Tables, automata, boards and sentences as styled lines, and as DOT, SVG, CSV and Markdown.
//! Everything here is a pure function; nothing knows of input.

#[macro_use]
mod text;

mod advice;
mod answers;
mod board;
mod coaching;
mod coverage;
mod csv;
mod explanation;
mod figure;
mod findings;
mod formulas;
mod graph;
mod grid;
mod help;
mod hints;
mod latex;
mod learner;
mod measure;
mod narration;
mod phrases;
mod play;
mod plot;
mod proof;
mod results;
mod selection;
mod situation;
mod table;
#[cfg(test)]
mod tests;

pub use advice::next_steps;
pub use answers::{controller, definition, longer_search, losses};
pub use board::{bare_board, board};
pub use coaching::{partial_hint, questions, trial, work_ahead};
pub use coverage::coverage;
pub use explanation::{explanation, move_check, move_list, word_list};
pub use figure::{Figure, row_of_node};
pub use findings::{finding, findings, findings_in_brief, message};
pub use graph::{Graph, Marks, to_dot, to_svg, to_tikz};
pub use grid::{Grid, Highlights};
pub use help::{command_help, command_list, game_list};
pub use hints::{conflict, hint, marking, refusal};
pub use learner::{Item, counterexamples, learner_items, learner_title, passed_over};
pub use measure::{measure, measure_graphs, measure_in_brief};
pub use narration::{narrate, probes, recount, summarize};
pub use phrases::{
    age, answer, count, method_title, note, number, size, spelled, target_meaning, word,
};
pub use play::{play_aim, play_moves, play_options, play_position, play_start};
pub use plot::{Plot, Slice};
pub use proof::hypothesis;
pub use results::{
    comparison, conditions, game_changes, hypothesis_difference, outcome, outcome_in_brief,
    progress, shrinking,
};
pub use selection::{set_apart, word_in_session};
pub use situation::{property_notice, situation, status};
pub use table::Table;
pub use text::{Line, Span, Text, Tone, ascii, escaped, lines_of};
