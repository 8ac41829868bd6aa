//! The checker. It decides each condition of a proof for all values at once, and knows no learner.

mod conditions;
mod descent;
