//! Reading keys from the terminal. Crossterm's reader is not used: it drops the key after a byte
//! that is not UTF-8, and knows few codes but xterm's.

use std::os::fd::BorrowedFd;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyModifiers};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::{Errno, read, retry_on_intr};

use super::decoding::{Decoded, PASTE_START, decode};
use super::device;

/// How long the rest may take to arrive: after Esc, within a key's code, and within a paste.
const PATIENCE: [Duration; 3] =
    [Duration::from_millis(60), Duration::from_millis(250), Duration::from_secs(2)];

#[derive(Default)]
pub struct Keyboard {
    /// What has arrived and is no event yet.
    bytes: Vec<u8>,
    /// When the last byte was taken, if it was a carriage return.
    returned: Option<Instant>,
}

impl Keyboard {
    /// Waits for the next event. `None` once the terminal is gone, or `stop` can be read.
    pub fn read(&mut self, stop: Option<BorrowedFd>) -> Option<Event> {
        let mut is_all = false;
        loop {
            if self.bytes.is_empty() {
                self.receive(None, stop)?;
                self.returned.take_if(|time| time.elapsed() > PATIENCE[0]);
                is_all = false;
                continue;
            }
            // Some clients send a line feed or a zero after each carriage return.
            if self.returned.take().is_some() && matches!(self.bytes[0], b'\n' | 0) {
                self.bytes.remove(0);
                continue;
            }
            let Some(Decoded { mut event, length }) = decode(&self.bytes, is_all) else {
                let kind = usize::from(self.bytes.iter().any(|&byte| byte != 0x1b))
                    + usize::from(self.bytes.starts_with(PASTE_START));
                is_all = !self.receive(Some(PATIENCE[kind]), stop)?;
                continue;
            };
            // With Ctrl, PuTTY sends what other terminals send for an arrow in their other mode.
            if let (Some(Event::Key(key)), [0x1b, b'O', b'C' | b'D', ..]) =
                (&mut event, &*self.bytes)
                && device::variable("TERM").is_some_and(|name| name.starts_with("putty"))
            {
                key.modifiers = KeyModifiers::CONTROL;
            }
            self.returned = (self.bytes[0] == b'\r').then(Instant::now);
            self.bytes.drain(..length);
            if event.is_some() {
                return event;
            }
        }
    }

    /// Returns whether anything arrived in time.
    fn receive(&mut self, patience: Option<Duration>, stop: Option<BorrowedFd>) -> Option<bool> {
        let (input, mut chunk) = (device::input().ok()?, [0; 4096]);
        let patience = patience.and_then(|time| time.try_into().ok());
        let watched = [input].into_iter().chain(stop);
        let mut watched: Vec<_> =
            watched.map(|it| PollFd::from_borrowed_fd(it, PollFlags::IN)).collect();
        if retry_on_intr(|| poll(&mut watched, patience.as_ref())).ok()? == 0 {
            return Some(false);
        }
        if watched.get(1).is_some_and(|stop| !stop.revents().is_empty()) {
            return None;
        }
        match read(input, &mut chunk) {
            Ok(length @ 1..) => self.bytes.extend(&chunk[..length]),
            Err(Errno::AGAIN | Errno::INTR) => {}
            Ok(0) | Err(_) => return None,
        }
        Some(true)
    }
}
