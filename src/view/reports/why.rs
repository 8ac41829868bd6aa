//! What `why`, `moves` and `words` say.

use super::verdict::defeat;
use crate::arena::{Direction, Position};
use crate::automata::Pair;
use crate::budget::Limit;
use crate::diagnose::{Explanation, Move, MoveCheck, NearMiss, Page, Standing};
use crate::file::{GameFile, Stuck};
use crate::game::{Length, Player};
use crate::view::phrases::{count, field, number, route, rule_names, source_lines, spelled, word};
use crate::view::pictures::{all_moves, board, goal_name};
use crate::view::text::{Line, Text, Tone};

const PAIRS_SHOWN: usize = 8;
const WIDEST_ALIGNED: usize = 44;

pub fn explanation(file: &GameFile, explanation: &Explanation) -> Text {
    let standing = &explanation.standing;
    let owners = match standing.owners[..] {
        [] => "nobody".to_owned(),
        [Player::Zero] if file.arena.is_by_chance() => "chance".to_owned(),
        [player] => player.to_string(),
        _ => "both players".to_owned(),
    };

    let head = say![
        word(file, &standing.position),
        format!(
            " belongs to {owners}; it is {}.",
            match (standing.initial, standing.bad) {
                (true, true) => "both initial and bad",
                (true, false) => "initial, and not bad",
                (false, true) => "bad, and not initial",
                (false, false) => "neither initial nor bad",
            }
        )
    ];
    let mut text = [vec![head], board(file, &standing.position), verdict(file, standing)].concat();
    if standing.winner.is_none() {
        return text;
    }
    text.extend(move_list(file, &standing.position, &explanation.moves, false));
    match &explanation.route {
        _ if standing.initial => {}
        Ok(None) => text.push(say!["No play from an initial word reaches it."]),
        Err(Limit::Work) => text.push(say!["A bounded search found no play that reaches it."]),
        Err(limit) => text.push(say![format!("Whether play reaches it is unknown: {limit}.")]),
        Ok(Some(play)) => {
            text.push(say![format!("Play reaches it in {}:", count(play.len() - 1, "move"))]);
            text.push(route(file, play).after("  "));
        }
    }
    text
}

/// Who wins, and how.
pub fn verdict(file: &GameFile, standing: &Standing) -> Text {
    let won = |how: Line| vec![say![Tone::Yes.on("Player 0 wins"), how]];
    match (standing.winner, &standing.defeat, &standing.winning_move) {
        (None, ..) => vec![say![
            "It is no position: nobody owns it, it is not initial, and no move leads to it."
        ]],
        (Some(Player::One), ..) if standing.bad => {
            vec![say![Tone::No.on("Player 1 wins"), ": the word is bad."]]
        }
        (Some(Player::One), play, _) => {
            let moves = play
                .as_ref()
                .filter(|play| !play.moves.is_empty() && play.loop_start().is_none())
                .map(|play| (play.length, count(play.moves.len(), "move")));
            let how = match moves {
                _ if file.arena.is_by_chance() => " with a probability above 0:".to_owned(),
                Some((Length::Exact, moves)) => format!(" in {moves}, however Player 0 plays:"),
                Some((Length::AtMost, moves)) => {
                    format!(" in at most {moves}, however Player 0 plays:")
                }
                Some((Length::Example, _)) => {
                    ". Player 0 may hold out longer than in this play:".to_owned()
                }
                None => ":".to_owned(),
            };
            let head = say![Tone::No.on("Player 1 wins"), how];
            std::iter::once(head).chain(play.iter().flat_map(|play| defeat(file, play))).collect()
        }
        _ if let Some(distance) = standing.distance => won(way_to_goal(file, standing, distance)),
        (_, _, next) if standing.is_guess => {
            let how =
                next.iter().map(|next| row![", for instance by moving to ", word(file, next)]);
            vec![say![
                Tone::Warn.on("Player 0 may win"),
                how.fold(row![], Line::and),
                ". That is a guess: a bounded search found neither a defeat nor a proof."
            ]]
        }
        (_, _, Some(next)) => won(row![
            ", for instance by moving to ",
            word(file, next),
            rule_names(file, &standing.position, next),
            "."
        ]),
        _ if standing.owners.is_empty() => {
            won(row![", but only because nobody owns the word, so that play stops."])
        }
        _ if !standing.has_moves => won(row![": there is no move, and the word is not bad."]),
        _ => won(row![": no move of Player 1 leads to a lost word."]),
    }
}

fn way_to_goal(file: &GameFile, standing: &Standing, distance: usize) -> Line {
    let (goal, moves) = (goal_name(&file.arena), count(distance, "move"));
    let how = match distance {
        0 if file.arena.is_goal(&standing.position) => format!(": the word is in {goal}."),
        0 => ": play stops there, and dead ends are safe.".to_owned(),
        _ if file.arena.is_by_chance() => {
            format!(" almost surely. With luck, {goal} is at most {moves} away.")
        }
        _ => format!(": {goal} is at most {moves} away."),
    };
    let kind = format!(" {} is to ", file.phrasebook().good_move);
    let next = standing.winning_move.iter().map(|next| row![kind.as_str(), word(file, next), "."]);
    next.fold(row![how], Line::and)
}

pub fn move_list(file: &GameFile, at: &Position, page: &Page<Move>, backwards: bool) -> Text {
    let total = page.total.map_or(file.phrasebook().uncounted_moves.to_owned(), |total| {
        if total == 0 { "No move".to_owned() } else { count(total, "move") }
    });
    let has_no_mover = !backwards && !page.items.is_empty() && file.arena.owners(at).is_empty();
    let caveat = if has_no_mover { ", which nobody gets to make" } else { "" };
    let head = say![
        total,
        if backwards { " to " } else { " from " },
        word(file, at),
        caveat,
        part_shown(page),
        if page.items.is_empty() { "." } else { ":" }
    ];
    let words: Vec<_> = page.items.iter().map(|item| row![word(file, &item.position)]).collect();
    let width = words.iter().map(Line::width).max().unwrap_or(0).min(WIDEST_ALIGNED);
    let lines = page.items.iter().zip(words).map(|(item, shown)| {
        let winner = match item.winner {
            Some(Player::Zero) if item.is_guess => Tone::Warn.on("won, at a guess"),
            Some(Player::Zero) => Tone::Yes.on("won by Player 0"),
            Some(Player::One) => Tone::No.on("won by Player 1"),
            None => Tone::Dim.on("no verdict     "),
        };
        let (from, to) = if backwards { (&item.position, at) } else { (at, &item.position) };
        say![
            shown.padded(width),
            "  ",
            winner,
            "  ",
            Tone::Dim.on(origin(file, from, to, &item.lines))
        ]
        .after("  ")
    });
    let direction = if backwards { Direction::Backwards } else { Direction::Forwards };
    let all = page.total.is_none().then(|| all_moves(file, say!["All of them:"], at, direction));
    std::iter::once(head).chain(lines).chain(all.into_iter().flatten()).collect()
}

/// The rules and the lines that allow a move.
fn origin(file: &GameFile, from: &Position, to: &Position, lines: &[usize]) -> String {
    match file.dialect().rules_allowing(from, to).join(" or ") {
        names if names.is_empty() => source_lines(lines),
        names => format!("{names}, {}", source_lines(lines)),
    }
}

pub fn word_list(file: &GameFile, page: &Page<Position>) -> Text {
    let head = match page.total {
        Some(0) => "The expression has no words.".to_owned(),
        Some(total) => format!("{} in all{}:", count(total, "word"), part_shown(page)),
        None => format!("Words{}:", part_shown(page)),
    };
    std::iter::once(say![head])
        .chain(page.items.iter().map(|item| say![word(file, item)].after("  ")))
        .collect()
}

fn part_shown<T>(page: &Page<T>) -> String {
    match page.items.len() as u64 {
        _ if page.skipped == 0 && !page.has_more() => String::new(),
        0 => " (none on this page)".to_owned(),
        shown => format!(" ({} to {})", number(page.skipped + 1), number(page.skipped + shown)),
    }
}

pub fn move_check(file: &GameFile, from: &Position, to: &Position, check: &MoveCheck) -> Text {
    let pair = row![word(file, from), " → ", word(file, to)];
    let (pairs, after, expected, lines) = match check {
        MoveCheck::Allowed(lines) => {
            let caveat = if file.arena.owners(from).is_empty() {
                " But nobody owns the first word, so nobody gets to make it."
            } else {
                ""
            };
            return vec![say![
                pair,
                Tone::Yes.on(" is a move"),
                format!(", by {}.{caveat}", origin(file, from, to, lines))
            ]];
        }
        MoveCheck::Elsewhere => {
            let head = say![pair, Tone::No.on(" is no move"), ". The moves from there lead to"];
            return all_moves(file, head, from, Direction::Forwards);
        }
        MoveCheck::LengthsDiffer => {
            return vec![say![
                pair,
                Tone::No.on(" is no move"),
                format!(
                    ": moves keep the length, and these words have {} and {} symbols.",
                    from.length().unwrap_or_default(),
                    to.length().unwrap_or_default()
                )
            ]];
        }
        MoveCheck::Missed(miss) => return near_miss(file, pair, from, miss),
        MoveCheck::Stuck(Stuck { pairs, after, expected, lines }) => {
            (pairs, *after, expected, lines)
        }
    };
    let name = |pair: &Pair| {
        format!("{}/{}", spelled(file, &[pair.read]).text(), spelled(file, &[pair.write]).text())
    };
    let pairs: Vec<_> = pairs.iter().map(name).collect();
    let place = match pairs.get(after) {
        Some(stuck) => format!(": the transducer gets stuck at place {}, on {stuck}.", after + 1),
        None => ": the transducer reads it all, but does not end in an accepting state.".to_owned(),
    };
    let first = after.saturating_sub(PAIRS_SHOWN);
    let passed: String = pairs[first..after].iter().map(|pair| format!("{pair} ")).collect();
    let passed = row![if first > 0 { "… " } else { "" }, Tone::Word.on(passed)];
    let pointer = row![" ".repeat(passed.width()), Tone::No.on("▲")];
    let options: Vec<_> = expected
        .iter()
        .take(PAIRS_SHOWN)
        .map(name)
        .chain((expected.len() > PAIRS_SHOWN).then(|| "…".to_owned()))
        .collect();
    let options = if options.is_empty() {
        row!["only the end of the word"]
    } else {
        row![Tone::Word.on(options.join("  ")), "  ", Tone::Dim.on(source_lines(lines))]
    };
    vec![
        say![pair, Tone::No.on(" is no move"), place],
        row![
            Tone::Dim.on("  read/written "),
            passed,
            Tone::No.on(pairs.get(after).cloned().unwrap_or_default())
        ],
        pointer.after(" ".repeat(15)),
        field("allowed there", row![" ", options]),
    ]
}

fn near_miss(file: &GameFile, pair: Line, from: &Position, miss: &NearMiss) -> Text {
    let rule = format!("{} ({})", miss.rule, source_lines(miss.line.as_slice()));
    let failure = match miss.only_guard_fails {
        true => row!["its body makes this move, but its ", Tone::No.on("guard"), " fails"],
        false => row![
            "its ",
            Tone::No.on("body"),
            " fails: with or without a guard, it has no such move"
        ],
    };
    let nearest = miss.nearest.as_ref().map(|(source, target)| {
        let source =
            if source == from { row!["from there to "] } else { row![word(file, source), " → "] };
        field("it moves", row![source, word(file, target)])
    });
    let head = say![pair, Tone::No.on(" is no move"), "."];
    [head, field("closest rule", row![Tone::Strong.on(rule), ": ", failure])]
        .into_iter()
        .chain(nearest)
        .collect()
}
