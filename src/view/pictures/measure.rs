//! Objectives and measures, in words and in pictures.

use super::graph::Graph;
use crate::arena::numbers::valuation;
use crate::arena::{Arena, Measure, Position, Proof};
use crate::automata::{Alphabet, Nfa, Pair, State, Symbol};
use crate::file::GameFile;
use crate::game::Aim;
use crate::language::Value;
use crate::numbers;
use crate::view::phrases::{count, field};
use crate::view::text::{Line, Text, Tone};
use crate::words::{self, Reading, Term};

const SYMBOLS_NAMED: usize = 8;
/// Of a numeral, the most significant ones.
const DIGITS_SHOWN: usize = 24;

/// What Player 0 does if it wins, as in "stays safe".
pub fn achievement(arena: &Arena) -> String {
    let deed = match arena.aim() {
        None => "stays safe",
        Some(Aim::Goal) => "reaches the goal",
        Some(Aim::Recur) => "visits Recur again and again",
    };
    format!("{deed}{}", if arena.is_by_chance() { " almost surely," } else { "" })
}

/// The set of the objective, as a sentence names it.
pub fn goal_name(arena: &Arena) -> &'static str {
    if arena.aim() == Some(Aim::Recur) { "Recur" } else { "the goal" }
}

/// One line for each term of the proof's measure, if it has one.
pub fn measure_in_words(file: &GameFile, proof: &Proof) -> Text {
    proof.measure.iter().flat_map(|measure| measure_in_brief(file, measure)).collect()
}

/// One line for each term.
pub fn measure_in_brief(file: &GameFile, measure: &Measure) -> Text {
    let mut subjects: Vec<Line> = match measure {
        Measure::Words(measure) => {
            let order = measure.order.iter().map(|order| {
                row![format!("the word, in an order of {},", count(order.len(), "state"))]
            });
            measure.terms.iter().map(|term| subject(file, term)).chain(order).collect()
        }
        Measure::Numbers(measure) => numeric_subjects(file, measure),
    };
    if subjects.is_empty() {
        let goal = goal_name(&file.arena);
        return vec![field(
            "measure",
            row![format!("none is needed: {goal} is never more than a move away")],
        )];
    }
    let first = field("measure", row![subjects.remove(0), " falls"]);
    let later = subjects.into_iter().map(|subject| field("if level", row![subject, " falls"]));
    std::iter::once(first).chain(later).collect()
}

/// The sentences, and a picture of each term that has a memory.
pub fn measure(file: &GameFile, measure: &Measure, width: usize) -> Text {
    let mut text = measure_in_brief(file, measure);
    if let Some((file, measure)) =
        file.numbers().zip(measure.numbers()).filter(|(_, it)| it.cases.len() > 1)
    {
        text.extend([
            Line::default(),
            say![Tone::Strong.on("Cases; the least that applies counts")],
        ]);
        text.extend(file.measure_cases(measure).into_iter().map(|case| say![case].after("  ")));
    }
    for (title, graph) in measure_graphs(file, measure) {
        text.extend([Line::default(), say![Tone::Strong.on(title)]]);
        text.extend(graph.picture(width));
    }
    text
}

/// The automata of a measure, each with a title. Their edges read a symbol and write its digit.
pub fn measure_graphs(file: &GameFile, measure: &Measure) -> Vec<(String, Graph)> {
    let Some(words::Measure { terms, order }) = measure.words() else { return Vec::new() };
    let alphabet = &file.notation.alphabet;
    let drawn = terms.iter().zip(1..).filter(|(term, _)| term.len() > 1).map(|(term, number)| {
        let ends = State::all(term.len()).filter(|&state| term.end(state) > 0);
        let ends =
            ends.map(|state| format!("; ending in q{} gives {}", state.index(), term.end(state)));
        let title = format!(
            "Term {number}, {}: symbol/digit{}",
            term.reading.name(),
            ends.collect::<String>()
        );
        (title, graph(term, alphabet.clone()))
    });
    let order = order.iter().map(|order| {
        (
            "Order: a word/one below it".to_owned(),
            Graph::of_value(&Value::Relation(order.clone()), alphabet),
        )
    });
    drawn.chain(order).collect()
}

fn graph(term: &Term, mut alphabet: Alphabet) -> Graph {
    let rows = State::all(term.len()).map(|state| {
        let edges = term.row(state).iter().enumerate().filter(|(_, edge)| **edge != (state, 0));
        let edges = edges.map(|(read, &(target, digit))| {
            // The space keeps a digit apart from a symbol of the same name.
            let (read, write) = (Symbol::new(read), alphabet.intern(&format!("{digit} ")));
            (Pair { read, write: write.unwrap_or(read) }, target)
        });
        (false, edges.collect())
    });
    let relation = Value::Relation(Nfa::of_rows(rows));
    Graph::of_value(&relation, &alphabet)
}

/// The terms themselves if they are the same everywhere.
fn numeric_subjects(file: &GameFile, measure: &numbers::Measure) -> Vec<Line> {
    let Some((file, first)) = file.numbers().zip(measure.cases.first()) else { return Vec::new() };
    if measure.is_uniform(file.space()) {
        return first
            .rank
            .iter()
            .map(|term| row![Tone::Word.on(file.space().show_term(term))])
            .collect();
    }
    vec![row![format!("a tuple of linear terms, in {},", count(measure.cases.len(), "case"))]]
}

/// A position's rank, and how it compares with the one before.
fn numeric_value(measure: &numbers::Measure, before: Option<&Position>, at: &Position) -> Line {
    let Some(rank) = measure.of(valuation(at)) else { return row![] };
    let values: Vec<_> = rank.iter().map(ToString::to_string).collect();
    let text = if values.is_empty() { "0".to_owned() } else { values.join(", ") };
    let value = match before.and_then(|before| measure.of(valuation(before))) {
        Some(earlier) if rank < earlier => Tone::Yes.on(text + "↓"),
        Some(earlier) if rank > earlier => Tone::Warn.on(text + "↑"),
        _ => Tone::Dim.on(text),
    };
    row![Tone::Dim.on("  measure "), value]
}

/// What a term measures, as in "the number of T".
fn subject(file: &GameFile, term: &Term) -> Line {
    if let Some(variable) = file.notation.variable_of(term) {
        return row![Tone::Word.on(file.notation.variables()[variable].as_str())];
    }
    let side = term.reading.name();
    if term.len() > 1 {
        let kind = match term.reading {
            Reading::Count => "a count".to_owned(),
            _ => format!("a numeral read from the {side},"),
        };
        return row![format!("{kind} by an automaton of {},", count(term.len(), "state"))];
    }
    let digit = |symbol: Symbol| term.step(State::START, symbol).1;
    let mut digits: Vec<_> =
        file.notation.alphabet.symbols().map(digit).filter(|&digit| digit > 0).collect();
    digits.sort_unstable_by(|a, b| b.cmp(a));
    digits.dedup();
    let class = |wanted: u32| {
        let symbols = file.notation.alphabet.symbols().filter(|&symbol| digit(symbol) == wanted);
        class(file, &symbols.collect::<Vec<_>>())
    };
    let weights = digits.iter().enumerate().fold(row![], |line, (at, &digit)| {
        row![line, if at > 0 { ", " } else { "" }, format!("{digit} for "), class(digit)]
    });
    match (term.reading, &digits[..]) {
        (_, []) => row!["0"],
        (Reading::Count, &[only]) => row!["the number of ", class(only)],
        (Reading::Count, _) => row!["the sum of ", weights, ","],
        _ => row![format!("the numeral read from the {side}, with "), weights, ","],
    }
}

/// By the game's own name for just these symbols, or else by a list.
fn class(file: &GameFile, symbols: &[Symbol]) -> Line {
    if let Some(name) = file.name_of_class(symbols) {
        return row![Tone::Word.on(name)];
    }
    let names: Vec<_> = symbols
        .iter()
        .take(SYMBOLS_NAMED)
        .map(|&symbol| file.notation.alphabet.name(symbol))
        .collect();
    let more = if symbols.len() > SYMBOLS_NAMED { " …" } else { "" };
    row![Tone::Word.on(match names[..] {
        [only] => only.to_owned(),
        _ => format!("[{}{more}]", names.join(" ")),
    })]
}

/// The value of each term at a word, with the one that decides the move from `before` marked.
pub fn measure_at(
    file: &GameFile,
    measure: &Measure,
    before: Option<&Position>,
    at: &Position,
) -> Line {
    if file.arena.is_goal(at) {
        return row![Tone::Yes.on(format!("  in {}", goal_name(&file.arena)))];
    }
    let before = before.filter(|before| !file.arena.is_goal(before));
    if let Some(measure) = measure.numbers() {
        return numeric_value(measure, before, at);
    }
    let Some(terms) =
        measure.words().map(|measure| &measure.terms).filter(|terms| !terms.is_empty())
    else {
        return row![];
    };
    let word = at.as_word().unwrap_or_default();
    let deciding = before.and_then(|before| measure.words()?.deciding(before.as_word()?, word));
    let values = terms.iter().enumerate().map(|(at, term)| {
        let value = value(file, term, word);
        let value = match deciding.filter(|&(decider, _)| decider == at) {
            Some((_, way)) if way.is_gt() => Tone::Yes.on(value + "↓"),
            Some(_) => Tone::Warn.on(value + "↑"),
            None => Tone::Dim.on(value),
        };
        row![Tone::Dim.on(if at > 0 { ", " } else { "  measure " }), value]
    });
    values.fold(row![], Line::and)
}

fn value(file: &GameFile, term: &Term, word: &[Symbol]) -> String {
    let number = file.notation.variable_of(term).zip(file.notation.nats(word));
    match (number, term.reading) {
        (Some((variable, numbers)), _) => numbers.values[variable].to_string(),
        (None, Reading::Count) => term.sum(word).to_string(),
        (None, _) => {
            let has_ends = State::all(term.len()).any(|state| term.end(state) > 0);
            let digits = term.digits(word).take(word.len() + usize::from(has_ends));
            let digits: Vec<_> = digits.map(|digit| digit.to_string()).collect();
            let more = if digits.len() > DIGITS_SHOWN { "…" } else { "" };
            digits[..digits.len().min(DIGITS_SHOWN)].join(if term.largest_digit() > 9 {
                "."
            } else {
                ""
            }) + more
        }
    }
}
