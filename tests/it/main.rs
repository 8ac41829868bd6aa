//! Tests of the real binary: as a command, over JSON, and in a pseudo-terminal.

mod answers;
mod classroom;
mod command_line;
mod debugging;
mod docs;
mod edges;
mod guests;
mod json_roles;
mod keeping;
mod liveness;
mod models;
mod repl;
mod screen;
mod sessions;
mod support;
mod terminals;
