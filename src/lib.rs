//! A workbench for regular safety games.
#![allow(dead_code, unused_imports)]
mod automata;
mod diagnose;
mod game;
mod learning;
mod session;
mod syntax;
#[macro_use]
mod view;
