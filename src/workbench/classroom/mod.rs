//! Showing a session to others, or as it was earlier.

mod broadcast;
mod feed;
mod timeline;
mod viewing;

pub use broadcast::Broadcast;
pub use feed::{LOOKING_TIME, Presence};
pub use timeline::{Past, Stride};
pub use viewing::Viewing;
