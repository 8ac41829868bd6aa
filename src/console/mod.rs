//! What the fronts share of a terminal: colours, printing, Ctrl-C and the progress line.

mod printer;
mod theme;
mod waiting;

pub use printer::Printer;
pub use theme::{Look, Theme};
pub use waiting::Waiter;
