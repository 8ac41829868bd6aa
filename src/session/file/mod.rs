//! Sessions as RON text, one fact a line, so that a file can grow by appending.

mod document;
mod fields;
mod outline;
mod read;
mod record;
mod sets;
mod write;

pub use document::Sequel;

/// What follows the last fact.
pub const TRAILER: &str = "    ],\n)\n";

/// Completes a file whose writer was killed while appending: its last whole fact becomes the end.
pub fn mend_torn_tail(text: &mut String) {
    if text.ends_with(TRAILER) {
        return;
    }
    let indent = write::INDENT;
    let is_last_line_of_fact = |line: &str| {
        line.ends_with(",\n")
            && line.strip_prefix(indent).is_some_and(|rest| {
                rest.starts_with(|first: char| first.is_ascii_uppercase() || first == ']')
            })
    };
    let torn: usize = text
        .split_inclusive('\n')
        .rev()
        .take_while(|line| !is_last_line_of_fact(line))
        .map(str::len)
        .sum();
    text.truncate(text.len() - torn);
    text.push_str(TRAILER);
}
