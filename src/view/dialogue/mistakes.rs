//! A person's mistakes: refusals, contradictions and marked answers.

use crate::arena::Position;
use crate::arena::table::Defect;
use crate::file::GameFile;
use crate::learning::Counterexample;
use crate::session::{Answer, Flaw, Pending, Refusal, State, Teller};
use crate::view::phrases::{answer, command, count, full_reason, spelled, word};
use crate::view::text::{Line, Text, Tone};

/// Both sides of a contradiction, and the command that ends it.
pub fn conflict(
    file: &GameFile,
    example: &Counterexample<Position>,
    by: Teller,
) -> (Text, Option<String>) {
    let command = retraction(file, &example.position, by);
    let text = vec![
        say![
            Tone::Warn.on("Contradiction"),
            " at ",
            word(file, &example.position),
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

pub fn refusal(state: &State, refusal: &Refusal) -> Line {
    let file = &*state.file;
    let takes = |member: bool| if member { "accepts " } else { "rejects " };
    match refusal {
        Refusal::NotTeacher => say!["the machine is the teacher; `teacher me` gives you that role"],
        Refusal::NotLearner => say!["the machine is the learner; `learner me` gives you that role"],
        Refusal::NoTable => {
            say![file.phrasebook().game, " has no table; `propose EXPR` offers a set"]
        }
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

fn no_implication(file: &GameFile, from: &Position, flaw: &Flaw) -> Line {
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
            word(file, &given.position),
            format!(": {} ", said_by(given.by)),
            answer(given.member),
            format!("; `{}`", retraction(file, &given.position, given.by))
        ];
        line.after(Tone::No.on("  ✗ "))
    });
    std::iter::once(head).chain(lines).collect()
}

pub const WRONG_ANSWERS_SHOWN: usize = 20;

pub fn defect(file: &GameFile, defect: &Defect) -> Line {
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

pub(super) fn retraction(file: &GameFile, at: &Position, by: Teller) -> String {
    if let Teller::Rule(number) = by {
        format!("retract rule {number}")
    } else {
        command("retract", file, at)
    }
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
