//! A set of slices, numbered in order of arrival.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::automaton::FEW;

/// Interns slices in one flat vector. Diagram nodes, subsets of states and answered words come in
/// millions, and an allocation for each would dominate both their making and their freeing.
#[derive(Clone, Debug)]
pub struct SliceSet<T> {
    items: Vec<T>,
    /// Slice `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    index: HashTable<Entry>,
}

/// The hash is kept so that growing the table does not read the slices again.
#[derive(Clone, Copy, Debug)]
struct Entry {
    id: u32,
    hash: u32,
}

impl<T> Default for SliceSet<T> {
    fn default() -> Self {
        let mut bounds = Vec::with_capacity(FEW + 1);
        bounds.push(0);
        SliceSet { items: Vec::with_capacity(FEW), bounds, index: HashTable::with_capacity(FEW) }
    }
}

impl<T: Copy + Eq + Hash> SliceSet<T> {
    /// The slice's number, and whether it is new.
    pub fn insert(&mut self, slice: &[T]) -> (u32, bool) {
        let hash = hash_of(slice);
        if let Some(id) = self.find_hashed(slice, hash) {
            return (id, false);
        }
        let id = u32::try_from(self.len()).expect("memory runs out before the numbers do");
        self.items.extend_from_slice(slice);
        self.bounds.push(self.items.len());
        self.index.insert_unique(widen(hash), Entry { id, hash }, |entry| widen(entry.hash));
        (id, true)
    }

    pub fn find(&self, slice: &[T]) -> Option<u32> {
        self.find_hashed(slice, hash_of(slice))
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[T] {
        &self.items[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    fn find_hashed(&self, slice: &[T], hash: u32) -> Option<u32> {
        let is_it = |entry: &Entry| entry.hash == hash && self.get(entry.id) == slice;
        self.index.find(widen(hash), is_it).map(|entry| entry.id)
    }
}

fn hash_of<T: Hash>(slice: &[T]) -> u32 {
    let hash = FxBuildHasher.hash_one(slice);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
fn widen(hash: u32) -> u64 {
    (u64::from(hash) << 32) | u64::from(hash)
}
