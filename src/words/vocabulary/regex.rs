//! Regular expressions that simplify themselves as they are built.

use std::sync::Arc;

use crate::automata::{Automaton, Symbol};

/// A set of symbols.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(Arc<[bool]>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Regex {
    One(Class),
    /// The empty word is the sequence of nothing.
    Sequence(Vec<Regex>),
    Either(Vec<Regex>),
    /// The least and the most times; `None` for no upper bound.
    Repeat(Box<Regex>, usize, Option<usize>),
}

/// Glushkov's automaton of a small expression, with a bit for each state. State 0 is the start, and
/// each other one is an occurrence of a class.
#[derive(Clone, Debug)]
pub struct Matcher {
    classes: Vec<Class>,
    follows: Vec<u128>,
    accepting: u128,
}

impl Class {
    pub fn of(symbols: usize, holds: impl Fn(Symbol) -> bool) -> Class {
        Class(Symbol::all(symbols).map(holds).collect())
    }

    pub fn listing(symbols: usize, members: impl IntoIterator<Item = Symbol>) -> Class {
        let mut holds = vec![false; symbols];
        members.into_iter().for_each(|symbol| holds[symbol.index()] = true);
        Class(holds.into())
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.0[symbol.index()]
    }

    pub fn members(&self) -> impl Iterator<Item = Symbol> + Clone {
        Symbol::all(self.0.len()).filter(|&symbol| self.contains(symbol))
    }

    pub fn len(&self) -> usize {
        self.members().count()
    }

    pub fn is_empty(&self) -> bool {
        !self.0.contains(&true)
    }

    pub fn is_within(&self, other: &Class) -> bool {
        self.members().all(|symbol| other.contains(symbol))
    }

    pub fn complement(&self) -> Class {
        Class::of(self.0.len(), |symbol| !self.contains(symbol))
    }

    pub fn with(&self, other: &Class) -> Class {
        Class::of(self.0.len(), |symbol| self.contains(symbol) || other.contains(symbol))
    }

    pub fn without(&self, other: &Class) -> Class {
        Class::of(self.0.len(), |symbol| self.contains(symbol) && !other.contains(symbol))
    }

    pub fn within(&self, other: &Class) -> Class {
        self.without(&other.complement())
    }

    pub fn once(&self) -> Regex {
        if self.is_empty() { Regex::NOTHING } else { Regex::One(self.clone()) }
    }

    pub fn star(&self) -> Regex {
        self.once().star()
    }
}

impl Regex {
    pub const EMPTY_WORD: Regex = Regex::Sequence(Vec::new());
    pub const NOTHING: Regex = Regex::Either(Vec::new());

    pub fn sequence(parts: impl IntoIterator<Item = Regex>) -> Regex {
        let mut joined: Vec<Regex> = Vec::new();
        for part in parts.into_iter().flat_map(Regex::into_factors) {
            if part == Regex::NOTHING {
                return part;
            }
            append(&mut joined, part);
        }
        if joined.len() == 1 { joined.remove(0) } else { Regex::Sequence(joined) }
    }

    pub fn or(self, other: Regex) -> Regex {
        let (mut choices, mut is_optional) = (Vec::<Regex>::new(), false);
        let mut todo = vec![other, self];
        while let Some(choice) = todo.pop() {
            match choice {
                Regex::Either(inner) => todo.extend(inner.into_iter().rev()),
                Regex::Sequence(parts) if parts.is_empty() => is_optional = true,
                Regex::Repeat(inner, 0, Some(1)) => todo.extend([*inner, Regex::EMPTY_WORD]),
                choice => {
                    let mut known = choices.iter().enumerate();
                    match known.find_map(|(at, known)| Some((at, merged(known, &choice)?))) {
                        Some((at, both)) => choices[at] = both,
                        None => choices.push(choice),
                    }
                }
            }
        }
        let either = if choices.len() == 1 { choices.remove(0) } else { Regex::Either(choices) };
        if is_optional { either.repeated(0, Some(1)) } else { either }
    }

    pub fn star(self) -> Regex {
        self.repeated(0, None)
    }

    pub fn repeated(self, least: usize, most: Option<usize>) -> Regex {
        match (self, least, most) {
            (once, 1, Some(1)) => once,
            (_, _, Some(0)) => Regex::EMPTY_WORD,
            (empty, 0, _) if empty == Regex::NOTHING => Regex::EMPTY_WORD,
            (empty, ..) if empty.size() == 0 => empty,
            (Regex::Repeat(inner, 0 | 1, None), 0, _)
            | (Regex::Repeat(inner, 0 | 1, _), 0, None) => inner.star(),
            (inner, ..) => Regex::Repeat(Box::new(inner), least, most),
        }
    }

    /// How many classes it is written with.
    pub fn size(&self) -> usize {
        match self {
            Regex::One(_) => 1,
            Regex::Sequence(parts) | Regex::Either(parts) => parts.iter().map(Regex::size).sum(),
            Regex::Repeat(inner, ..) => inner.size(),
        }
    }

    fn into_factors(self) -> Vec<Regex> {
        if let Regex::Sequence(parts) = self { parts } else { vec![self] }
    }

    fn factors(&self) -> &[Regex] {
        if let Regex::Sequence(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    fn as_repeat(&self) -> (&Regex, usize, Option<usize>) {
        match self {
            Regex::Repeat(inner, least, most) => (inner, *least, *most),
            once => (once, 1, Some(1)),
        }
    }
}

/// Adds a factor to a sequence, where `a b (a b)*` becomes `(a b)+`.
fn append(sequence: &mut Vec<Regex>, factor: Regex) {
    let (base, least, most) = factor.as_repeat();
    let (taken, fewest, at_most) = match sequence.last().map(Regex::as_repeat) {
        Some((same, fewest, at_most)) if same == base => (1, fewest, at_most),
        _ if sequence.ends_with(base.factors()) => (base.factors().len(), 1, Some(1)),
        _ => return sequence.push(factor),
    };
    sequence.truncate(sequence.len() - taken);
    let joined = base.clone().repeated(least + fewest, most.zip(at_most).map(|(a, b)| a + b));
    append(sequence, joined);
}

/// The union of two choices, if it can be written shorter than with a bar.
fn merged(first: &Regex, second: &Regex) -> Option<Regex> {
    if let (Regex::One(first), Regex::One(second)) = (first, second) {
        return Some(Regex::One(first.with(second)));
    }
    let ((base, least, most), (other, fewest, at_most)) = (first.as_repeat(), second.as_repeat());
    let reaches = |most: Option<usize>, least: usize| most.is_none_or(|most| most + 1 >= least);
    if base == other && reaches(most, fewest) && reaches(at_most, least) {
        let most = most.zip(at_most).map(|(a, b)| a.max(b));
        return Some(base.clone().repeated(least.min(fewest), most));
    }
    let (first, second) = (first.factors(), second.factors());
    let start = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let ends = first[start..].iter().rev().zip(second[start..].iter().rev());
    let end = ends.take_while(|(a, b)| a == b).count();
    let middle = |parts: &[Regex]| Regex::sequence(parts[start..parts.len() - end].to_vec());
    (start + end > 0).then(|| {
        let either = middle(first).or(middle(second));
        Regex::sequence([&first[..start], &[either], &first[first.len() - end..]].concat())
    })
}

impl Matcher {
    pub const MOST_CLASSES: usize = u128::BITS as usize - 1;

    /// `None` if the expression is too long.
    pub fn new(regex: &Regex) -> Option<Matcher> {
        let mut matcher = Matcher { classes: Vec::new(), follows: vec![0], accepting: 0 };
        matcher.accepting = matcher.read(regex, 1)?;
        Some(matcher)
    }

    /// Adds the states of an expression after those in `from`, and returns where it can end.
    fn read(&mut self, regex: &Regex, from: u128) -> Option<u128> {
        match regex {
            Regex::One(class) => {
                let state = 1_u128.checked_shl(self.follows.len() as u32)?;
                self.classes.push(class.clone());
                self.follows.push(0);
                states(from).for_each(|source| self.follows[source] |= state);
                Some(state)
            }
            Regex::Sequence(parts) => parts.iter().try_fold(from, |at, part| self.read(part, at)),
            Regex::Either(parts) => {
                parts.iter().try_fold(0, |ends, part| Some(ends | self.read(part, from)?))
            }
            Regex::Repeat(inner, least, most) => {
                let from = (0..*least).try_fold(from, |at, _| self.read(inner, at))?;
                if let Some(most) = *most {
                    return (*least..most).try_fold(from, |at, _| Some(at | self.read(inner, at)?));
                }
                let earlier = u128::MAX >> (u128::BITS as usize - self.follows.len());
                let ends = self.read(inner, from)?;
                let starts = states(from).fold(0, |all, at| all | self.follows[at]) & !earlier;
                states(ends).for_each(|end| self.follows[end] |= starts);
                Some(from | ends)
            }
        }
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        // Few expressions need the upper half, and one machine word is much faster than two.
        if self.follows.len() <= 64 {
            self.accepts_in::<1>(word)
        } else {
            self.accepts_in::<2>(word)
        }
    }

    fn accepts_in<const HALVES: usize>(&self, word: &[Symbol]) -> bool {
        let mut now = 1;
        let mut next = self.follows[0];
        for &symbol in word {
            let candidates = next;
            (now, next) = (0, 0);
            for half in 0..HALVES {
                let mut left = (candidates >> (64 * half)) as u64;
                while left != 0 {
                    let state = 64 * half + left.trailing_zeros() as usize;
                    if self.classes[state - 1].contains(symbol) {
                        now |= u128::from(left & left.wrapping_neg()) << (64 * half);
                        next |= self.follows[state];
                    }
                    left &= left - 1;
                }
            }
            if now == 0 {
                return false;
            }
        }
        now & self.accepting != 0
    }
}

fn states(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}

impl Automaton for &Matcher {
    type State = usize;
    type Label = Symbol;

    fn start(&self) -> usize {
        0
    }

    fn is_accepting(&self, state: usize) -> bool {
        self.accepting >> state & 1 == 1
    }

    fn for_each_edge(&self, state: usize, mut visit: impl FnMut(Symbol, usize)) {
        for next in states(self.follows[state]) {
            self.classes[next - 1].members().for_each(|symbol| visit(symbol, next));
        }
    }

    fn for_each_target(&self, state: usize, symbol: Symbol, visit: impl FnMut(usize)) {
        let follows = states(self.follows[state]);
        follows.filter(|next| self.classes[next - 1].contains(symbol)).for_each(visit);
    }
}
