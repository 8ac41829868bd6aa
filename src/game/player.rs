//! The two players.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Player {
    /// The system, which avoids the bad positions.
    Zero,
    /// The environment.
    One,
}

impl Player {
    pub const BOTH: [Player; 2] = [Player::Zero, Player::One];

    pub fn opponent(self) -> Player {
        match self {
            Player::Zero => Player::One,
            Player::One => Player::Zero,
        }
    }
}

impl std::fmt::Display for Player {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Player {}", *self as u8)
    }
}
