//! The learners over numbers, a hypothesis at a time.

use std::sync::Arc;

use super::position_of;
use crate::arena::proof::{Proof, Set};
use crate::budget::{Budget, Limit};
use crate::game::Violation;
use crate::learning::{Counterexample, Method, Node, Phrasing, Tree};
use crate::numbers::learn::{Learner, Question};
use crate::numbers::{Game, Region};
use crate::words::learn::Pause;

#[derive(Clone)]
pub struct NumberLearner {
    /// How many counterexamples were taken in.
    heard: usize,
    /// Each is set up on its first turn, which has a budget.
    way: Way,
}

#[derive(Clone)]
enum Way {
    Formula(Option<Box<Learner>>),
    /// Iterate `k` holds the positions from which Player 0 survives `k` moves.
    Fixpoint(Option<Region>),
}

impl NumberLearner {
    pub fn new(method: Method) -> Self {
        let way = if method == Method::Fixpoint { Way::Fixpoint(None) } else { Way::Formula(None) };
        NumberLearner { heard: 0, way }
    }

    /// The sample, if this is the formula learner and it has begun.
    pub fn sampling(&self) -> Option<&Learner> {
        if let Way::Formula(learner) = &self.way { learner.as_deref() } else { None }
    }

    pub fn propose(
        &mut self,
        game: &Game,
        examples: &[Counterexample],
        budget: &Budget,
    ) -> Result<Proof, Pause> {
        self.catch_up(game, examples, budget)?;
        let iterate = match &mut self.way {
            Way::Formula(learner) => return decided(begun(learner, game, budget)?, game, budget),
            Way::Fixpoint(Some(latest)) => latest,
            Way::Fixpoint(none) => none.insert(game.bad.not().shortened(budget)?),
        };
        for example in &examples[self.heard..] {
            match (iterate.contains(&position_of(&example.word)), example.member) {
                (true, false) => {
                    let next = game.survivors(iterate, budget)?;
                    // At the fixed point, no iterate will ever leave the position out.
                    iterate.without(&next).witness(&game.space, budget)?.ok_or(Pause::Stuck)?;
                    *iterate = next;
                }
                // No later iterate holds what this one has left out.
                (false, true) => return Err(Pause::Stuck),
                _ => {}
            }
            self.heard += 1;
        }
        Ok(Set::Formula(iterate.clone()).into())
    }

    pub fn catch_up(
        &mut self,
        game: &Game,
        examples: &[Counterexample],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let Way::Formula(learner) = &mut self.way else { return Ok(()) };
        for example in &examples[self.heard..] {
            let learner = begun(learner, game, budget)?;
            match &example.violation {
                Some(broken) => {
                    let (position, successor) = (
                        position_of(&broken.position),
                        broken.successor.as_deref().map(position_of),
                    );
                    learner.add(
                        game,
                        &Violation { condition: broken.condition, position, successor },
                        budget,
                    )?
                }
                None => learner.label(position_of(&example.word), example.member),
            }
            self.heard += 1;
        }
        Ok(())
    }
}

fn begun<'a>(
    learner: &'a mut Option<Box<Learner>>,
    game: &Game,
    budget: &Budget,
) -> Result<&'a mut Learner, Limit> {
    Ok(match learner {
        Some(learner) => learner,
        none => none.insert(Box::new(Learner::new(game, budget)?)),
    })
}

/// The set of a tree that fits the sample, with that tree.
fn decided(learner: &mut Learner, game: &Game, budget: &Budget) -> Result<Proof, Pause> {
    let set = learner.propose(game, budget)?.ok_or(Pause::Stuck)?.shortened(budget)?;
    let (space, mut tree, mut todo) = (&game.space, Vec::new(), Vec::from_iter(learner.tree()));
    while let Some(node) = todo.pop() {
        tree.push(match node {
            Tree::Leaf(inside) => Node::Leaf(*inside),
            Tree::Test(question, sides) => {
                todo.extend(sides.iter().rev());
                Node::Test(match question {
                    Question::IsAt(place) => space.places[*place].clone(),
                    Question::Meets(atom) => format!("[[ {} ]]", space.show(&atom.clone().into())),
                })
            }
        });
    }
    let phrasing = Some(Arc::new(Phrasing { text: space.show_region(&set), tree }));
    Ok(Proof { phrasing, ..Set::Formula(set).into() })
}
