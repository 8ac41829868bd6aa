//! Long work in a terminal that scrolls: Ctrl-C stops it, and a line shows how far it is.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::{Printer, device};
use crate::budget::Monitor;
use crate::view::{self, Tone};

const QUIET_TIME: Duration = Duration::from_millis(400);
const REDRAW_TIME: Duration = Duration::from_millis(100);

pub struct Waiter {
    monitor: Monitor,
    printer: Printer,
    /// While this holds, Ctrl-C ends the process as usual.
    idle: Arc<AtomicBool>,
}

impl Waiter {
    /// Unless `exits_when_idle`, Ctrl-C never ends the process.
    pub fn new(monitor: &Monitor, printer: Printer, exits_when_idle: bool) -> io::Result<Waiter> {
        let idle = Arc::new(AtomicBool::new(true));
        if exits_when_idle {
            flag::register_conditional_default(SIGINT, Arc::clone(&idle))?;
        }
        flag::register(SIGINT, monitor.flag())?;
        Ok(Waiter { monitor: monitor.clone(), printer, idle })
    }

    pub fn wait_for<T>(&self, work: impl FnOnce() -> T) -> T {
        self.monitor.reset();
        self.idle.store(false, Ordering::Relaxed);
        let result = std::thread::scope(|scope| {
            let (_running, finished) = mpsc::channel::<()>();
            if io::stderr().is_terminal() {
                // Without a thread there is only no progress line.
                let _ = std::thread::Builder::new()
                    .spawn_scoped(scope, move || self.show_progress(&finished));
            }
            work()
        });
        self.idle.store(true, Ordering::Relaxed);
        result
    }

    fn show_progress(&self, finished: &mpsc::Receiver<()>) {
        let (started, mut pause) = (Instant::now(), QUIET_TIME);
        let width = usize::from(device::size().0) - 1;
        let clear_line =
            if device::is_dumb() { format!("\r{:width$}\r", "") } else { "\r\x1b[K".to_owned() };
        while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            let line =
                view::progress(self.monitor.progress(), started.elapsed()).and(" · Ctrl-C stops");
            let line = self.printer.render(&[line.fitted(width).toned(Tone::Dim)], true);
            let _ = write!(io::stderr(), "{clear_line}{}", line.trim_end());
            pause = REDRAW_TIME;
        }
        if pause == REDRAW_TIME {
            let _ = write!(io::stderr(), "{clear_line}");
        }
    }
}
