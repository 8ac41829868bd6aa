//! Symbols that behave alike, handled as one.
//!
//! Two symbols are alike if every language treats them the same, and the transducer rewrites them
//! to alike symbols in the same places. Words that differ only in alike symbols then have the same
//! winner, so a game over one symbol of each class is as good, and a learner asks far less of it.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::game::Game;
use crate::automata::{Alphabet, Dfa, Pair, Symbol};

/// Refinement gives up after this many rounds, which only an alphabet like a counter needs.
const MOST_ROUNDS: usize = 16;

pub struct Quotient {
    pub game: Game,
    /// For each symbol of the original game, its class.
    classes: Vec<Symbol>,
}

impl Game {
    /// `None` if no two symbols are alike, or the game has an objective.
    ///
    /// Symbols are compared by hashes. A collision could merge the wrong ones, so whatever is found
    /// on the quotient must be checked on the game itself.
    pub fn quotient(&self) -> Option<Quotient> {
        if self.objective.is_some() {
            return None;
        }
        let mut signatures = vec![0; self.alphabet.len()];
        for (number, language) in
            [&self.initial, &self.bad, &self.player0, &self.player1].into_iter().enumerate()
        {
            for state in language.states() {
                language.edges(state).iter().for_each(|&(symbol, target)| {
                    absorb(&mut signatures[symbol.index()], (number, state, target))
                });
            }
        }
        let mut count = 0;
        let mut written = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let (classes, refined) = number(&signatures);
            if refined == classes.len() {
                return None;
            }
            if std::mem::replace(&mut count, refined) == refined {
                return Some(self.over(classes));
            }
            for state in self.moves.states() {
                let reading = self.moves.edges(state).chunk_by(|a, b| a.0.read == b.0.read);
                for same_read in reading.filter(|edges| !edges[0].0.read.is_blank()) {
                    written.clear();
                    written.extend(
                        same_read
                            .iter()
                            .map(|&(pair, target)| (class_of(pair.write, &classes), target)),
                    );
                    written.sort_unstable();
                    written.dedup();
                    absorb(&mut signatures[same_read[0].0.read.index()], (state, &written));
                }
            }
        }
        None
    }

    fn over(&self, classes: Vec<Symbol>) -> Quotient {
        let mut alphabet = Alphabet::default();
        self.alphabet.blank().inspect(|name| alphabet.name_blank(name));
        for (name, class) in self.alphabet.names().zip(&classes) {
            if class.index() == alphabet.len() {
                alphabet.intern(name);
            }
        }
        let class = |symbol: Symbol| class_of(symbol, &classes);
        let game = Game {
            alphabet,
            initial: self.initial.map(class),
            bad: self.bad.map(class),
            player0: self.player0.map(class),
            player1: self.player1.map(class),
            moves: self.moves.map(|pair| Pair { read: class(pair.read), write: class(pair.write) }),
            dead_ends: self.dead_ends,
            objective: None,
            wording: None,
        };
        Quotient { game, classes }
    }
}

impl Quotient {
    /// The words of the original game whose classes a set holds.
    pub fn lift(&self, set: &Dfa) -> Dfa {
        set.relabelled(&self.classes)
    }
}

/// The blank is like nothing else.
fn class_of(symbol: Symbol, classes: &[Symbol]) -> Symbol {
    classes.get(symbol.index()).copied().unwrap_or(Symbol::BLANK)
}

fn absorb(signature: &mut u64, fact: impl Hash) {
    *signature = FxBuildHasher.hash_one((*signature, fact));
}

/// Equal signatures get equal classes, numbered as they first appear; and how many there are.
fn number(signatures: &[u64]) -> (Vec<Symbol>, usize) {
    let mut numbers = FxHashMap::default();
    let mut class = |signature: &u64| {
        let next = Symbol::new(numbers.len());
        *numbers.entry(*signature).or_insert(next)
    };
    (signatures.iter().map(&mut class).collect(), numbers.len())
}
