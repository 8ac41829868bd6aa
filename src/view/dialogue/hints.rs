//! What the machine would do in a person's place: by degrees, or in full.

use super::mistakes::{conflict, defect};
use crate::arena::table::Cause;
use crate::file::GameFile;
use crate::game::{Condition, Violation};
use crate::session::{Hint, Reason};
use crate::view::phrases::{answer, command, count, full_reason, spelled, violation, word};
use crate::view::reports::{defeat, verdict};
use crate::view::text::{Line, Text, Tone};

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
                word(file, &example.position),
                ": ",
                full_reason(file, example),
                "."
            ]],
            match example.violation.as_ref().filter(|_| example.is_implication) {
                Some(Violation { position: from, successor, .. }) => {
                    let to = successor.iter().map(|to| format!(" {}", word(file, to).text()));
                    format!("{} ->{}", command("counter", file, from), to.collect::<String>())
                }
                None => command("counter", file, &example.position),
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
            let set = file.formula_of(&proof.set);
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

/// The first two degrees of a hint at a counterexample. `None` once only the word is left to tell.
pub fn partial_hint(hint: &Hint, degree: usize) -> Option<Text> {
    let (fault, witness) = match hint {
        Hint::Counter(example) => {
            (broken(example.violation.as_ref()?.condition), &example.position)
        }
        Hint::Concede(defeat) => {
            (row!["No set meets every condition, since an initial word is lost."], &defeat.start)
        }
        _ => return None,
    };
    let (clue, next) = match (degree, witness.length()) {
        (0, Some(_)) => (fault, "the length of a counterexample"),
        (0, None) => (fault, "a counterexample"),
        (1, Some(length)) => {
            let length = format!(" A counterexample has {}.", count(length, "symbol"));
            (fault.and(length), "the word")
        }
        _ => return None,
    };
    let onward = format!("`hint` again gives {next}; `try WORD` tests a guess.");
    Some(vec![say![format!("Hint {}: ", degree + 1), clue], say![Tone::Dim.on(onward)]])
}

fn broken(condition: Condition) -> Line {
    let meaning = match condition {
        Condition::Initial => "an initial word is left out",
        Condition::Bad => "a bad word is inside",
        Condition::Existential => "from a word inside, Player 0 has no move that stays inside",
        Condition::Universal => "from a word inside, Player 1 can leave the set",
        Condition::Continuation => "play stops at a word inside",
        Condition::Progress => "at a word inside, the measure does not fall",
        Condition::Order => "the measure's relation is no order",
    };
    row!["The ", Tone::Strong.on(condition.name()), format!(" condition fails: {meaning}.")]
}
