//! Games over numbers behind the common face.
//!
//! Above the arena a position is a word, so that answers, counterexamples and plays need no second
//! type. Here that word is the text of the place and the values.

mod expert;
mod learner;
mod points;

pub use expert::{NumberExpert, neighbours, route};
pub use learner::NumberLearner;
pub use points::list;

use super::proof::{Measure, Proof, Set};
use super::{Outcome, Verdict};
use crate::automata::{Alphabet, Symbol, Word};
use crate::budget::{Budget, Progress};
use crate::game::{Defeat, Ending, Target, Violation};
use crate::learning::{Finder, Method};
use crate::linear::Number;
use crate::numbers::learn::portfolio;
use crate::numbers::{Game, Position, Region, check, solve};

pub const METHODS: [Method; 2] = [Method::Formula, Method::Fixpoint];

/// Equal positions have equal words.
pub fn word_of(position: &Position) -> Word {
    let values: String = position.values.iter().map(|value| format!(" {value}")).collect();
    let text = format!("{}{values}", position.place);
    text.bytes().map(|byte| Symbol::new(Alphabet::MAX_SIZE + usize::from(byte))).collect()
}

/// Whether a word comes from [`word_of`], whose symbols are in no alphabet.
pub fn is_valuation(word: &[Symbol]) -> bool {
    word.first().is_some_and(|first| {
        (Alphabet::MAX_SIZE..Alphabet::MAX_SIZE + 128).contains(&first.index())
    })
}

/// The inverse of [`word_of`].
pub fn position_of(word: &[Symbol]) -> Position {
    let text: String =
        word.iter().map(|symbol| char::from((symbol.index() % Alphabet::MAX_SIZE) as u8)).collect();
    let mut parts = text.split(' ');
    let place = parts.next().and_then(|place| place.parse().ok());
    let values = parts.map(Number::parse).collect::<Option<_>>();
    let (place, values) = place.zip(values).expect("a word over numbers comes from a position");
    Position { place, values }
}

pub fn solve(game: &Game, method: Option<Method>, budget: &Budget) -> Outcome {
    use crate::numbers::learn::portfolio::{Method as Solver, Verdict as Found};
    let solver =
        |method| if method == Method::Fixpoint { Solver::Iteration } else { Solver::Formula };
    let outcome = portfolio::solve(game, method.map(solver), budget);
    Outcome {
        verdict: match outcome.verdict {
            Found::Won(proof) => {
                // Under an objective, a measure without cases is a measure still.
                let measure = game.aim().map(|_| Measure::Numbers(proof.measure));
                Verdict::Won(Proof { measure, ..Set::Formula(proof.set).into() })
            }
            Found::Lost(loss) => Verdict::Lost(defeat(&loss.defeat)),
            Found::Unknown(limit) => Verdict::Unknown(limit),
        },
        finder: match outcome.method {
            Solver::Iteration => Finder::Learner(Method::Fixpoint),
            Solver::Widening => Finder::Widening,
            Solver::Formula => Finder::Learner(Method::Formula),
        },
        target: Target::Maximal,
        progress: Progress { equivalence_queries: outcome.rounds, ..Progress::default() },
    }
}

pub fn violation(found: &check::Violation) -> Violation {
    Violation {
        condition: found.condition,
        word: word_of(&found.position),
        successor: found.successor.as_ref().map(word_of),
    }
}

fn defeat(play: &solve::Defeat) -> Defeat {
    Defeat {
        start: word_of(&play.start),
        moves: play.moves.iter().map(|(player, next)| (*player, word_of(next))).collect(),
        length: play.length,
        ending: match play.ending {
            solve::Ending::Bad => Ending::BadWord,
            solve::Ending::DeadEnd => Ending::DeadEnd,
            solve::Ending::Stop => Ending::Stop,
            solve::Ending::Loop { back_to } => Ending::Loop { back_to },
            solve::Ending::Unfinished => Ending::Unfinished,
        },
    }
}

pub fn region(proof: &Proof) -> &Region {
    proof.set.region().expect("a game over numbers has formulas for sets")
}

pub fn whole(proof: &Proof) -> crate::numbers::Proof {
    proof.numbers().expect("a game over numbers has formulas for sets")
}
