//! Checks that a measure falls: short of the goal, Player 0 has a move down that stays in the set,
//! and Player 1 has only such moves.
//!
//! A measure may have thousands of cases, of which each relies on a few. So a case starts out
//! relying on none. A position at which that fails either shows one more to rely on, or is a
//! counterexample. What is confirmed in the end is confirmed for all values.

use std::borrow::Cow;

use crate::budget::{Budget, Limit};
use crate::linear::{Atom, Comparison, Formula, Number, Sort, Term, Var};
use crate::numbers::edge::Edge;
use crate::numbers::game::{Game, Proof};
use crate::numbers::measure::{Case, falls};
use crate::numbers::region::Region;
use crate::numbers::space::Valuation;

pub(super) struct Descent<'a> {
    game: &'a Game,
    proof: &'a Proof,
    arrivals: Region,
    /// For each place, the cases, with their disjunctions taken apart.
    cases: Vec<Vec<Case>>,
    budget: &'a Budget,
}

/// One edge, for the case that is being checked.
struct Way<'a> {
    edge: &'a Edge,
    /// Where it stays in the set.
    stays: &'a Formula,
    /// Where it is known to arrive or to go down.
    falls: Formula,
}

impl<'a> Descent<'a> {
    pub fn new(game: &'a Game, proof: &'a Proof, budget: &'a Budget) -> Result<Self, Limit> {
        let mut cases = vec![Vec::new(); game.places().len()];
        for case in proof.measure.cases.iter().filter(|case| !game.is_passage(case.place)) {
            let parts = case
                .when
                .disjuncts()
                .iter()
                .map(|when| Case { when: when.clone(), ..case.clone() });
            cases[case.place].extend(parts);
        }
        let mut arrivals = game.arrivals(budget)?;
        let arrived = arrivals.and(&proof.set);
        for place in game.places().filter(|&place| game.is_passage(place)) {
            cases[place] = proof.measure.before(game, place, &proof.set);
            budget.spend(proof.measure.cases.len() + 64 * cases[place].len())?;
            arrivals[place] = game.before(place, &arrived, &Formula::truth(true), budget)?;
        }
        Ok(Descent { game, proof, arrivals, cases, budget })
    }

    /// A position at `place` that has no measure, or from which it need not fall.
    pub fn stall(&self, place: usize) -> Result<Witness, Limit> {
        self.stall_among(place, &self.game.player1[place])
    }

    /// The same, where every move from the `unsteered` positions must go down.
    pub fn stall_among(&self, place: usize, unsteered: &Formula) -> Result<Witness, Limit> {
        let (game, set) = (self.game, &self.proof.set);
        // Its cases were made so that each has a move down.
        if game.is_passage(place) {
            return Ok(None);
        }
        let due = set[place].and(&self.arrivals[place].not());
        let measured = Formula::any(self.cases[place].iter().map(|case| case.when.clone()));
        if let Some(point) = due.and(&measured.not()).witness(self.budget)? {
            return Ok(Some((game.space.position(place, &point), None)));
        }
        let edges = game.edges_from(place);
        let stays: Vec<_> = edges.iter().map(|edge| edge.pull(&set[edge.to])).collect();
        for case in &self.cases[place] {
            let (core, mut source) = (case.when.core(), due.and(&case.when));
            let open =
                edges.iter().zip(&stays).filter(|(it, _)| !it.guard.core().is_plainly_apart(&core));
            let mut ways: Vec<_> = open
                .map(|(edge, stays)| Way { edge, stays, falls: edge.pull(&self.arrivals[edge.to]) })
                .collect();
            while let Some((position, leaving)) = self.doubt(place, &source, unsteered, &ways)? {
                if !self.explain(case, &position, leaving.as_ref(), &mut source, &mut ways)? {
                    return Ok(Some((position, leaving.map(|(_, end)| end))));
                }
            }
        }
        Ok(None)
    }

    /// A position of `source` that is not known to go down; for Player 1, with the way and its end.
    fn doubt(
        &self,
        place: usize,
        source: &Formula,
        unsteered: &Formula,
        ways: &[Way],
    ) -> Result<Option<Doubt>, Limit> {
        let (space, budget) = (&self.game.space, self.budget);
        let own = source.and(&self.game.player0[place]);
        let mut stalled = vec![own.clone()];
        for way in ways.iter().filter(|way| !own.is_false() && !way.falls.is_false()) {
            stalled.push(way.edge.before(&way.falls.and(way.stays), &own, budget)?.not());
        }
        if let Some(point) = Formula::all(stalled).witness(budget)? {
            return Ok(Some((space.position(place, &point), None)));
        }
        let other = source.and(unsteered);
        for (at, Way { edge, falls, .. }) in ways.iter().enumerate().filter(|_| !other.is_false()) {
            if let Some(point) = other.and(&edge.guard).and(&falls.not()).witness(budget)? {
                return Ok(Some((
                    space.position(place, &point),
                    Some((at, edge.end(space, &point))),
                )));
            }
        }
        Ok(None)
    }

    /// Looks for a lower case that settles a doubt, and relies on it from now on.
    fn explain(
        &self,
        case: &Case,
        position: &Valuation,
        leaving: Option<&(usize, Valuation)>,
        source: &mut Formula,
        ways: &mut [Way],
    ) -> Result<bool, Limit> {
        let point = position.point();
        let rank: Vec<_> = case.rank.iter().map(|term| Term::from(term.value(&point))).collect();
        if let Some(lower) = self.lower_case(&rank, position)? {
            *source = source.and(&lower.when.and(&falls(&case.rank, &lower.rank)).not());
            return Ok(true);
        }
        for (at, way) in ways.iter_mut().enumerate() {
            let end = match leaving {
                Some((blamed, end)) => (*blamed == at).then(|| end.clone()),
                None => way.edge.step(
                    &self.game.space,
                    position,
                    &self.aim(way.edge, &rank),
                    self.budget,
                )?,
            };
            if let Some(lower) = end.map(|end| self.lower_case(&rank, &end)).transpose()?.flatten()
            {
                let after = way.edge.pull_terms(&lower.rank);
                way.falls =
                    way.falls.or(&way.edge.pull(&lower.when).and(&falls(&case.rank, &after)));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Where Player 0 should try to take an edge.
    fn aim(&self, edge: &Edge, rank: &[Term]) -> Cow<'_, Formula> {
        let set = &self.proof.set[edge.to];
        if !edge.has_choice() {
            return Cow::Borrowed(set);
        }
        let lower = self.cases[edge.to].iter().map(|case| case.when.and(&falls(rank, &case.rank)));
        Cow::Owned(set.and(&Formula::any(lower)))
    }

    fn lower_case(&self, rank: &[Term], position: &Valuation) -> Result<Option<&Case>, Limit> {
        let (cases, point) = (&self.cases[position.place], position.point());
        self.budget.spend(cases.len())?;
        let is_plainly_higher = |case: &Case| match (case.rank.first(), rank.first()) {
            (Some(own), Some(other)) => {
                own.as_constant() > Some(other.constant().max(&Number::ZERO))
            }
            _ => false,
        };
        let mut holding =
            cases.iter().rev().filter(|it| !is_plainly_higher(it) && it.when.holds(&point));
        Ok(holding.find(|case| falls(rank, &case.rank).holds(&point)))
    }

    /// Chance goes down only now and then. That gets it to the goal if each play meets finitely many
    /// ranks, and boundedly many options wherever one of them does not go down. This finds a
    /// position at `place` where either may fail.
    pub fn runaway(&self, place: usize) -> Result<Witness, Limit> {
        let (game, space) = (self.game, &self.game.space);
        let due = self.proof.set[place].and(&self.arrivals[place].not());
        let mut suspects = Vec::new();
        for case in &self.cases[place] {
            for term in case.rank.iter().filter(|term| term.as_constant().is_none()) {
                let lower =
                    self.cases[place].iter().map(|it| it.when.and(&falls(&case.rank, &it.rank)));
                let source =
                    Formula::all([due.clone(), case.when.clone(), Formula::any(lower).not()]);
                suspects.extend((!self.is_bounded(term, &source)?).then_some(source));
            }
        }
        for edge in game.edges_from(place).iter().filter(|edge| edge.has_choice()) {
            let source = due.and(&game.player0[place]).and(&edge.guard);
            for (var, next) in edge.choices(space) {
                let chosen = Term::from(next);
                let is_few = |term: &Term| {
                    Ok(self.is_bounded(term, &source)? && self.is_bounded(&-term, &source)?)
                };
                let is_few =
                    var.is_discrete() && (is_few(&chosen)? || is_few(&(&chosen - &var.into()))?);
                if !is_few {
                    let anything = Formula::truth(true);
                    let able = edge.before(&source, &anything, self.budget)?;
                    if let Some((position, _)) = self.stall_among(place, &able)? {
                        return Ok(Some((position, None)));
                    }
                }
            }
        }
        let point = Formula::any(suspects).witness(self.budget)?;
        Ok(point.map(|point| (space.position(place, &point), None)))
    }

    /// Whether a term has an upper bound in `source`, given the variables that no move changes.
    fn is_bounded(&self, term: &Term, source: &Formula) -> Result<bool, Limit> {
        let game = self.game;
        let scaled = term.times(&term.denominator());
        let height = game.space.spare(0, if scaled.is_discrete() { Sort::Int } else { Sort::Real });
        let varies = |var: Var| {
            game.space.is_next(var) || game.edges().iter().any(|edge| edge.update(var).is_some())
        };
        let reached = source.and(&Formula::compare(&height.into(), Comparison::AtMost, &scaled));
        let cubes = reached.cover(&varies, &Formula::truth(true), self.budget)?;
        let caps = |atom: &Atom| {
            atom.excess().is_some_and(|it| it.factor(height).is_some_and(Number::is_positive))
        };
        Ok(cubes.iter().all(|cube| cube.atoms().iter().any(caps)))
    }
}

type Doubt = (Valuation, Option<(usize, Valuation)>);

/// A position, and the move from it that is to blame.
pub(super) type Witness = Option<(Valuation, Option<Valuation>)>;
