//! Reading keys from the terminal. Crossterm's reader is not used: it takes Esc before a key for
//! Alt, and drops the key after a byte that is not UTF-8.

use std::io;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::{Errno, read, retry_on_intr};

use super::decoding::{Decoded, PASTE_START, decode};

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
    /// Waits for the next event. `None` once the terminal is gone.
    pub fn read(&mut self) -> Option<Event> {
        let mut is_all = false;
        loop {
            if self.bytes.is_empty() {
                self.receive(None)?;
                self.returned.take_if(|time| time.elapsed() > PATIENCE[0]);
                is_all = false;
                continue;
            }
            // Some clients send a line feed or a zero after each carriage return.
            if self.returned.take().is_some() && matches!(self.bytes[0], b'\n' | 0) {
                self.bytes.remove(0);
                continue;
            }
            let Some(Decoded { event, length }) = decode(&self.bytes, is_all) else {
                let kind = usize::from(self.bytes != b"\x1b")
                    + usize::from(self.bytes.starts_with(PASTE_START));
                is_all = !self.receive(Some(PATIENCE[kind]))?;
                continue;
            };
            self.returned = (self.bytes[0] == b'\r').then(Instant::now);
            self.bytes.drain(..length);
            if event.is_some() {
                return event;
            }
        }
    }

    /// Whether more was typed ahead, so that drawing can wait.
    pub fn has_more(&self) -> bool {
        self.bytes.first().is_some_and(|byte| (b' '..=b'~').contains(byte))
    }

    /// Drops what was typed ahead.
    pub fn clear(&mut self) {
        self.bytes.clear();
    }

    /// Returns whether anything arrived in time.
    fn receive(&mut self, patience: Option<Duration>) -> Option<bool> {
        let (input, mut chunk) = (io::stdin(), [0; 4096]);
        let patience = patience.and_then(|time| time.try_into().ok());
        let wait = || poll(&mut [PollFd::new(&input, PollFlags::IN)], patience.as_ref());
        if retry_on_intr(wait).ok()? == 0 {
            return Some(false);
        }
        match read(&input, &mut chunk) {
            Ok(length @ 1..) => self.bytes.extend(&chunk[..length]),
            Err(Errno::AGAIN | Errno::INTR) => {}
            Ok(0) | Err(_) => return None,
        }
        Some(true)
    }
}
