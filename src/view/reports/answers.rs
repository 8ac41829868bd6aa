//! Answers as expressions, and the verdict on a person's controller.

use super::verdict::defeat;
use crate::arena::Proof;
use crate::file::GameFile;
use crate::game::{Ending, Verdict};
use crate::view::phrases::{field, size, word};
use crate::view::pictures::board;
use crate::view::text::{Line, Text, Tone, lines_of};
use crate::words::Game;
use crate::words::explain::Losses;

/// A definition after a blank line.
pub fn definition(text: &str) -> Text {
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

/// The lost initial words, with how far that is proved, as a file would hold them.
pub fn losses(game: &Game, losses: &Losses) -> String {
    let proof = match losses.checked_up_to {
        None => "Exactly these initial words are lost, at every size".to_owned(),
        Some(length) => format!(
            "Only these initial words are lost; all of them are, up to length {length} at least"
        ),
    };
    format!("// {proof}.\n{}", losses.definition(game))
}

/// For a `solve` that had no answer at hand.
pub fn longer_search(file: &GameFile, wanted: &str) -> Line {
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
