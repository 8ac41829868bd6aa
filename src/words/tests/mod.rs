//! The checker and the solvers, held against brute force.

mod growing;
mod objectives;
mod safety;
