//! Running a file of commands.

use std::path::Path;

use crate::file::Source;
use crate::limits;
use crate::view::Text;
use crate::workbench::reply::{Failure, Kind, Reply};
use crate::workbench::{Done, Workbench, parse};

impl Workbench {
    /// Runs a script up to its first refused command. One that does not parse runs not at all.
    pub fn source(&mut self, path: &Path) -> Done {
        let script = Source::read(path)?;
        if self.open_scripts == limits::SCRIPT_DEPTH {
            return Err(Failure::new(format!(
                "scripts run scripts more than {} levels deep",
                limits::SCRIPT_DEPTH
            )));
        }
        let located = |number: usize, mut failure: Failure| {
            failure.lines[0] =
                say![format!("{}:{number}: ", script.name), failure.lines[0].clone()];
            failure
        };
        let commands = script.text.lines().zip(1..).map(|(line, number)| {
            Ok((parse(line).map_err(|failure| located(number, failure))?, number))
        });
        let commands = commands.collect::<Result<Vec<_>, Failure>>()?;
        let mut whole = Reply::new(Kind::News, Text::new());
        self.open_scripts += 1;
        let mut run_all = || {
            for (command, number) in
                commands.iter().filter_map(|(command, number)| Some((command.clone()?, *number)))
            {
                self.options.budget().spend(0).map_err(|limit| located(number, limit.into()))?;
                let reply = self.run(command).map_err(|failure| located(number, failure))?;
                whole.lines.extend(reply.lines);
                if reply.kind == Kind::Quit {
                    whole.kind = Kind::Quit;
                    break;
                }
            }
            Ok::<_, Failure>(())
        };
        let result = run_all();
        self.open_scripts -= 1;
        match result {
            Ok(()) => Ok(whole),
            Err(failure) if whole.lines.is_empty() => Err(failure),
            Err(failure) => Err(Failure {
                lines: [failure.lines, vec![say!["The commands before it have run:"]], whole.lines]
                    .concat(),
                ..failure
            }),
        }
    }
}
