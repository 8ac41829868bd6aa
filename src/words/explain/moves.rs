//! Predicates of a move, and the text of cases over them.

use std::collections::BTreeSet;

use crate::automata::{Symbol, Transducer};
use crate::sorting::SharedSort;
use crate::words::vocabulary::{
    Bound, Case, Class, Conjunction, Measure, Phrase, Place, Vocabulary, operand,
};
use crate::words::wording::{Factor, Sum};

/// What `(.*)/(…)` or `when` adds to a predicate on one of the two words.
const SIDE_COST: usize = 5;
/// A rule says more than its few letters, so it is preferred.
const RULE_COST: usize = 2;

pub type Move<'a> = (&'a [Symbol], &'a [Symbol]);

pub struct MoveVocabulary {
    words: Vocabulary,
    /// How many predicates on words it uses, for the word before a move and for the one after.
    per_word: usize,
    /// Each stands for a predicate and its opposite.
    relations: Vec<(String, Transducer, Place)>,
    comparisons: Vec<Bound>,
    blank: Option<String>,
}

enum Predicate<'a> {
    Before(usize),
    After(usize),
    Relation(&'a str, Place, bool),
    Bound(&'a Bound, bool),
}

impl MoveVocabulary {
    pub fn new(words: Vocabulary, blank: Option<&str>) -> Self {
        let placed = words.glossary.relations.iter().map(|(name, relation)| {
            let place = words
                .frame
                .place_of(relation.labels().map(|pair| pair.read).filter(|it| !it.is_blank()));
            (name.clone(), relation.clone(), place)
        });
        let measures = if words.frame.is_columns { changes(&words) } else { Vec::new() };
        let comparisons = measures.iter().flat_map(Measure::comparisons).collect();
        MoveVocabulary {
            relations: placed.collect(),
            comparisons,
            per_word: words.len(),
            words,
            blank: blank.map(str::to_owned),
        }
    }

    pub fn costs(&self) -> Vec<usize> {
        let count = 2 * (self.per_word + self.relations.len() + self.comparisons.len());
        let of_word = |predicate: usize| match self.words.phrase(predicate) {
            Phrase::In(_) | Phrase::NotIn(_) => self.words.cost(predicate) + SIDE_COST,
            _ => self.words.cost(predicate) + 1,
        };
        let costs = (0..count).map(|number| match self.predicate(number) {
            Predicate::Before(predicate) | Predicate::After(predicate) => of_word(predicate),
            Predicate::Relation(name, _, holds) => {
                RULE_COST + name.len() / 2 + if holds { 0 } else { SIDE_COST }
            }
            Predicate::Bound(comparison, holds) => {
                self.words.speller.comparison(comparison, holds).len() + SIDE_COST
            }
        });
        costs.collect()
    }

    pub fn row(&self, (from, to): Move) -> Vec<bool> {
        let (words, frame) = (&self.words, &self.words.frame);
        // A formula relates words of one length.
        let [before, after] =
            [from, to].map(|word| words.values(word).filter(|_| from.len() == to.len()));
        let values = before.as_deref().zip(after.as_deref());
        let related = self.relations.iter().map(|(_, relation, place)| {
            Some(relation.relates(frame.part(*place, from)?, frame.part(*place, to)?))
        });
        let compared = self
            .comparisons
            .iter()
            .map(|comparison| values.map(|(before, after)| comparison.holds(before, after)));
        let own = related.chain(compared).flat_map(|it| [it == Some(true), it == Some(false)]);
        let of_word = |word, values: &Option<Vec<i128>>| {
            words.row_with(word, values.as_deref(), self.per_word)
        };
        [of_word(from, &before), of_word(to, &after), own.collect()].concat()
    }

    fn predicate(&self, number: usize) -> Predicate<'_> {
        let Some(own) = number.checked_sub(2 * self.per_word) else {
            let after = number.checked_sub(self.per_word);
            return after.map_or(Predicate::Before(number), Predicate::After);
        };
        match self.relations.get(own / 2) {
            Some((name, _, place)) => Predicate::Relation(name, *place, own % 2 == 0),
            None => {
                Predicate::Bound(&self.comparisons[own / 2 - self.relations.len()], own % 2 == 0)
            }
        }
    }

    /// A relation that agrees with a case on some moves: all those seen so far that are in it.
    ///
    /// A formula keeps each variable that it does not prime. With `frees`, it says `y' >= 0` of one
    /// that such a move changes; without, the relation may be narrower than the case.
    pub fn text(&self, case: &Case, seen: &[Move], frees: bool) -> Written {
        let (mut whole, mut body) = (Conjunction::default(), Conjunction::default());
        let mut sides = [Vec::new(), Vec::new()];
        for predicate in case.predicates.iter().map(|&number| self.predicate(number)) {
            match predicate {
                Predicate::Before(predicate) => sides[0].push(predicate),
                Predicate::After(predicate) => sides[1].push(predicate),
                Predicate::Relation(name, place, holds) => {
                    let part = if place == Place::Body { &mut body } else { &mut whole };
                    if holds { &mut part.within } else { &mut part.outside }.push(name.to_owned());
                }
                Predicate::Bound(..) => {}
            }
        }
        body.within.extend(self.formula(case, seen, frees));
        for side in &mut sides {
            side.retain(|&predicate| self.words.comparison(predicate).is_none());
        }
        if body.len() > 0 {
            whole.within.push(self.framed(&body, seen));
            for side in &mut sides {
                side.retain(|&predicate| !matches!(self.words.place(predicate), Place::Slot(_)));
            }
        }
        let [before, after] = sides.map(|side| self.words.conjunction(&side, None));
        if after.len() > 0 {
            whole.within.push(rewrite(&before.text(), &after.text(), self.blank.as_deref()));
        } else if whole.within.is_empty() {
            whole.within.push("Transition".to_owned());
        }
        let guard = (after.len() == 0 && before.len() > 0).then(|| before.text());
        Written { moves: whole.text(), guard }
    }

    /// A relation on bodies, between what the moves do to the symbols around it.
    fn framed(&self, body: &Conjunction, seen: &[Move]) -> String {
        let (frame, speller) = (&self.words.frame, &self.words.speller);
        let parts = frame.places().map(|place| {
            let class = |words: &mut dyn Iterator<Item = &[Symbol]>| {
                let symbols = words.filter_map(|word| frame.part(place, word)).flatten();
                speller.class(&Class::listing(speller.symbols(), symbols.copied()))
            };
            match place {
                Place::Body => body.tight_text(),
                _ => format!(
                    "{}/{}",
                    class(&mut seen.iter().map(|it| it.0)),
                    class(&mut seen.iter().map(|it| it.1))
                ),
            }
        });
        parts.collect::<Vec<_>>().join(" ")
    }

    fn formula(&self, case: &Case, seen: &[Move], frees: bool) -> Option<String> {
        let (words, speller) = (&self.words, &self.words.speller);
        let values = seen.iter().filter_map(|&(from, to)| words.values(from).zip(words.values(to)));
        let mut changed = BTreeSet::new();
        for (before, after) in values {
            changed.extend((0..before.len()).filter(|&at| before[at] != after[at]));
        }
        let after = |variable, _| match changed.contains(&variable) {
            true => Factor::Primed(variable),
            false => Factor::Variable(variable),
        };
        let comparisons =
            case.predicates.iter().filter_map(|&number| match self.predicate(number) {
                Predicate::Before(it) => {
                    words.comparison(it).map(|(it, holds)| (it.clone(), holds))
                }
                Predicate::After(it) => words
                    .comparison(it)
                    .map(|(it, holds)| (Bound { term: it.term.renamed(&after), ..*it }, holds)),
                Predicate::Bound(comparison, holds) => Some((comparison.clone(), holds)),
                Predicate::Relation(..) => None,
            });
        let comparisons: Vec<_> = comparisons.collect();
        let mut texts: Vec<_> =
            comparisons.iter().map(|(it, holds)| speller.comparison(it, *holds)).collect();
        texts.shared_sort_by(|a, b| a.trim_start_matches("abs(").cmp(b.trim_start_matches("abs(")));
        let primed: Vec<_> = comparisons.iter().flat_map(|(it, _)| it.term.factors()).collect();
        let kept = changed.iter().filter(|&&it| frees && !primed.contains(&&Factor::Primed(it)));
        texts.extend(kept.map(|&variable| format!("{}' >= 0", speller.variables[variable])));
        (!comparisons.is_empty()).then(|| format!("[[ {} ]]", texts.join(" and ")))
    }
}

/// The relation of any word of one language to any word of another.
pub fn rewrite(before: &str, after: &str, blank: Option<&str>) -> String {
    let side = |text: &str| match blank {
        Some(blank) if !text.contains(['|', '&', '-']) => format!("({text} {blank}*)"),
        Some(blank) => format!("({} {blank}*)", operand(text)),
        None => operand(text),
    };
    format!("{}/{}", side(before), side(after))
}

/// Terms over both ends of a move: the game's own, how far a variable ends from where it or another
/// one was, and how much one of the game's terms has grown.
fn changes(words: &Vocabulary) -> Vec<Measure> {
    let mut measures = Measure::own(&words.glossary, true);
    let variables = (0..words.glossary.variables.len()).map(Sum::variable);
    let primed = |term: &Sum| term.renamed(&|variable, _| Factor::Primed(variable));
    for after in variables.clone().map(|variable| primed(&variable)) {
        let distances = variables.clone().map(|before| after.clone().plus(-1, &before));
        measures.extend(distances.map(|term| Measure { term, bounds: (-3..=3).collect() }));
    }
    for Measure { term, .. } in Measure::own(&words.glossary, false) {
        measures.push(Measure { term: primed(&term).plus(-1, &term), bounds: (-1..=0).collect() });
    }
    measures
}

/// One case of a strategy.
pub struct Written {
    moves: String,
    guard: Option<String>,
}

impl Written {
    /// As it may stand beside any other case.
    pub fn enclosed(&self) -> String {
        self.guarded().map_or_else(|| self.moves.clone(), |guarded| format!("({guarded})"))
    }

    /// Without parentheses. `None` if it has no guard.
    pub fn guarded(&self) -> Option<String> {
        Some(format!("{} when {}", self.moves, self.guard.as_ref()?))
    }
}
