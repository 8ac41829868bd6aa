//! A program in a pseudo-terminal, and the screen that it draws.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::process::Command;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};

use super::{Home, search_path};

/// Only so that a broken test ends; nothing is timed.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    master: Option<Box<dyn MasterPty + Send>>,
    file: Option<std::fs::File>,
    child: Box<dyn Child + Send + Sync>,
    screen: vt100::Parser,
    cooked: String,
    /// Every byte so far.
    pub output: Vec<u8>,
}

impl Terminal {
    /// Runs a line of shell on a screen of 80 by 24.
    pub fn run(home: &Home, line: &str) -> Terminal {
        Terminal::sized(home, line, 80, 24)
    }

    pub fn sized(home: &Home, line: &str, cols: u16, rows: u16) -> Terminal {
        let size = PtySize { rows, cols, ..PtySize::default() };
        let pair = portable_pty::native_pty_system().openpty(size).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", line]);
        command.cwd(home.path(""));
        [
            ("XDG_STATE_HOME", home.path(".state").display().to_string()),
            ("PATH", search_path()),
            ("TERM", "xterm".into()),
            ("HOME", home.path(".home").display().to_string()),
        ]
        .iter()
        .for_each(|(name, value)| command.env(name, value));
        ["NO_COLOR", "VISUAL", "LC_ALL", "LC_CTYPE", "LANG", "LINES", "COLUMNS", "SSH_TTY"]
            .iter()
            .chain(&["INPUTRC", "WINSET_EDITING_MODE"])
            .for_each(|name| command.env_remove(name));
        let cooked = format!("{:?}", pair.master.get_termios());
        let child = pair.slave.spawn_command(command).unwrap();
        let file = Some(std::fs::File::from(duplicate(&*pair.master)));
        Terminal {
            master: Some(pair.master),
            file,
            child,
            screen: vt100::Parser::new(rows, cols, 0),
            cooked,
            output: Vec::new(),
        }
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Terminal {
        self.file.as_mut().unwrap().write_all(keys.as_ref()).unwrap();
        self
    }

    /// Takes in what arrives within a moment, and returns whether anything did.
    pub fn listen(&mut self) -> bool {
        self.listen_for(Duration::from_millis(200))
    }

    pub fn listen_for(&mut self, moment: Duration) -> bool {
        let (Some(file), mut bytes) = (&mut self.file, [0; 1 << 16]) else { return false };
        let moment = moment.try_into().unwrap();
        let is_ready = rustix::event::poll(
            &mut [rustix::event::PollFd::new(file, rustix::event::PollFlags::IN)],
            Some(&moment),
        ) == Ok(1);
        let length = if is_ready { file.read(&mut bytes).unwrap_or(0) } else { 0 };
        self.screen.process(&bytes[..length]);
        self.output.extend(&bytes[..length]);
        length > 0
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&mut Terminal) -> bool) -> &mut Terminal {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(Instant::now() < deadline, "never saw {what}:\n{}", self.screen().contents());
            self.listen();
        }
        self
    }

    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Terminal {
        self.until(text, |terminal| terminal.screen().contents().contains(text))
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.screen.screen()
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&self, name: &str) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{name} {}", self.process_id())])
                .status()
                .unwrap()
                .success()
        );
    }

    pub fn hang_up(&mut self) {
        (self.master, self.file) = (None, None);
    }

    #[track_caller]
    pub fn exit_status(&mut self) -> u32 {
        self.until("the end", |terminal| terminal.child.try_wait().unwrap().is_some());
        while self.listen() {}
        self.child.wait().unwrap().exit_code()
    }

    pub fn count(&self, codes: &str) -> usize {
        String::from_utf8_lossy(&self.output).matches(codes).count()
    }

    /// Whether echo, the cursor and the main screen are back.
    pub fn is_restored(&self) -> bool {
        let screen = self.screen();
        let is_cooked = format!("{:?}", self.master.as_ref().unwrap().get_termios()) == self.cooked;
        is_cooked
            && !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

/// A handle that can be polled, and that closes without sending an end of file first.
fn duplicate(master: &dyn MasterPty) -> OwnedFd {
    use std::os::fd::AsFd;
    filedescriptor::FileDescriptor::dup(&master.as_raw_fd().unwrap())
        .unwrap()
        .as_fd()
        .try_clone_to_owned()
        .unwrap()
}
