//! The person's editor, while it has the terminal.

use std::path::Path;
use std::process::Command;

use rustix::io::retry_on_intr;
use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

use crate::console::{device, mode};

/// These take `+LINE` before the file.
const EDITORS_WITH_LINES: [&str; 7] = ["vi", "vim", "nvim", "nano", "emacs", "micro", "kak"];

pub struct Editor(Pid);

impl Editor {
    /// `ended` hears when the editor is gone, and why if it failed.
    pub fn open(
        path: &Path,
        line: usize,
        ended: impl FnOnce(Result<(), String>) + Send + 'static,
    ) -> Result<Editor, String> {
        let chosen = ["VISUAL", "EDITOR"].into_iter().find_map(device::variable);
        let editor = chosen.unwrap_or_else(|| "vi".to_owned());
        let program = editor.split_whitespace().next().unwrap_or_default();
        let name = program.rsplit('/').next().unwrap_or_default();
        let place = EDITORS_WITH_LINES.contains(&name).then(|| format!("+{line}"));
        // Behind a shell, an editor that stops only itself would go unnoticed.
        let is_one_command = !program.contains('=') && !editor.contains([';', '&', '|', '(']);
        // The setting may hold arguments, so a shell reads it. The path is an argument, never code.
        let script = format!("{}{editor} \"$@\"", if is_one_command { "exec " } else { "" });
        let child = Command::new("sh").args(["-c", &script, "sh"]).args(place).arg(path).spawn();
        let child =
            child.map_err(|error| format!("cannot start the editor `{editor}`: {error}"))?;
        let process = Pid::from_child(&child);
        std::thread::spawn(move || {
            ended(
                wait_for(process).map_err(|cause| {
                    format!("the editor `{editor}` failed ({cause}); set $EDITOR")
                }),
            )
        });
        Ok(Editor(process))
    }

    pub fn close(&self) {
        let _ = kill_process(self.0, Signal::TERM);
    }
}

/// The shell sees only winset, which must therefore stop whenever its editor does.
fn wait_for(editor: Pid) -> Result<(), String> {
    loop {
        let waited = retry_on_intr(|| waitpid(Some(editor), WaitOptions::UNTRACED));
        let Some((_, status)) = waited.map_err(|error| error.to_string())? else { continue };
        match (status.exit_status(), status.terminating_signal()) {
            (Some(0), _) => return Ok(()),
            (Some(code), _) => return Err(format!("exit status: {code}")),
            (_, Some(signal)) => return Err(format!("signal: {signal}")),
            // The shell continues the whole job. This thread may run on for a moment before it
            // stops, and would then wake the editor while the shell has the terminal.
            _ if mode::can_suspend() && mode::suspend().is_ok() => {}
            _ => {
                let _ = kill_process(editor, Signal::CONT);
            }
        }
    }
}
