//! Mistakes in how a game is written: states and names that do nothing, symbols that look
//! mistyped, and what the compiler remarked on.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::findings::{Finding, Problem, Severity};
use crate::arena::Position;
use crate::automata::{Pair, State, Symbol, Word, reaching};
use crate::file::GameFile;
use crate::language::{Block, Oddity, Part};

/// A symbol written at most this often may be a slip.
const RARE: usize = 2;
/// Bounds the comparisons of each rare symbol with every other one.
const MOST_RARE_EXAMINED: usize = 64;
const LONGEST_COMPARED: usize = 32;
/// Of each kind.
const MOST_REPORTED: usize = 20;

pub fn findings(file: &GameFile) -> Vec<Finding> {
    let blocks = file.parts().into_iter().filter_map(|part| Some((part, file.block(part)?)));
    let unused = file.unused_names().into_iter().take(MOST_REPORTED).map(|span| {
        let line = Some(file.line_at(span.start));
        Finding::new(Problem::Unused(file.excerpt(&span)), Severity::Note, line)
    });
    let remarks = file.remarks.iter().take(4 * MOST_REPORTED);
    (blocks.flat_map(|(part, block)| idle_states(file, part, block)))
        .chain(typos(file))
        .chain(run_together(file))
        .chain(remarks.map(|remark| remarked(file, &remark.span, &remark.oddity)))
        .chain(unused)
        .collect()
}

fn remarked(file: &GameFile, span: &Range<usize>, oddity: &Oddity) -> Finding {
    let written = file.excerpt(span);
    // Any position shows what a formula always does.
    let any_position = || file.dialect().any_position();
    let (problem, is_sure, witness) = match oddity {
        Oddity::Empty => (Problem::EmptyAlternative(written), true, None),
        Oddity::OneValue(value) => {
            (Problem::OneValue { field: written, value: value.clone() }, true, None)
        }
        Oddity::Skipped => (Problem::Skipped, true, None),
        Oddity::StrayBlank => (Problem::StrayBlank, true, None),
        Oddity::Constant(holds) => {
            (Problem::ConstantCondition(written, *holds), false, any_position())
        }
        Oddity::Frozen(variable) => {
            let name = file.notation.variables()[*variable].clone();
            (Problem::FrozenVariable(name, written), false, any_position())
        }
        Oddity::CopyingGuard(is_meet, pairs) => {
            let (from, to) = (!pairs.is_empty()).then(|| Pair::unzip(pairs)).unzip();
            let (from, to) = (from.map(Position::from), to.map(Position::from));
            (Problem::CopyingGuard(*is_meet, to), *is_meet, from)
        }
        Oddity::Grouping { reads, meant, witness, is_sure } => {
            let problem = Problem::Precedence { reads: reads.clone(), meant: meant.clone() };
            (problem, *is_sure, witness.clone().map(Position::from))
        }
    };
    let severity = if is_sure { Severity::Warning } else { Severity::Note };
    Finding::new(problem, severity, Some(file.line_at(span.start))).shown_by(witness)
}

/// A name such as `ab`, which became a symbol although it spells others.
fn run_together(file: &GameFile) -> impl Iterator<Item = Finding> {
    let implied = Symbol::all(file.mentions.len()).zip(&file.mentions);
    let edges =
        file.parts().into_iter().filter_map(|part| file.block(part)).flat_map(|block| &block.edges);
    let in_blocks: FxHashSet<Symbol> =
        edges.filter_map(|edge| edge.label).flat_map(|pair| [pair.read, pair.write]).collect();
    let implied = implied.filter(move |(symbol, mentions)| {
        !mentions.declared && !in_blocks.contains(symbol) && !file.notation.is_column(*symbol)
    });
    let findings = implied.filter_map(|(symbol, mentions)| {
        let name = file.notation.alphabet.name(symbol);
        let parts = (name.len() <= LONGEST_COMPARED).then(|| split(file, name))??;
        let (before, after) =
            (&file.source.text[..mentions.first.start], &file.source.text[mentions.first.end..]);
        let is_sure = mentions.count == 1
            || after.starts_with(['*', '+', '?', '{'])
            || (before.ends_with(['[', '^']) && after.starts_with(']'));
        let severity = if is_sure { Severity::Warning } else { Severity::Note };
        let line = Some(file.line_at(mentions.first.start));
        Some(
            Finding::new(Problem::RunTogether(symbol, parts), severity, line)
                .shown_by(Some(vec![symbol].into())),
        )
    });
    findings.take(MOST_REPORTED)
}

/// Two or more symbols whose names make up `name`.
fn split(file: &GameFile, name: &str) -> Option<Word> {
    let mut readings: Vec<Option<Word>> = vec![Some(Word::new())];
    for end in 1..=name.len() {
        let reading = (0..end).filter(|start| end - start < name.len()).find_map(|start| {
            let symbol = file.notation.alphabet.get(name.get(start..end)?)?;
            Some([&readings[start].as_ref()?[..], &[symbol]].concat())
        });
        readings.push(reading);
    }
    readings.pop()?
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
