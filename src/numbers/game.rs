//! A game over numbers, and what proves it won.

use super::edge::Edge;
use super::measure::{Case, Measure};
use super::region::Region;
use super::space::{Space, Valuation};
use crate::budget::{Budget, Limit};
use crate::game::{DeadEnds, Objective, Player};
use crate::linear::{Formula, Term, Var};
use crate::sorting::SharedSort;

/// As over words, the players' positions may overlap, and need not cover those that play reaches.
#[derive(Clone, Debug)]
pub struct Game {
    pub space: Space,
    pub initial: Region,
    pub bad: Region,
    pub player0: Region,
    pub player1: Region,
    pub dead_ends: DeadEnds,
    /// `None` in a safety game.
    pub objective: Option<Objective<Region>>,
    /// Places in the middle of a step, where Player 0 answers inputs. A set need not speak of them.
    /// They are in order.
    pub halfway: Vec<usize>,
    /// The variables that are 0 at every other place.
    pub inputs: Vec<Var>,
    /// In the order of the places that they leave.
    pub(super) edges: Vec<Edge>,
}

/// What shows that Player 0 wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub set: Region,
    /// Empty in a safety game.
    pub measure: Measure,
}

impl Game {
    pub fn new(space: Space, sets: [Region; 4], mut edges: Vec<Edge>, dead_ends: DeadEnds) -> Game {
        let [initial, bad, player0, player1] = sets;
        edges.shared_sort_by_key(|edge| edge.from);
        let (objective, halfway, inputs) = (None, Vec::new(), Vec::new());
        Game { space, initial, bad, player0, player1, dead_ends, objective, halfway, inputs, edges }
    }

    pub fn places(&self) -> std::ops::Range<usize> {
        0..self.space.places.len()
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn edges_from(&self, place: usize) -> &[Edge] {
        let start = |place| self.edges.partition_point(|edge| edge.from < place);
        &self.edges[start(place)..start(place + 1)]
    }

    pub fn positions_of(&self, player: Player) -> &Region {
        match player {
            Player::Zero => &self.player0,
            Player::One => &self.player1,
        }
    }

    pub fn owners(&self, position: &Valuation) -> Vec<Player> {
        let owns = |&player: &Player| self.positions_of(player).contains(position);
        Player::BOTH.into_iter().filter(owns).collect()
    }

    /// The positions with a move into `target`, whoever owns them.
    pub fn pre(&self, target: &Region, budget: &Budget) -> Result<Region, Limit> {
        let anywhere = Formula::truth(true);
        self.places().map(|place| self.before(place, target, &anywhere, budget)).collect()
    }

    /// The values at `place` with a move into `target`. Outside `care` some may be missing.
    pub fn before(
        &self,
        place: usize,
        target: &Region,
        care: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        let ways = self.edges_from(place).iter();
        let ways = ways.map(|edge| edge.before(&edge.pull(&target[edge.to]), care, budget));
        Ok(Formula::any(ways.collect::<Result<Vec<_>, _>>()?))
    }

    /// The positions that a move from `source` leads to, whoever owns it.
    pub fn post(&self, source: &Region, budget: &Budget) -> Result<Region, Limit> {
        let mut reached = self.space.nowhere();
        for edge in &self.edges {
            let image = edge.after(&self.space, &source[edge.from], budget)?;
            reached[edge.to] = reached[edge.to].or(&image);
        }
        Ok(reached)
    }

    /// The positions that have a move, whoever owns them.
    pub fn movable(&self, budget: &Budget) -> Result<Region, Limit> {
        self.pre(&self.space.everywhere(), budget)
    }

    /// Whether a place is halfway through a step, and each edge from it is one plain update. The
    /// measure there follows from the measure after the step.
    pub fn is_passage(&self, place: usize) -> bool {
        self.halfway.binary_search(&place).is_ok()
            && !self.edges_from(place).iter().any(Edge::has_choice)
    }

    /// What a formula says where no step is under way.
    pub fn between_steps(&self, formula: &Formula) -> Formula {
        formula.substitute(&|var| self.inputs.contains(&var).then(Term::default))
    }

    /// Makes `set` as large as it can be at the places that are halfway through a step.
    pub fn complete(&self, set: &mut Region, budget: &Budget) -> Result<(), Limit> {
        for &place in &self.halfway {
            set[place] = self.before(place, set, &Formula::truth(true), budget)?;
        }
        Ok(())
    }

    /// The same for a proof. Where a measure must speak of such a place, the set goes no further.
    pub fn complete_proof(&self, proof: &mut Proof, budget: &Budget) -> Result<(), Limit> {
        self.complete(&mut proof.set, budget)?;
        for &place in
            self.halfway.iter().filter(|&&it| self.objective.is_some() && !self.is_passage(it))
        {
            let measured = Formula::any(proof.measure.at(place).map(|case| case.when.clone()));
            proof.set[place] = proof.set[place].and(&measured);
        }
        Ok(())
    }
}

impl From<Region> for Proof {
    fn from(set: Region) -> Proof {
        Proof { set, measure: Measure::default() }
    }
}

impl Measure {
    /// The cases that follow for a passage: a little above where each edge ends, if that is in `set`.
    pub fn before(&self, game: &Game, passage: usize, set: &Region) -> Vec<Case> {
        let length = self.cases.iter().map(|case| case.rank.len()).max().unwrap_or(0);
        let mut cases = Vec::new();
        for edge in game.edges_from(passage) {
            let stays = edge.guard.and(&edge.pull(&set[edge.to]));
            for case in self.at(edge.to) {
                let mut rank = edge.pull_terms(&case.rank);
                rank.resize(length, Term::default());
                rank.push(1.into());
                let parts = case.when.disjuncts().iter().map(|part| edge.pull(part).and(&stays));
                let parts = parts.filter(|when| !when.is_false());
                cases.extend(parts.map(|when| Case { place: passage, when, rank: rank.clone() }));
            }
        }
        cases
    }
}
