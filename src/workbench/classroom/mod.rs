//! Showing a session to others, or as it was earlier.

mod broadcast;
mod feed;
mod timeline;
mod viewing;

pub use broadcast::Broadcast;
pub use feed::{LOOKING_TIME, Presence};
pub use timeline::{Past, Stride};
use viewing::Viewing;

#[derive(Default)]
pub struct Classroom {
    pub broadcast: Option<Broadcast>,
    /// In a replay, or while a broadcast is watched.
    viewing: Option<Viewing>,
}
