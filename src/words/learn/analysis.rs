//! Rivest and Schapire's binary search for the one edge at which a hypothesis goes wrong.
//!
//! Replace the first `i` symbols of a counterexample by a row that reaches the same state. At
//! `i = 0` the teacher's answer is the counterexample's; at its end it is the hypothesis's. Where
//! the answer flips, an edge leads to the wrong state, and the rest of the word proves it.
//!
//! A table takes that rest as a column. A tree takes the edge as a second row of its leaf, as TTTλ
//! does (Howar and Steffen, 2022); the leaf later splits by a symbol and a suffix that the tree
//! already has, which keeps suffixes short.

use super::observations::{Change, Observations};
use super::queries::{Oracle, Pause, Purpose};
use crate::automata::{Dfa, Word};
use crate::learning::Counterexample;

/// The search through one counterexample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    pub counterexample: Word,
    pub probes: Vec<Probe>,
    /// The hypothesis is in a wrong state after this many symbols.
    pub cut: usize,
}

/// The counterexample with its first `cut` symbols replaced by `row`, and the answer for that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    pub cut: usize,
    pub row: Word,
    pub member: bool,
}

pub fn analyse(
    observations: &Observations,
    hypothesis: &Dfa,
    counterexample: &Counterexample<Word>,
    oracle: &mut dyn Oracle,
) -> Result<(Change, Analysis), Pause> {
    let Counterexample { position: word, member, .. } = counterexample;
    let states = observations.states();
    let class_of = |row: usize| observations.class(observations.entry_of_row(row));
    let (mut agrees, mut differs, mut agreeing_row) = (0, word.len(), 0);
    let mut probes = Vec::new();
    if word.is_empty() {
        return Err(Pause::Stuck);
    }
    'search: while differs - agrees > 1 {
        let cut = (agrees + differs) / 2;
        let first = states[hypothesis.run(&word[..cut]).index()];
        let last = if observations.is_table() { first + 1 } else { observations.row_count() };
        for row in (first..last).filter(|&row| class_of(row) == class_of(first)) {
            let prefix = observations.row(row);
            let answer = oracle.member(&[prefix, &word[cut..]].concat(), Purpose::Search)?;
            probes.push(Probe { cut, row: prefix.clone(), member: answer });
            if answer == *member {
                (agrees, agreeing_row) = (cut, row);
                continue 'search;
            }
        }
        differs = cut;
    }
    // Neither can be known already unless the answers and the counterexample disagree.
    let change = if observations.is_table() {
        let column = word[differs..].to_vec();
        (!observations.suffixes().contains(&column)).then_some(Change::Column(column))
    } else {
        let row = [observations.row(agreeing_row), &word[agrees..differs]].concat();
        (!observations.is_row(&row)).then_some(Change::Row(row))
    };
    Ok((
        change.ok_or(Pause::Stuck)?,
        Analysis { counterexample: word.clone(), probes, cut: differs },
    ))
}
