//! Answers as expressions, and the verdict on a person's controller.

use super::verdict::defeat;
use crate::arena::Proof;
use crate::file::{Answers, Effort, GameFile};
use crate::game::{Ending, Verdict};
use crate::view::phrases::{field, size, word};
use crate::view::pictures::board;
use crate::view::text::{Line, Text, Tone, lines_of};

/// A definition after a blank line.
fn definition(text: &str) -> Text {
    [vec![Line::default()], lines_of(text)].concat()
}

/// An expression by itself, with a case on each line.
pub fn cases(text: &str) -> Text {
    let line = |(at, line): (usize, &str)| {
        let lead = match at {
            0 => "  ",
            _ if line.starts_with("or ") => "    ",
            _ => "",
        };
        say![Tone::Word.on(line)].after(lead)
    };
    text.lines().enumerate().map(line).collect()
}

/// For a `solve` that had no answer at hand.
fn longer_search(file: &GameFile, wanted: &str) -> Line {
    let command = format!("`winset solve --explain {}`", file.source.name);
    field("in short", row![Tone::Key.on(command), format!(" looks longer for {wanted}")])
}

/// The report of `verify` on a strategy.
pub fn controller(file: &GameFile, name: &str, verdict: &Verdict<Proof>) -> Text {
    let game = &file.source.name;
    match verdict {
        Verdict::Won(invariant) => vec![
            say![
                name,
                " ",
                Tone::Yes.on("wins"),
                format!(" {game} at every size, by any move that it allows.")
            ],
            field("invariant", row![size(invariant.set.size()), "; all four conditions checked"]),
        ],
        Verdict::Lost(play) => {
            let start = word(file, &play.start);
            let head = say![
                name,
                " ",
                Tone::No.on("loses"),
                format!(" {game} from the initial word "),
                start,
                "."
            ];
            let mut moves = defeat(file, play);
            if play.ending == Ending::DeadEnd {
                moves.pop();
                moves.push(field(
                    "end",
                    row!["the strategy allows ", Tone::No.on("no legal move"), " there"],
                ));
            }
            [vec![head], board(file, &play.start), moves].concat()
        }
        Verdict::Unknown(limit) => {
            vec![say![
                format!("Whether {name} wins {game} is "),
                Tone::Warn.on("unknown"),
                format!(": {limit}.")
            ]]
        }
    }
}

/// For `solve`, which says how to look longer if a glance found nothing.
pub fn answers_after_verdict(
    answers: &Answers,
    file: &GameFile,
    verdict: &Verdict<Proof>,
    effort: Effort,
) -> Text {
    let wanted = match verdict {
        Verdict::Won(_) => "the set as an expression",
        Verdict::Lost(_) if file.dialect().tells_losses() => "all lost initial words",
        _ => return Text::new(),
    };
    match answer_lines(answers) {
        none if none.is_empty() && effort == Effort::Glance => {
            vec![longer_search(file, wanted)]
        }
        lines => lines,
    }
}

pub fn answer_lines(answers: &Answers) -> Text {
    let all = [&answers.winning, &answers.strategy, &answers.lost];
    all.into_iter().flatten().flat_map(|text| definition(text)).collect()
}
