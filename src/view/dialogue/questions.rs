//! For a person who teaches: a word on trial, and the questions that are ahead.

use super::hints::reason;
use super::mistakes::{retraction, said_by};
use crate::session::{Ahead, State, Trial};
use crate::view::phrases::{answer, count, word};
use crate::view::text::{Line, Text};

/// From so many membership queries on, a way around them is offered.
const MANY_QUESTIONS: usize = 20;

pub fn trial(state: &State, trial: &Trial) -> Text {
    let (file, shown) = (&*state.file, word(&state.file, &trial.position));
    let guess = match trial.is_inside {
        Some(inside) => row![format!("hypothesis {} says ", state.rounds.len()), answer(inside)],
        None => row!["there is no hypothesis yet"],
    };
    let head =
        say!["For ", shown.clone(), ", ", guess, ", and the game says ", answer(trial.member), "."];
    let conclusion = match (trial.is_inside, trial.given) {
        (_, Some((given, by))) if given != trial.member => {
            let command = retraction(file, &trial.position, by);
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
