//! The game language, from text to meaning, with the place of every mistake. Nothing here knows of
//! files or of learners.

mod allowing;
mod beside;
mod block;
mod board;
mod declaring;
mod error;
mod expectations;
mod expression;
mod finishing;
mod formula;
mod items;
mod lexer;
mod notation;
mod numbers;
mod objective;
mod options;
mod others;
mod parser;
mod part;
mod processes;
mod remarks;
mod scope;
mod step;
mod value;
mod words;

pub use allowing::Allowed;
pub use block::{Block, Edge};
pub use board::{Board, Layout, Look, Quantity};
pub use error::{Parsed, Span, SyntaxError, line_at, quoted, reason, suggestion};
pub use expectations::{Claim, Expectation};
pub use expression::{Expression, Form};
pub use items::{Items, Mentions, Reader, read_items, too_many_symbols};
pub use lexer::{Kind, Lexer, Token, is_blank, is_name_character};
pub use notation::{Nats, Notation, Style};
pub use numbers::{Meaning, Meanings, NumberCompiler, Partial};
pub use options::skip_option;
pub use parser::Parser;
pub use part::Part;
pub use processes::{Domain, Processes};
pub use remarks::{Oddity, Remark, in_order};
pub use scope::{Body, Definition, Role, Scope};
pub use value::Value;
pub use words::{Compiler, Operation, Text, single_symbols, write_block};
