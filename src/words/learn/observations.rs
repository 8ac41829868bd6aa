//! The observation table and the discrimination tree, which are one structure.
//!
//! Both sort *entries* (the rows, and each row followed by each symbol) by asking them with
//! suffixes along a decision tree. In a table, every node of one depth tests the same suffix, its
//! column; in a tree, each node has its own. No cell is stored: the answers live with the oracle.

use super::knowledge::Knowledge;
use super::queries::{Oracle, Pause, Purpose};
use crate::automata::{Dfa, State, Symbol, Word};
use crate::budget::{Budget, Limit};

#[derive(Clone, Debug)]
pub struct Observations {
    symbols: usize,
    is_table: bool,
    /// Prefix-closed, and in the order of arrival.
    rows: Vec<Row>,
    suffixes: Vec<Word>,
    nodes: Vec<Node>,
    /// For each entry, the node that it has come down to.
    places: Vec<u32>,
    /// For each entry, the row with the same word.
    promoted: Vec<Option<u32>>,
    /// The entries before this one are at leaves.
    classified: usize,
    /// The entries before this one share their leaf with a row.
    closed: usize,
}

/// The empty word is entry 0, and row `r` followed by symbol `a` is `1 + r * symbols + a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry(pub usize);

#[derive(Clone, Debug)]
struct Row {
    word: Word,
    entry: Entry,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    parent: u32,
    depth: u32,
    /// Which suffix a node of a tree tests.
    test: Option<u32>,
    /// For "no" and for "yes". The root is nobody's child, so 0 stands for none.
    children: [u32; 2],
    /// The first row at a leaf, which names its state.
    row: Option<u32>,
    accepting: bool,
}

/// Why the observations do not make a hypothesis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Defect {
    /// No row behaves like this word.
    Unclosed(Word),
    /// Two rows look alike, but `suffix` tells them apart after its first symbol.
    Inconsistent { rows: [Word; 2], suffix: Word },
}

impl Observations {
    pub fn table(symbols: usize) -> Self {
        Observations::new(symbols, true)
    }

    pub fn tree(symbols: usize) -> Self {
        Observations::new(symbols, false)
    }

    fn new(symbols: usize, is_table: bool) -> Self {
        let mut observations = Observations {
            symbols,
            is_table,
            rows: Vec::new(),
            suffixes: vec![Word::new()],
            nodes: vec![Node { test: Some(0), ..Node::default() }],
            places: vec![0],
            promoted: vec![None],
            classified: 0,
            closed: 0,
        };
        observations.promote(Entry(0));
        observations
    }

    /// Takes every entry down to a leaf.
    pub fn classify(&mut self, oracle: &mut dyn Oracle, budget: &Budget) -> Result<(), Pause> {
        budget.admit_states(self.rows.len())?;
        budget.spend((self.places.len() - self.classified) / 8)?;
        let mut word = Word::new();
        while self.classified < self.places.len() {
            self.sift(Entry(self.classified), &mut word, |word, prefix| {
                budget.spend(8 + word.len())?;
                oracle.member(word, Purpose::Classify { prefix })
            })?;
            self.classified += 1;
        }
        for (number, row) in self.rows.iter().enumerate() {
            self.nodes[self.places[row.entry.0] as usize].row.get_or_insert(number as u32);
        }
        while self.closed < self.places.len() && self.leaf(Entry(self.closed)).row.is_some() {
            self.closed += 1;
        }
        Ok(())
    }

    /// Takes entries as far down as the known answers go.
    pub fn classify_known(
        &mut self,
        entries: impl IntoIterator<Item = Entry>,
        knowledge: &Knowledge,
    ) {
        let mut word = Word::new();
        for entry in entries {
            // An entry that lacks an answer waits where it is.
            let _ = self.sift(entry, &mut word, |word, _| knowledge.get(word).ok_or(()));
        }
    }

    #[inline]
    fn sift<E>(
        &mut self,
        entry: Entry,
        word: &mut Word,
        mut member: impl FnMut(&[Symbol], usize) -> Result<bool, E>,
    ) -> Result<(), E> {
        while let Some(test) = self.test_at(self.places[entry.0] as usize) {
            self.spell(entry, word);
            let prefix = word.len();
            word.extend_from_slice(&self.suffixes[test]);
            self.places[entry.0] = self.child(self.places[entry.0], member(word, prefix)?);
        }
        Ok(())
    }

    /// Whether [`Self::classify`] has got through all entries.
    pub fn is_classified(&self) -> bool {
        self.classified == self.places.len()
    }

    /// The first defect, once all entries are classified.
    pub fn defect(&self) -> Option<Defect> {
        if !self.is_classified() {
            return None;
        }
        if self.closed < self.places.len() {
            return Some(Defect::Unclosed(self.word(Entry(self.closed))));
        }
        self.rows.iter().enumerate().find_map(|(number, row)| {
            let first = self.leaf(row.entry).row? as usize;
            Symbol::all(if first == number { 0 } else { self.symbols }).find_map(|symbol| {
                let parting =
                    self.parting_test(self.entry(first, symbol), self.entry(number, symbol))?;
                let rows = [self.rows[first].word.clone(), row.word.clone()];
                Some(Defect::Inconsistent {
                    rows,
                    suffix: [&[symbol], &self.suffixes[parting][..]].concat(),
                })
            })
        })
    }

    pub fn repair(&self, defect: &Defect) -> Change {
        match defect.clone() {
            Defect::Unclosed(word) => Change::Row(word),
            Defect::Inconsistent { suffix, .. } if self.is_table => Change::Column(suffix),
            Defect::Inconsistent { rows: [row, _], suffix } => Change::Split { row, suffix },
        }
    }

    /// One state for each of [`Self::states`]. There must be no defect.
    pub fn hypothesis(&self, budget: &Budget) -> Result<Dfa, Limit> {
        budget.spend(self.places.len() / 4)?;
        let rows = self.states();
        let mut state_at = vec![State::START; self.nodes.len()];
        for (number, &row) in rows.iter().enumerate() {
            state_at[self.places[self.rows[row].entry.0] as usize] = State::new(number);
        }
        let places =
            rows.iter().flat_map(|row| &self.places[1 + row * self.symbols..][..self.symbols]);
        let targets = places.map(|&place| state_at[place as usize]).collect();
        let accepting = rows.iter().map(|&row| self.leaf(self.rows[row].entry).accepting).collect();
        Ok(Dfa::new(self.symbols, targets, accepting))
    }

    /// The rows that are first at their leaf.
    pub fn states(&self) -> Vec<usize> {
        let is_first = |&row: &usize| self.leaf(self.rows[row].entry).row == Some(row as u32);
        (0..self.rows.len()).filter(is_first).collect()
    }

    /// Makes a change, unless it is made already. A new row brings its prefixes along.
    pub fn apply(&mut self, change: &Change) {
        match change {
            Change::Row(word) => {
                word.iter().fold(0, |row, &symbol| self.promote(self.entry(row, symbol)));
                return;
            }
            Change::Column(suffix) if self.is_table && !self.suffixes.contains(suffix) => {
                self.suffixes.push(suffix.clone());
            }
            Change::Split { row, suffix } if !self.is_table => {
                let Some(entry) = self.find(row) else { return };
                let test = &mut self.nodes[self.places[entry.0] as usize].test;
                test.get_or_insert(self.suffixes.len() as u32);
                self.suffixes.push(suffix.clone());
            }
            Change::Column(_) | Change::Split { .. } => return,
        }
        (self.classified, self.closed) = (0, 0);
    }

    pub fn is_table(&self) -> bool {
        self.is_table
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, row: usize) -> &Word {
        &self.rows[row].word
    }

    pub fn entry_of_row(&self, row: usize) -> Entry {
        self.rows[row].entry
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry> + use<> {
        (0..self.places.len()).map(Entry)
    }

    /// The entries that are no rows.
    pub fn extensions(&self) -> impl Iterator<Item = Entry> {
        self.entries().filter(|entry| self.promoted[entry.0].is_none())
    }

    /// The columns of a table.
    pub fn suffixes(&self) -> &[Word] {
        &self.suffixes
    }

    pub fn word(&self, entry: Entry) -> Word {
        let mut word = Word::new();
        self.spell(entry, &mut word);
        word
    }

    pub fn find(&self, word: &[Symbol]) -> Option<Entry> {
        word.iter().try_fold(Entry(0), |entry, &symbol| {
            Some(self.entry(self.promoted[entry.0]? as usize, symbol))
        })
    }

    pub fn is_row(&self, word: &[Symbol]) -> bool {
        self.find(word).is_some_and(|entry| self.promoted[entry.0].is_some())
    }

    /// The leaf that an entry is at, or `None` while it lacks answers.
    pub fn class(&self, entry: Entry) -> Option<usize> {
        let place = self.places[entry.0] as usize;
        self.test_at(place).is_none().then_some(place)
    }

    /// The suffix that a node tests and its children for "no" and "yes"; `None` for a leaf.
    pub fn branching(&self, node: usize) -> Option<(&Word, [Option<usize>; 2])> {
        let children = self.nodes[node].children.map(|child| (child > 0).then_some(child as usize));
        Some((&self.suffixes[self.test_at(node)?], children))
    }

    /// The number of the suffix at which the paths of two entries part, if they do.
    pub fn parting_test(&self, a: Entry, b: Entry) -> Option<usize> {
        let ends = [a, b].map(|entry| self.places[entry.0] as usize);
        let [mut a, mut b] = ends;
        while a != b {
            let deeper = if self.nodes[a].depth > self.nodes[b].depth { &mut a } else { &mut b };
            *deeper = self.nodes[*deeper].parent as usize;
        }
        self.test_at(a).filter(|_| !ends.contains(&a))
    }

    fn entry(&self, row: usize, symbol: Symbol) -> Entry {
        Entry(1 + row * self.symbols + symbol.index())
    }

    fn spell(&self, entry: Entry, word: &mut Word) {
        word.clear();
        if let Some(index) = entry.0.checked_sub(1) {
            word.extend_from_slice(&self.rows[index / self.symbols].word);
            word.push(Symbol::new(index % self.symbols));
        }
    }

    fn leaf(&self, entry: Entry) -> &Node {
        &self.nodes[self.places[entry.0] as usize]
    }

    fn test_at(&self, node: usize) -> Option<usize> {
        let Node { depth, test, .. } = self.nodes[node];
        let column = Some(depth).filter(|&depth| (depth as usize) < self.suffixes.len());
        if self.is_table { column } else { test }.map(|test| test as usize)
    }

    fn child(&mut self, parent: u32, member: bool) -> u32 {
        let Node { depth, children, accepting, .. } = self.nodes[parent as usize];
        if children[usize::from(member)] == 0 {
            self.nodes[parent as usize].children[usize::from(member)] = self.nodes.len() as u32;
            let accepting = if depth == 0 { member } else { accepting };
            self.nodes.push(Node { parent, depth: depth + 1, accepting, ..Node::default() });
        }
        self.nodes[parent as usize].children[usize::from(member)]
    }

    fn promote(&mut self, entry: Entry) -> usize {
        if self.promoted[entry.0].is_none() {
            self.promoted[entry.0] = Some(self.rows.len() as u32);
            self.rows.push(Row { word: self.word(entry), entry });
            self.places.resize(self.places.len() + self.symbols, 0);
            self.promoted.resize(self.places.len(), None);
        }
        self.promoted[entry.0].map_or(0, |row| row as usize)
    }
}

/// A change to a table or a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Row(Word),
    Column(Word),
    /// The leaf that holds `row` becomes a test by `suffix`.
    Split {
        row: Word,
        suffix: Word,
    },
}

impl Change {
    /// The row or the suffix that is new.
    pub fn word(&self) -> &Word {
        let (Change::Row(word) | Change::Column(word) | Change::Split { suffix: word, .. }) = self;
        word
    }

    /// What the new word is to a table.
    pub fn noun(&self) -> &'static str {
        if matches!(self, Change::Row(_)) { "row" } else { "column" }
    }
}
