//! Long lists of positions, a page at a time.

use crate::arena::{Arena, Listed, Position, Subset};
use crate::budget::{Budget, Limit};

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

/// A set's positions, roughly the simplest first.
pub fn page_of(
    arena: &Arena,
    set: &Subset,
    page: usize,
    budget: &Budget,
) -> Result<Page<Position>, Limit> {
    let start = Page::<Position>::start(page);
    let Listed { positions, total } =
        arena.list(set, start..start.saturating_add(Page::<Position>::SIZE), budget)?;
    Ok(Page { items: positions, skipped: start as u64, total })
}
