//! What the fronts share of a terminal: its modes, keys, colours, printing, and typing a line.

mod decoding;
pub mod device;
mod history;
mod keyboard;
mod line;
pub mod mode;
mod printer;
mod theme;
mod waiting;

#[cfg(any(test, fuzzing))]
pub use decoding::decode_all;
pub use decoding::text;
pub use history::History;
pub use keyboard::Keyboard;
pub use line::{Completer, LineEditor};
pub use printer::Printer;
pub use theme::{Look, Theme};
pub use waiting::Waiter;
