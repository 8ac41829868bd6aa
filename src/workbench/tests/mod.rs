mod classroom;
mod growing;
mod history;
mod keeping;
mod numbers;
mod objectives;
mod roles;

use super::Workbench;
use crate::view::Text;

fn plain(text: &Text) -> String {
    text.iter().map(|line| format!("{line}\n")).collect()
}

impl Workbench {
    /// Runs lines that must succeed, and returns what the last one says.
    #[track_caller]
    fn ok(&mut self, lines: &str) -> String {
        let replies = lines.lines().map(|line| {
            self.execute(line).unwrap_or_else(|failure| panic!("{line}: {}", plain(&failure.lines)))
        });
        plain(&replies.last().unwrap().lines)
    }

    /// Runs a line that must be refused without a trace, and returns why.
    #[track_caller]
    fn refused(&mut self, line: &str) -> String {
        let before = self.picture();
        let failure = self.execute(line).expect_err(line);
        assert_eq!(self.picture(), before);
        plain(&failure.lines)
    }

    /// All that can be seen of the session.
    fn picture(&mut self) -> String {
        let views = ["mark", "log all", "table", "counterexamples", "hypothesis"]
            .map(|line| self.execute(line).map(|reply| plain(&reply.lines)).unwrap_or_default());
        let state = self.state();
        format!(
            "{}{:?}{:?}{:?}{}",
            views.concat(),
            state.pending,
            state.standing,
            state.roles,
            state.answers.queries
        )
    }

    /// Does what the hints say, until they say nothing. Returns the commands.
    fn follow_hints(&mut self) -> Vec<String> {
        let next =
            || self.execute("hint").unwrap().suggestion.inspect(|command| drop(self.ok(command)));
        std::iter::from_fn(next).take(2000).filter(|command| command != "hint").collect()
    }

    fn counts(&self) -> (&'static str, usize, usize) {
        (self.state().standing.name(), self.state().answers.queries, self.state().rounds.len())
    }
}
