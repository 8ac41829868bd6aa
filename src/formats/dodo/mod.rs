//! The JSON models of dodo, read as one-player games in blocks.
//!
//! In dodo's own dialect an edge has an `origin`, a `target` and a regular expression for its
//! letter. The expanded dialect has a `source`, a list of targets and one letter.

mod java;
mod json;
mod letters;
mod pattern;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::automata::Alphabet;
use crate::budget::{Budget, Limit};
use crate::language::{
    self, Block, Body, Definition, Edge, Items, Mentions, Notation, Oddity, Parsed, Part, Remark,
    Role, Scope, Span, SyntaxError, is_name_character, quoted,
};
use crate::limits;
use json::{Entries, Placed};
use letters::Letters;

/// Other keys are hints for dodo's own method.
#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Model<'a> {
    #[serde(borrow)]
    alphabet: Vec<Placed<'a>>,
    initial: Automaton<'a>,
    transducer: Automaton<'a>,
    properties: Entries<'a, Automaton<'a>>,
}

/// Its list of `states` is left out: real models use states that it lacks.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an automaton")]
struct Automaton<'a> {
    #[serde(borrow, alias = "initialStates")]
    initial_state: Placed<'a>,
    #[serde(alias = "accepting")]
    accepting_states: Vec<Placed<'a>>,
    transitions: Vec<Transition<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an edge")]
struct Transition<'a> {
    #[serde(borrow)]
    origin: Option<Placed<'a>>,
    source: Option<Placed<'a>>,
    target: Placed<'a>,
    letter: Placed<'a>,
}

/// What a model says besides its automata.
#[derive(Deserialize)]
struct Outline<'a> {
    description: Option<String>,
    #[serde(borrow)]
    properties: Entries<'a, serde::de::IgnoredAny>,
}

struct Reader<'a> {
    text: &'a str,
    newlines: Vec<usize>,
    budget: &'a Budget,
    edges: usize,
    /// The block under way, and the numbers of its states.
    block: Block,
    numbers: FxHashMap<&'a str, usize>,
}

/// The names of the properties, as far as the text is sound.
pub fn properties(text: &str) -> Vec<String> {
    let names =
        json::parse::<Outline>(text).map(|outline| outline.properties.0).unwrap_or_default();
    names.iter().filter_map(|(name, _)| serde_json::from_str(name.get()).ok()).collect()
}

pub fn description(text: &str) -> Option<String> {
    json::parse::<Outline>(text).ok()?.description
}

/// The game whose bad words are those of one property, or else of the first. Each property is also
/// a name for expressions.
pub fn read_items(text: &str, property: Option<&str>, budget: &Budget) -> Parsed<Items> {
    let model: Model = json::parse(text)?;
    let (symbols, mentions) = alphabet(&model.alphabet, text)?;
    let notation = Notation::of_symbols(respelled(&symbols));
    let newlines = text.match_indices('\n').map(|(at, _)| at).collect();
    let (block, numbers) = Default::default();
    let mut reader = Reader { text, newlines, budget, edges: 0, block, numbers };
    let mut scope = Scope::default();
    let mut define = |role: Role, place: Span, body: Body| {
        scope.definitions.entry(role.key()).or_insert(Definition::new(role, place, body));
    };
    let mut letters = Letters::of_languages(&symbols);
    let initial = reader.block(&model.initial, &mut letters)?;
    let mut pairs = Letters::of_moves(&symbols);
    let moves = reader.block(&model.transducer, &mut pairs)?;
    define(Role::Part(Part::Initial), initial.states[0].clone(), Body::Block(initial));
    define(Role::Part(Part::Transition), moves.states[0].clone(), Body::Block(moves));
    define(Role::Part(Part::Player0), 0..0, Body::Implied);
    define(Role::Part(Part::Player1), 0..0, Body::Implied);
    let names = property_names(&model.properties, text)?;
    let chosen = property.map_or(Some(0), |wanted| names.iter().position(|name| name == wanted));
    let Some(chosen) = chosen.filter(|_| !names.is_empty()) else {
        let known = names.iter().map(String::as_str);
        return Err(match property {
            Some(wanted) => SyntaxError::unknown(0..1, "property", wanted, known),
            None => SyntaxError::new(0..1, "the model has no property, and so no bad words"),
        });
    };
    for (number, (key, automaton)) in model.properties.0.iter().enumerate() {
        let (place, block) = (json::span_of(key, text), reader.block(automaton, &mut letters)?);
        if number == chosen {
            define(Role::Part(Part::Bad), place.clone(), Body::Block(block.clone()));
        }
        let name = spellable(&names[number]);
        if notation.alphabet.get(&name).is_none() && Part::named(&name).is_none() {
            define(Role::Let(name), place, Body::Block(block));
        }
    }
    let strays = [letters.strays, pairs.strays].concat().into_iter();
    let remarks = strays.map(|span| Remark { span, oddity: Oddity::Empty }).collect();
    Ok(Items { notation, scope, mentions, remarks, ..Items::default() })
}

fn property_names(properties: &Entries<Automaton>, text: &str) -> Parsed<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for (key, _) in &properties.0 {
        let (name, place) = (json::read(key, "a name", text)?, json::span_of(key, text));
        if names.contains(&name) {
            return Err(SyntaxError::new(place, format!("{} is defined twice", quoted(&name))));
        }
        if names.len() == limits::PROPERTIES {
            let message = format!("a model has at most {} properties", limits::PROPERTIES);
            return Err(SyntaxError::new(place, message));
        }
        names.push(name);
    }
    Ok(names)
}

fn alphabet(listed: &[Placed], text: &str) -> Parsed<(Alphabet, Vec<Mentions>)> {
    let (mut alphabet, mut mentions) = (Alphabet::default(), Vec::new());
    for symbol in listed {
        let first = json::span_of(symbol, text);
        let name: String = json::read(symbol, "a symbol in quotation marks", text)?;
        alphabet.intern(&name).ok_or_else(|| language::too_many_symbols(first.clone()))?;
        if mentions.len() < alphabet.len() {
            mentions.push(Mentions { first, count: 1, declared: true });
        }
    }
    Ok((alphabet, mentions))
}

/// The same symbols under names that can be typed, saved and exported.
fn respelled(symbols: &Alphabet) -> Alphabet {
    let mut alphabet = Alphabet::default();
    for own in symbols.names() {
        let mut name = spellable(own);
        while name != own && symbols.get(&name).or(alphabet.get(&name)).is_some() {
            name.push('_');
        }
        alphabet.intern(&name);
    }
    alphabet
}

fn spellable(name: &str) -> String {
    let spell = |character: char| match is_name_character(character) && name != "ε" {
        true => character.to_string(),
        false => format!("_{:x}", u32::from(character)),
    };
    if name.is_empty() { "_".to_owned() } else { name.chars().map(spell).collect() }
}

impl<'a> Reader<'a> {
    /// Its first state stands where the initial ones are given, and leads to them silently.
    fn block(&mut self, automaton: &Automaton<'a>, letters: &mut Letters) -> Parsed<Block> {
        let place = self.span(automaton.initial_state);
        self.numbers.clear();
        self.block.states.push(place.clone());
        for to in self.states(automaton.initial_state)? {
            self.block.edges.push(Edge { from: 0, to, label: None, line: self.line(&place) });
        }
        automaton.transitions.iter().try_for_each(|edge| self.edges(edge, letters))?;
        let accepting = automaton.accepting_states.iter().map(|state| self.state(state));
        self.block.accepting = accepting.collect::<Parsed<_>>()?;
        Ok(std::mem::take(&mut self.block))
    }

    fn edges(&mut self, edge: &Transition<'a>, letters: &mut Letters) -> Parsed<()> {
        let place = self.span(edge.letter);
        let letter: String = json::read(edge.letter, "a letter in quotation marks", self.text)?;
        let (from, pairs) = match (edge.origin, edge.source) {
            (Some(origin), None) => (origin, letters.matching(&letter, &place, self.budget)?),
            (None, Some(source)) => (source, [letters.single(&letter, &place)?].into()),
            _ => {
                return Err(SyntaxError::new(place, "an edge has an `origin`, or else a `source`"));
            }
        };
        let (from, line) = (self.state(from)?, self.line(&place));
        for to in self.states(edge.target)? {
            self.edges += pairs.len();
            if self.edges > limits::EDGES {
                return Err(SyntaxError::too_many_edges(place));
            }
            let edges = pairs.iter().map(|&pair| Edge { from, to, label: Some(pair), line });
            self.block.edges.extend(edges);
        }
        self.budget.spend(16 + pairs.len()).map_err(|limit| SyntaxError::too_large(place, limit))
    }

    /// One state, or a list.
    fn states(&mut self, value: Placed<'a>) -> Parsed<Vec<usize>> {
        let list = serde_json::from_str::<Vec<Placed>>;
        let list = value.get().starts_with('[').then(|| list(value.get()).ok()).flatten();
        list.unwrap_or_else(|| vec![value]).into_iter().map(|state| self.state(state)).collect()
    }

    fn state(&mut self, value: Placed<'a>) -> Parsed<usize> {
        let place = self.span(value);
        let name = match value.get().as_bytes() {
            [b'"', ..] => place.start + 1..place.end - 1,
            [b'0'..=b'9' | b'-', ..] => place.clone(),
            _ => return Err(SyntaxError::new(place, "expected a state: a name or a number")),
        };
        let states = &mut self.block.states;
        let number = *self.numbers.entry(&self.text[name.clone()]).or_insert_with(|| {
            states.push(name);
            states.len() - 1
        });
        if number >= limits::STATES {
            return Err(SyntaxError::too_large(place, Limit::States(limits::STATES)));
        }
        Ok(number)
    }

    fn span(&self, value: Placed) -> Span {
        json::span_of(value, self.text)
    }

    fn line(&self, place: &Span) -> u32 {
        1 + self.newlines.partition_point(|&at| at < place.start) as u32
    }
}
