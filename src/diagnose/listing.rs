//! Long lists of words, a page at a time.

use crate::arena::{Listed, list};
use crate::automata::{Diagrams, Nfa, Slicer, Word};
use crate::budget::{Budget, Limit};
use crate::numbers::{Region, Space};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<T> {
    pub items: Vec<T>,
    /// How many items come before these.
    pub skipped: u64,
    /// `None` if the items have no end, or were not all counted.
    pub total: Option<u64>,
}

impl<T> Page<T> {
    pub const SIZE: usize = 20;

    pub fn has_more(&self) -> bool {
        self.total.is_none_or(|total| self.skipped + (self.items.len() as u64) < total)
    }

    /// How many items come before a page; pages are counted from 1.
    pub(super) fn start(page: usize) -> usize {
        page.saturating_sub(1).saturating_mul(Self::SIZE)
    }
}

/// A language's words, the shortest first.
pub fn page_of_language(language: &Nfa, page: usize, budget: &Budget) -> Result<Page<Word>, Limit> {
    let (mut sets, mut slicer) = (Diagrams::default(), Slicer::new(language.clone()));
    let (start, mut seen, mut items) = (Page::<Word>::start(page), 0_usize, Vec::new());
    let (mut length, mut empty_lengths) = (0, 0);
    // A longer word has a loop to cut out, so a gap of as many lengths as states is the end.
    while empty_lengths <= language.len() {
        let words = slicer.of_length(length, &mut sets, budget)?;
        for word in sets.words(words) {
            budget.spend(1 + length)?;
            if items.len() == Page::<Word>::SIZE {
                return Ok(Page { items, skipped: start as u64, total: None });
            }
            items.extend((seen >= start).then_some(word));
            seen += 1;
        }
        (length, empty_lengths) =
            (length + 1, if words.is_empty() { empty_lengths + 1 } else { 0 });
    }
    Ok(Page { items, skipped: start as u64, total: Some(seen as u64) })
}

pub fn page_of_region(
    space: &Space,
    set: &Region,
    page: usize,
    budget: &Budget,
) -> Result<Page<Word>, Limit> {
    let start = Page::<Word>::start(page);
    let Listed { words, total } =
        list(space, set, start..start.saturating_add(Page::<Word>::SIZE), budget)?;
    Ok(Page { items: words, skipped: start as u64, total })
}
