//! The history as rustyline walks it: Up and Down pass over what does not begin as the typed text.
//!
//! Rustyline's own search by prefix finds nothing on an empty line, and never comes back to the
//! typed text.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use rustyline::history::{History, MemHistory, SearchDirection, SearchResult};
use rustyline::{Config, Context, Result};

use crate::console;

type Found<'a> = Result<Option<SearchResult<'a>>>;

#[derive(Default)]
pub struct Recall {
    lines: MemHistory,
    typed: Typed,
}

/// The line as the person last changed it.
#[derive(Clone, Default)]
pub struct Typed(Rc<RefCell<String>>);

impl Typed {
    pub fn follow(&self, line: &str, context: &Context) {
        let at = context.history_index();
        let recalled = context.history().get(at, SearchDirection::Reverse).ok().flatten();
        if !recalled.is_some_and(|recalled| recalled.idx == at && recalled.entry == line) {
            self.0.replace(line.to_owned());
        }
    }
}

impl Recall {
    pub fn of(history: &console::History) -> Result<Recall> {
        let config = Config::builder().max_history_size(usize::MAX)?.build();
        let mut lines = MemHistory::with_config(&config);
        history.lines().rev().try_for_each(|line| lines.add(line).map(drop))?;
        Ok(Recall { lines, typed: Typed::default() })
    }

    pub fn typed(&self) -> Typed {
        self.typed.clone()
    }
}

impl History for Recall {
    fn get(&self, index: usize, direction: SearchDirection) -> Found<'_> {
        let typed = self.typed.0.borrow();
        if typed.is_empty() {
            return self.lines.get(index, direction);
        }
        let present = SearchResult { entry: typed.clone().into(), idx: self.len(), pos: 0 };
        let found = self.lines.starts_with(&typed, index, direction)?;
        Ok(found.or((direction == SearchDirection::Forward).then_some(present)))
    }

    fn search(&self, term: &str, start: usize, direction: SearchDirection) -> Found<'_> {
        self.lines.search(term, start, direction)
    }

    fn starts_with(&self, term: &str, start: usize, direction: SearchDirection) -> Found<'_> {
        self.lines.starts_with(term, start, direction)
    }

    fn len(&self) -> usize {
        self.lines.len()
    }

    fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    fn add(&mut self, line: &str) -> Result<bool> {
        self.lines.add(line)
    }

    fn add_owned(&mut self, line: String) -> Result<bool> {
        self.lines.add_owned(line)
    }

    fn set_max_len(&mut self, length: usize) -> Result<()> {
        self.lines.set_max_len(length)
    }

    fn ignore_dups(&mut self, ignores: bool) -> Result<()> {
        self.lines.ignore_dups(ignores)
    }

    fn ignore_space(&mut self, ignores: bool) {
        self.lines.ignore_space(ignores)
    }

    fn save(&mut self, path: &Path) -> Result<()> {
        self.lines.save(path)
    }

    fn append(&mut self, path: &Path) -> Result<()> {
        self.lines.append(path)
    }

    fn load(&mut self, path: &Path) -> Result<()> {
        self.lines.load(path)
    }

    fn clear(&mut self) -> Result<()> {
        self.lines.clear()
    }
}
