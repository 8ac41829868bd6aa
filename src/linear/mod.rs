//! Exact linear arithmetic over integers, reals and truth values. Nothing here knows of games.
//!
//! A [`Formula`] is built from bounds on linear forms. [`Formula::witness`] decides it, by a search
//! over a simplex, and [`Formula::exists`] eliminates variables, one convex piece at a time.

mod atom;
mod bounds;
mod cover;
mod cube;
mod formula;
mod number;
mod omega;
mod piecewise;
mod project;
mod search;
mod show;
mod simplex;
mod term;
#[cfg(test)]
pub mod tests;
mod union;

pub use atom::{Atom, Side};
pub use cube::Cube;
pub use formula::{Comparison, Formula, MOST_ATOMS, MOST_LEVELS, Shape};
pub use number::{MOST_DIGITS, Number};
pub use piecewise::{MOST_CASES, Piecewise};
pub use term::{Point, Sort, Term, Var};
pub use union::Union;
