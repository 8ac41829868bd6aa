//! Two learners, hypotheses or versions of a game, side by side.

use std::time::Duration;

use crate::arena::{Move, Position, Proof, Size};
use crate::budget::Progress;
use crate::diagnose::Difference;
use crate::file::GameFile;
use crate::game::Verdict;
use crate::language::Part;
use crate::learning::Outcome;
use crate::view::phrases::{duration, field, number, size, word};
use crate::view::text::{Line, Text, Tone};

/// Every learner's result, side by side.
pub fn comparison(results: &[(Outcome<Proof>, Duration)]) -> Text {
    let cells = |name: &str, verdict: Line, figures: [String; 4]| {
        let [states, membership, equivalence, time] = figures;
        row![
            format!("{name:<10}"),
            verdict.padded(8),
            format!("{states:>7}{membership:>12}{equivalence:>13}{time:>11}")
        ]
    };
    let header = cells(
        "learner",
        row!["verdict"],
        ["states", "membership", "equivalence", "time"].map(str::to_owned),
    )
    .toned(Tone::Dim);
    let rows = results.iter().map(|(outcome, time)| {
        let (verdict, states) = match &outcome.verdict {
            Verdict::Won(proof) => (Tone::Yes.on("won"), number(proof.set.size().count)),
            Verdict::Lost(_) => (Tone::No.on("lost"), "-".to_owned()),
            Verdict::Unknown(_) => (Tone::Warn.on("unknown"), "-".to_owned()),
        };
        let Progress { membership_queries, equivalence_queries, .. } = outcome.progress;
        cells(
            outcome.finder.name(),
            row![verdict],
            [states, number(membership_queries), number(equivalence_queries), duration(*time)],
        )
    });
    let limits = results.iter().filter_map(|(outcome, _)| match outcome.verdict {
        Verdict::Unknown(limit) => {
            Some(say![Tone::Dim.on(format!("{}: {limit}.", outcome.finder.name()))])
        }
        _ => None,
    });
    std::iter::once(header).chain(rows).chain(limits).collect()
}

/// Two hypotheses, each by its number and size.
pub fn hypothesis_difference(
    file: &GameFile,
    [old, new]: [(usize, Size); 2],
    difference: &Difference,
) -> Text {
    let head = say![format!(
        "From hypothesis {} ({}) to hypothesis {} ({}):",
        old.0,
        size(old.1),
        new.0,
        size(new.1)
    )];
    let side = |label: &str, witness: &Option<Position>| {
        field(
            label,
            witness.as_ref().map_or(row!["no word"], |shortest| {
                row![
                    word(file, shortest),
                    Tone::Dim.on(if shortest.length().is_some() { ", the shortest" } else { "" })
                ]
            }),
        )
    };
    vec![head, side("gained", &difference.gained), side("lost", &difference.lost)]
}

/// What an edit changed, with a word for each part.
pub fn game_changes(old: &GameFile, new: &GameFile, changes: &[(Part, Difference<Move>)]) -> Text {
    let mut text = Text::new();
    for (part, Difference { gained, lost }) in changes {
        for (verb, file, witness) in [("gained ", new, gained), ("lost ", old, lost)] {
            let Some((from, to)) = witness else { continue };
            let shown = if *part == Part::Transition {
                row!["the move ", word(file, from), " → ", word(file, to)]
            } else {
                row![word(file, from)]
            };
            text.push(field(part.name(), row![verb, shown]));
        }
    }
    text
}
