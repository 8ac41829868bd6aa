//! What is said of a word that a person has selected.

use crate::arena::Position;
use crate::session::{State, Teller};
use crate::view::phrases::{answer, spelled, word};
use crate::view::text::{Line, Text};

const COLUMNS_NAMED: usize = 6;

/// Its answer, and what a hypothesis, counted from 0, makes of it.
pub fn word_in_session(state: &State, round: Option<usize>, selected: &Position) -> Text {
    let given = match state.answers.get(selected) {
        Some((member, Teller::Filter)) => row![answer(member), ", as it is no position"],
        Some((member, Teller::Guess)) => row![answer(member), ", which the teacher guesses"],
        Some((member, by)) if by.is_personal() => row![answer(member), ", from you"],
        Some((member, _)) => row![answer(member), ", from the teacher"],
        None => row!["not asked"],
    };
    let guessed = round.map(|round| {
        let set = &state.rounds[round].hypothesis.proof.set;
        let verb = if set.contains(selected) { "accepts" } else { "rejects" };
        let end = set
            .automaton()
            .zip(selected.as_word())
            .map(|(set, word)| format!(", in q{}", set.run(word).index()));
        say![format!("Hypothesis {} {verb} it{}.", round + 1, end.unwrap_or_default())]
    });
    [say![word(&state.file, selected), ": ", given, "."]].into_iter().chain(guessed).collect()
}

/// Names the columns that tell a row from the others.
pub fn set_apart(state: &State, columns: &[usize]) -> Option<Line> {
    let suffixes = state.learner.observations()?.suffixes();
    let named = columns.iter().take(COLUMNS_NAMED);
    let named = named.map(|&column| row![spelled(&state.file, &suffixes[column])]);
    let end = if columns.len() > COLUMNS_NAMED { ", …" } else { "." };
    Some(say!["Set apart by ", named.reduce(|list, next| row![list, ", ", next])?, end])
}
