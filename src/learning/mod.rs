//! What every learner has, whatever its game: methods, counterexamples, samples and outcomes.

mod counterexample;
mod decision;
mod horn;
mod method;
mod outcome;
mod phrasing;

pub use counterexample::{Counterexample, Judgement};
pub use decision::{NoTree, Predicates, Tree};
pub use horn::{Constraint, Labels};
pub use method::{Method, Strategy};
pub use outcome::{Finder, Outcome};
pub use phrasing::{Node, Phrasing};
