//! The processes other than the one that moves, as a condition or an effect names them.

/// Processes other than the one that moves.
#[derive(Clone, Copy, Debug)]
pub struct Others {
    pub quantifier: Quantifier,
    pub among: Places,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    All,
    Some,
    No,
}

/// Where a process stands, seen from the one that moves, as bits.
pub type Places = u8;

pub(super) const LEFT: Places = 1;
pub(super) const RIGHT: Places = 2;
pub(super) const PREVIOUS: Places = 4;
pub(super) const NEXT: Places = 8;
