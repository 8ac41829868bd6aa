//! Small pieces that many sentences share.

use std::time::Duration;

use super::text::{Line, Span, Tone};
use crate::arena::{Position, Size};
use crate::automata::Symbol;
use crate::file::GameFile;
use crate::game::{Condition, Player, Target, Violation};
use crate::language::Style;
use crate::learning::{Counterexample, Method};

/// In a longer word, runs of one symbol are shown as `1^40`.
const LONGEST_IN_FULL: usize = 32;
const SHORTEST_RUN: usize = 5;
/// On the screen, so are those of a word of more characters than this.
const WIDEST_IN_PANE: usize = 40;
/// A longer play is shown by its start and its end.
const ROUTE_SHOWN: usize = 24;

/// A position, as the game's author would write it.
pub fn word(file: &GameFile, position: &Position) -> Span {
    match position.as_word() {
        Some(word) => whole_word(file, word),
        None => Tone::Word.on(file.notation.spell_position(position)),
    }
}

/// A word as a position.
pub fn whole_word(file: &GameFile, word: &[Symbol]) -> Span {
    written(file, word, file.notation.style() != Style::Bits)
}

/// A word as a prefix or a suffix.
pub fn spelled(file: &GameFile, word: &[Symbol]) -> Span {
    written(file, word, file.notation.style() == Style::Names)
}

/// The same without the names of its `nat` variables, as in `S 3,1/4` for `S x=3 y=1 bits=4`.
pub fn values(file: &GameFile, word: &[Symbol]) -> Span {
    let (full, mut text, mut follows_value) = (spelled(file, word), String::new(), false);
    for piece in full.text().split(' ') {
        let (joint, value) = match piece.split_once('=') {
            Some(("bits", value)) if follows_value => ("/", value),
            Some((_, value)) => (if follows_value { "," } else { " " }, value),
            None => (" ", piece),
        };
        follows_value = piece.contains('=');
        text.extend([joint, value]);
    }
    Tone::Word.on(text.trim_start())
}

/// The names that [`values`] leaves out, as short as they must be for a width.
pub fn variables(file: &GameFile, width: usize) -> String {
    let names = file.notation.variables();
    let cut = |letters: usize| {
        let starts: Vec<String> =
            names.iter().map(|name| name.chars().take(letters).collect()).collect();
        let is_clear = |start: &String| starts.iter().filter(|other| *other == start).count() == 1;
        let clear = starts
            .iter()
            .zip(names)
            .map(|(start, name)| if is_clear(start) { start } else { name });
        clear.map(String::as_str).collect::<Vec<_>>().join(",")
    };
    let forms = [cut(usize::MAX) + "/bits", cut(1) + "/bits"];
    forms.into_iter().find(|form| form.len() <= width).unwrap_or_else(|| cut(1))
}

fn written(file: &GameFile, word: &[Symbol], by_name: bool) -> Span {
    if by_name && file.notation.nats(word).is_some() {
        return Tone::Word.on(file.notation.show(word));
    }
    let is_narrow = file.notation.style() != Style::Mixed;
    let in_full = (word.len() <= LONGEST_IN_FULL).then(|| file.notation.spell(word));
    let shortest_run = match in_full {
        Some(text) if !is_narrow || text.len() <= WIDEST_IN_PANE => return Tone::Word.on(text),
        Some(_) => 2,
        None => SHORTEST_RUN,
    };
    let runs = word.chunk_by(|a, b| a == b).map(|run| match run.len() {
        length if length >= shortest_run => format!("{}^{length}", file.notation.spell(&run[..1])),
        _ => file.notation.spell(run),
    });
    Tone::Word.on(runs.collect::<Vec<_>>().join(" "))
}

/// The rules that make a move, to follow it. Nothing in a game without rules.
pub fn rule_names(file: &GameFile, from: &Position, to: &Position) -> Span {
    let names = file.dialect().rules_allowing(from, to).join(" or ");
    Tone::Dim.on(if names.is_empty() { names } else { format!(" (by {names})") })
}

/// A play, as one paragraph.
pub fn route(file: &GameFile, play: &[Position]) -> Line {
    let skipped = play.len().saturating_sub(ROUTE_SHOWN + 1);
    let start = row![word(file, &play[0]), if skipped > 0 { " → …" } else { "" }];
    let steps = play[skipped..]
        .windows(2)
        .map(|step| row![" → ", word(file, &step[1]), rule_names(file, &step[0], &step[1])]);
    steps.fold(start, Line::and).prose()
}

/// With commas between the thousands.
pub fn number(value: impl ToString) -> String {
    let digits = value.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A number with its noun, as in "1 state" and "2 queries".
pub fn count(value: impl ToString, noun: &str) -> String {
    match (number(value), noun.strip_suffix('y'), noun.strip_suffix("is")) {
        (one, ..) if one == "1" => format!("1 {noun}"),
        (many, Some(stem), _) => format!("{many} {stem}ies"),
        (many, _, Some(stem)) => format!("{many} {stem}es"),
        (many, ..) => format!("{many} {noun}s"),
    }
}

pub fn size(size: Size) -> String {
    count(size.count, size.unit)
}

/// What a verdict of won covers.
pub fn for_all(file: &GameFile) -> &'static str {
    file.phrasebook().for_all
}

pub fn queries(membership: usize, equivalence: usize) -> String {
    format!("{} membership and {}", number(membership), count(equivalence, "equivalence query"))
}

pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.1} ms", seconds * 1e3),
    }
}

pub fn age(time: Duration) -> String {
    match time.as_secs() / 60 {
        0 => "just now".to_owned(),
        minutes @ ..60 => format!("{} ago", count(minutes, "minute")),
        minutes @ ..2880 => format!("{} ago", count(minutes / 60, "hour")),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

pub fn answer(member: bool) -> Span {
    if member { Tone::Yes.on("yes") } else { Tone::No.on("no") }
}

pub fn sign(member: bool) -> Span {
    if member { Tone::Yes.on("+") } else { Tone::No.on("-") }
}

/// What the teacher says yes to.
pub fn target_meaning(target: Target) -> &'static str {
    match target {
        Target::Maximal => "all positions that Player 0 wins",
        Target::Reachable => "the positions that Player 0 wins and play reaches",
    }
}

/// Whether a counterexample's word is in or out, or only implies a successor.
pub fn sign_of(example: &Counterexample<Position>) -> Span {
    if example.is_implication { Tone::Warn.on("→") } else { sign(example.member) }
}

pub fn method_title(method: Method) -> &'static str {
    match method {
        Method::Lstar => "L*",
        other => other.name(),
    }
}

/// Source lines, as in "line 4" and "lines 4-6, 9".
pub fn source_lines(lines: &[usize]) -> String {
    const SHOWN: usize = 8;
    let ranges = lines.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let ranges: Vec<_> = ranges
        .take(SHOWN + 1)
        .enumerate()
        .map(|(at, range)| if at < SHOWN { range } else { "…".to_owned() })
        .collect();
    match lines {
        [] => String::new(),
        [_] => format!("line {}", ranges[0]),
        _ => format!("lines {}", ranges.join(", ")),
    }
}

/// Who makes a move from a word that Player 0 has no say in.
fn mover(file: &GameFile, from: &Position) -> &'static str {
    let is_chance = file.arena.is_by_chance() && !file.arena.owners(from).contains(&Player::One);
    if is_chance { "chance" } else { "Player 1" }
}

/// How a set breaks a condition.
pub fn violation(file: &GameFile, violation: &Violation<Position>) -> Line {
    let at = word(file, &violation.position);
    match (violation.condition, &violation.successor) {
        (Condition::Initial, _) => row![at, " is initial, yet left out"],
        (Condition::Bad, _) => row![at, " is bad, yet inside"],
        (Condition::Continuation, _) => row![at, " is inside, yet play stops there"],
        (Condition::Progress, None) => {
            row![at, " is inside, yet no move that stays inside lowers the measure"]
        }
        (Condition::Progress, Some(next)) => row![
            "Player 1 moves from ",
            at,
            " to ",
            word(file, next),
            ", and the measure does not fall"
        ],
        (Condition::Order, Some(next)) if *next != violation.position => row![
            "the order leads from ",
            at,
            " to ",
            word(file, next),
            " in two steps, but not in one"
        ],
        (Condition::Order, _) => {
            let [before, after] = file.phrasebook().disorder;
            row![before, at, after]
        }
        (_, None) => row![at, " is inside, yet Player 0 has no move from it that stays inside"],
        (_, Some(next)) => row![
            mover(file, &violation.position),
            " moves from ",
            at,
            ", which is inside, to ",
            word(file, next),
            ", which is not",
            rule_names(file, &violation.position, next)
        ],
    }
}

/// Why a counterexample is one, without naming its word again.
fn reason(file: &GameFile, example: &Counterexample<Position>) -> Line {
    let Some(Violation { condition, position: source, successor }) = &example.violation else {
        return row![if example.member {
            "belongs in the set, yet left out"
        } else {
            "inside, yet does not belong there"
        }];
    };
    match (condition, successor, example.member) {
        (Condition::Initial, ..) => row!["initial, yet left out"],
        (Condition::Bad, ..) => row!["bad, yet inside"],
        (Condition::Continuation, ..) => row!["inside, yet play stops there"],
        (Condition::Progress, _, false) => {
            row!["inside, yet the measure stalls there, and it does not belong in the set"]
        }
        (_, None, true) => {
            row![
                "left out, yet Player 0 needs it as a move from ",
                word(file, source),
                rule_names(file, source, &example.position)
            ]
        }
        (_, None, false) => row!["inside, yet Player 0 has no move that stays inside"],
        (_, Some(next), true) => row![
            "left out, yet ",
            mover(file, source),
            " moves there from ",
            word(file, source),
            rule_names(file, source, next)
        ],
        (_, Some(next), false) => {
            row![
                "inside, yet ",
                mover(file, source),
                " leaves the set from there, to ",
                word(file, next),
                rule_names(file, source, next)
            ]
        }
    }
}

/// The reason, with the name of the broken condition where the reason does not start with it.
pub fn full_reason(file: &GameFile, example: &Counterexample<Position>) -> Line {
    match example.violation.as_ref().map(|violation| violation.condition) {
        Some(condition @ (Condition::Existential | Condition::Universal | Condition::Progress)) => {
            reason(file, example).and(Tone::Dim.on(format!(" ({})", condition.name())))
        }
        _ => reason(file, example),
    }
}

pub fn note(text: String) -> Line {
    say![Tone::Warn.on("note"), ": ", text]
}

/// A label in a column of its own, and what it labels.
pub fn field(label: &str, value: Line) -> Line {
    value.prose().after(Tone::Dim.on(format!("  {label:<13}")))
}

pub fn command(name: &str, file: &GameFile, at: &Position) -> String {
    format!("{name} {}", word(file, at).text())
}
