//! Solves infinite games by learning a winning set.
//!
//! A game describes a system of any size, over words or over numbers, that must stay safe or make
//! progress whatever its environment does. A winning set holds positions from which Player 0, the
//! system, can do so, and thus gives a controller that is correct at every size.
//!
//! ```
//! use std::time::Duration;
//! use winset::{Game, Verdict};
//!
//! // A token moves along a row of any length. Can there ever be two?
//! let game = Game::parse(
//!     "Initial    = T n*;
//!      Transition = .* T/n n/T .*;
//!      Bad        = .* T .* T .*;",
//! )?;
//! let Verdict::Won(set) = game.solve(Duration::from_secs(10)) else { panic!("not won") };
//! assert!(set.contains(&["n", "n", "T"]));
//! assert_eq!(game.verify(&set.to_block())?, []);
//! # Ok::<(), winset::Error>(())
//! ```

// Each module uses only those before it.
mod budget;
mod sorting;

mod automata;

mod linear;

mod limits;

mod game;

mod learning;

mod words;

mod numbers;

mod arena;

mod language;

mod formats;

mod file;

mod diagnose;

mod session;

#[macro_use]
mod view;

mod workbench;

mod console;

mod repl;

mod tui;

mod cli;

mod api;

#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
#[cfg(test)]
mod testing;

pub use api::{Error, Game, Verdict, Violation, WinningSet};
/// The entry point of the binary, and no part of the public face.
#[doc(hidden)]
pub use cli::main;
