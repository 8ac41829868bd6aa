//! What the fronts share of a terminal: its modes, keys, colours, printing, and the history of commands.

pub mod crash;
mod decoding;
pub mod device;
mod history;
mod keyboard;
pub mod mode;
mod printer;
mod relay;
mod theme;
mod waiting;

#[cfg(any(test, fuzzing))]
pub use decoding::decode_all;
pub use decoding::text;
pub use history::History;
pub use keyboard::Keyboard;
pub use printer::Printer;
pub use relay::Relay;
pub use theme::{Look, Theme};
pub use waiting::Waiter;
