//! Line editing, completion and history for a person at a terminal.

use std::io;
use std::sync::Arc;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use super::Repl;
use crate::console::Waiter;
use crate::syntax::GameFile;
use crate::workbench::{HISTORY_KEPT, Kind, complete};

const PROMPT: &str = "winset> ";

struct Completion(Arc<GameFile>);

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(complete(&self.0, &line[..cursor]))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}
impl Validator for Completion {}
impl Helper for Completion {}

pub fn converse(repl: &mut Repl, waiter: &Waiter) -> io::Result<()> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .auto_add_history(true)
        .max_history_size(HISTORY_KEPT);
    let mut editor: Editor<Completion, FileHistory> =
        config.and_then(|config| Editor::with_config(config.build())).map_err(io::Error::other)?;
    // History is a convenience, so a missing or unwritable file is no error.
    let history =
        repl.workbench.options.state_folder.as_ref().and_then(|folder| folder.file("history").ok());
    history.iter().for_each(|path| drop(editor.load_history(path)));
    loop {
        editor.set_helper(Some(Completion(Arc::clone(&repl.workbench.state().file))));
        let text = match editor.readline(PROMPT) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => "quit".to_owned(),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => continue,
            Err(error) => return Err(io::Error::other(error)),
        };
        history.iter().for_each(|path| drop(editor.append_history(path)));
        // A paste may hold several lines.
        for line in text.lines() {
            if repl.respond(Ok(line.to_owned()), waiter)? == Some(Kind::Quit) {
                return Ok(());
            }
        }
    }
}
