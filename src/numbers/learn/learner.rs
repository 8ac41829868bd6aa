//! The formula learner over numbers: a decision tree over linear questions that fits a Horn sample.

use rustc_hash::FxHashMap;

use super::questions::{Question, Questions};
use crate::budget::{Budget, Limit, recurse};
use crate::game::Condition;
use crate::game::Violation;
use crate::learning::{Constraint, NoTree, Tree};
use crate::linear::{Atom, Cube, Formula};
use crate::numbers::game::{Game, Proof};
use crate::numbers::region::Region;
use crate::numbers::solve::{self, Chart, Conclusion, Solver, measure_within};
use crate::numbers::space::Valuation;

/// Where Player 0 has more moves than this, the sample knows only so many. It may then rule out a
/// winning set, but the checker never lets a wrong one pass.
const MOST_CHOICES: usize = 64;

#[derive(Clone)]
pub struct Learner {
    points: Vec<Valuation>,
    numbers: FxHashMap<Valuation, u32>,
    constraints: Vec<Constraint>,
    questions: Questions,
    tree: Option<Tree<Question>>,
}

impl Learner {
    pub fn new(game: &Game, budget: &Budget) -> Result<Learner, Limit> {
        Ok(Learner {
            points: Vec::new(),
            numbers: FxHashMap::default(),
            constraints: Vec::new(),
            questions: Questions::of(game, budget)?,
            tree: None,
        })
    }

    /// Adds the one constraint that a violation stands for.
    pub fn add(
        &mut self,
        game: &Game,
        violation: &Violation<Valuation>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let Violation { condition, position, successor } = violation;
        let choices = match (condition, successor) {
            (Condition::Initial | Condition::Bad | Condition::Continuation, _) => {
                self.label(position.clone(), *condition == Condition::Initial);
                return Ok(());
            }
            (_, Some(successor)) => vec![successor.clone()],
            (_, None) => game.successors(position, MOST_CHOICES, budget)?,
        };
        let premise = self.number(position.clone());
        let choices = choices.into_iter().map(|choice| self.number(choice)).collect();
        self.constraints.push(Constraint::Implies(premise, choices));
        Ok(())
    }

    /// Adds the constraint that a position is inside the set, or outside.
    pub fn label(&mut self, position: Valuation, inside: bool) {
        let point = self.number(position);
        self.constraints.push(if inside {
            Constraint::Positive(point)
        } else {
            Constraint::Negative(point)
        });
    }

    fn number(&mut self, position: Valuation) -> u32 {
        *self.numbers.entry(position).or_insert_with_key(|position| {
            self.points.push(position.clone());
            self.points.len() as u32 - 1
        })
    }

    /// A set that fits the sample, if any does.
    pub fn propose(&mut self, game: &Game, budget: &Budget) -> Result<Option<Region>, Limit> {
        self.questions.catch_up(&self.points, budget)?;
        let tree = match Tree::grow(self.points.len(), &self.constraints, &self.questions, budget) {
            Ok(tree) => tree.map(&|&number| self.questions.get(number).clone()),
            Err(NoTree::Limit(limit)) => return Err(limit),
            Err(_) => return Ok(None),
        };
        let at = |place| {
            let mut cubes = Vec::new();
            collect(&tree, place, &mut Vec::new(), &mut cubes);
            Formula::union(&cubes)
        };
        let set = game.places().map(at).collect();
        self.tree = Some(tree);
        Ok(Some(set))
    }

    /// The constraints name them by their index.
    pub fn points(&self) -> &[Valuation] {
        &self.points
    }

    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The tree of the latest proposal.
    pub fn tree(&self) -> Option<&Tree<Question>> {
        self.tree.as_ref()
    }
}

/// A cube for each path of the tree that takes `place` into the set.
fn collect(tree: &Tree<Question>, place: usize, path: &mut Vec<Atom>, cubes: &mut Vec<Cube>) {
    match tree {
        Tree::Leaf(inside) => cubes.extend(Cube::new(path.clone()).filter(|_| *inside)),
        Tree::Test(Question::IsAt(asked), sides) => {
            recurse(|| collect(&sides[usize::from(*asked != place)], place, path, cubes));
        }
        Tree::Test(Question::Meets(atom), sides) => {
            for (side, atom) in sides.iter().zip([atom.clone(), atom.negated()]) {
                path.push(atom);
                recurse(|| collect(side, place, path, cubes));
                path.pop();
            }
        }
    }
}

/// The learner with the checker as its teacher.
pub(super) struct Learning<'a> {
    chart: &'a Chart<'a>,
    learner: Option<Learner>,
    hypotheses: usize,
    /// Takes over once no set fits the sample, or one that is safe has no measure.
    refutation: Option<Box<dyn Solver + 'a>>,
}

impl<'a> Learning<'a> {
    pub fn new(chart: &'a Chart) -> Self {
        Learning { chart, learner: None, hypotheses: 0, refutation: None }
    }
}

impl Solver for Learning<'_> {
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit> {
        let game = self.chart.game;
        if let Some(refutation) = &mut self.refutation {
            return refutation.step(budget);
        }
        let learner = match &mut self.learner {
            Some(learner) => learner,
            none => none.insert(Learner::new(game, budget)?),
        };
        let Some(set) = learner.propose(game, budget)? else {
            self.refutation = Some(solve::iteration(self.chart, game.space.everywhere(), None));
            return Ok(None);
        };
        let violations = game.violations(&set, budget)?;
        self.hypotheses += 1;
        if violations.is_empty() {
            if game.objective.is_none() {
                return Ok(Some(Conclusion::Won(set.into())));
            }
            match measure_within(self.chart, &set, budget)? {
                Ok(measure) => return Ok(Some(Conclusion::Won(Proof { set, measure }))),
                Err(_) => {
                    self.refutation =
                        Some(solve::iteration(self.chart, game.space.everywhere(), None))
                }
            }
        }
        violations.iter().try_for_each(|violation| learner.add(game, violation, budget))?;
        Ok(None)
    }

    fn rounds(&self) -> usize {
        self.hypotheses
    }
}
