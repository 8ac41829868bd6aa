//! How much input is accepted. `docs/limits.md` lists the same figures, and a test compares them.

use crate::budget::{Budget, Limit, Limits};
use crate::linear;

pub const FILE_MEGABYTES: u64 = 256;
/// Of parentheses, and of operators that apply to one another.
pub const NESTING: usize = 200;
pub const REPETITION: usize = 10_000;
pub const VARIABLES: usize = 10;
/// The variables of one formula, where `x` and `x'` count as two.
pub const TRACKS: usize = 14;
/// The cases that `abs` and `mod` split one comparison into.
pub const CASES: usize = 4096;
/// The combinations of the values of a process's fields.
pub const PROCESS_STATES: usize = 4096;
/// How often one step tests other processes, and how often it changes them.
pub const TESTS_OF_OTHERS: usize = 6;
/// Of a game over numbers, and the locations of a reactive program game.
pub const NUMERIC_VARIABLES: usize = 200;
pub const LOCATIONS: usize = 5000;
pub const DIGITS: usize = linear::MOST_DIGITS;
/// Of one formula, once its names and its cases are written out.
pub const COMPARISONS: usize = linear::MOST_ATOMS;
pub const FORMULA_LEVELS: usize = linear::MOST_LEVELS;
/// Of `distinct`, which compares each with each.
pub const DISTINCT: usize = 100;
/// Tools write a long conjunction as a nest of short ones.
pub const SMT_NESTING: usize = 2000;
/// Of a model of dodo, and of one match of its regular expressions.
pub const PROPERTIES: usize = 1000;
pub const BACKTRACKS: usize = 100_000;
/// Of one such expression, compiled.
pub const PATTERN_KILOBYTES: usize = 1024;
/// Of the values that `--const` gives.
pub const COMBINATIONS: usize = 10_000;
pub const STATES: usize = 200_000;
pub const EDGES: usize = 4_000_000;
pub const WORD_LENGTH: usize = 100_000;
/// A row brings all its prefixes along, each with an entry for every symbol.
pub const ROW_LENGTH: usize = 1000;
/// Keeps a session small enough to save and open again.
pub const ANSWERS: usize = 1_000_000;
pub const NOTE_LENGTH: usize = 2000;
/// Scripts that run scripts.
pub const SCRIPT_DEPTH: usize = 8;

/// A few seconds. Counted work refuses the same files on every machine.
pub const COMPILE_WORK: u64 = 200_000_000;
pub const COMPILE_MEGABYTES: usize = 512;

/// What compiling one file or expression may cost, within the caller's time and memory.
pub(super) fn budget(caller: &Budget) -> Budget {
    let Limits { time, megabytes, states, .. } = caller.limits();
    // What a search may build under a raised limit is read again under the same.
    let (megabytes, states) = (megabytes.min(COMPILE_MEGABYTES), states.max(STATES));
    caller.under(Limits { time, megabytes, states, ..Limits::default() }).allow(COMPILE_WORK)
}

/// Whether the caller stopped the compiler, so that the text is not at fault.
pub(super) fn is_callers(limit: Limit) -> bool {
    matches!(limit, Limit::Time(_) | Limit::Interrupted | Limit::Memory(..COMPILE_MEGABYTES))
}
