//! Moves, as guarded assignments. Going back over an assignment is a substitution, so only values
//! that the mover is free to choose ever have to be eliminated.

use std::ops::Range;

use super::space::{Space, Valuation};
use crate::budget::{Budget, Limit};
use crate::linear::{Atom, Comparison, Formula, Number, Point, Sort, Term, Var};

/// Independent choices multiply. Past so many edges for one case of a relation, or for all of them,
/// they stay in the guard.
const MOST_ALTERNATIVES: usize = 256;
const MOST_EDGES: usize = 1 << 14;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Over the values before the move, and the new values that are chosen.
    pub guard: Formula,
    /// The new value of each variable, over the same; `None` where it keeps its value. A chosen
    /// value is its own primed variable.
    updates: Vec<Option<Term>>,
    has_choice: bool,
}

impl Edge {
    /// The moves of a relation. A variable whose new value it leaves open may become anything.
    pub fn split(space: &Space, from: usize, to: usize, relation: &Formula) -> Vec<Edge> {
        let updates = (0..space.variables.len()).map(|it| Some(space.next(it).into())).collect();
        let whole = Edge { from, to, guard: Formula::truth(true), updates, has_choice: true };
        let mut edges = Vec::new();
        let room = MOST_ALTERNATIVES.min(MOST_EDGES / relation.disjuncts().len().max(1));
        for part in relation.disjuncts() {
            Edge { guard: part.clone(), ..whole.clone() }.refine(space, room, &mut edges);
        }
        edges
    }

    fn refine(mut self, space: &Space, room: usize, edges: &mut Vec<Edge>) {
        while self.solve_equations(space) {}
        let conjuncts = self.guard.conjuncts();
        let is_choice = |part: &Formula| {
            let ways = part.disjuncts().len();
            ways != 1
                && (ways <= room || conjuncts.len() == 1)
                && part.mentions(&|it| space.is_next(it))
        };
        if let Some(at) = conjuncts.iter().position(is_choice) {
            let ways = conjuncts[at].disjuncts();
            let rest = Formula::all([&conjuncts[..at], &conjuncts[at + 1..]].concat());
            for way in ways {
                Edge { guard: rest.and(way), ..self.clone() }.refine(
                    space,
                    room / ways.len(),
                    edges,
                );
            }
        } else if !self.guard.is_false() {
            for (var, update) in space.vars().zip(&mut self.updates) {
                update.take_if(|term| *term == var.into());
            }
            let is_chosen = |term: &Term| term.variables().any(|var| space.is_next(var));
            self.has_choice = self.updates.iter().flatten().any(is_chosen);
            edges.push(self);
        }
    }

    /// Turns the equations of the guard that fix new values into assignments, as far as one round
    /// of substitution can. Says whether there was any.
    fn solve_equations(&mut self, space: &Space) -> bool {
        let mut solved: Vec<(Var, Term)> = Vec::new();
        let core = self.guard.core();
        let flags =
            core.atoms().iter().filter(|it| it.as_flag().is_some()).filter_map(Atom::excess);
        for equation in flags.chain(core.equations()) {
            let is_taken =
                |var| solved.iter().any(|(it, value)| *it == var || value.factor(var).is_some());
            let open: Vec<_> = equation.variables().filter(|&var| space.is_next(var)).collect();
            if open.iter().any(|&var| is_taken(var)) {
                continue;
            }
            let solutions = open.iter().filter_map(|&var| Some((var, equation.solved_for(var)?)));
            let exact = solutions.filter(|(var, value)| !var.is_discrete() || value.is_discrete());
            solved
                .extend(exact.min_by_key(|(var, value)| var.is_discrete() && !value.is_integral()));
        }
        let replace =
            |var| solved.iter().find(|(it, _)| *it == var).map(|(_, value)| value.clone());
        let in_range = solved.iter().map(|(var, value)| is_of_sort(value, var.sort()));
        self.guard = Formula::all(in_range.chain([self.guard.substitute(&replace)]));
        self.updates.iter_mut().flatten().for_each(|term| *term = term.substitute(&replace));
        !solved.is_empty()
    }

    /// The indices of the variables after a move.
    fn primed(&self) -> Range<usize> {
        self.updates.len()..2 * self.updates.len()
    }

    /// Whether the variable stands for a value that the mover chooses.
    pub fn is_chosen(&self, var: Var) -> bool {
        self.primed().contains(&var.index())
    }

    /// Whether a position can have more than one move along this edge.
    pub fn has_choice(&self) -> bool {
        self.has_choice
    }

    /// The variables whose new values the mover chooses, each with its primed twin.
    pub fn choices(&self, space: &Space) -> impl Iterator<Item = (Var, Var)> {
        let pairs = space.vars().map(|var| (var, space.next(var.index())));
        pairs.filter(|&(var, next)| self.update(var) == Some(next.into()))
    }

    /// The value that a variable has after the move, unless it keeps its own.
    pub fn update(&self, var: Var) -> Option<Term> {
        self.updates.get(var.index())?.clone()
    }

    /// Where the move ends in `target`, over the values before it and the chosen ones.
    pub fn pull(&self, target: &Formula) -> Formula {
        target.substitute(&|var| self.update(var))
    }

    /// The values that terms have after the move.
    pub fn pull_terms(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|term| term.substitute(&|var| self.update(var))).collect()
    }

    /// Where the move can be made so as to meet a pulled formula. Outside `care` some may be missing.
    pub fn before(
        &self,
        pulled: &Formula,
        care: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        let way = self.guard.and(pulled);
        budget.spend(4 * way.size())?;
        if !self.has_choice() {
            return Ok(way);
        }
        way.exists_within(&|var| self.is_chosen(var), care, budget)
    }

    /// Where the move leads from `source`.
    pub fn after(
        &self,
        space: &Space,
        source: &Formula,
        budget: &Budget,
    ) -> Result<Formula, Limit> {
        let image = source.and(&self.relation(space)).exists(&|var| space.is_now(var), budget)?;
        Ok(image.substitute(&|var| Some(space.now(var.index() - self.updates.len()).into())))
    }

    /// The equations for the new values of some variables.
    pub fn assignments(&self, space: &Space, is_listed: impl Fn(Var) -> bool) -> Formula {
        let listed = space.vars().filter(|&var| is_listed(var));
        Formula::all(listed.map(|var| {
            let value = self.update(var).unwrap_or_else(|| var.into());
            Formula::compare(&space.next(var.index()).into(), Comparison::Equal, &value)
        }))
    }

    /// The moves as a formula over the values before and after.
    pub fn relation(&self, space: &Space) -> Formula {
        self.guard.and(&self.assignments(space, |_| true))
    }

    /// The end of the move that `point` gives the old and the chosen values of.
    pub fn end(&self, space: &Space, point: &Point) -> Valuation {
        let value =
            |var| self.update(var).map_or_else(|| point.get(var).clone(), |it| it.value(point));
        Valuation { place: self.to, values: space.vars().map(value).collect() }
    }

    /// The part of the edge that ends in `target`, without the single reals that chance never hits.
    pub fn likely_into(&self, target: &Formula) -> Edge {
        let is_dense = |var: Var| self.is_chosen(var) && !var.is_discrete();
        Edge { guard: self.guard.and(&self.pull(target)).opened(&is_dense), ..self.clone() }
    }

    /// A move from `position` into `target`.
    pub fn step(
        &self,
        space: &Space,
        position: &Valuation,
        target: &Formula,
        budget: &Budget,
    ) -> Result<Option<Valuation>, Limit> {
        budget.spend(self.guard.size() + target.size())?;
        if !self.has_choice() {
            let point = position.point();
            let end = self.guard.holds(&point).then(|| self.end(space, &point));
            return Ok(end.filter(|end| target.holds(&end.point())));
        }
        let known = |var: Var| position.values.get(var.index()).cloned().map(Term::from);
        let chosen = self.guard.and(&self.pull(target)).substitute(&known).witness(budget)?;
        Ok(chosen.map(|mut point| {
            space.vars().zip(&position.values).for_each(|(var, it)| point.set(var, it.clone()));
            self.end(space, &point)
        }))
    }
}

/// That a variable of this sort can take the term's value.
fn is_of_sort(term: &Term, sort: Sort) -> Formula {
    let whole = || Formula::divides(&Number::ONE, term);
    match sort {
        Sort::Real => Formula::truth(true),
        Sort::Int => whole(),
        Sort::Bool => Formula::all([
            whole(),
            Formula::compare(term, Comparison::AtLeast, &0.into()),
            Formula::compare(term, Comparison::AtMost, &1.into()),
        ]),
    }
}
