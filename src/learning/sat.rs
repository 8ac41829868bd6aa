//! SAT-Synth: the smallest automaton that fits a sample.
//!
//! One incremental solver serves all samples of a size. States are numbered breadth first, which
//! leaves one model for each automaton (Ulyantsev, Zakirzyanov and Shalyto, LATA 2015).

use std::cell::Cell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, lbool};
use rustc_hash::FxHashMap;

use super::{Constraint, Sample};
use crate::automata::{Budget, Dfa, Limit, State, Symbol};

/// The solver pauses after this many decisions, so that the budget is heard.
const DECISIONS_PER_SLICE: u32 = 4096;

/// The search over growing sizes and a growing sample.
#[derive(Default)]
pub struct Search {
    formula: Option<Box<Formula>>,
    /// The model for the first `solved` constraints.
    latest: Option<Dfa>,
    solved: usize,
    /// Of the sample that the formula is for.
    revision: usize,
}

struct Formula {
    solver: Solver<Slice>,
    states: usize,
    symbols: usize,
    /// Indexed by source, symbol and target.
    edges: Vec<Lit>,
    accepting: Vec<Lit>,
    /// For each node of the sample's prefix tree and each state: the prefix leads there.
    runs: Vec<Vec<Lit>>,
    children: FxHashMap<(usize, Symbol), usize>,
    /// For each word of the sample: it is accepted.
    inside: FxHashMap<u32, Lit>,
    encoded: usize,
}

#[derive(Default)]
struct Slice(Cell<u32>);

/// A solver cannot be copied. The copy solves again, constraint by constraint, and so comes to the
/// same hypotheses.
impl Clone for Search {
    fn clone(&self) -> Self {
        Search::default()
    }
}

impl Callbacks for Slice {
    fn on_start(&mut self) {
        self.0.set(0);
    }

    fn stop(&self) -> bool {
        self.0.replace(self.0.get() + 1) >= DECISIONS_PER_SLICE
    }
}

impl Search {
    /// Some set must fit the sample, or only a limit ends the search.
    pub fn smallest(
        &mut self,
        sample: &Sample,
        symbols: usize,
        budget: &Budget,
    ) -> Result<Dfa, Limit> {
        loop {
            if let Some(smallest) = self.smaller_than(usize::MAX, sample, symbols, budget)? {
                return Ok(smallest);
            }
        }
    }

    /// The smallest automaton that fits, if it has fewer states than `bound`.
    pub fn smaller_than(
        &mut self,
        bound: usize,
        sample: &Sample,
        symbols: usize,
        budget: &Budget,
    ) -> Result<Option<Dfa>, Limit> {
        if self.revision != sample.revision() {
            *self = Search { revision: sample.revision(), ..Search::default() };
        }
        let formula = self.formula.get_or_insert_with(|| Formula::new(1, symbols));
        while self.solved < sample.constraints().len() && formula.states < bound {
            while formula.encoded <= self.solved {
                let cost = formula.require(&sample.constraints()[formula.encoded], sample);
                budget.spend(cost)?;
            }
            match formula.solve(budget)? {
                Some(model) => (self.latest, self.solved) = (Some(model), self.solved + 1),
                None => {
                    let states = formula.states + 1;
                    budget.admit_states(states)?;
                    *formula = Formula::new(states, symbols);
                }
            }
        }
        let latest = self.latest.clone().unwrap_or_else(|| Dfa::constant(symbols, false));
        Ok((formula.states < bound).then_some(latest))
    }

    /// No smaller automaton fits.
    pub fn lower_bound(&self) -> usize {
        self.formula.as_ref().map_or(1, |formula| formula.states)
    }
}

impl Formula {
    fn new(states: usize, symbols: usize) -> Box<Self> {
        let mut formula = Box::new(Formula {
            solver: Solver::default(),
            states,
            symbols,
            edges: Vec::new(),
            accepting: Vec::new(),
            runs: Vec::new(),
            children: FxHashMap::default(),
            inside: FxHashMap::default(),
            encoded: 0,
        });
        for _ in 0..states * symbols {
            let targets = formula.exactly_one();
            formula.edges.extend(targets);
        }
        formula.accepting = formula.fresh(states);
        let root = formula.exactly_one();
        formula.clause([root[0]]);
        formula.runs.push(root);
        formula.break_symmetry();
        formula
    }

    fn edge(&self, from: usize, symbol: usize, to: usize) -> Lit {
        self.edges[(from * self.symbols + symbol) * self.states + to]
    }

    /// Read row by row, the table names each state before any larger one, and in an earlier row
    /// than its own.
    fn break_symmetry(&mut self) {
        // For each state: some entry so far names it.
        let mut named = self.fresh(self.states);
        for (state, &literal) in named.clone().iter().enumerate() {
            self.clause([if state == 0 { literal } else { !literal }]);
        }
        for from in 0..self.states {
            self.clause([named[from]]);
            for symbol in 0..self.symbols {
                let next = self.fresh(self.states);
                for to in 0..self.states {
                    let edge = self.edge(from, symbol, to);
                    self.clause([!edge, next[to]]);
                    self.clause([!named[to], next[to]]);
                    self.clause([!next[to], named[to], edge]);
                    self.clause([!edge, named[to.saturating_sub(1)]]);
                }
                named = next;
            }
        }
    }

    /// Adds a constraint, and returns the work that took.
    fn require(&mut self, constraint: &Constraint, sample: &Sample) -> usize {
        let before = self.solver.num_clauses();
        let mut clause: Vec<Lit> =
            constraint.choices().iter().map(|&word| self.holds(word, sample)).collect();
        clause.extend(constraint.premise().map(|word| !self.holds(word, sample)));
        self.clause(clause);
        self.encoded += 1;
        8 * self.solver.num_clauses().saturating_sub(before) as usize
    }

    fn holds(&mut self, word: u32, sample: &Sample) -> Lit {
        if let Some(&known) = self.inside.get(&word) {
            return known;
        }
        let node = sample.word(word).iter().fold(0, |node, &symbol| self.child(node, symbol));
        let inside = self.fresh(1)[0];
        for state in 0..self.states {
            let (there, accepting) = (self.runs[node][state], self.accepting[state]);
            self.clause([!there, !accepting, inside]);
            self.clause([!there, accepting, !inside]);
        }
        self.inside.insert(word, inside);
        inside
    }

    fn child(&mut self, parent: usize, symbol: Symbol) -> usize {
        if let Some(&known) = self.children.get(&(parent, symbol)) {
            return known;
        }
        let run = self.exactly_one();
        for from in 0..self.states {
            for (to, &after) in run.iter().enumerate() {
                let (before, edge) = (self.runs[parent][from], self.edge(from, symbol.index(), to));
                self.clause([!before, !edge, after]);
                self.clause([!before, !after, edge]);
            }
        }
        self.runs.push(run);
        self.children.insert((parent, symbol), self.runs.len() - 1);
        self.runs.len() - 1
    }

    fn solve(&mut self, budget: &Budget) -> Result<Option<Dfa>, Limit> {
        loop {
            // The budget is heard between slices only, so that stopping never changes the model.
            budget.spend(0)?;
            let before = self.solver.num_propagations();
            let result = self.solver.solve_limited(&[]);
            let propagations = (self.solver.num_propagations() - before) as usize;
            budget.charge(self.solver.num_vars() as usize + 12 * propagations);
            if result != lbool::UNDEF {
                return Ok((result == lbool::TRUE).then(|| self.model()));
            }
        }
    }

    fn model(&self) -> Dfa {
        let is_true = |literal: &Lit| self.solver.value_lit(*literal) == lbool::TRUE;
        let targets = self
            .edges
            .chunks(self.states)
            .map(|row| State::new(row.iter().position(is_true).unwrap_or(0)));
        Dfa::new(self.symbols, targets.collect(), self.accepting.iter().map(is_true).collect())
    }

    fn fresh(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| Lit::new(self.solver.new_var_default(), true)).collect()
    }

    /// One literal for each state, of which exactly one is true.
    fn exactly_one(&mut self) -> Vec<Lit> {
        let literals = self.fresh(self.states);
        self.clause(literals.clone());
        for (at, &later) in literals.iter().enumerate() {
            for &earlier in &literals[..at] {
                self.clause([!earlier, !later]);
            }
        }
        literals
    }

    fn clause(&mut self, literals: impl Into<Vec<Lit>>) {
        self.solver.add_clause_reuse(&mut literals.into());
    }
}
