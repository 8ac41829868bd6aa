//! Sorting for code that is not hot.
//!
//! The standard library's sorts are compiled anew for each type and each closure, at about 10 KB
//! each. Here one of them serves all callers, for the price of a dynamic call in each comparison.

use std::cmp::Ordering;

/// Stable, and so with the same results as `sort_by` and `sort_by_key`.
pub trait SharedSort<T> {
    fn shared_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn shared_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.shared_sort_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> SharedSort<T> for [T] {
    fn shared_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let partners = partners(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        for (at, partner) in partners.into_iter().enumerate() {
            self.swap(at, partner);
        }
    }
}

/// For each place in turn, the place to swap it with.
fn partners(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    // Where each item is by now, and which item is at each place.
    let mut places: Vec<usize> = (0..length).collect();
    let mut items = places.clone();
    for at in 0..length {
        let (partner, displaced) = (places[order[at]], items[at]);
        (order[at], items[partner], places[displaced]) = (partner, displaced, partner);
    }
    order
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::SharedSort;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn it_agrees_with_the_stable_sort(items in prop::collection::vec((0..5_u8, 0..99_u8), 0..60)) {
            let (mut shared, mut standard) = (items.clone(), items);
            shared.shared_sort_by_key(|item| item.0);
            standard.sort_by_key(|item| item.0);
            prop_assert_eq!(shared, standard);
        }
    }
}
