//! The terms of one shape, as a formula for the SAT solver.

use batsat::Lit;
use rustc_hash::FxHashMap;

use super::debt::Move;
use super::shapes::Shape;
use super::windows::{Frame, Usage};
use crate::automata::{SliceSet, State, Symbol};
use crate::budget::{Budget, Limit};
use crate::words::learn::clauses::Clauses;
use crate::words::measure::{Reading, Term};

const CONFLICTS_PER_SLICE: u32 = 256;

/// A natural number in unary: literal `i` says that it is greater than `i`.
type Number = Vec<Lit>;

pub struct Formula {
    clauses: Clauses,
    truth: Lit,
    pub shape: Shape,
    symbols: usize,
    frame: Frame,
    /// By source, letter and target. It is empty if there is one state.
    table: Vec<Lit>,
    /// The digits by state and letter, and after them the last digit of each prefix in `prefixes`.
    /// One that no word has needed is empty.
    digits: Vec<Number>,
    /// By the prefix before it, if there is one, and its last letter.
    prefixes: FxHashMap<(Option<usize>, usize), usize>,
    /// The state after each prefix.
    runs: FxHashMap<usize, Vec<Lit>>,
    /// By two lists of digits, and by whether the first must be greater or only not less.
    comparisons: FxHashMap<(Vec<usize>, Vec<usize>, bool), Lit>,
    sums: FxHashMap<Vec<usize>, Number>,
}

impl Formula {
    pub fn new(shape: Shape, usage: &Usage) -> Self {
        let (mut clauses, frame) =
            (Clauses::pausing_after(CONFLICTS_PER_SLICE), usage.frame(shape.window));
        let truth = clauses.literal();
        clauses.add([truth]);
        let mut formula = Formula {
            table: if shape.states > 1 {
                clauses.table(shape.states, frame.letters)
            } else {
                Vec::new()
            },
            digits: vec![Number::new(); shape.states * frame.letters],
            prefixes: FxHashMap::default(),
            runs: FxHashMap::default(),
            comparisons: FxHashMap::default(),
            sums: FxHashMap::default(),
            symbols: usage.symbols,
            clauses,
            truth,
            shape,
            frame,
        };
        if shape.is_latch {
            for letter in 0..formula.frame.letters {
                formula.clauses.add([formula.table[(formula.frame.letters + letter) * 2 + 1]]);
                formula.digits[letter] = vec![!truth; shape.largest_digit];
            }
        }
        formula
    }

    /// For each move, a literal that is true only if the term falls on it or, unless `strictly`,
    /// stays level.
    pub fn descents(
        &mut self,
        words: &SliceSet<Symbol>,
        moves: &[Move],
        strictly: bool,
        budget: &Budget,
    ) -> Result<Vec<Lit>, Limit> {
        let descent = |&(from, to): &Move| {
            let before = self.clauses.len();
            let literal = self.descent(words.get(from), words.get(to), strictly);
            budget
                .spend(8 * (words.get(from).len() + self.clauses.len().saturating_sub(before)))?;
            Ok(literal)
        };
        moves.iter().map(descent).collect()
    }

    fn descent(&mut self, from: &[Symbol], to: &[Symbol], strictly: bool) -> Lit {
        let (mut own, mut other) = (self.digits_of(from), self.digits_of(to));
        match self.shape.reading {
            Reading::Count => cancel(&mut own, &mut other),
            _ => (own, other) = own.iter().zip(&other).filter(|(a, b)| a != b).unzip(),
        }
        let key = (own, other, strictly);
        if let Some(&known) = self.comparisons.get(&key) {
            return known;
        }
        let literal = match self.shape.reading {
            Reading::Count => self.greater_sum(&key.0, &key.1, strictly),
            _ => self.greater_numeral(&key.0, &key.1, strictly),
        };
        self.comparisons.insert(key, literal);
        literal
    }

    pub fn require(&mut self, any_of: impl IntoIterator<Item = Lit>) {
        self.clauses.add(any_of);
    }

    /// A literal that is true only if one of these is.
    pub fn any(&mut self, literals: impl IntoIterator<Item = Lit>) -> Lit {
        let any = self.clauses.literal();
        self.clauses.add(literals.into_iter().chain([!any]));
        any
    }

    /// How many of some clauses hold, at least.
    pub fn tally<'a>(&mut self, clauses: impl Iterator<Item = &'a [Lit]>) -> Number {
        let first = self.digits.len();
        for literals in clauses {
            let holds = self.any(literals.iter().copied());
            self.digits.push(vec![holds]);
        }
        self.sum(&Vec::from_iter(first..self.digits.len()))
    }

    pub fn solve(&mut self, assumed: Lit, budget: &Budget) -> Result<Option<Term>, Limit> {
        self.clauses.solve(&[assumed], budget)?.then(|| self.model(budget)).transpose()
    }

    fn model(&self, budget: &Budget) -> Result<Term, Limit> {
        let (states, letters) = (self.shape.states, self.frame.letters);
        let digit = |state: usize, letter: usize| {
            let literals = self.digits[state * letters + letter].iter();
            literals.filter(|&&literal| self.clauses.is_true(literal)).count() as u32
        };
        let step = |&(window, state): &(State, usize), symbol| {
            let Some((next, letter)) = self.frame.step(window, symbol) else {
                return ((window, state), 0);
            };
            let targets = self.table.chunks(states).nth(state * letters + letter);
            (
                (next, targets.map_or(0, |targets| self.clauses.chosen(targets))),
                digit(state, letter),
            )
        };
        let end = |&(window, state): &(State, usize)| digit(state, self.frame.end(window));
        Term::explore(self.shape.reading, self.symbols, (State::START, 0), step, end, budget)
    }

    /// The numbers of a word's digits, in the order in which they are read.
    fn digits_of(&mut self, word: &[Symbol]) -> Vec<usize> {
        let (mut digits, mut prefix) = (self.frame.letters_of(self.shape.reading.scan(word)), None);
        for letter in &mut digits {
            for digit in (0..self.shape.states).map(|state| state * self.frame.letters + *letter) {
                if self.digits[digit].is_empty() {
                    self.digits[digit] = number(&mut self.clauses, self.shape.largest_digit);
                }
            }
            if self.shape.states > 1 {
                *letter = *prefix.insert(self.extend(prefix, *letter));
            }
        }
        digits
    }

    /// A prefix and one more letter.
    fn extend(&mut self, prefix: Option<usize>, letter: usize) -> usize {
        *self.prefixes.entry((prefix, letter)).or_insert_with(|| {
            let (states, clauses) = (self.shape.states, &mut self.clauses);
            let (run, digit) =
                (clauses.exactly_one(states), clauses.fresh(self.shape.largest_digit));
            let sources =
                prefix.map_or(std::slice::from_ref(&self.truth), |prefix| &self.runs[&prefix]);
            for (from, &before) in sources.iter().enumerate() {
                let entry = from * self.frame.letters + letter;
                for (&after, &edge) in run.iter().zip(&self.table[entry * states..]) {
                    clauses.add([!before, !edge, after]);
                    clauses.add([!before, !after, edge]);
                }
                for (&own, &given) in digit.iter().zip(&self.digits[entry]) {
                    clauses.add([!before, !given, own]);
                    clauses.add([!before, given, !own]);
                }
            }
            self.runs.insert(self.digits.len(), run);
            self.digits.push(digit);
            self.digits.len() - 1
        })
    }

    fn greater_numeral(&mut self, own: &[usize], other: &[usize], strictly: bool) -> Lit {
        let mut rest = if strictly { !self.truth } else { self.truth };
        for (&own, &other) in own.iter().zip(other).rev() {
            let (own, other) = (self.digits[own].clone(), self.digits[other].clone());
            let here = self.clauses.literal();
            self.exceeds(&[!here], &own, &other, 0);
            self.exceeds(&[!here, rest], &own, &other, 1);
            rest = here;
        }
        rest
    }

    fn greater_sum(&mut self, own: &[usize], other: &[usize], strictly: bool) -> Lit {
        let (own, other, greater) = (self.sum(own), self.sum(other), self.clauses.literal());
        self.exceeds(&[!greater], &own, &other, usize::from(strictly));
        greater
    }

    /// Requires that `own` is at least `other + margin`, unless one of some literals is true.
    fn exceeds(&mut self, unless: &[Lit], own: &[Lit], other: &[Lit], margin: usize) {
        for value in 1 - margin..=other.len() {
            let (premise, conclusion) =
                (self.at_least(other, value), self.at_least(own, value + margin));
            self.clauses.add(unless.iter().copied().chain([!premise, conclusion]));
        }
    }

    pub fn at_least(&self, number: &[Lit], value: usize) -> Lit {
        value.checked_sub(1).map_or(self.truth, |at| number.get(at).copied().unwrap_or(!self.truth))
    }

    /// The totalizer of Bailleux and Boufkhad.
    fn sum(&mut self, digits: &[usize]) -> Number {
        if let [] | [_] = digits {
            return digits.first().map_or(Number::new(), |&only| self.digits[only].clone());
        }
        if let Some(known) = self.sums.get(digits) {
            return known.clone();
        }
        let (left, right) = digits.split_at(digits.len() / 2);
        let (left, right) = (self.sum(left), self.sum(right));
        let sum = self.clauses.fresh(left.len() + right.len());
        for (a, b) in (0..=left.len()).flat_map(|a| (0..=right.len()).map(move |b| (a, b))) {
            let [low, high] = [0, 1].map(|more| {
                let parts = [self.at_least(&left, a + more), self.at_least(&right, b + more)];
                (parts, self.at_least(&sum, a + b + more))
            });
            self.clauses.add([!low.0[0], !low.0[1], low.1]);
            self.clauses.add([high.0[0], high.0[1], !high.1]);
        }
        self.sums.insert(digits.to_vec(), sum.clone());
        sum
    }
}

fn number(clauses: &mut Clauses, largest: usize) -> Number {
    let number = clauses.fresh(largest);
    number.windows(2).for_each(|pair| clauses.add([pair[0], !pair[1]]));
    number
}

/// Sorts two lists of summands, and takes out what they share.
fn cancel(own: &mut Vec<usize>, other: &mut Vec<usize>) {
    own.sort_unstable();
    other.sort_unstable();
    own.retain(|digit| other.binary_search(digit).map(|at| other.remove(at)).is_err());
}
