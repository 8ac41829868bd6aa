//! Which of a game's rules, symbols and field values play ever uses.

use std::ops::RangeInclusive;

use super::numbers;
use super::reach::{Reach, Survey, in_play};
use crate::automata::{Anything, Both, Moves, Nfa, Pair, Symbol, Word, shortest};
use crate::budget::{Budget, Limit};
use crate::file::{Alternative, GameFile, WordFile};

/// Counted work, so that the report is the same on every machine.
const SEARCH_WORK: u64 = 60_000_000;
const PROOF_WORK: u64 = 60_000_000;
/// Each value is a search of its own.
const MOST_VALUES: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// Each rule or alternative of `Transition`, then those inside them that play never uses.
    pub rules: Vec<RuleUse>,
    pub values: Vec<ValueUse>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleUse {
    /// A rule's name, or else the text.
    pub title: String,
    pub is_named: bool,
    /// Whether it is only a part of a rule or an alternative.
    pub is_inner: bool,
    pub lines: RangeInclusive<usize>,
    /// Its play ends with the move.
    pub reach: Reach,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueUse {
    pub value: Value,
    pub reach: Reach,
}

/// A symbol, or the value of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub field: Option<String>,
    pub name: String,
    pub line: usize,
    pub(super) symbols: Vec<Symbol>,
}

pub fn coverage(file: &GameFile, budget: &Budget) -> Result<Coverage, Limit> {
    match (file.words(), file.numbers()) {
        (Some(file), _) => over_words(&file, budget),
        (_, Some(file)) => numbers::coverage(&file, SEARCH_WORK + PROOF_WORK, budget),
        _ => Ok(Coverage::default()),
    }
}

fn over_words(file: &WordFile, budget: &Budget) -> Result<Coverage, Limit> {
    let ((alternatives, mut targets), values) = (sources(file, budget)?, values(file));
    for value in values.iter().take(MOST_VALUES) {
        targets.push(value.words(file, budget)?);
    }
    let mut survey = Survey::search(file.game, targets, &budget.allow(SEARCH_WORK))?;
    survey.prove(|_| true, &budget.allow(PROOF_WORK))?;
    let mut rules = Vec::new();
    for (at, alternative) in alternatives.iter().enumerate() {
        let is_news = |outer: usize| survey.misses(at) && survey.reach(outer).word().is_some();
        if alternative.within.is_none_or(is_news) {
            rules.push(rule_use(file, alternative, survey.reach(at).clone(), budget)?);
        }
    }
    let values = values.into_iter().enumerate().map(|(at, value)| {
        let reach = (at < MOST_VALUES).then(|| survey.reach(alternatives.len() + at).clone());
        ValueUse { value, reach: reach.unwrap_or(Reach::Unknown) }
    });
    Ok(Coverage { rules, values: values.collect() })
}

/// The alternatives, each with the words that it moves from. A part of one that no word in play
/// suits is left out, since it may be there only to complete a class.
pub(super) fn sources(
    file: &WordFile,
    budget: &Budget,
) -> Result<(Vec<Alternative>, Vec<Nfa>), Limit> {
    let (in_play, mut found) = (in_play(file.game, budget)?, Vec::new());
    for alternative in file.alternatives(budget)? {
        let words = Nfa::collect(Both(&in_play, &alternative.moves.domain()), budget)?;
        if alternative.within.is_none() || !words.is_empty() {
            found.push((alternative, words));
        }
    }
    Ok(found.into_iter().unzip())
}

/// The symbols that are neither columns of bits nor processes, and the values of fields.
pub(super) fn values(file: &GameFile) -> Vec<Value> {
    let (notation, processes) = (&file.notation, file.notation.processes.as_ref());
    let is_plain = |symbol: &Symbol| {
        !notation.is_column(*symbol) && processes.is_none_or(|all| all.state_of(*symbol).is_none())
    };
    let symbols = notation.alphabet.symbols().filter(is_plain).map(|symbol| Value {
        field: None,
        name: notation.alphabet.name(symbol).to_owned(),
        line: file
            .line_at(file.mentions.get(symbol.index()).map_or(0, |written| written.first.start)),
        symbols: vec![symbol],
    });
    let fields = processes.into_iter().flat_map(|processes| {
        processes.fields.iter().enumerate().flat_map(move |(at, field)| {
            (0..field.size()).map(move |value| Value {
                field: Some(field.name.clone()),
                name: field.spell(value),
                line: file.line_at(field.span.start),
                symbols: processes.having(at, value),
            })
        })
    });
    symbols.chain(fields).collect()
}

impl Value {
    pub(super) fn words(&self, file: &WordFile, budget: &Budget) -> Result<Nfa, Limit> {
        let any = Nfa::any_of(file.notation.alphabet.symbols());
        Nfa::concatenation(&[&any, &Nfa::one_of(self.symbols.iter().copied()), &any], budget)
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.field {
            Some(field) => write!(f, "{field} = {}", self.name),
            None => f.write_str(&self.name),
        }
    }
}

fn rule_use(
    file: &WordFile,
    alternative: &Alternative,
    mut reach: Reach,
    budget: &Budget,
) -> Result<RuleUse, Limit> {
    if let Reach::Reached(play) = &mut reach {
        play.extend(first_move(file, alternative, &play[play.len() - 1], budget)?);
    }
    Ok(RuleUse {
        title: file.title_of(alternative),
        is_named: alternative.name.is_some(),
        is_inner: alternative.within.is_some(),
        lines: file.line_at(alternative.span.start)..=file.line_at(alternative.span.end),
        reach,
    })
}

/// The end of a shortest move that an alternative has from a word.
pub(super) fn first_move(
    file: &WordFile,
    alternative: &Alternative,
    from: &[Symbol],
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    let (from, to) = (&Nfa::only(from), Anything(file.notation.alphabet.len()));
    Ok(shortest(Moves { from, by: &alternative.moves, to }, budget)?.map(|it| Pair::unzip(&it).1))
}
