//! A workbench for regular safety games.
#![allow(dead_code, unused_imports)]
mod automata;
mod game;
mod learning;
mod syntax;
