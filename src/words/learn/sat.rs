//! SAT-Synth: the smallest automaton that fits a sample.
//!
//! One incremental solver serves all samples of a size.

use batsat::Lit;
use rustc_hash::FxHashMap;

use super::clauses::Clauses;
use super::sample::Sample;
use crate::automata::{Dfa, State, Symbol};
use crate::budget::{Budget, Limit};
use crate::learning::Constraint;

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
    clauses: Clauses,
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

/// A solver cannot be copied. The copy solves again, constraint by constraint, and so comes to the
/// same hypotheses.
impl Clone for Search {
    fn clone(&self) -> Self {
        Search::default()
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
        let mut clauses = Clauses::default();
        let (edges, accepting) = (clauses.table(states, symbols), clauses.fresh(states));
        let root = clauses.exactly_one(states);
        clauses.add([root[0]]);
        let (runs, children, inside) = (vec![root], FxHashMap::default(), FxHashMap::default());
        Box::new(Formula {
            clauses,
            states,
            symbols,
            edges,
            accepting,
            runs,
            children,
            inside,
            encoded: 0,
        })
    }

    fn edge(&self, from: usize, symbol: usize, to: usize) -> Lit {
        self.edges[(from * self.symbols + symbol) * self.states + to]
    }

    /// Adds a constraint, and returns the work that took.
    fn require(&mut self, constraint: &Constraint, sample: &Sample) -> usize {
        let before = self.clauses.len();
        let mut clause: Vec<Lit> =
            constraint.choices().iter().map(|&word| self.holds(word, sample)).collect();
        clause.extend(constraint.premise().map(|word| !self.holds(word, sample)));
        self.clauses.add(clause);
        self.encoded += 1;
        8 * self.clauses.len().saturating_sub(before)
    }

    fn holds(&mut self, word: u32, sample: &Sample) -> Lit {
        if let Some(&known) = self.inside.get(&word) {
            return known;
        }
        let node = sample.word(word).iter().fold(0, |node, &symbol| self.child(node, symbol));
        let inside = self.clauses.literal();
        for state in 0..self.states {
            let (there, accepting) = (self.runs[node][state], self.accepting[state]);
            self.clauses.add([!there, !accepting, inside]);
            self.clauses.add([!there, accepting, !inside]);
        }
        self.inside.insert(word, inside);
        inside
    }

    fn child(&mut self, parent: usize, symbol: Symbol) -> usize {
        if let Some(&known) = self.children.get(&(parent, symbol)) {
            return known;
        }
        let run = self.clauses.exactly_one(self.states);
        for from in 0..self.states {
            for (to, &after) in run.iter().enumerate() {
                let (before, edge) = (self.runs[parent][from], self.edge(from, symbol.index(), to));
                self.clauses.add([!before, !edge, after]);
                self.clauses.add([!before, !after, edge]);
            }
        }
        self.runs.push(run);
        self.children.insert((parent, symbol), self.runs.len() - 1);
        self.runs.len() - 1
    }

    fn solve(&mut self, budget: &Budget) -> Result<Option<Dfa>, Limit> {
        Ok(self.clauses.solve(&[], budget)?.then(|| self.model()))
    }

    fn model(&self) -> Dfa {
        let targets =
            self.edges.chunks(self.states).map(|row| State::new(self.clauses.chosen(row)));
        let accepting = self.accepting.iter().map(|&literal| self.clauses.is_true(literal));
        Dfa::new(self.symbols, targets.collect(), accepting.collect())
    }
}
