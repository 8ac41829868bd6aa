//! Objectives and measures, in words and in pictures.

mod numbers;
mod words;

pub use words::measure_graphs;

use crate::arena::words::word;
use crate::arena::{Arena, Measure, Position, Proof};
use crate::file::GameFile;
use crate::game::Aim;
use crate::view::phrases::field;
use crate::view::text::{Line, Text, Tone};

/// What Player 0 does if it wins, as in "stays safe".
pub fn achievement(arena: &Arena) -> String {
    let deed = match arena.aim() {
        None => "stays safe",
        Some(Aim::Goal) => "reaches the goal",
        Some(Aim::Recur) => "visits Recur again and again",
    };
    format!("{deed}{}", if arena.is_by_chance() { " almost surely," } else { "" })
}

/// The set of the objective, as a sentence names it.
pub fn goal_name(arena: &Arena) -> &'static str {
    if arena.aim() == Some(Aim::Recur) { "Recur" } else { "the goal" }
}

/// One line for each term of the proof's measure, if it has one.
pub fn measure_in_words(file: &GameFile, proof: &Proof) -> Text {
    proof.measure.iter().flat_map(|measure| measure_in_brief(file, measure)).collect()
}

/// One line for each term.
pub fn measure_in_brief(file: &GameFile, measure: &Measure) -> Text {
    let mut subjects: Vec<Line> = match measure {
        Measure::Words(measure) => words::subjects(file, measure),
        Measure::Numbers(measure) => numbers::subjects(file, measure),
    };
    if subjects.is_empty() {
        let goal = goal_name(&file.arena);
        return vec![field(
            "measure",
            row![format!("none is needed: {goal} is never more than a move away")],
        )];
    }
    let first = field("measure", row![subjects.remove(0), " falls"]);
    let later = subjects.into_iter().map(|subject| field("if level", row![subject, " falls"]));
    std::iter::once(first).chain(later).collect()
}

/// The sentences, and a picture of each term that has a memory.
pub fn measure(file: &GameFile, measure: &Measure, width: usize) -> Text {
    let mut text = measure_in_brief(file, measure);
    text.extend(measure.numbers().into_iter().flat_map(|it| numbers::cases(file, it)));
    for (title, graph) in measure_graphs(file, measure) {
        text.extend([Line::default(), say![Tone::Strong.on(title)]]);
        text.extend(graph.picture(width));
    }
    text
}

/// The value of each term at a word, with the one that decides the move from `before` marked.
pub fn measure_at(
    file: &GameFile,
    measure: &Measure,
    before: Option<&Position>,
    at: &Position,
) -> Line {
    if file.arena.is_goal(at) {
        return row![Tone::Yes.on(format!("  in {}", goal_name(&file.arena)))];
    }
    let before = before.filter(|before| !file.arena.is_goal(before));
    match measure {
        Measure::Words(measure) => words::values(file, measure, before.map(word), word(at)),
        Measure::Numbers(measure) => numbers::value(measure, before, at),
    }
}
