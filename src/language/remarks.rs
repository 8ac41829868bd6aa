//! Text that compiles, but hardly means what it seems to.

use super::error::Span;
use crate::automata::{Pair, Word};
use crate::sorting::SharedSort;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub span: Span,
    pub oddity: Oddity,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Oddity {
    /// An alternative of a union has no words.
    Empty,
    /// A drawing that starts here is no part of the game.
    Skipped,
    /// This edge puts a blank in the middle of a word, but of none that anybody owns.
    StrayBlank,
    /// This field has only the value of this name.
    OneValue(String),
    /// A comparison always has this truth value.
    Constant(bool),
    /// A formula primes this variable, yet cannot change it.
    Frozen(usize),
    /// A relation is met with a language by `&` (`true`) or `-`. The move is one that a guard
    /// would have treated otherwise.
    CopyingGuard(bool, Vec<Pair>),
    /// The text groups as written here, and perhaps was meant as the other. The word shows it.
    Grouping { reads: String, meant: String, witness: Option<Word>, is_sure: bool },
}

/// In the file's order, and each once.
pub fn in_order(mut remarks: Vec<Remark>) -> Vec<Remark> {
    remarks.shared_sort_by_key(|remark| (remark.span.start, remark.span.end));
    remarks.dedup();
    remarks
}
