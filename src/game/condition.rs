//! The conditions that a proof meets, and where one breaks them.

/// One of the four conditions that a winning set meets, or of the three that an objective adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Every initial position is in the set.
    Initial,
    /// No bad position is in the set.
    Bad,
    /// Every position of Player 0 in the set has a move into the set.
    Existential,
    /// Every move from a position of Player 1, or of chance, in the set goes into the set.
    Universal,
    /// Play stops at no position of the set, except at the goal.
    Continuation,
    /// Short of the goal, Player 0 has a move that lowers the measure, and Player 1 only such moves.
    Progress,
    /// The measure's relation is irreflexive and transitive.
    Order,
}

/// A position at which a proof breaks a condition; if it is a word, a shortest one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation<P> {
    pub condition: Condition,
    pub position: P,
    /// The other end of the move or pair that is to blame, if one is.
    pub successor: Option<P>,
}

impl Condition {
    /// In the order of the paper's Algorithm 1.
    pub const ALL: [Condition; 4] =
        [Condition::Initial, Condition::Bad, Condition::Existential, Condition::Universal];
    /// Those that an objective adds.
    pub const OF_OBJECTIVES: [Condition; 3] =
        [Condition::Continuation, Condition::Progress, Condition::Order];

    pub fn name(self) -> &'static str {
        match self {
            Condition::Initial => "initial",
            Condition::Bad => "bad",
            Condition::Existential => "existential",
            Condition::Universal => "universal",
            Condition::Continuation => "continuation",
            Condition::Progress => "progress",
            Condition::Order => "order",
        }
    }
}

impl<P> Violation<P> {
    pub fn map<Q>(self, convert: impl Fn(P) -> Q) -> Violation<Q> {
        let Violation { condition, position, successor } = self;
        Violation { condition, position: convert(position), successor: successor.map(convert) }
    }
}
