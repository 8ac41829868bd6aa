//! An incremental SAT solver that pays into a budget.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::budget::{Budget, Limit};

/// The solver pauses after this many decisions, so that the budget is heard.
const DECISIONS_PER_SLICE: u32 = 4096;

#[derive(Default)]
pub struct Clauses {
    solver: Solver<Slice>,
    buffer: Vec<Lit>,
}

#[derive(Default)]
struct Slice {
    decisions: Cell<u32>,
    conflicts: u32,
    most_conflicts: Option<u32>,
}

impl Callbacks for Slice {
    fn on_start(&mut self) {
        (self.decisions, self.conflicts) = Default::default();
    }

    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += u32::from(kind == ClauseKind::Learnt);
    }

    fn stop(&self) -> bool {
        self.decisions.replace(self.decisions.get() + 1) >= DECISIONS_PER_SLICE
            || self.most_conflicts.is_some_and(|most| self.conflicts >= most)
    }
}

impl Clauses {
    /// For a formula so large that each conflict is costly: it also pauses after so many of those.
    pub fn pausing_after(conflicts: u32) -> Self {
        let slice = Slice { most_conflicts: Some(conflicts), ..Slice::default() };
        Clauses { solver: Solver::new(SolverOpts::default(), slice), buffer: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.solver.num_clauses() as usize
    }

    pub fn literal(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn fresh(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| self.literal()).collect()
    }

    /// So many literals, of which exactly one is true.
    pub fn exactly_one(&mut self, count: usize) -> Vec<Lit> {
        let literals = self.fresh(count);
        self.add(literals.iter().copied());
        for (at, &later) in literals.iter().enumerate() {
            for &earlier in &literals[..at] {
                self.add([!earlier, !later]);
            }
        }
        literals
    }

    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        self.buffer.extend(literals);
        self.solver.add_clause_reuse(&mut self.buffer);
    }

    /// The table of an automaton, indexed by source, symbol and target. Its states are numbered
    /// breadth first, which leaves one model for each automaton (Ulyantsev, Zakirzyanov and
    /// Shalyto, LATA 2015).
    pub fn table(&mut self, states: usize, symbols: usize) -> Vec<Lit> {
        let edges: Vec<_> = (0..states * symbols).flat_map(|_| self.exactly_one(states)).collect();
        // For each state: some entry so far names it.
        let mut named = self.fresh(states);
        for (state, &literal) in named.iter().enumerate() {
            self.add([if state == 0 { literal } else { !literal }]);
        }
        // Read row by row, the table names each state before any larger one, and in an earlier row
        // than its own.
        for from in 0..states {
            self.add([named[from]]);
            for symbol in 0..symbols {
                let next = self.fresh(states);
                for to in 0..states {
                    let edge = edges[(from * symbols + symbol) * states + to];
                    self.add([!edge, next[to]]);
                    self.add([!named[to], next[to]]);
                    self.add([!next[to], named[to], edge]);
                    self.add([!edge, named[to.saturating_sub(1)]]);
                }
                named = next;
            }
        }
        edges
    }

    /// Whether there is a model in which the `assumed` literals are true.
    pub fn solve(&mut self, assumed: &[Lit], budget: &Budget) -> Result<bool, Limit> {
        loop {
            // The budget is heard between slices only, so that stopping never changes the model.
            budget.spend(0)?;
            let before = self.solver.num_propagations();
            let result = self.solver.solve_limited(assumed);
            let propagations = (self.solver.num_propagations() - before) as usize;
            budget.charge(self.solver.num_vars() as usize + 12 * propagations);
            if result != lbool::UNDEF {
                return Ok(result == lbool::TRUE);
            }
        }
    }

    /// In the latest model.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Which of the literals of [`Self::exactly_one`] is true.
    pub fn chosen(&self, literals: &[Lit]) -> usize {
        literals.iter().position(|&literal| self.is_true(literal)).unwrap_or(0)
    }
}
