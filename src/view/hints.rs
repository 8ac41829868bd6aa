//! Advice to a person: hints, refusals, contradictions and marked answers.

use super::explanation::verdict;
use super::phrases::{answer, count, full_reason, spelled, violation, word};
use super::results::defeat;
use super::{Line, Text, Tone};
use crate::automata::Symbol;
use crate::game::Violation;
use crate::learning::{Cause, Counterexample, Defect};
use crate::session::{Answer, Flaw, Hint, Pending, Reason, Refusal, State, Teller};
use crate::syntax::GameFile;

const WRONG_ANSWERS_SHOWN: usize = 20;

/// The advice, and the command that follows it.
pub fn hint(file: &GameFile, hint: &Hint) -> (Text, Option<String>) {
    let (text, command) = match hint {
        Hint::Answer(member, why) => (reason(file, why), answer(*member).text().to_owned()),
        Hint::Accept => {
            let all = if file.arena.aim().is_some() { "all" } else { "all four" };
            (vec![say![format!("The hypothesis meets {all} conditions.")]], "accept".to_owned())
        }
        Hint::DropMeasure(stall) => (
            vec![say!["Your measure fails: ", violation(file, stall), "."]],
            "measure auto".to_owned(),
        ),
        Hint::Counter(example) => (
            vec![say![
                "It is wrong about ",
                word(file, &example.word),
                ": ",
                full_reason(file, example),
                "."
            ]],
            match example.violation.as_ref().filter(|_| example.is_implication) {
                Some(Violation { word: from, successor, .. }) => {
                    let to = successor.iter().map(|to| format!(" {}", word(file, to).text()));
                    format!("{} ->{}", command("counter", file, from), to.collect::<String>())
                }
                None => command("counter", file, &example.word),
            },
        ),
        Hint::Concede(play) => {
            let head = say![
                "No set can be winning: Player 1 wins from the initial word ",
                word(file, &play.start),
                "."
            ];
            ([vec![head], defeat(file, play)].concat(), command("counter", file, &play.start))
        }
        Hint::Retract(example, by) => return conflict(file, example, *by),
        Hint::Fill(first) => (
            vec![say!["The table has empty cells, such as that of ", word(file, first), "."]],
            "fill".to_owned(),
        ),
        Hint::Extend(change, cause) => {
            let why = match cause {
                Cause::Defect(flaw) => defect(file, flaw),
                Cause::Counterexample(analysis) => {
                    let (before, after) = analysis.counterexample.split_at(analysis.cut);
                    say![
                        "On the counterexample, the table's automaton is in a wrong state after ",
                        spelled(file, before),
                        ", and the rest, ",
                        spelled(file, after),
                        ", shows it."
                    ]
                }
            };
            (vec![why], format!("{} {}", change.noun(), spelled(file, change.word()).text()))
        }
        Hint::Propose => (
            vec![say!["The table is closed and consistent, and agrees with every counterexample."]],
            "propose".to_owned(),
        ),
        Hint::Guess(proof) => {
            let set = file
                .numbers()
                .zip(proof.set.region())
                .map(|(file, set)| file.space().show_region(set));
            (
                vec![say!["That set fits every counterexample so far."]],
                format!("propose {}", set.unwrap_or_default()),
            )
        }
        Hint::Drive => (
            vec![say![
                "The machine has the next move. With `teacher me` or `learner me`, you take a role."
            ]],
            "step".to_owned(),
        ),
        Hint::Finished => {
            return (vec![say!["There is a verdict, so nothing is left to ask."]], None);
        }
    };
    ([vec![say!["Hint: ", Tone::Key.on(format!("`{command}`"))]], text].concat(), Some(command))
}

/// Why the automatic teacher answers as it does.
pub(super) fn reason(file: &GameFile, reason: &Reason) -> Text {
    match reason {
        Reason::Standing(standing) => verdict(file, standing),
        Reason::Unreachable { is_guess: true } => vec![say![
            "The target is the reachable set, and a bounded search found no play that reaches \
             it. That is a guess."
        ]],
        Reason::Unreachable { .. } => vec![say![
            "Player 0 wins from it, but no play reaches it, and the target is the reachable set."
        ]],
    }
}

/// Both sides of a contradiction, and the command that ends it.
pub fn conflict(file: &GameFile, example: &Counterexample, by: Teller) -> (Text, Option<String>) {
    let command = retraction(file, &example.word, by);
    let text = vec![
        say![
            Tone::Warn.on("Contradiction"),
            " at ",
            word(file, &example.word),
            format!(": {} ", said_by(by)),
            answer(!example.member),
            ", but the automatic teacher says ",
            answer(example.member),
            "."
        ],
        say!["In the hypothesis it is ", full_reason(file, example), "."],
        say![format!("`{command}` takes the answer back and keeps all others.")],
    ];
    (text, Some(command))
}

pub(super) fn defect(file: &GameFile, defect: &Defect) -> Line {
    match defect {
        Defect::Unclosed(entry) => say![
            "The table is not closed: no row behaves like ",
            spelled(file, entry),
            ", so that should become a row."
        ],
        Defect::Inconsistent { rows, suffix } => say![
            "The table is inconsistent: the rows ",
            spelled(file, &rows[0]),
            " and ",
            spelled(file, &rows[1]),
            " look alike, but ",
            spelled(file, suffix),
            " tells them apart, so that should become a column."
        ],
    }
}

pub fn refusal(state: &State, refusal: &Refusal) -> Line {
    let file = &*state.file;
    let takes = |member: bool| if member { "accepts " } else { "rejects " };
    match refusal {
        Refusal::NotTeacher => say!["the machine is the teacher; `teacher me` gives you that role"],
        Refusal::NotLearner => say!["the machine is the learner; `learner me` gives you that role"],
        Refusal::NoTable => say!["a game over numbers has no table; `propose EXPR` offers a set"],
        Refusal::NotAsked | Refusal::Waiting => match &state.pending {
            Some(Pending::Membership(asked, _)) => {
                say!["the open question is about ", word(file, asked), "; answer `yes` or `no`"]
            }
            Some(Pending::Equivalence) if state.question().is_none() => {
                say!["the last hypothesis is not judged yet; `step` says what stands in the way"]
            }
            Some(Pending::Equivalence) => {
                say!["the open question is about the hypothesis; answer `accept` or `counter WORD`"]
            }
            None => say!["no question is open"],
        },
        Refusal::Contradicts(at, member, by) => say![
            "that is no counterexample: the hypothesis ",
            takes(*member),
            word(file, at),
            format!(", and {} ", said_by(*by)),
            answer(*member),
            " to it. As a counterexample it would mean ",
            answer(!member),
            format!(". To change the answer: `{}`", retraction(file, at, *by))
        ],
        Refusal::AlreadyRight(at, member) => say![
            "that is no counterexample: the hypothesis ",
            takes(*member),
            word(file, at),
            format!(
                ", which is right for the {} target. To teach another set, add `--force`",
                state.target.name()
            )
        ],
        Refusal::NoImplication(from, flaw) => no_implication(file, from, flaw),
        Refusal::NeverAnswered(at) => say![word(file, at), " has no answer to take back"],
        Refusal::NoSuchRule(number) => {
            say![format!("there is no rule {number}; `status` lists the rules")]
        }
        Refusal::Duplicate(at) => say!["the table has ", spelled(file, at), " there already"],
        Refusal::RowTooLong(limit) => say![format!("a row has at most {limit} symbols")],
        Refusal::Unfilled(at) => say![
            "the table has empty cells, such as that of ",
            word(file, at),
            "; `fill` asks them"
        ],
        Refusal::Defective(flaw) => defect(file, flaw),
        Refusal::Limit(limit) => say![format!("{limit}; nothing was changed")],
    }
}

fn no_implication(file: &GameFile, from: &[Symbol], flaw: &Flaw) -> Line {
    let (lead, from) = ("that is no counterexample: ", word(file, from));
    match flaw {
        Flaw::LearnerAsksQueries => {
            say!["this learner needs the one word that is wrong; `learner rpni` takes a move"]
        }
        Flaw::LeftOut => say![lead, "the hypothesis leaves out ", from],
        Flaw::Unowned => say![lead, "nobody owns ", from],
        Flaw::NoTarget => say!["Player 1 moves at ", from, ", so name its move after `->`"],
        Flaw::NoMoveTo(to) => say![lead, "there is no move from ", from, " to ", word(file, to)],
        Flaw::StaysInside(to) => {
            say![lead, "the move from ", from, " to ", word(file, to), " stays inside"]
        }
        Flaw::SafeDeadEnd => say![lead, from, " has no move, and dead ends are safe"],
    }
}

/// The person's answers against the automatic teacher's.
pub fn marking(file: &GameFile, marked: &[(Answer, bool)]) -> Text {
    let wrong: Vec<_> =
        marked.iter().filter(|(_, is_right)| !is_right).map(|(given, _)| given).collect();
    let head = match (marked.len(), wrong.len()) {
        (0, _) => say!["You have given no answers yet."],
        (all, 0) => say![
            Tone::Yes.on("✓ "),
            format!("The automatic teacher agrees with your {}.", count(all, "answer"))
        ],
        (all, some) => say![format!(
            "The automatic teacher disagrees with {some} of your {}:",
            count(all, "answer")
        )],
    };
    let lines = wrong.iter().take(WRONG_ANSWERS_SHOWN).map(|given| {
        let line = say![
            word(file, &given.word),
            format!(": {} ", said_by(given.by)),
            answer(given.member),
            format!("; `{}`", retraction(file, &given.word, given.by))
        ];
        line.after(Tone::No.on("  ✗ "))
    });
    std::iter::once(head).chain(lines).collect()
}

pub(super) fn said_by(teller: Teller) -> String {
    match teller {
        Teller::Rule(number) => format!("your rule {number} said"),
        Teller::Filter => "as it is no position, the answer was".to_owned(),
        Teller::Guess => "the teacher guessed".to_owned(),
        _ if teller.is_personal() => "you said".to_owned(),
        _ => "the teacher said".to_owned(),
    }
}

pub(super) fn retraction(file: &GameFile, at: &[Symbol], by: Teller) -> String {
    if let Teller::Rule(number) = by {
        format!("retract rule {number}")
    } else {
        command("retract", file, at)
    }
}

fn command(name: &str, file: &GameFile, at: &[Symbol]) -> String {
    format!("{name} {}", word(file, at).text())
}
