//! What the engine is doing, what waits for it, and the clock of a demonstration.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::action::Action;
use super::engine::Request;
use crate::budget::{Monitor, Progress};
use crate::session::{Command, Until};

/// The pauses between the steps of a demonstration, in milliseconds.
const PAUSES: [u64; 7] = [4000, 2000, 1000, 500, 200, 50, 10];
const USUAL_SPEED: usize = 2;
/// Work that ends sooner is never shown as under way.
const MOMENT: Duration = Duration::from_millis(150);

pub const STEP: Command = Command::Drive(Until::Queries(1));

/// What only the loop around the app can do.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Send(Request),
    Edit(PathBuf, usize),
    /// Counts the questions of a game, beside the engine.
    Survey(PathBuf),
    Redraw,
    Suspend,
    Quit,
}

pub struct Work {
    monitor: Monitor,
    /// Since when the engine works, and on what.
    busy: Option<(Instant, Request)>,
    queued: VecDeque<Action>,
    effects: VecDeque<Effect>,
    /// When a demonstration takes its next step.
    demo: Option<Instant>,
    speed: usize,
}

impl Work {
    pub fn new(monitor: Monitor) -> Work {
        let (queued, effects) = Default::default();
        Work { monitor, busy: None, queued, effects, demo: None, speed: USUAL_SPEED }
    }

    pub fn send(&mut self, request: Request) {
        self.monitor.reset();
        self.busy = Some((Instant::now(), request.clone()));
        self.cause(Effect::Send(request));
    }

    pub fn cause(&mut self, effect: Effect) {
        self.effects.push_back(effect);
    }

    pub fn next_effect(&mut self) -> Option<Effect> {
        self.effects.pop_front()
    }

    pub fn request(&self) -> Option<&Request> {
        self.busy.as_ref().map(|(_, request)| request)
    }

    pub fn is_busy(&self) -> bool {
        self.busy.is_some()
    }

    /// The engine has answered this.
    pub fn finish(&mut self) -> Option<Request> {
        self.busy.take().map(|(_, request)| request)
    }

    /// How far long work has come, and in what time.
    pub fn progress(&self) -> Option<(Progress, Duration)> {
        let time = self.busy.as_ref()?.0.elapsed();
        (time >= MOMENT).then(|| (self.monitor.progress(), time))
    }

    pub fn queue(&mut self, action: Action) {
        self.queued.push_back(action);
    }

    /// The next action that waited, if the engine is free.
    pub fn next_queued(&mut self) -> Option<Action> {
        if self.is_busy() { None } else { self.queued.pop_front() }
    }

    /// The editor needs the keyboard to itself, so no key is read while it is about to open.
    pub fn is_opening_editor(&self) -> bool {
        self.request() == Some(&Request::Edit) || self.queued.contains(&Action::Edit)
    }

    /// Returns whether there was anything to stop.
    pub fn stop(&mut self) -> bool {
        let is_under_way = self.demo.take().is_some() || self.is_busy();
        if is_under_way {
            self.monitor.interrupt();
            self.queued.clear();
        }
        is_under_way
    }

    /// What was typed ahead counted on a command that has failed.
    pub fn give_up(&mut self) {
        self.queued.retain(|action| *action == Action::Quit);
        self.demo = None;
    }

    /// The pause between its steps, while a demonstration runs.
    pub fn demo(&self) -> Option<Duration> {
        self.demo.map(|_| Duration::from_millis(PAUSES[self.speed]))
    }

    pub fn set_demo(&mut self, runs: bool) {
        self.demo = runs.then(Instant::now);
    }

    pub fn speed_up(&mut self, steps: isize) {
        self.speed = self.speed.saturating_add_signed(steps).min(PAUSES.len() - 1);
    }

    /// When [`Self::tick`] next has something to do or to show.
    pub fn next_tick(&self) -> Option<Instant> {
        if self.is_busy() { Some(Instant::now() + MOMENT) } else { self.demo }
    }

    pub fn tick(&mut self, now: Instant) {
        match (&self.busy, self.demo) {
            (Some((since, _)), _)
                if self.queued.contains(&Action::Quit) && now > *since + MOMENT =>
            {
                self.monitor.interrupt()
            }
            (None, Some(due)) if due <= now => {
                self.demo = self.demo().map(|pause| now + pause);
                self.send(Request::Run(STEP));
            }
            _ => {}
        }
    }
}
