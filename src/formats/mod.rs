//! Other tools' formats. None knows another, but that two kinds of game are built on SMT-LIB.

pub mod dodo;
pub mod dot;
pub mod slrp;
pub mod smt;
