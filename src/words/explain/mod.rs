//! Answers that a person can read: a winning set, a controller and the lost words as short
//! expressions. Each text is compiled and checked before it is returned.

mod angles;
mod clauses;
mod controllers;
mod dice;
mod elimination;
mod lost;
mod moves;
mod pace;
mod patterns;
mod problem;
mod search;
mod sets;
mod short;
mod strategy;
mod symmetry;
#[cfg(test)]
mod tests;
mod winning;

pub use controllers::check_controller;
pub use lost::{Losses, losses};
pub use pace::Effort;
pub use short::Winning;
pub use strategy::short_strategy;
