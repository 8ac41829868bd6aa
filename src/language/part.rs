//! The parts that a game is made of.

use crate::game::Aim;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Initial,
    Transition,
    Bad,
    Player0,
    Player1,
    /// `Goal` or `Recur`.
    Objective(Aim),
}

impl Part {
    /// Those that every game has, in the order that L*-PSynth reads.
    pub const ALL: [Part; 5] =
        [Part::Initial, Part::Transition, Part::Bad, Part::Player0, Part::Player1];

    pub fn name(self) -> &'static str {
        match self {
            Part::Initial => "Initial",
            Part::Transition => "Transition",
            Part::Bad => "Bad",
            Part::Player0 => "P0",
            Part::Player1 => "P1",
            Part::Objective(aim) => aim.name(),
        }
    }

    /// The part that an item of a file defines, in any letter case.
    pub fn heading(name: &str) -> Option<Part> {
        let mut objectives = [Aim::Goal, Aim::Recur].into_iter().map(Part::Objective);
        Part::named(name).or_else(|| objectives.find(|part| part.name().eq_ignore_ascii_case(name)))
    }

    /// One of [`Self::ALL`], in any letter case.
    pub fn named(name: &str) -> Option<Part> {
        Part::ALL.into_iter().find(|part| part.name().eq_ignore_ascii_case(name))
    }
}
