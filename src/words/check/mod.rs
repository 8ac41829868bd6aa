//! The checker. It decides each condition of a proof for all lengths at once, and knows no learner.

mod comparing;
mod conditions;
mod controller;
mod descent;
mod strategy;
