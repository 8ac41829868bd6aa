//! RPNI-Synth: choose words that satisfy the sample, then merge states while the sample holds.

use super::queries::Pause;
use super::sample::Sample;
use crate::automata::{Dfa, Symbol};
use crate::budget::{Budget, Limit};

/// A prefix tree whose states get merged. A missing edge rejects.
struct Merger {
    symbols: usize,
    /// Row by row. No edge of the tree enters the root, but merged edges may.
    targets: Vec<Option<u32>>,
    accepting: Vec<bool>,
    /// What the merge under trial has changed.
    trail: Vec<Undo>,
}

enum Undo {
    Edge(usize, Option<u32>),
    Accepting(usize),
}

pub fn generalise(sample: &Sample, symbols: usize, budget: &Budget) -> Result<Dfa, Pause> {
    let mut merger =
        Merger { symbols, targets: vec![None; symbols], accepting: vec![false], trail: Vec::new() };
    for word in chosen_words(sample).ok_or(Pause::Stuck)? {
        budget.spend(sample.word(word).len() * symbols / 4)?;
        merger.add(sample.word(word));
    }
    // The red states are final; the others hang from them as trees, and are tried breadth first.
    let mut red = vec![0];
    while let Some((edge, blue)) = merger.first_blue(&red) {
        if !merger.merge_into_any(edge, blue, &red, sample, budget)? {
            red.push(blue);
        }
    }
    let step = |state: &Option<u32>, symbol: Symbol| merger.step((*state)?, symbol);
    let accepts = |state: &Option<u32>| state.is_some_and(|state| merger.accepting[state as usize]);
    Ok(Dfa::explore(symbols, Some(0), step, accepts, budget)?)
}

/// Few words that satisfy every constraint.
fn chosen_words(sample: &Sample) -> Option<Vec<u32>> {
    let forbidden = sample.forbidden()?;
    let mut chosen = vec![false; forbidden.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for constraint in sample.constraints() {
            if !constraint.holds(|word| chosen[word as usize]) {
                let choice =
                    constraint.choices().iter().find(|&&word| !forbidden[word as usize])?;
                chosen[*choice as usize] = true;
                changed = true;
            }
        }
    }
    Some((0..).zip(chosen).filter_map(|(word, chosen)| chosen.then_some(word)).collect())
}

impl Merger {
    fn edge(&self, state: u32, symbol: Symbol) -> usize {
        state as usize * self.symbols + symbol.index()
    }

    fn step(&self, state: u32, symbol: Symbol) -> Option<u32> {
        self.targets[self.edge(state, symbol)]
    }

    fn add(&mut self, word: &[Symbol]) {
        let end = word.iter().fold(0, |state, &symbol| {
            self.step(state, symbol).unwrap_or_else(|| {
                let (edge, fresh) = (self.edge(state, symbol), self.accepting.len() as u32);
                self.targets[edge] = Some(fresh);
                self.targets.resize(self.targets.len() + self.symbols, None);
                self.accepting.push(false);
                fresh
            })
        });
        self.accepting[end as usize] = true;
    }

    fn first_blue(&self, red: &[u32]) -> Option<(usize, u32)> {
        let mut edges = red.iter().flat_map(|&state| {
            Symbol::all(self.symbols).map(move |symbol| self.edge(state, symbol))
        });
        edges.find_map(|edge| {
            Some((edge, self.targets[edge].filter(|target| !red.contains(target))?))
        })
    }

    fn merge_into_any(
        &mut self,
        edge: usize,
        blue: u32,
        red: &[u32],
        sample: &Sample,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        for &candidate in red {
            self.trail.clear();
            self.redirect(edge, candidate);
            let folded = self.fold(candidate, blue);
            budget
                .spend((folded + red.len()) * self.symbols / 2 + 8 * sample.constraints().len())?;
            let accepts = |word: u32| {
                let end =
                    sample.word(word).iter().try_fold(0, |state, &symbol| self.step(state, symbol));
                end.is_some_and(|end| self.accepting[end as usize])
            };
            if sample.constraints().iter().all(|constraint| constraint.holds(accepts)) {
                return Ok(true);
            }
            while let Some(undo) = self.trail.pop() {
                match undo {
                    Undo::Edge(edge, target) => self.targets[edge] = target,
                    Undo::Accepting(state) => self.accepting[state] = false,
                }
            }
        }
        Ok(false)
    }

    fn redirect(&mut self, edge: usize, target: u32) {
        self.trail.push(Undo::Edge(edge, self.targets[edge].replace(target)));
    }

    /// Lays the tree at `blue` over the automaton at `red`, and counts the states that it took.
    fn fold(&mut self, red: u32, blue: u32) -> usize {
        let (mut todo, mut folded) = (vec![(red, blue)], 0);
        while let Some((kept, merged)) = todo.pop() {
            folded += 1;
            if self.accepting[merged as usize]
                && !std::mem::replace(&mut self.accepting[kept as usize], true)
            {
                self.trail.push(Undo::Accepting(kept as usize));
            }
            for symbol in Symbol::all(self.symbols) {
                match (self.step(kept, symbol), self.step(merged, symbol)) {
                    (Some(kept), Some(merged)) => todo.push((kept, merged)),
                    (None, Some(subtree)) => self.redirect(self.edge(kept, symbol), subtree),
                    (_, None) => {}
                }
            }
        }
        folded
    }
}
