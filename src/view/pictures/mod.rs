//! Boards, automata, tables, plots and measures, drawn in a terminal.

mod board;
mod figure;
mod formulas;
mod graph;
mod grid;
mod hypothesis;
mod learner;
mod measure;
mod plot;
mod table;

pub use board::{bare_board, board};
pub use figure::{Figure, row_of_node};
pub use formulas::{all_moves, free_choice};
pub use graph::{Edge, Graph, Marks, layers_by_distance};
pub use grid::{Grid, Highlights};
pub use hypothesis::hypothesis;
pub use learner::{Item, counterexamples, learner_items, learner_title, passed_over};
pub use measure::{
    achievement, goal_name, measure, measure_at, measure_graphs, measure_in_brief, measure_in_words,
};
pub use plot::{Axis, Cell, Mark, Plot, Slice};
pub use table::{EXTENSION, Table, observations};
