//! What to do about each lint finding.

use crate::diagnose::{Breach, Problem};
use crate::file::GameFile;
use crate::game::DeadEnds;

pub fn advice(file: &GameFile, problem: &Problem) -> &'static str {
    match problem {
        Problem::InitialBad => "Take the word out of Initial or out of Bad.",
        Problem::InitialGoal(_) => {
            "If that is not meant, take the word out of Initial or out of Goal."
        }
        Problem::GoalUnreachable => {
            "Check that it has the form of the positions, with their turn symbol, and see what `coverage` says play reaches."
        }
        Problem::StuckEnvironment | Problem::Deadlock if file.arena.aim().is_some() => {
            "Add the move that is missing. If play is meant to end there, add the word to Goal, or use `--dead-ends safe`."
        }
        Problem::Empty(_) => {
            "If that is not meant, look for an accepting state that cannot be reached, or an \
             empty intersection."
        }
        Problem::EmptyAlternative(_) => {
            "Look for an empty intersection, or for a missing prime: `x = x + 1` never holds."
        }
        Problem::UnownedInitial | Problem::UnownedTarget(_) => {
            "Add the word to P0 or P1, and check that each has its own turn symbol."
        }
        Problem::OwnersOverlap => {
            "Give each word one owner, for instance by a first symbol that says whose turn it is."
        }
        Problem::DeadEnd if file.arena.dead_ends() == DeadEnds::Safe => {
            "Add a move if Player 0 should have one there."
        }
        Problem::DeadEnd => {
            "Add a move or make the word bad. If play is meant to stop there safely, use \
             `--dead-ends safe`."
        }
        Problem::IdlePlayer(_) => {
            "Check that the other player's moves hand over the turn, and that this player owns \
             the words they lead to."
        }
        Problem::BadUnreachable => {
            "Follow a play with `why` or `play` to see where it stops, and check that Bad has the \
             form of the positions."
        }
        Problem::StrayAccepting(..) => "Check the spelling of the state, or remove it.",
        Problem::UselessStates(..) => "Look for a missing or mistyped edge, or remove them.",
        Problem::Typo { .. } => {
            "Correct it, or list the symbols with `alphabet` so that a slip is an error."
        }
        Problem::RunTogether(..) => {
            "Put spaces between symbols, or list the symbols with `alphabet` if it is one."
        }
        Problem::Unused(_) => "Use it where another name stands by mistake, or remove it.",
        Problem::Skipped => "It looks like what a program printed. Remove it.",
        Problem::StrayBlank => "Put the symbol that was meant in its place, or remove the edge.",
        Problem::OutOfRange(_) => {
            "Widen the range, or wrap round with `mod`. If the range is meant as a guard, say so in the `if`."
        }
        Problem::OneValue { .. } => {
            "A field is `bool`, a range such as `0..3`, or a list of names. It cannot be unbounded."
        }
        Problem::DeadRule { fits: false, would_reach: Some(_), .. } => {
            "A rule matches the whole word. Put any symbol in front of the processes or the numbers in front of it too, as in `S/E (…)` or `. (…)`."
        }
        Problem::DeadRule { .. } => {
            "Check its guard, and that `a/b` reads a and writes b. `coverage` shows what play \
             reaches."
        }
        Problem::UnreachedValue(_) => "Check the rule that should lead there, or remove it.",
        Problem::FewSizes => "If any size is meant, look for a missing `*` or `+` in Initial.",
        Problem::FrozenVariable(..) => {
            "Check the bounds: `<` for `<=` is a common slip. To keep a variable, leave it unprimed."
        }
        Problem::ConstantCondition(..) => "Check its variables, primes and bounds, or remove it.",
        Problem::StuckEnvironment => {
            "Give Player 1 the move that it lacks. If play is meant to end there, add \
             `// allow: stuck-environment`."
        }
        Problem::Deadlock => {
            "Look for a guard that is too strict, or a missing rule. If play is meant to end \
             there, add `// allow: deadlock`."
        }
        Problem::CopyingGuard(true, _) => {
            "To test the word before the move, write `rule NAME = RELATION when LANGUAGE;`."
        }
        Problem::CopyingGuard(false, _) => {
            "To forbid moves from those words, write `rule NAME = RELATION when ~(LANGUAGE);`."
        }
        Problem::Precedence { .. } => "Write the parentheses of the one that you mean.",
        Problem::Expectation(_, Breach::Undecided) => {
            "Try `solve` on the game, with those words as Bad for a claim about reaching them."
        }
        Problem::Expectation(..) => "Correct the game, or what it expects.",
    }
}
