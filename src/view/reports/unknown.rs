//! What to make of an unknown verdict.

use crate::budget::{Limit, Progress};
use crate::file::GameFile;
use crate::learning::Strategy;
use crate::view::phrases::{count, field, number};
use crate::view::text::Text;

/// Nearly every game that is won at all has a set of fewer states.
const MANY_STATES: usize = 100;
/// Past this, it is the number of lengths that costs, rather than the words of one.
const LONG_WORDS: usize = 64;

/// What was growing when a search reached its limit, and what to try next.
pub fn next_steps(file: &GameFile, limit: Limit, progress: Progress, strategy: Strategy) -> Text {
    let Progress { states, equivalence_queries: rounds, safe_up_to, .. } = progress;
    let hypothesis =
        format!("the hypothesis, to {} in {}", count(states, "state"), count(rounds, "round"));
    let (growing, remedy) = match (limit, safe_up_to.unwrap_or_default()) {
        (Limit::Interrupted, _) => return Text::new(),
        (Limit::Chance, _) => {
            return vec![field(
                "try",
                row!["letting chance pick among a few integers or alternatives"],
            )];
        }
        (Limit::Digits(_), _) => {
            return vec![field("try", row!["smaller factors, or bounds on the variables"])];
        }
        _ if !file.arena.has_sizes() => (
            format!("the hypothesis, over {}", count(rounds, "round")),
            "smaller constants (`--const`), or bounds on the variables",
        ),
        (Limit::States(_), _) => (hypothesis, SIMPLER_SET),
        (Limit::Time(_) | Limit::Memory(_), _) if states >= MANY_STATES => {
            (hypothesis, SIMPLER_SET)
        }
        (Limit::WordLength(_), length) | (_, length @ LONG_WORDS..) => (
            format!("the word length, past {}", number(length)),
            "counts as `nat` variables, which need far fewer symbols",
        ),
        (_, length) => (
            format!("the finite game of each length, too large past length {length}"),
            "fewer variables, fields or symbols, or smaller constants (`--const`)",
        ),
    };
    let (memory, flag) = match limit {
        Limit::Memory(_) => ("memory, with ", "--max-memory"),
        Limit::States(_) => ("", "--max-states"),
        Limit::WordLength(_) => ("", "--max-length"),
        _ => ("", "--timeout"),
    };
    let search = match strategy {
        Strategy { method: Some(_), .. } => "the whole portfolio, without `--learner`",
        Strategy { target: Some(_), .. } => "both targets, without `--target`",
        _ => "`compare`, to see which learner gets furthest alone",
    };
    vec![
        field("growing", row![memory, growing]),
        field("try", row![format!("a larger `{flag}`; {search}")]),
        field("", row![remedy]),
        field("", row!["a set of your own, with `verify`"]),
    ]
}

const SIMPLER_SET: &str =
    "a smaller Initial or a bounded quantity, since the game may have no regular winning set";
