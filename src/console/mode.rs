//! Taking the terminal over, and giving it back as it was: on leaving, on a panic and on a signal.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use rustix::termios::{OptionalActions, Termios, tcgetattr, tcsetattr};
use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
use signal_hook::low_level::emulate_default_handler;

use super::device;

/// The signals, other than Ctrl-C's, that would end the process where it stands.
pub const ENDING_SIGNALS: [i32; 7] = [SIGHUP, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];

/// The codes that set the terminal up, and those that undo them.
#[derive(Clone, Copy)]
pub struct Mode {
    pub enter: &'static str,
    pub leave: &'static str,
}

/// While this lives, each key arrives as it is pressed.
pub struct Raw(());

/// Shared with the panic hook and the signals' thread, so that the terminal is given back once.
static TAKEN: Mutex<Option<(Mode, Termios)>> = Mutex::new(None);
static MAY_SUSPEND: AtomicBool = AtomicBool::new(true);

impl Raw {
    pub fn enter(mode: Mode) -> io::Result<Raw> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let report = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |panic| {
                give_back(&mut taken());
                report(panic);
            }));
        });
        let raw = Raw(());
        take(&mut taken(), mode, tcgetattr(device::input()?)?).map(|()| raw)
    }

    /// After a panic in another thread nothing is written, so that its message stays readable.
    pub fn write(&self, codes: &str) -> io::Result<()> {
        if taken().is_some() { write_out(codes) } else { Ok(()) }
    }
}

impl Drop for Raw {
    fn drop(&mut self) {
        give_back(&mut taken());
    }
}

/// Whether anything would continue a stopped process. As the command of `ssh -t`, nothing does.
pub fn can_suspend() -> bool {
    MAY_SUSPEND.load(Ordering::Relaxed)
        && (device::variable("SSH_TTY").is_none() || getsid(None) != Ok(getpgrp()))
}

/// For a user who must not reach the shell behind winset.
pub fn forbid_suspending() {
    MAY_SUSPEND.store(false, Ordering::Relaxed);
}

/// Stops the job, with any script that started winset, until the shell continues it.
pub fn suspend() -> io::Result<()> {
    if !can_suspend() {
        return Ok(());
    }
    let mut taken = taken();
    let mode = give_back(&mut taken);
    kill_current_process_group(Signal::STOP)?;
    mode.map_or(Ok(()), |mode| take(&mut taken, mode, tcgetattr(device::input()?)?))
}

/// A shell puts the terminal into its own mode while a job is stopped.
pub fn resume() -> io::Result<()> {
    let mut taken = taken();
    taken.clone().map_or(Ok(()), |(mode, cooked)| take(&mut taken, mode, cooked))
}

/// Ends the process as the signal would have, but with the terminal given back.
pub fn end_by(signal: i32) -> io::Result<()> {
    let mut taken = taken();
    if give_back(&mut taken).is_some() {
        let _ = write_out("\n");
    }
    emulate_default_handler(signal)
}

fn taken() -> MutexGuard<'static, Option<(Mode, Termios)>> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take(taken: &mut Option<(Mode, Termios)>, mode: Mode, cooked: Termios) -> io::Result<()> {
    let mut raw = cooked.clone();
    raw.make_raw();
    // Rustyline starts a row with a line feed alone.
    raw.output_modes = cooked.output_modes;
    tcsetattr(device::input()?, OptionalActions::Now, &raw)?;
    *taken = Some((mode, cooked));
    write_out(mode.enter)
}

/// After a hang-up there is no terminal to restore, so errors mean nothing here.
fn give_back(taken: &mut Option<(Mode, Termios)>) -> Option<Mode> {
    let (mode, cooked) = taken.take()?;
    let _ = device::input().map(|input| tcsetattr(input, OptionalActions::Now, &cooked));
    let _ = write_out(mode.leave);
    Some(mode)
}

fn write_out(codes: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(codes.as_bytes()).and_then(|()| output.flush())
}
