//! What a digit can see of a word around its own symbol.

use crate::automata::{SliceSet, State, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    Symbol,
    /// A symbol and the one before it, without their marks.
    Pair,
    /// The same, but the first symbol comes after the last.
    Ring,
}

/// The symbols that the words at hand have, with their marks and without.
pub struct Usages {
    marked: Usage,
    unmarked: Usage,
}

pub struct Usage {
    pub symbols: usize,
    used: usize,
    /// By symbol: its number among the used ones.
    pub places: Vec<Option<usize>>,
    /// By symbol: it stands only at the start of a word, as one does that says whose turn it is.
    pub is_header: Vec<bool>,
}

/// An automaton that slides a window along a word. What the window shows is a *letter*.
pub struct Frame {
    symbols: usize,
    pub letters: usize,
    /// A symbol that is not in use has no edge.
    edges: Vec<Option<(State, usize)>>,
    ends: Vec<usize>,
}

impl Usages {
    /// `unmarked` gives each symbol without its mark.
    pub fn new(words: &SliceSet<Symbol>, unmarked: &[Symbol]) -> Self {
        let symbols = unmarked.len();
        let (mut is_used, mut is_header) = (vec![false; symbols], vec![true; symbols]);
        for word in (0..words.len() as u32).map(|number| words.get(number)) {
            for (at, symbol) in word.iter().enumerate() {
                is_used[symbol.index()] = true;
                is_header[symbol.index()] &= at == 0;
            }
        }
        let usage = |stand_ins: &[Symbol]| {
            let mut numbers = 0..;
            let is_own = |at: usize| is_used[at] && stand_ins[at].index() == at;
            let own: Vec<_> = (0..symbols).map(|at| is_own(at).then(|| numbers.next())?).collect();
            let places = stand_ins.iter().map(|stand_in| own[stand_in.index()]).collect();
            Usage { symbols, used: numbers.start, places, is_header: is_header.clone() }
        };
        Usages { marked: usage(&Vec::from_iter(Symbol::all(symbols))), unmarked: usage(unmarked) }
    }

    pub fn of(&self, window: Window) -> &Usage {
        if window == Window::Symbol { &self.marked } else { &self.unmarked }
    }
}

impl Usage {
    /// How many symbols it tells apart.
    pub fn len(&self) -> usize {
        self.used
    }

    pub fn frame(&self, window: Window) -> Frame {
        let used = self.used;
        // After the start, a state is the first symbol and the latest, as far as they matter.
        let firsts = match window {
            Window::Symbol => 0,
            Window::Pair => 1,
            Window::Ring => used,
        };
        let state = |first: usize, latest: usize| {
            State::new(first.checked_rem(firsts).map_or(0, |first| 1 + first * used + latest))
        };
        // In place of a symbol, `used` stands for either end of the word.
        let pair = |before: usize, own: usize| (used - before) * (used + 1) + own;
        let letters = if firsts == 0 { used + 1 } else { (used + 1) * (used + 1) };
        let mut frame =
            Frame { symbols: self.symbols, letters, edges: Vec::new(), ends: Vec::new() };
        let later = (0..firsts).flat_map(|first| (0..used).map(move |last| Some((first, last))));
        for (own, seen) in State::all(1 + firsts * used).zip([None].into_iter().chain(later)) {
            frame.edges.extend(self.places.iter().zip(&self.is_header).map(
                |(&place, &is_header)| {
                    Some(match (place?, seen) {
                        (place, _) if is_header => (own, pair(used, place)),
                        // The end of the word will show this symbol.
                        (place, None) if window == Window::Ring => {
                            (state(place, place), pair(used, used))
                        }
                        (place, None) => (state(place, place), pair(used, place)),
                        (place, Some((first, last))) => (state(first, place), pair(last, place)),
                    })
                },
            ));
            frame.ends.push(match seen {
                Some((first, last)) if window == Window::Ring => pair(last, first),
                Some((_, last)) => pair(last, used),
                None => pair(used, used),
            });
        }
        frame
    }
}

impl Frame {
    pub fn step(&self, state: State, symbol: Symbol) -> Option<(State, usize)> {
        self.edges[state.index() * self.symbols + symbol.index()]
    }

    /// The letter that the end of a word shows.
    pub fn end(&self, state: State) -> usize {
        self.ends[state.index()]
    }

    pub fn letters_of(&self, word: impl Iterator<Item = Symbol>) -> Vec<usize> {
        let mut state = State::START;
        let shown = word.filter_map(|symbol| {
            let (next, letter) = self.step(state, symbol)?;
            state = next;
            Some(letter)
        });
        let mut letters: Vec<_> = shown.collect();
        letters.push(self.end(state));
        letters
    }
}
