//! Running the binary in a folder of its own.

mod terminal;

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;
pub use terminal::Terminal;

pub const WINSET: &str = env!("CARGO_BIN_EXE_winset");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A working folder that also holds the user's state.
pub struct Home(TempDir);

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A conversation with `repl --json`.
pub struct Dialogue {
    pub child: Child,
    replies: BufReader<ChildStdout>,
}

impl Home {
    pub fn new() -> Home {
        Home(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(self.path(""))
            .env("XDG_STATE_HOME", self.path(".state"))
            .env("PATH", search_path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(WINSET, arguments).spawn().unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        finish(child)
    }

    pub fn shell(&self, script: &str) -> Run {
        finish(self.command("sh", &["-c", script]).spawn().unwrap())
    }

    pub fn dialogue(&self, game: &str) -> Dialogue {
        let mut child = self.command(WINSET, &["repl", game, "--json"]).spawn().unwrap();
        Dialogue { replies: BufReader::new(child.stdout.take().unwrap()), child }
    }
}

pub fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap_or(-1),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

/// With the binary first.
fn search_path() -> String {
    format!("{}:{}", Path::new(WINSET).parent().unwrap().display(), std::env::var("PATH").unwrap())
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

impl Dialogue {
    pub fn send(&mut self, command: &str) -> Value {
        writeln!(self.child.stdin.as_mut().unwrap(), "{command}").unwrap();
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// A text with a byte-order mark, with CRLF and with CR, and in UTF-16; then the `others`.
pub fn as_people_save_it<const N: usize>(text: &str, others: [String; N]) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [marked, text.replace('\n', "\r\n"), text.replace('\n', "\r")];
    texts.into_iter().chain(others).map(String::into_bytes).chain([utf16]).collect()
}
