//! Who may give a command. Each match is exhaustive, so a new command has to be decided on.

use super::command::{Command, Setting};
use crate::file::Bundled;

impl Command {
    /// Whether it touches no file and raises no limit.
    #[rustfmt::skip]
    pub fn is_for_guests(&self) -> bool {
        use Command::*;
        match self {
            Set(setting) => !matches!(setting, Setting::Timeout(_)),
            Plot(_, path) | Play { strategy: path, .. } => path.is_none(),
            Export(export) => export.path.is_none(),
            Open(path) => path.to_str().and_then(Bundled::named).is_some(),
            ProposeFile(_) | Save(_) | Reload | Recover | Discard(_) | Source(_) => false,
            Teacher(_) | Learner(..) | Restart | Drive(_) | Solve | Answer(..) | Accept
            | Counter { .. } | Retract(_) | RetractRule(_) | Mark | Hint | Try(_) | Ask(_) | Row(_)
            | Column(_) | Fill | Propose(_) | Measure(_) | MeasureAuto | Status | Table { .. }
            | Hypothesis(_) | Counterexamples | Log(_) | Diff(_) | Why(_) | WhyMove(..)
            | Moves { .. } | Words { .. } | More | Lint | Coverage | Explain | Compare | Move(_)
            | Options { .. } | Stop | Undo | Redo | Note(_) | Games | Help(_) | Quit => true,
        }
    }

    /// Whether it leaves the session as it is, so that a viewer may use it.
    #[rustfmt::skip]
    pub fn only_looks(&self) -> bool {
        use Command::*;
        match self {
            Mark | Hint | Try(_) | Status | Table { .. } | Hypothesis(_) | Counterexamples | Log(_)
            | Diff(_) | Why(_) | WhyMove(..) | Moves { .. } | Words { .. } | More | Lint | Coverage
            | Explain | Compare | Plot(..) | Export(_) | Play { .. } | Move(_) | Options { .. }
            | Stop | Games | Help(_) | Quit => true,
            Teacher(_) | Learner(..) | Set(_) | Restart | Drive(_) | Solve | Answer(..) | Accept
            | Counter { .. } | Retract(_) | RetractRule(_) | Ask(_) | Row(_) | Column(_) | Fill
            | Propose(_) | ProposeFile(_) | Measure(_) | MeasureAuto | Undo | Redo | Note(_)
            | Save(_) | Open(_) | Reload | Recover | Discard(_) | Source(_) => false,
        }
    }
}
