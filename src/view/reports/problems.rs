//! What is wrong, for each lint finding, and why it matters.

use crate::arena::Reach;
use crate::diagnose::{Breach, Finding, Problem, Severity};
use crate::file::GameFile;
use crate::game::{DeadEnds, Player};
use crate::language::{Part, quoted};
use crate::view::phrases::{rule_names, whole_word, word};
use crate::view::pictures::goal_name;
use crate::view::text::Line;

const NAMES_SHOWN: usize = 6;

pub fn message(file: &GameFile, finding: &Finding) -> Line {
    let at = finding.witness.as_ref().map(|witness| row![word(file, witness)]).unwrap_or_default();
    let matters = finding.severity < Severity::Note;
    let searched = match finding.reach {
        Reach::NotUpTo(length) => format!("up to length {length}"),
        _ => file.phrasebook().whatever.to_owned(),
    };
    let counts_as = match (file.arena.aim(), file.arena.dead_ends()) {
        (None, _) => "counts as safe",
        (Some(_), DeadEnds::Safe) => "counts as won",
        (Some(_), DeadEnds::Lose) => "counts as lost",
    };
    let is_empty_win = file.arena.aim().is_none() || file.arena.dead_ends() == DeadEnds::Safe;
    let statement = match &finding.problem {
        Problem::InitialBad => {
            row![at, " is both initial and bad, so the game is lost before it starts."]
        }
        Problem::InitialGoal(true) => {
            row![
                "Every initial word, such as ",
                at,
                ", is in the goal, so the game is won before it starts."
            ]
        }
        Problem::InitialGoal(false) => {
            row![at, " is both initial and in the goal, so play from it ends at once."]
        }
        Problem::GoalUnreachable => {
            let goal = goal_name(&file.arena);
            return say![format!("No play {searched} reaches {goal}, however the players help.")];
        }
        Problem::Empty(part) => {
            row![format!("{} has no words, so {}.", part.name(), consequence_of_empty(*part))]
        }
        Problem::EmptyAlternative(written) => {
            row![format!("The alternative {} has no words, so it adds nothing.", quoted(written))]
        }
        Problem::UnownedInitial => row![
            "Nobody owns the initial word ",
            at,
            format!(". Play stops there before the first move and {counts_as}"),
            if is_empty_win { ", so such a win is empty." } else { "." }
        ],
        Problem::UnownedTarget(target) => {
            let consequence = match (matters, is_empty_win) {
                (false, _) => String::new(),
                (true, true) => {
                    format!(" Play stops there and {counts_as}, so a win may be empty.")
                }
                (true, false) => format!(" Play stops there and {counts_as}."),
            };
            row![
                "The move from ",
                at,
                " leads to ",
                word(file, target),
                rule_names(file, finding.witness.as_ref().unwrap_or(target), target),
                ", which nobody owns.",
                consequence
            ]
        }
        Problem::OwnersOverlap => {
            row!["Both players own ", at, ", so it must meet the conditions of both."]
        }
        Problem::DeadEnd => row![
            "Player 0 has no move at ",
            at,
            if file.arena.dead_ends() == DeadEnds::Lose {
                ", which is not bad, yet is lost."
            } else {
                ", so play stops there, safely."
            }
        ],
        Problem::IdlePlayer(player) => {
            let consequence = if *player == Player::One {
                " A win then says nothing about the environment."
            } else {
                ""
            };
            return say![format!(
                "{player} never gets to move, in any play {searched}.{consequence}"
            )];
        }
        Problem::BadUnreachable => {
            return say![format!(
                "No play {searched} reaches a bad word, however badly Player 0 plays, so there is \
                 nothing to win."
            )];
        }
        Problem::StrayAccepting(part, names) => {
            row![format!("In {}, no edge has the accepting {}.", part.name(), states(names))]
        }
        Problem::UselessStates(part, names) => row![format!(
            "In {}, no accepted word passes through the {}.",
            part.name(),
            states(names)
        )],
        Problem::Typo { written, meant } => row![
            "The symbol ",
            whole_word(file, &[*written]),
            " is hardly used, and looks like a slip for ",
            whole_word(file, &[*meant]),
            "."
        ],
        Problem::RunTogether(symbol, parts) => row![
            whole_word(file, &[*symbol]),
            " is read as one new symbol, not as the symbols ",
            whole_word(file, parts),
            "."
        ],
        Problem::Unused(name) => row![format!("Nothing uses {}.", quoted(name))],
        Problem::Skipped => row!["From here to the end of a graph in DOT, the text is skipped."],
        Problem::StrayBlank => {
            row!["This blank is in the middle of a word, so no move takes the edge."]
        }
        Problem::OutOfRange(title) => row![
            "Play reaches ",
            at,
            format!(
                ", where {} would take a field out of its range. That move is dropped, so a win may be empty.",
                quoted(title)
            )
        ],
        Problem::OneValue { field, value } => row![format!(
            "{} is read as the only value of {}, not as a type, so that field never changes.",
            quoted(value),
            quoted(field)
        )],
        Problem::DeadRule { title, is_named, would_reach, fits } => {
            let kind = if *is_named { "rule" } else { "alternative" };
            let example = would_reach.as_ref().map_or(row![" It has no moves at all."], |to| {
                let misfit = if *fits { "" } else { ", but no initial word has that form" };
                row![" It would move from ", at, " to ", word(file, to), misfit, "."]
            });
            return say![format!("No play {searched} uses the {kind} {}.", quoted(title)), example];
        }
        Problem::UnreachedValue(value) => {
            return say![
                format!("No play {searched} reaches {}, as in ", quoted(&value.to_string())),
                at,
                "."
            ];
        }
        Problem::FewSizes => {
            row!["No initial word is longer than ", at, ", so \"at every size\" says little."]
        }
        Problem::FrozenVariable(name, written) => row![
            format!(
                "{} primes {}, yet no move of that formula changes it",
                quoted(written),
                quoted(name)
            ),
            for_instance(finding, ", from ", at, " or any other word.")
        ],
        Problem::ConstantCondition(written, holds) => row![
            format!("{} is always {holds}", quoted(written)),
            for_instance(finding, ", at ", at, " as at every other word.")
        ],
        Problem::StuckEnvironment => row![
            "Play reaches ",
            at,
            format!(", where Player 1 has no move. It stops there and {counts_as}.")
        ],
        Problem::Deadlock => {
            row!["Play reaches ", at, format!(", where nothing can move. That {counts_as}.")]
        }
        Problem::CopyingGuard(is_meet, to) => {
            let (effect, fate) = match is_meet {
                true => {
                    ("`&` with a language keeps only the moves that change nothing.", " is lost.")
                }
                false => {
                    ("`-` with a language takes away only moves that change nothing.", " stays.")
                }
            };
            let example = to.as_ref().map(|to| row![" The move ", at, " → ", word(file, to), fate]);
            row![effect, example.unwrap_or_default()]
        }
        Problem::Precedence { reads, meant } => row![
            format!("This reads as {}, not as {}", quoted(reads), quoted(meant)),
            for_instance(finding, "; compare them on ", at, ".")
        ],
        Problem::Expectation(claim, breach) => {
            let how = match breach {
                Breach::Won => row!["the game is won."],
                Breach::Lost => row!["the game is lost, from ", at, "."],
                Breach::Reached => row!["play reaches ", at, "."],
                Breach::Unreachable if finding.witness.is_none() => row!["it has no words."],
                Breach::Unreachable => {
                    row![format!("no play {searched} reaches "), at, " or another such word."]
                }
                Breach::Undecided if matches!(finding.reach, Reach::NotUpTo(_)) => {
                    row![format!("no play {searched} reaches such a word, and no proof was found.")]
                }
                Breach::Undecided => row!["the search ran out of its allowance of work."],
            };
            let result =
                if *breach == Breach::Undecided { "could not be decided" } else { "fails" };
            return say![format!("{} {result}: ", quoted(&format!("expect {claim}"))), how];
        }
    };
    let named = if let Problem::UnownedTarget(target) = &finding.problem {
        Some(target)
    } else {
        finding.witness.as_ref()
    };
    let reach = match &finding.reach {
        reach if let Some(reached) = reach.end().filter(|&reached| Some(reached) != named) => {
            row![" Play reaches such a word: ", word(file, reached), "."]
        }
        Reach::NotUpTo(_) | Reach::Never => {
            row![format!(" No play {searched} reaches such a word.")]
        }
        _ => row![],
    };
    say![statement, reach]
}

/// The end of a sentence, with the witness if there is one.
fn for_instance(finding: &Finding, before: &str, witness: Line, after: &str) -> Line {
    if finding.witness.is_some() { row![before, witness, after] } else { row!["."] }
}

fn states(names: &[String]) -> String {
    let more = if names.len() > NAMES_SHOWN {
        format!(" and {} more", names.len() - NAMES_SHOWN)
    } else {
        String::new()
    };
    format!(
        "state{} {}{more}",
        if names.len() == 1 { "" } else { "s" },
        names[..names.len().min(NAMES_SHOWN)].join(", ")
    )
}

fn consequence_of_empty(part: Part) -> &'static str {
    match part {
        Part::Initial => "no play starts, and the empty set wins",
        Part::Transition => "nobody can move",
        Part::Bad => "there is nothing to avoid",
        Part::Player0 => "Player 1 plays alone",
        Part::Player1 => "Player 0 plays alone",
        Part::Objective(_) => "Player 0 can never get there",
    }
}
