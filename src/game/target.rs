//! Which winning set is sought.

/// The winning set that the teacher teaches. It accepts any other winning set too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Target {
    /// All positions from which Player 0 wins.
    #[default]
    Maximal,
    /// Those of them that play can reach from an initial position.
    Reachable,
}

impl Target {
    pub const ALL: [Target; 2] = [Target::Maximal, Target::Reachable];

    pub fn name(self) -> &'static str {
        match self {
            Target::Maximal => "maximal",
            Target::Reachable => "reachable",
        }
    }
}
