//! Predicates over symbols: how often a class occurs, where, and which follows which.

use super::Vocabulary;
use super::frame::Place;
use super::regex::{Class, Matcher, Regex};
use crate::automata::Symbol;

/// With more classes than this, pairs of them are too many to try.
const MOST_PAIRED: usize = 32;
const MOST_CLASSES: usize = 400;
/// A class has an entry for each symbol, so a large alphabet gets fewer classes and pairs.
const MOST_ENTRIES: usize = 200_000;
/// With so few classes, unions of two and sequences of three are tried as well.
const FEW_CLASSES: usize = 6;
const LARGEST_COUNT: usize = 12;
const PLACES_FROM_AN_END: usize = 4;

impl Vocabulary {
    pub(super) fn add_patterns(&mut self, tier: usize) {
        let classes = self.classes();
        let paired = &classes[..classes.len().min(MOST_PAIRED).min(self.room().isqrt())];
        match tier {
            0 => classes.iter().for_each(|class| self.add_counts(class, 0)),
            1 => {
                for first in paired {
                    self.add_places(first, 0..1, tier);
                    self.add_residues(first, 2, tier);
                    paired.iter().for_each(|second| self.add_orders(first, second));
                }
                self.add_residues(&self.frame.body.clone(), 2, tier);
                if classes.len() <= FEW_CLASSES {
                    self.add_larger_counts(&classes, tier);
                }
            }
            _ => {
                paired.iter().for_each(|class| self.add_places(class, 1..PLACES_FROM_AN_END, tier));
                self.add_larger_counts(
                    &[paired, std::slice::from_ref(&self.frame.body)].concat(),
                    tier,
                );
                for (first, second) in
                    paired.iter().flat_map(|a| paired.iter().map(move |b| (a, b)))
                {
                    self.add_counts(&first.with(second), tier);
                    for third in classes.iter().filter(|_| classes.len() <= FEW_CLASSES) {
                        self.add_in_order(&[first, second, third], tier);
                    }
                }
            }
        }
    }

    /// Adds predicates that tell a word from every other. Only its first symbols count.
    pub fn single_out(&mut self, word: &[Symbol]) {
        let any = self.speller.any();
        for (skipped, &symbol) in word.iter().enumerate().take(Matcher::MOST_CLASSES) {
            let before = any.once().repeated(skipped, Some(skipped));
            let pattern = Regex::sequence([before, self.speller.only(symbol).once(), any.star()]);
            self.add_pattern(Place::Whole, &pattern, Self::TIERS);
        }
        let length = any.once().repeated(word.len(), Some(word.len()));
        self.add_pattern(Place::Whole, &length, Self::TIERS);
    }

    /// How many classes, or pairs of them, the size of the alphabet allows.
    pub(super) fn room(&self) -> usize {
        MOST_ENTRIES / self.speller.symbols().max(1)
    }

    /// The named classes, the values of fields, and the symbols of the body.
    fn classes(&self) -> Vec<Class> {
        let speller = &self.speller;
        let named = speller.named_classes.iter().map(|(_, class)| class.clone());
        let values: Vec<_> = speller.fields.iter().flat_map(|(_, values)| values.clone()).collect();
        let plain = (self.frame.body.members())
            .filter(|&symbol| values.iter().all(|value| !value.contains(symbol)))
            .take(self.room().min(MOST_CLASSES));
        let plain: Vec<_> = plain.map(|symbol| speller.only(symbol)).collect();
        named.chain(values).chain(plain).take(self.room().min(MOST_CLASSES)).collect()
    }

    fn add_counts(&mut self, class: &Class, oddness: usize) {
        let (one, others) = (class.once(), self.frame.body.without(class).star());
        self.add_in_order(&[class], oddness);
        self.add_in_order(&[class, class], oddness);
        self.add_pattern(Place::Body, &others, oddness);
        self.add_pattern(Place::Body, &class.star(), oddness);
        self.add_pattern(Place::Body, &Regex::sequence([others.clone(), one, others]), oddness);
    }

    fn add_larger_counts(&mut self, classes: &[Class], oddness: usize) {
        for class in classes {
            let others = self.frame.body.without(class).star();
            let next = Regex::sequence([class.once(), others.clone()]);
            for count in 1..=LARGEST_COUNT {
                for least in [0, count] {
                    let times = next.clone().repeated(least, Some(count));
                    self.add_pattern(
                        Place::Body,
                        &Regex::sequence([others.clone(), times]),
                        oddness,
                    );
                }
                if count > 2 && classes.len() <= FEW_CLASSES + 1 {
                    self.add_residues(class, count, oddness + count / 4);
                }
            }
        }
    }

    /// How often the class occurs, modulo a number; also where it all stands at the front.
    fn add_residues(&mut self, class: &Class, modulus: usize, oddness: usize) {
        let others = self.frame.body.without(class).star();
        let counted = |step: &Regex, residue: usize| {
            let times = |count: usize| step.clone().repeated(count, Some(count));
            [times(modulus).star(), times(residue)]
        };
        for residue in 0..modulus {
            let [rounds, rest] = counted(&Regex::sequence([class.once(), others.clone()]), residue);
            self.add_pattern(
                Place::Body,
                &Regex::sequence([others.clone(), rounds, rest]),
                oddness,
            );
            let [rounds, rest] = counted(&class.once(), residue);
            self.add_pattern(
                Place::Body,
                &Regex::sequence([rounds, rest, others.clone()]),
                oddness,
            );
        }
    }

    fn add_places(&mut self, class: &Class, distances: std::ops::Range<usize>, oddness: usize) {
        let any = self.speller.any();
        for distance in distances {
            let mut parts =
                [any.once().repeated(distance, Some(distance)), class.once(), any.star()];
            self.add_pattern(Place::Body, &Regex::sequence(parts.clone()), oddness);
            parts.reverse();
            self.add_pattern(Place::Body, &Regex::sequence(parts), oddness);
        }
    }

    fn add_orders(&mut self, first: &Class, second: &Class) {
        let gap = self.speller.any().star();
        let adjacent = Regex::sequence([gap.clone(), first.once(), second.once(), gap]);
        self.add_pattern(self.place_of_search(&first.with(second)), &adjacent, 2);
        self.add_in_order(&[first, second], 1);
    }

    /// That the classes occur in this order, with anything between them.
    fn add_in_order(&mut self, classes: &[&Class], oddness: usize) {
        let gap = self.speller.any().star();
        let parts = classes.iter().flat_map(|class| [class.once(), gap.clone()]);
        let pattern = Regex::sequence([gap.clone()].into_iter().chain(parts));
        let all = classes.iter().fold(classes[0].clone(), |all, class| all.with(class));
        self.add_pattern(self.place_of_search(&all), &pattern, oddness);
    }

    /// A search for symbols that stand only in the body may as well go over the whole word.
    fn place_of_search(&self, sought: &Class) -> Place {
        let is_around = self.frame.slots.iter().any(|(_, slot)| !slot.within(sought).is_empty());
        if is_around { Place::Body } else { Place::Whole }
    }
}
