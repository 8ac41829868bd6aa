//! The learners over numbers, a hypothesis at a time.

use std::sync::Arc;

use super::valuation;
use crate::arena::proof::{Proof, Set};
use crate::arena::table::{Oracle, Pause, Step};
use crate::arena::{Learner, Position, Sample};
use crate::budget::{Budget, Limit};
use crate::learning::{Constraint, Counterexample, Method, Node, Phrasing, Tree};
use crate::numbers::learn::{self, Question};
use crate::numbers::{Game, Region};

#[derive(Clone)]
pub struct NumberLearner {
    game: Arc<Game>,
    /// How many counterexamples were taken in.
    heard: usize,
    /// Each is set up on its first turn, which has a budget.
    way: Way,
}

#[derive(Clone)]
enum Way {
    Formula(Option<Box<learn::Learner>>),
    /// Iterate `k` holds the positions from which Player 0 survives `k` moves.
    Fixpoint(Option<Region>),
}

impl NumberLearner {
    pub fn new(game: &Arc<Game>, method: Method) -> Self {
        let way = if method == Method::Fixpoint { Way::Fixpoint(None) } else { Way::Formula(None) };
        NumberLearner { game: Arc::clone(game), heard: 0, way }
    }

    fn propose(
        &mut self,
        examples: &[Counterexample<Position>],
        budget: &Budget,
    ) -> Result<Proof, Pause> {
        self.catch_up(examples, budget)?;
        let game = &self.game;
        let iterate = match &mut self.way {
            Way::Formula(learner) => return decided(begun(learner, game, budget)?, game, budget),
            Way::Fixpoint(Some(latest)) => latest,
            Way::Fixpoint(none) => none.insert(game.bad.not().shortened(budget)?),
        };
        for example in &examples[self.heard..] {
            match (iterate.contains(valuation(&example.position)), example.member) {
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
}

impl Learner for NumberLearner {
    fn advance(
        &mut self,
        examples: &[Counterexample<Position>],
        _: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step<Proof>, Pause> {
        self.propose(examples, budget).map(Step::Propose)
    }

    fn catch_up(
        &mut self,
        examples: &[Counterexample<Position>],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let Way::Formula(learner) = &mut self.way else { return Ok(()) };
        let game = &self.game;
        for example in &examples[self.heard..] {
            let learner = begun(learner, game, budget)?;
            match &example.violation {
                Some(broken) => {
                    learner.add(game, &broken.clone().map(|it| valuation(&it).clone()), budget)?
                }
                None => learner.label(valuation(&example.position).clone(), example.member),
            }
            self.heard += 1;
        }
        Ok(())
    }

    fn sample(&self) -> Option<&dyn Sample> {
        if let Way::Formula(Some(learner)) = &self.way { Some(&**learner) } else { None }
    }

    fn boxed(&self) -> Box<dyn Learner> {
        Box::new(self.clone())
    }
}

impl Sample for learn::Learner {
    fn constraints(&self) -> &[Constraint] {
        learn::Learner::constraints(self)
    }

    fn position(&self, number: u32) -> Position {
        self.points()[number as usize].clone().into()
    }
}

fn begun<'a>(
    learner: &'a mut Option<Box<learn::Learner>>,
    game: &Game,
    budget: &Budget,
) -> Result<&'a mut learn::Learner, Limit> {
    Ok(match learner {
        Some(learner) => learner,
        none => none.insert(Box::new(learn::Learner::new(game, budget)?)),
    })
}

/// The set of a tree that fits the sample, with that tree.
fn decided(learner: &mut learn::Learner, game: &Game, budget: &Budget) -> Result<Proof, Pause> {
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
