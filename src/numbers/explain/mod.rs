//! Answers that a person can read: a short proof, and a controller as rules.

mod controller;
mod tidy;
