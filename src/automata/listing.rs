//! The words of a language in order: the shortest first, and those of one length alphabetically.

use std::ops::Range;

use super::{Diagrams, Label, Nfa, Slicer, State, Symbol, Word, shortest};
use crate::budget::{Budget, Limit};

impl Nfa {
    /// The language of one word.
    pub fn only(word: &[Symbol]) -> Nfa {
        let steps =
            (1..).zip(word).map(|(next, &symbol)| (false, vec![(symbol, State::new(next))]));
        Nfa::of_rows(steps.chain([(true, Vec::new())]))
    }

    /// The words at these places of the order, as far as there are any.
    pub fn words(&self, wanted: Range<usize>, budget: &Budget) -> Result<Vec<Word>, Limit> {
        let (mut sets, mut slicer) = (Diagrams::default(), Slicer::new(self.clone()));
        let (mut words, mut place) = (Vec::new(), 0);
        for length in self.lengths(budget)? {
            if place == wanted.end {
                break;
            }
            let slice = slicer.of_length(length, &mut sets, budget)?;
            for word in sets.words(slice).take(wanted.end - place) {
                budget.spend(1 + length)?;
                words.extend(wanted.contains(&place).then_some(word));
                place += 1;
            }
        }
        Ok(words)
    }

    pub fn first_word(&self, budget: &Budget) -> Result<Option<Word>, Limit> {
        Ok(self.words(0..1, budget)?.pop())
    }

    /// `None` if the words have no end, or are too many to count.
    pub fn word_count(&self, budget: &Budget) -> Result<Option<u64>, Limit> {
        if self.is_infinite() {
            return Ok(None);
        }
        let (mut sets, mut slicer) = (Diagrams::default(), Slicer::new(self.clone()));
        let mut count = 0_u64;
        for length in self.lengths(budget)? {
            let slice = slicer.of_length(length, &mut sets, budget)?;
            count = count.saturating_add(sets.count(slice));
        }
        Ok(Some(count).filter(|&count| count < u64::MAX))
    }

    fn lengths(&self, budget: &Budget) -> Result<Range<usize>, Limit> {
        let Some(first) = shortest(self, budget)? else { return Ok(0..0) };
        Ok(first.len()..self.greatest_length().map_or(usize::MAX, |length| length + 1))
    }
}

impl<L: Label> Nfa<L> {
    pub fn is_infinite(&self) -> bool {
        self.greatest_length().is_none()
    }

    /// No word is longer than this. `None` if a run can go round a loop.
    pub fn greatest_length(&self) -> Option<usize> {
        if self.is_empty() { Some(0) } else { self.longest_word().map(|word| word.len()) }
    }
}
