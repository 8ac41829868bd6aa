//! Pictures as files for other programs. Each format escapes the text of users for itself.

mod arcs;
mod csv;
mod dot;
mod latex;
mod plane;
mod plot;
mod svg;
mod table;
mod tikz;

pub use dot::to_dot;
pub use svg::to_svg;
pub use tikz::to_tikz;
