//! The public face. All of it keeps working in later releases, so it is kept small.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use crate::arena::Proof;
use crate::budget::{Budget, Limits, Monitor};
use crate::file::{Effort, GameFile, Source};
use crate::game::{self, DeadEnds};
use crate::learning::Strategy;

/// A game over words or over numbers. Over numbers, a word is a symbol and then `variable=value`
/// for each variable.
///
/// ```
/// use std::time::Duration;
/// use winset::{Game, Verdict};
///
/// let game = Game::open("water-tank")?;
/// let Verdict::Won(set) = game.solve(Duration::from_secs(60)) else { panic!("not won") };
/// assert!(set.contains(&["S", "level=3", "inflow=1"]));
/// assert_eq!(game.verify(&set.to_expression())?, []);
/// # Ok::<(), winset::Error>(())
/// ```
#[derive(Debug)]
pub struct Game(Arc<GameFile>);

/// Why a text was refused or a check could not be finished. It displays as a message for people,
/// with the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// The answer to a game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// Player 0 stays safe, and meets its objective if it has one, at every size, by this set, which
    /// passed all conditions.
    Won(WinningSet),
    /// Player 1 forces this play. It starts at a shortest lost initial word, and ends at a bad word
    /// or a dead end; or, under an objective, by repeating an earlier word to close a loop. Each word is a list of symbols.
    Lost(Vec<Vec<String>>),
    /// A limit was reached; the text says which.
    Unknown(String),
}

/// A set of words or valuations in which Player 0 can stay for ever.
#[derive(Clone, Debug)]
pub struct WinningSet {
    proof: Proof,
    file: Arc<GameFile>,
}

/// A condition of a winning set that some set breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// `initial`, `bad`, `existential` or `universal`; under an objective also `continuation`,
    /// `progress` or `order`.
    pub condition: &'static str,
    /// A shortest word at which it is broken.
    pub word: Vec<String>,
}

impl Game {
    /// Reads a game from its text.
    ///
    /// ```
    /// let error = winset::Game::parse("Initial = a |;").unwrap_err();
    /// assert!(error.to_string().contains("game:1:14"));
    /// ```
    pub fn parse(text: &str) -> Result<Game, Error> {
        Game::read(Source::given("game", text), DeadEnds::Lose)
    }

    /// Reads a game from a file, or else takes the bundled game of that name.
    pub fn open(path: impl AsRef<Path>) -> Result<Game, Error> {
        Game::read(Source::find(path.as_ref()).map_err(refused)?, DeadEnds::Lose)
    }

    /// The same game, but Player 0 is safe where it has no move, rather than lost.
    ///
    /// ```
    /// use std::time::Duration;
    /// use winset::{Game, Verdict};
    ///
    /// let stuck = Game::parse("Initial = a; Transition = b; Bad = b; P0 = a; P1 = b;")?;
    /// assert!(matches!(stuck.solve(Duration::from_secs(10)), Verdict::Lost(_)));
    /// let relaxed = stuck.with_safe_dead_ends()?;
    /// assert!(matches!(relaxed.solve(Duration::from_secs(10)), Verdict::Won(_)));
    /// # Ok::<(), winset::Error>(())
    /// ```
    pub fn with_safe_dead_ends(self) -> Result<Game, Error> {
        Game::read(self.0.source.clone(), DeadEnds::Safe)
    }

    /// Runs the portfolio of learners, as `winset solve` does, for at most `timeout`.
    pub fn solve(&self, timeout: Duration) -> Verdict {
        let budget = Budget::new(Limits { time: timeout, ..Limits::default() }, Monitor::default());
        match self.0.arena.solve(Strategy::default(), &budget).verdict {
            game::Verdict::Won(proof) => {
                Verdict::Won(WinningSet { proof: proof.into_inner(), file: Arc::clone(&self.0) })
            }
            game::Verdict::Lost(defeat) => {
                Verdict::Lost(defeat.positions().map(|word| self.0.notation.names(word)).collect())
            }
            game::Verdict::Unknown(limit) => Verdict::Unknown(limit.to_string()),
        }
    }

    /// Checks a set, given as one block, as `Winning = EXPRESSION;` or as a DOT graph; under an
    /// objective, with `Measure = TERMS;` after it. A winning set has no violations.
    ///
    /// ```
    /// let game = winset::Game::open("token-ring")?;
    /// assert_eq!(game.verify("Winning = n* T n*;")?, []);
    /// assert_eq!(game.verify("Winning = T n*;")?[0].condition, "universal");
    /// # Ok::<(), winset::Error>(())
    /// ```
    pub fn verify(&self, set: &str) -> Result<Vec<Violation>, Error> {
        let proof = self.0.read_proof(&Source::given("set", set), &unhurried()).map_err(refused)?;
        let violations = self.0.arena.violations(&proof, &Budget::default()).map_err(refused)?;
        Ok(violations
            .iter()
            .map(|broken| Violation {
                condition: broken.condition.name(),
                word: self.0.notation.names(&broken.position),
            })
            .collect())
    }

    fn read(source: Source, dead_ends: DeadEnds) -> Result<Game, Error> {
        GameFile::parse(&source, dead_ends, &unhurried()).map(Arc::new).map(Game).map_err(refused)
    }
}

impl WinningSet {
    /// The size of its minimal complete automaton; over numbers, the cases of its formula.
    pub fn states(&self) -> usize {
        self.proof.set.size().count
    }

    /// Whether it holds the word of these symbols.
    pub fn contains(&self, word: &[&str]) -> bool {
        self.file.notation.of_names(word).is_some_and(|word| self.proof.set.contains(&word))
    }

    /// As `Winning = EXPRESSION;`, which [`Game::verify`] reads. The expression is short and in the
    /// game's own words, and has passed all four conditions; it may be another winning set than
    /// this one. If a fixed amount of work finds none, it is [`Self::to_block`].
    ///
    /// ```
    /// use std::time::Duration;
    /// use winset::{Game, Verdict};
    ///
    /// let Verdict::Won(set) = Game::open("box")?.solve(Duration::from_secs(60)) else { panic!() };
    /// assert_eq!(set.to_expression(), "Winning = ~Bad;\n");
    /// # Ok::<(), winset::Error>(())
    /// ```
    pub fn to_expression(&self) -> String {
        let short = self.file.dialect().short_set(&self.proof, Effort::Thorough, &unhurried());
        short.ok().flatten().map_or_else(|| self.to_block(), |short| short.text)
    }

    /// As a block named `Winning`, followed by its measure if it has one, which [`Game::verify`] reads.
    pub fn to_block(&self) -> String {
        self.file.write_proof("Winning", &self.proof)
    }
}

/// For reading, which counted work bounds.
fn unhurried() -> Budget {
    Budget::new(Limits { time: Duration::MAX, ..Limits::default() }, Monitor::default())
}

fn refused(error: impl ToString) -> Error {
    Error(error.to_string())
}
