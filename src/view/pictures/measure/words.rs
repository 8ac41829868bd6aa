//! Measures over words: terms that automata count or read as numerals.

use crate::arena::Measure;
use crate::automata::{Alphabet, Nfa, Pair, State, Symbol};
use crate::file::GameFile;
use crate::language::Value;
use crate::sorting::SharedSort;
use crate::view::phrases::count;
use crate::view::pictures::graph::Graph;
use crate::view::text::{Line, Tone};
use crate::words::{self, Reading, Term};

const SYMBOLS_NAMED: usize = 8;

/// Of a numeral, the most significant ones.
const DIGITS_SHOWN: usize = 24;

pub(super) fn subjects(file: &GameFile, measure: &words::Measure) -> Vec<Line> {
    let order = measure
        .order
        .iter()
        .map(|order| row![format!("the word, in an order of {},", count(order.len(), "state"))]);
    measure.terms.iter().map(|term| subject(file, term)).chain(order).collect()
}

pub(super) fn values(
    file: &GameFile,
    measure: &words::Measure,
    before: Option<&[Symbol]>,
    word: &[Symbol],
) -> Line {
    let deciding = before.and_then(|before| measure.deciding(before, word));
    let values = measure.terms.iter().enumerate().map(|(at, term)| {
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
    digits.shared_sort_by(|a, b| b.cmp(a));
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
