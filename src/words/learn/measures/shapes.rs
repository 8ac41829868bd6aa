//! The kinds of term that are looked for, and in which order.

use super::debts::Choice;
use super::windows::Usages;
use super::windows::Window::{self, Pair, Ring, Symbol};
use crate::words::measure::Reading::{self, Count, Left, Right};

/// A window on two symbols has too many states beyond so many symbols.
const MOST_SYMBOLS_OF_RINGS: usize = 16;
const MOST_SYMBOLS_OF_PAIRS: usize = 64;
/// In the first pass over the shapes: the work for each, and how many debts a term is asked to
/// choose from if it has one state, and if it has more. Each later pass has more of all three.
const QUICK_EFFORT: u64 = 1 << 19;
const FIRST_EFFORT: u64 = 1 << 22;
const WIDE_CHOICE: usize = 512;
const NARROW_CHOICE: usize = 24;

/// A digit depends on what a window shows, and on the state of an automaton that is to be found.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub reading: Reading,
    pub window: Window,
    pub states: usize,
    pub largest_digit: usize,
    /// The digits are 0 in the first of two states, and the second is never left: the term speaks
    /// of all that follows the first of some letters.
    pub is_latch: bool,
    /// The term forbids Player 0 no move, so it cannot make the later terms harder to find.
    pub is_cautious: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Plan {
    /// A few shapes that are easy to find and to read.
    #[default]
    Quick,
    /// All shapes, pass after pass, with the cautious ones first.
    Thorough,
}

pub struct Attempt {
    pub shape: Shape,
    pub effort: u64,
    pub choice: Choice,
}

impl Shape {
    fn new(reading: Reading, window: Window, states: usize, largest_digit: usize) -> Shape {
        Shape { reading, window, states, largest_digit, is_latch: false, is_cautious: false }
    }

    fn numerals(window: Window, states: usize, largest_digit: usize) -> [Shape; 2] {
        [Left, Right].map(|reading| Shape::new(reading, window, states, largest_digit))
    }

    fn cautious(self) -> Shape {
        Shape { is_cautious: true, ..self }
    }
}

impl Plan {
    /// The thorough plan has no end.
    pub fn attempts(self, usages: &Usages) -> impl Iterator<Item = Attempt> + use<> {
        let window = match usages.of(Ring).len() {
            ..=MOST_SYMBOLS_OF_RINGS => Ring,
            symbols if symbols <= MOST_SYMBOLS_OF_PAIRS => Pair,
            _ => Symbol,
        };
        let passes = if self == Plan::Quick { 1 } else { usize::MAX };
        (0..passes).flat_map(move |pass| {
            let more = pass.min(16);
            self.shapes(window, pass).into_iter().map(move |shape| Attempt {
                shape,
                effort: if self == Plan::Quick { QUICK_EFFORT } else { FIRST_EFFORT << more },
                choice: match (shape.states, self) {
                    (1, _) => Choice { most: WIDE_CHOICE << more, is_of_longest: false },
                    (_, Plan::Quick) => Choice { most: NARROW_CHOICE / 2, is_of_longest: false },
                    _ => Choice { most: NARROW_CHOICE * (1 + more), is_of_longest: pass == 0 },
                },
            })
        })
    }

    fn shapes(self, window: Window, pass: usize) -> Vec<Shape> {
        let [left, right] = Shape::numerals(Symbol, 1, 3);
        let plain = [Shape::new(Count, Symbol, 1, 1), left, right, Shape::new(Count, Symbol, 1, 4)];
        if self == Plan::Quick {
            let plain = [&plain[..1], &Shape::numerals(Symbol, 1, 1), &plain[1..]].concat();
            let cautious = plain.iter().map(|shape| shape.cautious());
            return cautious.chain(plain.clone()).chain(Shape::numerals(Symbol, 2, 3)).collect();
        }
        let [left, right] = Shape::numerals(window, 1, 1);
        let local = [Shape::new(Count, window, 1, 1), left, right];
        let latches = Shape::numerals(window, 2, 1).map(|shape| Shape { is_latch: true, ..shape });
        let mut shapes = vec![plain[0].cautious()];
        shapes.extend(local.map(Shape::cautious));
        shapes.extend(plain[1..].iter().map(|shape| shape.cautious()));
        shapes.extend([left, right, local[0]].into_iter().chain(plain));
        shapes.extend(latches.map(Shape::cautious).into_iter().chain(latches));
        for states in 2..=3 + pass {
            shapes.extend(Shape::numerals(Symbol, states, 3));
        }
        for states in 1..=pass {
            shapes.extend(Shape::numerals(window, states, 2));
            shapes.extend([
                Shape::new(Count, window, states, 2),
                Shape::new(Count, Symbol, states + 1, 1),
            ]);
        }
        shapes
    }
}
