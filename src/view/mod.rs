//! All that is shown, as styled lines or as files. Everything here is a pure function; nothing knows
//! of input.

#[macro_use]
mod text;
mod dialogue;
mod export;
mod phrases;
mod pictures;
mod reports;
#[cfg(test)]
mod tests;

pub use dialogue::{
    conflict, hint, marking, narrate, partial_hint, play_aim, play_moves, play_options,
    play_position, play_start, probes, property_notice, questions, recount, refusal, set_apart,
    situation, status, summarize, trial, word_in_session, work_ahead,
};
pub use export::{to_dot, to_svg, to_tikz};
pub use phrases::{
    age, answer, count, method_title, note, number, size, spelled, target_meaning, word,
};
pub use pictures::{
    Figure, Graph, Grid, Highlights, Item, Marks, Plot, Slice, Table, bare_board, board,
    counterexamples, hypothesis, learner_items, learner_title, measure, measure_graphs,
    measure_in_brief, passed_over, row_of_node,
};
pub use reports::{
    Shrinking, answer_lines, answers_after_verdict, bug_warning, command_help, command_list,
    comparison, conditions, controller, coverage, explanation, finding, findings,
    findings_in_brief, game_changes, game_list, hypothesis_difference, message, move_check,
    move_list, next_steps, outcome, outcome_in_brief, progress, shrinking, word_list,
};
pub use text::{Line, Span, Text, Tone, ascii, escaped, lines_of};
