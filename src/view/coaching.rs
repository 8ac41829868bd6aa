//! Help for a person who teaches: hints by degrees, a word on trial, and the work ahead.

use super::hints::{reason, retraction, said_by};
use super::phrases::{answer, count, word};
use super::{Line, Text, Tone};
use crate::game::Condition;
use crate::session::{Ahead, Hint, State, Trial};
use crate::syntax::GameFile;

/// From so many membership queries on, a way around them is offered.
const MANY_QUESTIONS: usize = 20;

/// The first two degrees of a hint at a counterexample. `None` once only the word is left to tell.
pub fn partial_hint(file: &GameFile, hint: &Hint, degree: usize) -> Option<Text> {
    let (fault, witness) = match hint {
        Hint::Counter(example) => (broken(example.violation.as_ref()?.condition), &example.word),
        Hint::Concede(defeat) => {
            (row!["No set meets every condition, since an initial word is lost."], &defeat.start)
        }
        _ => return None,
    };
    let (clue, next) = match (degree, file.words()) {
        (0, Some(_)) => (fault, "the length of a counterexample"),
        // Valuations have no length to tell.
        (0, None) => (fault, "a counterexample"),
        (1, Some(_)) => {
            let length = format!(" A counterexample has {}.", count(witness.len(), "symbol"));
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

pub fn trial(state: &State, trial: &Trial) -> Text {
    let (file, shown) = (&*state.file, word(&state.file, &trial.word));
    let guess = match trial.is_inside {
        Some(inside) => row![format!("hypothesis {} says ", state.rounds.len()), answer(inside)],
        None => row!["there is no hypothesis yet"],
    };
    let head =
        say!["For ", shown.clone(), ", ", guess, ", and the game says ", answer(trial.member), "."];
    let conclusion = match (trial.is_inside, trial.given) {
        (_, Some((given, by))) if given != trial.member => {
            let command = retraction(file, &trial.word, by);
            Some(say![
                format!("But {} ", said_by(by)),
                answer(given),
                format!("; `{command}` takes that back.")
            ])
        }
        (None, _) => None,
        (Some(inside), _) if inside == trial.member => {
            Some(say!["They agree, so it is no counterexample."])
        }
        _ if state.question().is_some() && state.awaits_judgement() => {
            Some(say![format!("So it is a counterexample: `counter {}`", shown.text())])
        }
        _ => Some(say!["So it is a counterexample."]),
    };
    [vec![head], Vec::from_iter(conclusion), reason(file, &trial.reason)].concat()
}

/// As in "48 questions, and 2 hypotheses to judge".
pub fn questions(ahead: Ahead) -> String {
    let more = if ahead.is_all { "" } else { "at least " };
    let hypotheses = format!("{} to judge", count(ahead.equivalence, "hypothesis"));
    match ahead.membership {
        0 => format!("{more}{hypotheses}"),
        words => format!("{more}{}, and {hypotheses}", count(words, "question")),
    }
}

/// On taking the teacher's role.
pub fn work_ahead(ahead: Ahead) -> Line {
    let offer = " `set routine auto` hands the questions over, and `yes EXPR` or `no EXPR` answers \
        many by a rule.";
    let offer = if ahead.membership >= MANY_QUESTIONS { offer } else { "" };
    say![format!("Ahead of you: {}.{offer}", questions(ahead))]
}
