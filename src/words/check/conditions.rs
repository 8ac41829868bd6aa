//! The four conditions of a winning set, decided for all lengths at once.

use crate::automata::Word;
use crate::automata::{
    Anything, Both, Dfa, Moves, Nfa, Pair, Preimage, shortest, shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::game::{Checkable, Condition, DeadEnds, Defeat, Violation};
use crate::words::game::Game;
use crate::words::game::Proof;
use crate::words::measure::Measure;

impl Checkable for Proof {
    type Game = Game;
    type Position = Word;
    type Loss = Defeat<Word>;

    fn first_violation(
        &self,
        game: &Game,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        let Some(measure) = &self.measure else { return game.first_violation(&self.set, budget) };
        Ok(game.violations_by(&self.set, measure, budget)?.into_iter().next())
    }

    fn tidied(self, budget: &Budget) -> Result<Proof, Limit> {
        Ok(Proof { set: self.set.minimized(budget)?, ..self })
    }
}

impl Game {
    /// The first condition that `set` breaks. `None` proves that Player 0 wins at every length,
    /// which under an objective a set seldom does without a measure.
    pub fn first_violation(
        &self,
        set: &Dfa,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        match self.first_violation_of_set(set, budget)? {
            None if self.objective.is_some() => self.stall(set, &Measure::default(), budget),
            found => Ok(found),
        }
    }

    /// The first condition that `set` breaks, of those that do not speak of a measure.
    pub fn first_violation_of_set(
        &self,
        set: &Dfa,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        self.check(set, budget).next().transpose()
    }

    /// One violation for each condition that `set` breaks.
    pub fn violations(&self, set: &Dfa, budget: &Budget) -> Result<Vec<Violation<Word>>, Limit> {
        self.violations_by(set, &Measure::default(), budget)
    }

    /// One violation for each condition that a set and its measure break.
    pub fn violations_by(
        &self,
        set: &Dfa,
        measure: &Measure,
        budget: &Budget,
    ) -> Result<Vec<Violation<Word>>, Limit> {
        let mut violations = self.check(set, budget).collect::<Result<Vec<_>, _>>()?;
        if self.objective.is_some() {
            violations.extend(self.stall(set, measure, budget)?);
            violations.extend(measure.disorder(budget)?);
        }
        Ok(violations)
    }

    fn check(
        &self,
        set: &Dfa,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Violation<Word>, Limit>> {
        let [inside, outside] = set.sides();
        let search = move |condition: Condition| {
            budget.spend(set.len() * set.symbols() / 8)?;
            let word = match condition {
                Condition::Initial => shortest(Both(&self.initial, &outside), budget)?,
                Condition::Bad => shortest(Both(&self.bad, &inside), budget)?,
                Condition::Existential => {
                    let own = Both(&self.player0, &inside);
                    let can_stay = Preimage(&self.moves, &inside);
                    let can_move = Preimage(&self.moves, Anything(set.symbols()));
                    match self.dead_ends {
                        DeadEnds::Lose => shortest_outside(own, can_stay, budget)?,
                        DeadEnds::Safe => shortest_outside(Both(own, can_move), can_stay, budget)?,
                    }
                }
                // The shortest move need not start at the shortest word, if it appends much.
                Condition::Universal if self.is_growing() => {
                    let can_leave = Preimage(&self.moves, &outside);
                    let own = Both(Both(&self.player1, &inside), can_leave);
                    let Some(word) = shortest(own, budget)? else { return Ok(None) };
                    let leaving = Moves { from: &Nfa::only(&word), by: &self.moves, to: &outside };
                    let successor = shortest(leaving, budget)?.map(|path| Pair::unzip(&path).1);
                    return Ok(Some(Violation { condition, position: word, successor }));
                }
                Condition::Universal => {
                    let unsteered = self.unsteered(budget)?;
                    let leaving =
                        Moves { from: Both(&inside, &unsteered), by: &self.moves, to: &outside };
                    return Ok(shortest(leaving, budget)?.map(|path| {
                        let (word, successor) = Pair::unzip(&path);
                        Violation { condition, position: word, successor: Some(successor) }
                    }));
                }
                Condition::Continuation if self.objective.is_none() => None,
                Condition::Continuation => match self.dead_ends {
                    DeadEnds::Lose => shortest_outside(&inside, &self.continuing(budget)?, budget)?,
                    DeadEnds::Safe => None,
                },
                Condition::Progress | Condition::Order => None,
            };
            Ok(word.map(|word| Violation { condition, position: word, successor: None }))
        };
        let conditions = Condition::ALL.into_iter().chain([Condition::Continuation]);
        conditions.filter_map(move |condition| search(condition).transpose())
    }
}
