//! Lint findings: what is wrong, why it matters, and what to do.

use std::collections::BTreeSet;

use super::measure::goal_name;
use super::phrases::{count, route, rule_names, word};
use super::{Line, Text, Tone};
use crate::diagnose::{Breach, Finding, Problem, Reach, Severity};
use crate::game::{DeadEnds, Player};
use crate::syntax::{GameFile, Part, quoted};

const FINDINGS_IN_BRIEF: usize = 5;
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
    if let (
        Problem::Expectation(..)
        | Problem::StuckEnvironment
        | Problem::Deadlock
        | Problem::OutOfRange(_),
        Reach::Reached(play),
    ) = (&finding.problem, &finding.reach)
    {
        text.push(route(file, play).after(Tone::Dim.on("  play: ")));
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
    let serious = findings.iter().take_while(|finding| finding.severity < Severity::Note);
    let mut text: Text = serious.take(FINDINGS_IN_BRIEF).map(brief).collect();
    for of_one_severity in findings[text.len()..].chunk_by(|a, b| a.severity == b.severity) {
        let codes: BTreeSet<_> =
            of_one_severity.iter().map(|finding| finding.problem.code()).collect();
        let how_many = count(of_one_severity.len(), of_one_severity[0].severity.name());
        text.push(say![Tone::Strong.on(how_many), ": ", Vec::from_iter(codes).join(", "), "."]);
    }
    if let Some(last) = text.last_mut() {
        *last = say![last.clone(), " `lint` says more."];
    }
    text
}

pub fn message(file: &GameFile, finding: &Finding) -> Line {
    let at = finding.witness.as_ref().map(|witness| row![word(file, witness)]).unwrap_or_default();
    let matters = finding.severity < Severity::Note;
    let searched = match finding.reach {
        Reach::NotUpTo(length) => format!("up to length {length}"),
        _ if file.words().is_none() => "at all".to_owned(),
        _ => "of any size".to_owned(),
    };
    let counts_as = match (file.arena.aim(), file.arena.dead_ends()) {
        (None, _) => "counts as safe",
        (Some(_), DeadEnds::Safe) => "counts as won",
        (Some(_), DeadEnds::Lose) => "counts as lost",
    };
    let is_empty_win = counts_as != "counts as lost";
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
                rule_names(file, finding.witness.as_deref().unwrap_or_default(), target),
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
            word(file, &[*written]),
            " is hardly used, and looks like a slip for ",
            word(file, &[*meant]),
            "."
        ],
        Problem::RunTogether(symbol, parts) => row![
            word(file, &[*symbol]),
            " is read as one new symbol, not as the symbols ",
            word(file, parts),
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
        reach if let Some(reached) = reach.word().filter(|&reached| Some(reached) != named) => {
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
        Part::Objective(_) => "Player 0 can never get there",
    }
}

fn advice(file: &GameFile, problem: &Problem) -> &'static str {
    match problem {
        Problem::InitialBad => "Take the word out of Initial or out of Bad.",
        Problem::InitialGoal(_) => {
            "If that is not meant, take the word out of Initial or out of Goal."
        }
        Problem::GoalUnreachable => {
            "Check that it has the form of the positions, with their turn symbol, and see what `coverage` says play reaches."
        }
        Problem::StuckEnvironment | Problem::Deadlock if file.arena.aim().is_some() => {
            "Add the move that is missing. If play is meant to end there, add the word to Goal, or use `--dead-ends safe`."
        }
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
        Problem::DeadEnd if file.arena.dead_ends() == DeadEnds::Safe => {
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
        Problem::RunTogether(..) => {
            "Put spaces between symbols, or list the symbols with `alphabet` if it is one."
        }
        Problem::Unused(_) => "Use it where another name stands by mistake, or remove it.",
        Problem::Skipped => "It looks like what a program printed. Remove it.",
        Problem::StrayBlank => "Put the symbol that was meant in its place, or remove the edge.",
        Problem::OutOfRange(_) => {
            "Widen the range, or wrap round with `mod`. If the range is meant as a guard, say so in the `if`."
        }
        Problem::OneValue { .. } => {
            "A field is `bool`, a range such as `0..3`, or a list of names. It cannot be unbounded."
        }
        Problem::DeadRule { fits: false, would_reach: Some(_), .. } => {
            "A rule matches the whole word. Put any symbol in front of the processes or the numbers in front of it too, as in `S/E (…)` or `. (…)`."
        }
        Problem::DeadRule { .. } => {
            "Check its guard, and that `a/b` reads a and writes b. `coverage` shows what play \
             reaches."
        }
        Problem::UnreachedValue(_) => "Check the rule that should lead there, or remove it.",
        Problem::FewSizes => "If any size is meant, look for a missing `*` or `+` in Initial.",
        Problem::FrozenVariable(..) => {
            "Check the bounds: `<` for `<=` is a common slip. To keep a variable, leave it unprimed."
        }
        Problem::ConstantCondition(..) => "Check its variables, primes and bounds, or remove it.",
        Problem::StuckEnvironment => {
            "Give Player 1 the move that it lacks. If play is meant to end there, add \
             `// allow: stuck-environment`."
        }
        Problem::Deadlock => {
            "Look for a guard that is too strict, or a missing rule. If play is meant to end \
             there, add `// allow: deadlock`."
        }
        Problem::CopyingGuard(true, _) => {
            "To test the word before the move, write `rule NAME = RELATION when LANGUAGE;`."
        }
        Problem::CopyingGuard(false, _) => {
            "To forbid moves from those words, write `rule NAME = RELATION when ~(LANGUAGE);`."
        }
        Problem::Precedence { .. } => "Write the parentheses of the one that you mean.",
        Problem::Expectation(_, Breach::Undecided) => {
            "Try `solve` on the game, with those words as Bad for a claim about reaching them."
        }
        Problem::Expectation(..) => "Correct the game, or what it expects.",
    }
}
