//! Verdicts, and the reports that go with them.

use std::time::Duration;

use crate::arena::{Position, Proof};
use crate::budget::{Limit, Progress};
use crate::file::GameFile;
use crate::game::{Condition, DeadEnds, Defeat, Ending, Player, Target, Verdict, Violation};
use crate::learning::{Finder, Outcome};
use crate::view::phrases::{
    count, duration, field, for_all, method_title, number, queries, rule_names, size, violation,
    word,
};
use crate::view::pictures::{achievement, board, goal_name, measure_in_words};
use crate::view::text::{Line, Text, Tone};

/// A longer play is shown by its start and its end.
const MOST_MOVES: usize = 40;

/// The report of `solve`.
pub fn outcome(file: &GameFile, outcome: &Outcome<Proof>, time: Duration) -> Text {
    let name = format!("{}: ", file.source.label());
    let mut text = match &outcome.verdict {
        Verdict::Won(proof) => {
            let deed = achievement(&file.arena);
            let checked = if file.arena.aim().is_some() {
                "; all conditions checked"
            } else {
                "; all four conditions checked"
            };
            let head = vec![
                say![name, Tone::Yes.on("won"), format!(". Player 0 {deed} {}.", for_all(file))],
                field("winning set", row![size(proof.set.size()), checked]),
            ];
            [head, measure_in_words(file, proof)].concat()
        }
        Verdict::Lost(play) => {
            let head = say![
                name,
                Tone::No.on("lost"),
                ". Player 1 wins from the initial word ",
                word(file, &play.start),
                if file.arena.is_by_chance() { ", with a probability above 0." } else { "." }
            ];
            let alone = file.is_one_player().then(|| {
                field("owners", row!["there are no P0 and P1, so Player 1 makes every move"])
            });
            [vec![head], board(file, &play.start), defeat(file, play), Vec::from_iter(alone)]
                .concat()
        }
        Verdict::Unknown(limit) => vec![
            say![name, Tone::Warn.on("unknown"), format!(": {limit}.")],
            field("so far", so_far(file, outcome.progress)),
        ],
    };
    let Progress { membership_queries, equivalence_queries, .. } = outcome.progress;
    let finder = match outcome.finder {
        // No teacher takes part, and the set may be confined to where play can go.
        Finder::Learner(method) if file.arena.objection_to(Target::Reachable).is_some() => {
            method_title(method).to_owned()
        }
        Finder::Learner(method) => {
            format!("{}, with the {} target", method_title(method), outcome.target.name())
        }
        Finder::Abstraction => "abstraction of the reachable words".to_owned(),
        Finder::Lengths => "none; the finite game of each length in turn".to_owned(),
        Finder::Widening => "fixpoint, with widening".to_owned(),
    };
    text.push(field("learner", row![finder]));
    text.push(field(
        "cost",
        row![format!("{}; {}", queries(membership_queries, equivalence_queries), duration(time))],
    ));
    text
}

/// One line, for one of several variants of a game.
pub fn outcome_in_brief(file: &GameFile, outcome: &Outcome<Proof>, time: Duration) -> Line {
    let verdict = match &outcome.verdict {
        Verdict::Won(proof) => row![Tone::Yes.on("won"), ", with ", size(proof.set.size())],
        Verdict::Lost(play) => row![Tone::No.on("lost"), " from ", word(file, &play.start)],
        Verdict::Unknown(limit) => row![Tone::Warn.on("unknown"), format!(": {limit}")],
    };
    row![file.source.label(), ": ", verdict, Tone::Dim.on(format!(" ({})", duration(time)))]
}

/// The states of a winning set before and after `--shrink`, and the fewest that any may have.
pub struct Shrinking {
    pub before: usize,
    pub after: usize,
    pub lower_bound: usize,
}

pub fn shrinking(Shrinking { before, after, lower_bound: least }: Shrinking) -> Line {
    let change = if after < before {
        format!("from {before} states to {after}")
    } else {
        format!("still {}", count(after, "state"))
    };
    let proof = if least == after {
        "proved smallest".to_owned()
    } else {
        format!("not proved smallest, but none has fewer than {least}")
    };
    field("shrunk", row![format!("{change}; {proof}")])
}

pub fn so_far(file: &GameFile, progress: Progress) -> Line {
    if !file.arena.has_sizes() {
        return row![count(progress.equivalence_queries, "round"), " brought no verdict"];
    }
    let safe = progress.safe_up_to.map_or("no length is cleared yet".to_owned(), |length| {
        format!("no initial word up to length {length} is lost")
    });
    row![
        safe,
        if progress.states > 0 {
            format!("; the last hypothesis had {}", count(progress.states, "state"))
        } else {
            String::new()
        }
    ]
}

/// One line for a search that is under way.
pub fn progress(progress: Progress, time: Duration) -> Line {
    let safe =
        progress.safe_up_to.map(|length| format!(" · safe to length {length}")).unwrap_or_default();
    row![format!(
        "{:.1} s · {} asked · {} proposed · {}{safe}",
        time.as_secs_f64(),
        number(progress.membership_queries),
        number(progress.equivalence_queries),
        count(progress.states, "state")
    )]
}

/// The play that Player 1 forces, move by move.
pub fn defeat(file: &GameFile, play: &Defeat<Position>) -> Text {
    let step = |label: &str, at: usize, position: Line| {
        let bracket = match play.ending {
            Ending::Loop { back_to } if at == back_to => "┌▶ ",
            Ending::Loop { .. } if at == play.moves.len() => "└─ ",
            Ending::Loop { back_to } if at > back_to => "│  ",
            Ending::Loop { .. } => "   ",
            _ => "",
        };
        position.prose().after(Tone::Warn.on(bracket)).after(Tone::Dim.on(format!("  {label:<13}")))
    };
    let mut text = vec![step("start", 0, row![word(file, &play.start)])];
    let left_out = MOST_MOVES / 2..play.moves.len().saturating_sub(MOST_MOVES / 2);
    for (at, (from, (player, next))) in play.positions().zip(&play.moves).enumerate() {
        if !left_out.contains(&at) {
            let is_chance = *player == Player::Zero && file.arena.is_by_chance();
            let mover = if is_chance { "chance".to_owned() } else { player.to_string() };
            text.push(step(
                &format!("{mover} to"),
                at + 1,
                row![word(file, next), rule_names(file, from, next)],
            ));
        } else if at == left_out.start {
            text.push(field(
                "",
                row![Tone::Dim.on(format!("… {} …", count(left_out.len(), "more move")))],
            ));
        }
    }
    text.push(field(
        "end",
        match play.ending {
            Ending::Bad => row!["that word is ", Tone::No.on("bad")],
            Ending::Unfinished => row!["not listed: Player 1 goes on to win from there"],
            Ending::Loop { back_to } => row![
                "a ",
                Tone::No.on("loop"),
                format!(
                    " of {}. {}, Player 1 keeps play from {} for ever.",
                    count(play.moves.len() - back_to, "move"),
                    if file.arena.is_by_chance() { "From there on, whatever chance does" } else { "However Player 0 plays" },
                    goal_name(&file.arena)
                )
            ],
            Ending::Stop => row![
                "play ",
                Tone::No.on("stops"),
                " there, as nobody moves on. If that is meant to count as a win, use `--dead-ends safe`."
            ],
            Ending::DeadEnd => {
                let advice = if file.arena.dead_ends() == DeadEnds::Lose {
                    " If play is meant to stop there safely, use `--dead-ends safe`."
                } else {
                    ""
                };
                row![
                    "a ",
                    Tone::No.on("dead end"),
                    ": Player 0 is to move and has no move.",
                    advice
                ]
            }
        },
    ));
    text
}

/// Each condition, with its witness if it is broken.
pub fn conditions(file: &GameFile, violations: &[Violation<Position>]) -> Text {
    let width = if file.arena.aim().is_some() { 13 } else { 12 };
    let line = |condition: Condition| {
        let (mark, text) =
            match violations.iter().find(|violation| violation.condition == condition) {
                Some(broken) => (Tone::No.on("✗"), violation(file, broken)),
                None => (
                    Tone::Yes.on("✓"),
                    row![match condition {
                        Condition::Initial => "holds every initial word",
                        Condition::Bad => "holds no bad word",
                        Condition::Existential => "Player 0 can stay inside",
                        Condition::Universal if file.arena.is_by_chance() =>
                            "neither Player 1 nor chance can leave",
                        Condition::Universal => "Player 1 cannot leave",
                        Condition::Continuation => "play never stops short",
                        Condition::Progress => "the measure falls on the way",
                        Condition::Order => "the order has no cycle",
                    }],
                ),
            };
        text.prose().after(row!["  ", mark, format!(" {:<width$}", condition.name())])
    };
    // Few measures have a relation of their own, so that condition is shown only where it fails.
    let applies = |condition: &Condition| match condition {
        Condition::Order => violations.iter().any(|broken| broken.condition == *condition),
        _ => file.arena.aim().is_some(),
    };
    Condition::ALL
        .into_iter()
        .chain(Condition::OF_OBJECTIVES.into_iter().filter(applies))
        .map(line)
        .collect()
}

/// After any result during which a solver's proof was refused.
pub fn bug_warning() -> Line {
    say![
        Tone::Warn.on("warning"),
        format!(": {}. No verdict rests on it; please report the game.", Limit::Bug)
    ]
}
