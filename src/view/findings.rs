//! Lint findings: what is wrong, why it matters, and what to do.

use super::phrases::{count, word};
use super::{Line, Text, Tone};
use crate::diagnose::{Finding, Problem, Reach, Severity};
use crate::game::{DeadEnds, Player};
use crate::syntax::{GameFile, Part, quoted};

const FINDINGS_IN_BRIEF: usize = 2;
const NAMES_SHOWN: usize = 6;
const WIDEST_SOURCE: usize = 70;

pub fn findings(file: &GameFile, findings: &[Finding]) -> Text {
    let of = |severity: Severity| {
        count(
            findings.iter().filter(|finding| finding.severity == severity).count(),
            severity.name(),
        )
    };
    let summary = match findings {
        [] => say![format!("{}: ", file.source.name), Tone::Yes.on("clean"), "."],
        _ => say![format!(
            "{}: {}, {}, {}.",
            file.source.name,
            of(Severity::Error),
            of(Severity::Warning),
            of(Severity::Note)
        )],
    };
    findings
        .iter()
        .flat_map(|one| finding(file, one, true).into_iter().chain([Line::default()]))
        .chain([summary])
        .collect()
}

pub fn finding(file: &GameFile, finding: &Finding, with_source: bool) -> Text {
    let mut text = vec![
        row![heading(finding), Tone::Dim.on(format!("  {}", place(file, finding)))],
        message(file, finding).after("  "),
    ];
    if let Some((number, source)) = finding
        .line
        .filter(|_| with_source)
        .and_then(|line| Some((line, file.source.text.lines().nth(line - 1)?)))
    {
        text.push(row![
            Tone::Dim.on(format!("  {number} │ ")),
            row![source.trim()].fitted(WIDEST_SOURCE).trimmed()
        ]);
    }
    text.push(say![advice(file, &finding.problem)].after(Tone::Dim.on("  help: ")));
    text
}

/// For `solve` and the workbench, which go on all the same.
pub fn findings_in_brief(file: &GameFile, findings: &[Finding]) -> Text {
    let brief = |finding: &Finding| {
        say![
            heading(finding),
            " ",
            Tone::Dim.on(place(file, finding)),
            ": ",
            message(file, finding)
        ]
    };
    let mut text: Text = findings.iter().take(FINDINGS_IN_BRIEF).map(brief).collect();
    if let Some(last) = text.last_mut() {
        *last = say![last.clone(), " `lint` says more."];
    }
    text
}

pub fn message(file: &GameFile, finding: &Finding) -> Line {
    let at = finding.witness.as_ref().map(|witness| row![word(file, witness)]).unwrap_or_default();
    let matters = finding.severity < Severity::Note;
    let searched = if let Reach::NotUpTo(length) = finding.reach {
        format!("up to length {length}")
    } else {
        String::new()
    };
    let statement = match &finding.problem {
        Problem::InitialBad => {
            row![at, " is both initial and bad, so the game is lost before it starts."]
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
            ". Play stops there before the first move and counts as safe, so such a win is empty."
        ],
        Problem::UnownedTarget(target) => {
            let consequence = if matters {
                " Play stops there and counts as safe, so a win may be empty."
            } else {
                ""
            };
            row![
                "The move from ",
                at,
                " leads to ",
                word(file, target),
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
            if file.game.dead_ends == DeadEnds::Lose {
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
            word(file, &[*written]),
            " is hardly used, and looks like a slip for ",
            word(file, &[*meant]),
            "."
        ],
    };
    let named = if let Problem::UnownedTarget(target) = &finding.problem {
        Some(target)
    } else {
        finding.witness.as_ref()
    };
    let reach = match &finding.reach {
        Reach::Reached(reached) if Some(reached) != named => {
            row![" Play reaches such a word: ", word(file, reached), "."]
        }
        Reach::NotUpTo(_) => row![format!(" No play {searched} reaches such a word.")],
        _ => row![],
    };
    say![statement, reach]
}

fn heading(finding: &Finding) -> Line {
    let tone = match finding.severity {
        Severity::Error => Tone::No,
        Severity::Warning => Tone::Warn,
        Severity::Note => Tone::Strong,
    };
    row![tone.on(format!("{}[{}]", finding.severity.name(), finding.problem.code()))]
}

fn place(file: &GameFile, finding: &Finding) -> String {
    format!(
        "{}{}",
        file.source.name,
        finding.line.map(|line| format!(":{line}")).unwrap_or_default()
    )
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
    }
}

fn advice(file: &GameFile, problem: &Problem) -> &'static str {
    match problem {
        Problem::InitialBad => "Take the word out of Initial or out of Bad.",
        Problem::Empty(_) => {
            "If that is not meant, look for an accepting state that cannot be reached, or an \
             empty intersection."
        }
        Problem::EmptyAlternative(_) => {
            "Look for an empty intersection, or for a missing prime: `x = x + 1` never holds."
        }
        Problem::UnownedInitial | Problem::UnownedTarget(_) => {
            "Add the word to P0 or P1, and check that each has its own turn symbol."
        }
        Problem::OwnersOverlap => {
            "Give each word one owner, for instance by a first symbol that says whose turn it is."
        }
        Problem::DeadEnd if file.game.dead_ends == DeadEnds::Safe => {
            "Add a move if Player 0 should have one there."
        }
        Problem::DeadEnd => {
            "Add a move or make the word bad. If play is meant to stop there safely, use \
             `--dead-ends safe`."
        }
        Problem::IdlePlayer(_) => {
            "Check that the other player's moves hand over the turn, and that this player owns \
             the words they lead to."
        }
        Problem::BadUnreachable => {
            "Follow a play with `why` or `play` to see where it stops, and check that Bad has the \
             form of the positions."
        }
        Problem::StrayAccepting(..) => "Check the spelling of the state, or remove it.",
        Problem::UselessStates(..) => "Look for a missing or mistyped edge, or remove them.",
        Problem::Typo { .. } => {
            "Correct it, or list the symbols with `alphabet` so that a slip is an error."
        }
    }
}
