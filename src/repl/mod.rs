//! The workbench a line at a time: for a person, for a script, or for a program that speaks JSON.

mod editor;
mod helper;
mod inputrc;
mod json;
mod recall;

use std::io::{self, BufRead, IsTerminal, Read};

use crate::console::{Printer, Waiter};
use crate::file::decode;
use crate::limits;
use crate::view::{self, Text};
use crate::workbench::{Failure, Kind, Reply, Workbench};

pub struct Repl {
    pub workbench: Workbench,
    pub printer: Printer,
    pub speaks_json: bool,
    /// Whether the person chose the game.
    pub was_chosen: bool,
    /// A command to run before any is read.
    pub first: Option<String>,
}

impl Repl {
    /// Returns whether all went well: a script fails if one of its commands was refused.
    pub fn run(mut self) -> io::Result<bool> {
        let is_interactive = io::stdin().is_terminal() && !self.speaks_json;
        let waiter = Waiter::new(&self.workbench.options.monitor, self.printer, !is_interactive)?;
        if is_interactive && self.first.is_none() {
            let state = self.workbench.state();
            let welcome = say![
                "`step` and `run` let the machine learn; `teacher me` or `learner me` gives you a \
                 role; `games` lists the games, and `help` the commands."
            ];
            self.printer.out(
                &[view::status(state, &self.workbench.save_state()), vec![welcome]].concat(),
            )?;
            self.printer.out(&self.workbench.notices(!self.was_chosen))?;
            let prompt = self.workbench.prompt();
            self.printer.out(&prompt)?;
        } else if !self.speaks_json {
            self.printer.err(&self.workbench.notices(false));
        }
        if let Some(first) = self.first.take()
            && self.respond(Ok(first), &waiter)?.is_none()
        {
            return Ok(false);
        }
        if is_interactive {
            editor::converse(&mut self, &waiter).map(|()| true)
        } else {
            self.read_script(&waiter)
        }
    }

    fn read_script(&mut self, waiter: &Waiter) -> io::Result<bool> {
        let mut all_went_well = true;
        let mut input = io::stdin().lock();
        // UTF-16 cannot be cut at newline bytes, and no program converses in it.
        let is_utf16 = matches!(
            input.fill_buf()?,
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..]
        );
        loop {
            let (mut bytes, limit) = (Vec::new(), limits::FILE_MEGABYTES << 20);
            let mut capped = input.by_ref().take(limit);
            let length = if is_utf16 {
                capped.read_to_end(&mut bytes)?
            } else {
                capped.read_until(b'\n', &mut bytes)?
            };
            let is_too_long = length as u64 == limit;
            let text = if is_too_long {
                Err("a line is longer than the limit for a whole file")
            } else {
                decode(bytes)
            };
            let lines: Vec<_> = match text {
                Ok(text) => text.lines().map(|line| Ok(line.to_owned())).collect(),
                Err(cause) => vec![Err(Failure::new(cause))],
            };
            for line in lines {
                match self.respond(line, waiter)? {
                    Some(Kind::Quit) => return Ok(all_went_well),
                    kind => all_went_well &= kind.is_some(),
                }
                // A person's Ctrl-C means the whole script; a program goes on as it likes.
                if self.workbench.options.monitor.is_interrupted() && !self.speaks_json {
                    return Ok(false);
                }
            }
            if length == 0 || is_too_long {
                self.workbench.farewell();
                return Ok(all_went_well);
            }
        }
    }

    /// Runs a line and prints the reply. Returns its kind, or `None` if the line was refused.
    fn respond(
        &mut self,
        line: Result<String, Failure>,
        waiter: &Waiter,
    ) -> io::Result<Option<Kind>> {
        if !self.speaks_json {
            self.workbench.options.width = Printer::width();
        }
        let done = line.and_then(|line| waiter.wait_for(|| self.workbench.execute(&line)));
        let text: Text = match &done {
            Ok(Reply { kind: Kind::News | Kind::Opened, lines, .. }) => {
                [lines.clone(), self.workbench.prompt()].concat()
            }
            Ok(reply) => reply.lines.clone(),
            Err(failure) => failure.report(),
        };
        match &done {
            _ if self.speaks_json => self.printer.json(&json::reply(
                self.workbench.state(),
                done.as_ref().ok(),
                &self.printer.render(&text, false),
            ))?,
            Ok(_) => self.printer.out(&text)?,
            Err(_) => self.printer.err(&text),
        }
        Ok(done.ok().map(|reply| reply.kind))
    }
}
