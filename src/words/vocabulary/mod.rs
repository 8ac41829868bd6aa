//! What can be said of a game's words in its author's terms. Each predicate is a piece of text, a
//! quick test of one word, and an automaton; [`Cases`] joins them. Nothing here searches.

mod cases;
mod columns;
mod frame;
mod regex;
mod spelling;
mod symbolic;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

pub use cases::{Case, Cases, Conjunction, Join};
pub use columns::Measure;
pub use frame::Place;
pub use regex::{Class, Matcher, Regex};
pub use spelling::{Bound, Speller, operand};

use super::game::Game;
use super::wording::{Glossary, Wording};
use crate::automata::{Dfa, Nfa, Symbol};
use crate::budget::{Budget, Limit};
use frame::Frame;

/// What a predicate costs beyond its text: about the ` and ` that joins it to others.
const JOINT: usize = 4;

/// Predicates in pairs: the opposite of each is its number with the lowest bit flipped.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub speller: Speller,
    pub frame: Frame,
    pub glossary: Glossary,
    wording: Option<Arc<dyn Wording>>,
    questions: Vec<Question>,
    asked: FxHashMap<(Place, String), usize>,
    /// How many predicates there are up to each tier that has been added.
    tiers: Vec<usize>,
}

/// A predicate and its opposite.
#[derive(Clone, Debug)]
struct Question {
    place: Place,
    test: Test,
    phrases: [Phrase; 2],
    /// Added to the cost, so that of two texts of one length the likelier is chosen.
    oddness: usize,
    automata: [OnceLock<Dfa>; 2],
}

#[derive(Clone, Debug)]
enum Test {
    Language(Nfa),
    Pattern(Matcher),
    Bound(Bound),
}

/// How a predicate is written. No text has a `|` outside parentheses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phrase {
    In(String),
    NotIn(String),
    Formula(String),
    Symbol(Class),
}

impl Vocabulary {
    /// The game's own predicates, then their near relatives, then the far-fetched.
    pub const TIERS: usize = 3;

    /// It has no predicates until [`Self::up_to`] adds them.
    pub fn new(game: &Game) -> Vocabulary {
        let glossary = game.wording.as_ref().map(|text| text.glossary()).unwrap_or_default();
        Vocabulary {
            speller: Speller::new(&game.alphabet, &glossary),
            frame: Frame::of(game, &glossary),
            glossary,
            wording: game.wording.clone(),
            questions: Vec::new(),
            asked: FxHashMap::default(),
            tiers: Vec::new(),
        }
    }

    /// How many predicates there are up to a tier, which it adds if it must.
    pub fn up_to(&mut self, tier: usize, budget: &Budget) -> usize {
        for next in self.tiers.len()..=tier {
            let before = self.len();
            if next == 0 {
                self.add_names();
            }
            if self.frame.is_columns {
                self.add_comparisons(next);
            } else {
                self.add_patterns(next);
            }
            budget.charge(100 * (self.len() - before));
            self.tiers.push(self.len());
        }
        self.tiers[tier]
    }

    pub fn len(&self) -> usize {
        2 * self.questions.len()
    }

    pub fn place(&self, predicate: usize) -> Place {
        self.questions[predicate / 2].place
    }

    pub fn phrase(&self, predicate: usize) -> &Phrase {
        &self.questions[predicate / 2].phrases[predicate % 2]
    }

    /// The predicate that a word is in a named language.
    pub fn named(&self, name: &str) -> Option<usize> {
        (0..self.len()).find(|&it| matches!(self.phrase(it), Phrase::In(text) if text == name))
    }

    /// The comparison that a predicate makes, and whether it says that it holds.
    pub fn comparison(&self, predicate: usize) -> Option<(&Bound, bool)> {
        match &self.questions[predicate / 2].test {
            Test::Bound(comparison) => Some((comparison, predicate.is_multiple_of(2))),
            _ => None,
        }
    }

    /// Of some predicates, those that are names or slots; and the others, by what they speak of.
    pub fn by_topic(&self, predicates: &[usize]) -> (Vec<usize>, Vec<Vec<usize>>) {
        let (mut names, mut topics) = (Vec::new(), Vec::<Vec<usize>>::new());
        let mut of_terms = FxHashMap::default();
        for &predicate in predicates {
            match &self.questions[predicate / 2].test {
                Test::Language(_) => names.push(predicate),
                Test::Pattern(_) => topics.push(vec![predicate]),
                Test::Bound(Bound { term, .. }) => {
                    let topic = *of_terms.entry(&term.parts).or_insert(topics.len());
                    topics.resize(topics.len().max(topic + 1), Vec::new());
                    topics[topic].push(predicate);
                }
            }
        }
        (names, topics)
    }

    /// About the characters that a predicate adds to a case.
    pub fn cost(&self, predicate: usize) -> usize {
        self.questions[predicate / 2].oddness
            + match self.phrase(predicate) {
                Phrase::Symbol(class) => self.speller.class(class).len(),
                Phrase::In(text) | Phrase::NotIn(text) | Phrase::Formula(text) => {
                    text.len() + JOINT
                }
            }
    }

    /// Which of the first so many predicates hold of a word.
    pub fn row(&self, word: &[Symbol], predicates: usize) -> Vec<bool> {
        self.row_with(word, self.values(word).as_deref(), predicates)
    }

    /// The same, with these values for the variables.
    pub fn row_with(
        &self,
        word: &[Symbol],
        values: Option<&[i128]>,
        predicates: usize,
    ) -> Vec<bool> {
        let questions = &self.questions[..predicates / 2];
        let answer = |question: &Question| {
            let part = self.frame.part(question.place, word)?;
            Some(match &question.test {
                Test::Language(language) => language.accepts(part),
                Test::Pattern(matcher) => matcher.accepts(part),
                Test::Bound(comparison) => comparison.holds(values?, &[]),
            })
        };
        let answers = questions.iter().map(answer);
        answers.flat_map(|answer| [answer == Some(true), answer == Some(false)]).collect()
    }

    /// The value of each variable, if the word's body is columns.
    pub fn values(&self, word: &[Symbol]) -> Option<Vec<i128>> {
        let mut values = vec![0_i128; self.glossary.variables.len()];
        for symbol in self.frame.part(Place::Body, word)?.iter().rev() {
            let bits = (*self.glossary.columns.get(symbol.index())?)?;
            for (variable, value) in values.iter_mut().enumerate() {
                *value = *value << 1 | (bits >> variable & 1) as i128;
            }
        }
        Some(values)
    }

    pub fn automaton(&self, predicate: usize, budget: &Budget) -> Result<&Dfa, Limit> {
        let question = &self.questions[predicate / 2];
        let known = &question.automata[predicate % 2];
        if let Some(automaton) = known.get() {
            return Ok(automaton);
        }
        let symbols = self.speller.symbols();
        let signed = |language: &Nfa| {
            let part = Dfa::minimal(language, symbols, budget)?;
            Ok::<_, Limit>(if predicate.is_multiple_of(2) { part } else { part.complement() })
        };
        let part = match (&question.test, self.phrase(predicate), &self.wording) {
            (Test::Language(language), ..) => signed(language)?.to_nfa(),
            (Test::Pattern(matcher), ..) => signed(&Nfa::collect(matcher, budget)?)?.to_nfa(),
            (_, Phrase::Formula(text), Some(wording)) => {
                wording.language(&format!("[[ {text} ]]"), budget)?
            }
            _ => unreachable!("a comparison is a formula over the variables of a text"),
        };
        let whole = self.frame.around(question.place, &part, symbols, budget)?;
        let automaton = Dfa::minimal(&whole, symbols, budget)?;
        Ok(known.get_or_init(|| automaton))
    }

    /// The predicate that a part of the word matches. `None` if the pattern is too long.
    pub fn add_pattern(&mut self, place: Place, pattern: &Regex, oddness: usize) -> Option<usize> {
        let (test, text) = (Test::Pattern(Matcher::new(pattern)?), self.speller.regex(pattern));
        Some(self.add(place, test, [Phrase::In(text.clone()), Phrase::NotIn(text)], oddness))
    }

    /// Adds a question, unless one that reads the same is there, and returns its first predicate.
    fn add(&mut self, place: Place, test: Test, phrases: [Phrase; 2], oddness: usize) -> usize {
        let text = match &phrases[0] {
            Phrase::In(text) | Phrase::NotIn(text) | Phrase::Formula(text) => text.clone(),
            Phrase::Symbol(class) => self.speller.class(class),
        };
        *self.asked.entry((place, text)).or_insert_with(|| {
            let automata = Default::default();
            self.questions.push(Question { place, test, phrases, oddness, automata });
            2 * (self.questions.len() - 1)
        })
    }

    /// The named languages, and the symbols that stand around the body.
    fn add_names(&mut self) {
        for (place, members) in self.frame.slots.clone() {
            for symbol in members.members().take(self.room()) {
                let only = self.speller.only(symbol);
                let phrases = [only.clone(), only.complement()].map(Phrase::Symbol);
                self.add(place, Test::Language(Nfa::one_of([symbol])), phrases, 1);
            }
        }
        for (name, language) in self.glossary.languages.clone() {
            let phrases = [Phrase::In(name.clone()), Phrase::NotIn(name)];
            let place = self.frame.place_of(language.labels());
            self.add(place, Test::Language(language), phrases, 0);
        }
    }
}
