//! `replay` and `watch`: on the full screen, or else as lines of text.

use std::path::Path;

use super::{Context, Error, Finished, Status};
use crate::session::{Command, Until};
use crate::tui;
use crate::workbench::{Failure, LOOKING_TIME, Presence, Workbench};

impl Context {
    pub(super) fn replay(&self, session: &Path) -> Finished {
        let mut workbench = Workbench::replay(session, self.options.clone())?;
        if tui::has_terminal() {
            return self.on_screen(workbench, false);
        }
        workbench.run(Command::Drive(Until::End))?;
        self.tell_so_far(&mut workbench).map(|()| Status::Holds)
    }

    pub(super) fn watch(&self, file: &Path) -> Finished {
        let mut workbench = self.await_broadcast(file)?;
        if tui::has_terminal() {
            return self.on_screen(workbench, false);
        }
        self.tell_so_far(&mut workbench)?;
        self.printer.out(&Vec::from_iter(workbench.absence()))?;
        while workbench.presence() != Some(Presence::Left) {
            std::thread::sleep(LOOKING_TIME);
            if let Some(news) = workbench.look_for_news() {
                self.printer.out(&news.lines)?;
            }
        }
        Ok(Status::Holds)
    }

    /// A person may come before the presenter; a script is told at once.
    fn await_broadcast(&self, file: &Path) -> Result<Workbench, Failure> {
        let mut notice =
            Some(format!("Waiting for a broadcast in {}. Ctrl-C leaves.", file.display()));
        loop {
            match Workbench::watch(file, self.options.clone())? {
                Some(workbench) => return Ok(workbench),
                None if tui::has_terminal() => {
                    self.printer.err(&Vec::from_iter(notice.take().map(|text| say![text])))
                }
                None => {
                    return Err(Failure::new(format!("{} holds no broadcast yet", file.display())));
                }
            }
            std::thread::sleep(LOOKING_TIME);
        }
    }

    fn tell_so_far(&self, workbench: &mut Workbench) -> Result<(), Error> {
        let told = workbench.run(Command::Log(usize::MAX))?.lines;
        Ok(self.printer.out(&[told, workbench.situation()].concat())?)
    }
}
