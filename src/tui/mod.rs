//! The full-screen workbench: a thin front over the same commands as the REPL.
//!
//! One thread waits for keys, one for signals, one for a hang-up, and one runs commands. All send
//! to the loop below, which sleeps until one does; an idle screen therefore costs nothing.

mod actions;
mod app;
mod draw;
mod engine;
mod help;
mod input;
mod keys;
mod links;
mod picker;
mod search;
mod selection;
mod terminal;
#[cfg(test)]
mod tests;

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::retry_on_intr;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use crate::console::Theme;
use crate::view::Text;
use crate::workbench::Workbench;
use app::{App, Effect};
use engine::{Engine, Request, Update};
use terminal::Screen;

/// How long leaving waits for a command that was told to stop.
const PATIENCE: Duration = Duration::from_millis(1500);

enum Message {
    Input(Event),
    Signal(i32),
    HungUp,
    Update(Box<Update>),
    Finished(Text),
    Crashed,
}

pub fn has_terminal() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Runs until the person leaves, and returns what to say to them then.
pub fn run(workbench: Workbench, starts_with_picker: bool, theme: Theme) -> io::Result<Text> {
    let (sender, messages) = mpsc::channel();
    let (options, mut engine) = (workbench.options.clone(), Engine::new(workbench));
    let mut app = App::new(
        engine.greeting(),
        options.state_folder,
        options.monitor.clone(),
        starts_with_picker,
    );
    watch_signals(sender.clone())?;
    let requests = serve(engine, sender.clone());
    let result = Screen::enter().and_then(|mut screen| {
        watch_hang_up(sender.clone());
        converse(&mut app, &mut screen, theme, &messages, &requests, &read_input(sender))
    });
    options.monitor.interrupt();
    drop(requests);
    let deadline = Instant::now() + PATIENCE;
    let mut last_messages = std::iter::from_fn(|| {
        messages.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
    });
    let farewell = last_messages
        .find_map(|message| if let Message::Finished(text) = message { Some(text) } else { None });
    result.map(|()| farewell.unwrap_or_default())
}

fn converse(
    app: &mut App,
    screen: &mut Screen,
    theme: Theme,
    messages: &Receiver<Message>,
    requests: &Sender<Request>,
    permits: &Sender<()>,
) -> io::Result<()> {
    let mut is_reading = false;
    loop {
        app.tick(Instant::now());
        while let Some(effect) = app.effects.pop_front() {
            match effect {
                Effect::Send(request) => drop(requests.send(request)),
                Effect::Redraw => screen.forget(),
                Effect::Suspend => screen.suspend()?,
                Effect::Edit(path, line) => app.edited(screen.edit(&path, line)?),
                Effect::Quit => return Ok(()),
            }
        }
        let mut buffer = Buffer::empty(Screen::area()?);
        app.frame = draw::draw(app, &mut buffer, theme);
        screen.show(buffer, app.frame.cursor)?;
        // The editor needs the keyboard to itself, so nothing is read while it is about to open.
        if !app.is_opening_editor && !std::mem::replace(&mut is_reading, true) {
            let _ = permits.send(());
        }
        let message = match app.next_tick() {
            Some(time) => messages.recv_timeout(time.saturating_duration_since(Instant::now())),
            None => messages.recv().map_err(RecvTimeoutError::from),
        };
        match message {
            Ok(Message::Input(event)) => {
                is_reading = false;
                app.input(event);
            }
            Ok(Message::Update(update)) => app.update(*update),
            Ok(Message::Signal(SIGTSTP)) => screen.suspend()?,
            // Only Ctrl-C in the editor sends this; on the screen it arrives as a key.
            Ok(Message::Signal(SIGINT)) if std::mem::take(&mut screen.was_lent) => {}
            Ok(Message::Signal(_) | Message::HungUp | Message::Finished(_)) => return Ok(()),
            Ok(Message::Crashed) | Err(RecvTimeoutError::Disconnected) => {
                return Err(io::Error::other(
                    "a command crashed; your answers are kept for `recover`",
                ));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// Runs commands until nobody is left to send any.
fn serve(mut engine: Engine, sender: Sender<Message>) -> Sender<Request> {
    let (requests, incoming) = mpsc::channel();
    let watching = sender.clone();
    engine.watch(move |update| drop(watching.send(Message::Update(Box::new(update)))));
    std::thread::spawn(move || {
        let work = std::panic::AssertUnwindSafe(|| {
            incoming.iter().for_each(|request| {
                drop(sender.send(Message::Update(Box::new(engine.handle(request)))))
            });
            engine.farewell()
        });
        sender.send(std::panic::catch_unwind(work).map_or(Message::Crashed, Message::Finished))
    });
    requests
}

/// Reads one event for each permit.
fn read_input(sender: Sender<Message>) -> Sender<()> {
    let (permits, granted) = mpsc::channel();
    std::thread::spawn(move || {
        granted.iter().try_for_each(|()| {
            sender.send(crossterm::event::read().map_or(Message::HungUp, Message::Input))
        })
    });
    permits
}

fn watch_signals(sender: Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal)))
    });
    Ok(())
}

/// After a hang-up crossterm's reader spins and never returns, so another thread has to notice.
fn watch_hang_up(sender: Sender<Message>) {
    std::thread::spawn(move || {
        let input = io::stdin();
        let _ = retry_on_intr(|| poll(&mut [PollFd::new(&input, PollFlags::HUP)], None));
        sender.send(Message::HungUp)
    });
}
