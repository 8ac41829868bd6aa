//! Sets as cases over predicates, and their text with a case on each line.

use super::frame::Place;
use super::regex::Class;
use super::spelling::operand;
use super::{Phrase, Vocabulary};
use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::sorting::SharedSort;

/// The points that are in a case that adds, and in none that removes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cases(pub Vec<Case>);

/// The points of which all its predicates hold.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Case {
    pub removes: bool,
    pub predicates: Vec<usize>,
}

/// Operands that are joined by `&` and `-`.
#[derive(Clone, Debug, Default)]
pub struct Conjunction {
    pub within: Vec<String>,
    pub outside: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Join {
    And,
    Or,
    Without,
}

impl Join {
    fn keeps(self, in_first: bool, in_second: bool) -> bool {
        match self {
            Join::And => in_first && in_second,
            Join::Or => in_first || in_second,
            Join::Without => in_first && !in_second,
        }
    }
}

impl Cases {
    /// The set in some algebra of sets.
    pub fn evaluate<S, E>(
        &self,
        constant: impl Fn(bool) -> S,
        mut predicate: impl FnMut(usize) -> Result<S, E>,
        mut join: impl FnMut(S, S, Join) -> Result<S, E>,
    ) -> Result<S, E> {
        let mut set = constant(false);
        for case in self.side(false).chain(self.side(true)) {
            let mut all = constant(true);
            for &number in &case.predicates {
                all = join(all, predicate(number)?, Join::And)?;
            }
            set = join(set, all, if case.removes { Join::Without } else { Join::Or })?;
        }
        Ok(set)
    }

    pub fn holds(&self, predicate: impl Fn(usize) -> bool) -> bool {
        let any = |removes| {
            self.side(removes).any(|case| case.predicates.iter().all(|&number| predicate(number)))
        };
        any(false) && !any(true)
    }

    pub fn side(&self, removes: bool) -> impl Iterator<Item = &Case> {
        self.0.iter().filter(move |case| case.removes == removes)
    }
}

impl Conjunction {
    pub fn len(&self) -> usize {
        self.within.len() + self.outside.len()
    }

    pub fn text(&self) -> String {
        let (first, outside) = match (&self.within[..], &self.outside[..]) {
            ([], []) => return ".*".to_owned(),
            ([], [first, others @ ..]) => (format!("~{}", operand(first)), others),
            (within, outside) => (within.join(" & "), outside),
        };
        outside.iter().fold(first, |text, removed| format!("{text} - {removed}"))
    }

    /// So that it can stand in a sequence, or after a `-`.
    pub fn tight_text(&self) -> String {
        if self.len() > 1 { format!("({})", self.text()) } else { self.text() }
    }
}

impl Vocabulary {
    /// The minimal automaton of the words in some cases.
    pub fn set(&self, cases: &Cases, budget: &Budget) -> Result<Dfa, Limit> {
        cases.evaluate(
            |all| Dfa::constant(self.speller.symbols(), all),
            |predicate| self.automaton(predicate, budget).cloned(),
            |a, b, join| a.combined(&b, |a, b| join.keeps(a, b), budget),
        )
    }

    /// An expression of the game language, with a case on each line.
    pub fn text(&self, cases: &Cases) -> String {
        let [mut added, removed] = [false, true].map(|removes| self.grouped(cases.side(removes)));
        let mut removed: Vec<_> = removed.iter().map(Conjunction::tight_text).collect();
        if let [only] = &mut added[..]
            && only.outside.len() + removed.len() > 1
        {
            removed.splice(0..0, std::mem::take(&mut only.outside));
        }
        let lines: Vec<_> = added.iter().map(Conjunction::text).collect();
        let (first, removed) = match (&added[..], &removed[..]) {
            ([], _) => return "[]".to_owned(),
            ([all], [first, others @ ..]) if all.len() == 0 => {
                (format!("~{}", operand(first)), others)
            }
            ([_], removed) | (_, removed @ []) => (lines.join("\n| "), removed),
            (_, removed) => (format!("({})", lines.join("\n| ")), removed),
        };
        removed.iter().fold(first, |text, case| format!("{text}\n- {case}"))
    }

    /// Cases that differ only in their comparisons share one formula.
    fn grouped<'c>(&self, cases: impl Iterator<Item = &'c Case>) -> Vec<Conjunction> {
        let mut groups: Vec<(Vec<usize>, Vec<String>)> = Vec::new();
        for case in cases {
            let (mut others, mut comparisons) = (Vec::new(), Vec::new());
            for &predicate in &case.predicates {
                match self.phrase(predicate) {
                    Phrase::Formula(text) => comparisons.push(text.as_str()),
                    _ => others.push(predicate),
                }
            }
            others.sort_unstable();
            comparisons.shared_sort_by_key(|text| text.trim_start_matches("abs("));
            let formula = (!comparisons.is_empty()).then(|| comparisons.join(" and "));
            let alike =
                groups.iter_mut().find(|(same, known)| *same == others && !known.is_empty());
            match (alike, formula) {
                (Some((_, known)), Some(formula)) => known.push(formula),
                (_, formula) => groups.push((others, formula.into_iter().collect())),
            }
        }
        groups.shared_sort_by_key(|(others, formulas)| {
            (
                !formulas.is_empty(),
                others.iter().any(|&it| self.place(it) != Place::Whole),
                others.clone(),
            )
        });
        let written = groups.iter().map(|(predicates, formulas)| {
            let formula = (!formulas.is_empty()).then(|| formulas.join("\nor "));
            self.conjunction(predicates, formula)
        });
        written.collect()
    }

    /// Predicates that are no comparisons, and a formula.
    pub fn conjunction(&self, predicates: &[usize], formula: Option<String>) -> Conjunction {
        let at = |place: Place| {
            let mut found = Conjunction::default();
            for &predicate in predicates.iter().filter(|&&it| self.place(it) == place) {
                match self.phrase(predicate) {
                    Phrase::In(text) => found.within.push(text.clone()),
                    Phrase::NotIn(text) => found.outside.push(text.clone()),
                    Phrase::Formula(_) | Phrase::Symbol(_) => {}
                }
            }
            found
        };
        let (mut whole, mut body) = (at(Place::Whole), at(Place::Body));
        body.within.extend(formula.map(|formula| format!("[[ {formula} ]]")));
        if self.frame.slots.is_empty() {
            whole.within.append(&mut body.within);
            whole.outside.append(&mut body.outside);
        } else if body.len() > 0 || predicates.iter().any(|&it| self.place(it) != Place::Whole) {
            let parts = self.frame.places().map(|place| match place {
                Place::Body => body.tight_text(),
                slot => self.speller.class(&self.class_at(slot, predicates)),
            });
            whole.within.push(parts.collect::<Vec<_>>().join(" "));
        }
        whole
    }

    /// The symbols that some predicates allow in a slot.
    pub fn class_at(&self, slot: Place, predicates: &[usize]) -> Class {
        let own = predicates.iter().filter(|&&predicate| self.place(predicate) == slot);
        own.fold(self.speller.any(), |allowed, &predicate| match self.phrase(predicate) {
            Phrase::Symbol(class) => allowed.within(class),
            _ => allowed,
        })
    }
}
