//! Mistakes in how a game is written: states that do nothing, and symbols that look mistyped.

use super::{Finding, Problem, Severity};
use crate::automata::{State, Symbol, reaching};
use crate::syntax::{Block, GameFile, Part};

/// A symbol written at most this often may be a slip.
const RARE: usize = 2;
/// Bounds the comparisons of each rare symbol with every other one.
const MOST_RARE_EXAMINED: usize = 64;
const LONGEST_COMPARED: usize = 32;

pub fn findings(file: &GameFile) -> Vec<Finding> {
    let blocks = Part::ALL.into_iter().filter_map(|part| Some((part, file.block(part)?)));
    blocks.flat_map(|(part, block)| idle_states(file, part, block)).chain(typos(file)).collect()
}

fn idle_states(file: &GameFile, part: Part, block: &Block) -> impl Iterator<Item = Finding> {
    let count = block.states.len();
    let (mut sources, mut targets) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in &block.edges {
        sources[edge.to].push(State::new(edge.from));
        targets[edge.from].push(State::new(edge.to));
    }
    let marks = |states: &[usize]| {
        let mut marked = vec![false; count];
        states.iter().for_each(|&state| marked[state] = true);
        marked
    };
    let accepting = marks(&block.accepting);
    let (live, entered) =
        (reaching(accepting.clone(), &sources), reaching(marks(&[block.initial]), &targets));
    let idle =
        (0..count).filter(|&state| state != block.initial && !(live[state] && entered[state]));
    let (stray, useless): (Vec<_>, Vec<_>) = idle.partition(|&state| {
        accepting[state] && sources[state].is_empty() && targets[state].is_empty()
    });
    let finding = |states: Vec<usize>, problem: fn(Part, Vec<String>) -> Problem| {
        let line = file.line_at(block.states[*states.first()?].start);
        let names =
            states.iter().map(|&state| file.source.text[block.states[state].clone()].to_owned());
        Some(Finding::new(problem(part, names.collect()), Severity::Note, Some(line)))
    };
    finding(stray, Problem::StrayAccepting)
        .into_iter()
        .chain(finding(useless, Problem::UselessStates))
}

fn typos(file: &GameFile) -> impl Iterator<Item = Finding> {
    let name = |symbol: Symbol| file.notation.alphabet.name(symbol);
    let written = Symbol::all(file.mentions.len())
        .zip(&file.mentions)
        .filter(move |(symbol, _)| name(*symbol).len() <= LONGEST_COMPARED);
    let rare = written.clone().filter(|(symbol, mentions)| {
        mentions.count <= RARE && !mentions.declared && !file.notation.is_column(*symbol)
    });
    rare.take(MOST_RARE_EXAMINED).filter_map(move |(symbol, mentions)| {
        let common =
            written.clone().filter(|(_, other)| other.count > RARE.max(2 * mentions.count));
        let (severity, _, meant) = common
            .filter_map(|(other, uses)| {
                Some((likeness(name(symbol), name(other))?, usize::MAX - uses.count, other))
            })
            .min()?;
        let line = file.line_at(mentions.first.start);
        Some(Finding::new(Problem::Typo { written: symbol, meant }, severity, Some(line)))
    })
}

/// How strongly one name suggests a slip for another. Short names and numbers are near each other
/// by design.
fn likeness(written: &str, other: &str) -> Option<Severity> {
    let look = |name: &str| name.to_lowercase().replace('o', "0").replace('l', "1");
    let is_word =
        |name: &str| name.chars().filter(|character| character.is_alphabetic()).count() >= 3;
    if look(written) == look(other) {
        return Some(if written.len() == 1 && written.eq_ignore_ascii_case(other) {
            Severity::Note
        } else {
            Severity::Warning
        });
    }
    let is_plain_word = |name: &str| name.chars().all(char::is_lowercase);
    let severity = if is_plain_word(written) && is_plain_word(other) {
        Severity::Warning
    } else {
        Severity::Note
    };
    (is_word(other) && strsim::osa_distance(written, other) == 1).then_some(severity)
}
